// Package automata builds small finite automata whose moves carry sets of
// letters. Every automaton that it returns is already reduced, so that one built
// from others, level by level, never grows far beyond its final size.
package automata

import "slices"

// A Letter is a letter of the caller's alphabet.
type Letter int32

// An Automaton has no empty moves, and no state but the initial one, number 0,
// that is on no accepting run. It must not be changed.
type Automaton struct {
	States []State
}

// A State is a state of an [Automaton].
type State struct {
	Final bool
	Moves []Move // at most one to each state
}

// A Move reads any one of its letters, which are sorted.
type Move struct {
	On []Letter
	To int
}

// OneOf returns the automaton whose words are these letters.
func OneOf(letters ...Letter) *Automaton {
	if len(letters) == 0 {
		return &Automaton{States: []State{{}}}
	}
	on := slices.Compact(slices.Sorted(slices.Values(letters)))
	return &Automaton{States: []State{{Moves: []Move{{on, 1}}}, {Final: true}}}
}

// Single returns the letters of an automaton whose words all have length one.
func (a *Automaton) Single() ([]Letter, bool) {
	if a == nil {
		return nil, false
	}
	first := a.States[0]
	switch {
	case first.Final:
		return nil, false
	case len(first.Moves) == 0:
		return nil, true
	case len(a.States) == 2 && len(first.Moves) == 1 && len(a.States[1].Moves) == 0:
		return first.Moves[0].On, true
	}
	return nil, false
}

// Letters returns the letters that occur in the words of a, in order.
func (a *Automaton) Letters() []Letter {
	var letters []Letter
	for _, s := range a.States {
		for _, m := range s.Moves {
			letters = append(letters, m.On...)
		}
	}
	slices.Sort(letters)
	return slices.Compact(letters)
}

// Mirror returns the automaton that reads the words of a backwards, with flip
// applied to each letter.
func (a *Automaton) Mirror(flip func(Letter) Letter) *Automaton {
	if a == nil {
		return nil
	}
	b := NewBuilder()
	base := b.States(len(a.States))
	b.Skip(base, End)
	for q, s := range a.States {
		if s.Final {
			b.Skip(Start, base+q)
		}
		for _, m := range s.Moves {
			on := make([]Letter, len(m.On))
			for i, l := range m.On {
				on[i] = flip(l)
			}
			slices.Sort(on)
			b.Read(base+m.To, on, base+q)
		}
	}
	return b.Finish()
}

// Shortened returns an automaton for some of the words of a, among them a prefix
// of every word of a.
func (a *Automaton) Shortened() *Automaton {
	if a == nil {
		return nil
	}
	cut := &Automaton{States: slices.Clone(a.States)}
	for q, s := range cut.States {
		if s.Final {
			cut.States[q].Moves = nil
		}
	}
	b := NewBuilder()
	b.Embed(Start, cut, End)
	return b.Finish()
}

// Substitute returns the automaton for the words of a with each letter replaced
// by a word of its image. A letter that has no image stays.
func (a *Automaton) Substitute(image func(Letter) (*Automaton, bool)) *Automaton {
	if a == nil {
		return nil
	}
	b := NewBuilder()
	base := b.States(len(a.States))
	b.Skip(Start, base)
	copies := map[copyOf]int{}
	for q, s := range a.States {
		if s.Final {
			b.Skip(base+q, End)
		}
		for _, m := range s.Moves {
			var plain []Letter
			for _, l := range m.On {
				if inner, ok := image(l); !ok {
					plain = append(plain, l)
				} else if letters, ok := inner.Single(); ok {
					plain = append(plain, letters...)
				} else {
					b.Skip(base+q, b.entry(copies, copyOf{inner, base + m.To}))
				}
			}
			slices.Sort(plain)
			b.Read(base+q, slices.Compact(plain), base+m.To)
		}
	}
	return b.Finish()
}

// A copyOf names a copy of an automaton by the state that follows it, since all
// moves into that state can share the copy.
type copyOf struct {
	automaton *Automaton
	next      int
}

func (b *Builder) entry(copies map[copyOf]int, c copyOf) int {
	q, ok := copies[c]
	if !ok {
		q = b.States(1)
		b.Embed(q, c.automaton, c.next)
		copies[c] = q
	}
	return q
}
