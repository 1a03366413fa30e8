package hpdl

import "slices"

// A draft is an automaton in the making. It still has empty moves, and each of
// its letters is one role, one converse or one test.
type draft struct {
	*Store
	states   []draftState
	entries  map[continuation]int
	nullable map[Program]bool
}

type draftState struct {
	moves []Move
	empty []int
}

// A continuation is a program followed by the words of a state.
type continuation struct {
	program Program
	next    int
}

// accept is the one final state of a draft.
const accept = 0

func newDraft(s *Store) *draft {
	return &draft{s, make([]draftState, 1), map[continuation]int{}, map[Program]bool{}}
}

// add makes n states and returns the first.
func (d *draft) add(n int) int {
	d.states = append(d.states, make([]draftState, n)...)
	return len(d.states) - n
}

func (d *draft) skip(from, to int) { d.states[from].empty = append(d.states[from].empty, to) }

func (d *draft) move(from int, letter Program, to int) {
	state := &d.states[from]
	if d.ProgramKind(letter) != KindTest {
		steps, _ := d.Steps(letter)
		for _, step := range steps {
			state.moves = append(state.moves, Move{d.Step(step), to})
		}
		return
	}
	switch d.Tested(letter) {
	case False:
	case True:
		d.skip(from, to)
	default:
		state.moves = append(state.moves, Move{letter, to})
	}
}

// before returns a state that accepts a word of p followed by a word of next.
// Building from the end lets alternatives share what follows them.
func (d *draft) before(p Program, next int) int {
	key := continuation{p, next}
	entry, ok := d.entries[key]
	if ok {
		return entry
	}
	switch d.ProgramKind(p) {
	case KindSequence:
		entry = next
		for _, part := range slices.Backward(d.Parts(p)) {
			entry = d.before(part, entry)
		}
	case KindChoice:
		entry = d.add(1)
		for _, part := range d.Parts(p) {
			d.skip(entry, d.before(part, next))
		}
	case KindStar:
		entry = d.add(1)
		d.skip(entry, next)
		d.repeat(p, entry, map[Program]bool{})
	case KindAutomaton:
		entry = d.embed(d.given(p), next)
	default:
		entry = d.add(1)
		d.move(entry, p, next)
	}
	d.entries[key] = entry
	return entry
}

// repeat lets p loop at hub. It uses Brüggemann-Klein's star normal form: under
// a star, an inner star is idle, and a sequence of parts that may all be empty
// is as good as their choice. So (a*;(a*;b*)*;b*)* needs the hub alone.
func (d *draft) repeat(p Program, hub int, seen map[Program]bool) {
	if seen[p] {
		return
	}
	seen[p] = true
	kind := d.ProgramKind(p)
	if kind == KindStar || kind == KindChoice || kind == KindSequence && d.mayBeEmpty(p) {
		for _, part := range d.Parts(p) {
			d.repeat(part, hub, seen)
		}
		return
	}
	d.skip(hub, d.before(p, hub))
}

// mayBeEmpty reports whether p accepts the empty word, with ?true taken as empty.
func (d *draft) mayBeEmpty(p Program) bool {
	empty, ok := d.nullable[p]
	if ok {
		return empty
	}
	switch d.ProgramKind(p) {
	case KindStar:
		empty = true
	case KindTest:
		empty = d.Tested(p) == True
	case KindAutomaton:
		empty = d.given(p).States[0].Final
	case KindChoice:
		empty = slices.ContainsFunc(d.Parts(p), d.mayBeEmpty)
	case KindSequence:
		empty = !slices.ContainsFunc(d.Parts(p), func(part Program) bool { return !d.mayBeEmpty(part) })
	}
	d.nullable[p] = empty
	return empty
}

func (d *draft) embed(a *Automaton, next int) int {
	base := d.add(len(a.States))
	for q, state := range a.States {
		if state.Final {
			d.skip(base+q, next)
		}
		for _, m := range state.Moves {
			d.move(base+q, m.Letter, base+m.To)
		}
	}
	return base
}

// reversed returns a state that accepts the converses of the words of a.
func (d *draft) reversed(a *Automaton) int {
	base, entry := d.add(len(a.States)), d.add(1)
	d.skip(base, accept)
	for q, state := range a.States {
		if state.Final {
			d.skip(entry, base+q)
		}
		for _, m := range state.Moves {
			d.move(base+m.To, d.Converse(m.Letter), base+q)
		}
	}
	return entry
}

// finish returns the minimised automaton that starts at entry.
func (d *draft) finish(entry int) *Automaton {
	states := d.withoutEmptyMoves(entry)
	trim(states)
	return d.quotient(bisimilar(states))
}

// withoutEmptyMoves keeps entry, as state 0, and the states that a letter enters.
func (d *draft) withoutEmptyMoves(entry int) []State {
	var kept numbering[int]
	var states []State
	kept.of(entry)
	visitor := make([]int, len(d.states))
	for i, entered := range kept.all {
		var state State
		for todo := []int{entered}; len(todo) > 0; todo = todo[1:] {
			q := todo[0]
			if visitor[q] == i+1 {
				continue
			}
			visitor[q] = i + 1
			state.Final = state.Final || q == accept
			for _, m := range d.states[q].moves {
				state.Moves = append(state.Moves, Move{m.Letter, kept.of(m.To)})
			}
			todo = append(todo, d.states[q].empty...)
		}
		states = append(states, state)
	}
	return states
}
