package calculus

import (
	"encoding/binary"
	"slices"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A language is the extended language of Section 2.2: a store of the tableau's
// own, in which some atomic programs stand for a pair (A,q). So ⟨A,q⟩φ is an
// ordinary diamond, and its negation is the box with the same A.
type language struct {
	*hpdl.Store
	pairs      map[hpdl.Program]pair
	automata   map[string]*automaton // by their transitions
	ofProgram  map[hpdl.Program]*automaton
	reductions map[hpdl.Formula]*reduction
	renamings  map[[2]hpdl.Nominal]*copier
}

func newLanguage() *language {
	return &language{
		Store:      hpdl.NewStore(),
		pairs:      map[hpdl.Program]pair{},
		automata:   map[string]*automaton{},
		ofProgram:  map[hpdl.Program]*automaton{},
		reductions: map[hpdl.Formula]*reduction{},
		renamings:  map[[2]hpdl.Nominal]*copier{},
	}
}

// An automaton has one role or one test as each letter, and 0 as its initial state.
type automaton struct {
	number int
	states []hpdl.State
	at     []hpdl.Program // by q: the stand-in for (A,q)
	run    hpdl.Program   // the automaton as a program
}

// A pair is (A,q).
type pair struct {
	automaton *automaton
	q         int
}

func (p pair) final() bool        { return p.automaton.states[p.q].Final }
func (p pair) moves() []hpdl.Move { return p.automaton.states[p.q].Moves }

// intern returns the one automaton with these states.
func (l *language) intern(states []hpdl.State) *automaton {
	var key []byte
	for _, state := range states {
		size := uint64(len(state.Moves)) << 1
		if state.Final {
			size++
		}
		key = binary.AppendUvarint(key, size)
		for _, m := range state.Moves {
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(m.Letter)), uint64(m.To))
		}
	}
	a := l.automata[string(key)]
	if a == nil {
		a = &automaton{number: len(l.automata) + 1, states: states, run: l.Run(&hpdl.Automaton{States: states})}
		for q := range states {
			a.at = append(a.at, l.Step(l.NewRole("").Forward()))
			l.pairs[a.at[q]] = pair{a, q}
		}
		l.automata[string(key)] = a
	}
	return a
}

// automatonOf returns the paper's A_α.
func (l *language) automatonOf(alpha hpdl.Program) *automaton {
	a := l.ofProgram[alpha]
	if a == nil {
		a = l.intern(relabel(l.Store, l.Automaton(alpha).States, func(letter hpdl.Program) hpdl.Program { return letter }))
		l.ofProgram[alpha] = a
	}
	return a
}

// relabel copies the states of an automaton of s with each letter replaced by
// its image. A choice of roles becomes a move for each, and tests come last.
func relabel(s *hpdl.Store, states []hpdl.State, image func(hpdl.Program) hpdl.Program) []hpdl.State {
	states = slices.Clone(states)
	for q, state := range states {
		var moves, tests []hpdl.Move
		for _, m := range state.Moves {
			for _, role := range alternatives(s, m.Letter) {
				moves = append(moves, hpdl.Move{Letter: image(role), To: m.To})
			}
			if s.ProgramKind(m.Letter) == hpdl.KindTest {
				tests = append(tests, hpdl.Move{Letter: image(m.Letter), To: m.To})
			}
		}
		states[q].Moves = slices.Concat(moves, tests)
	}
	return states
}

// alternatives returns the roles and converses that a letter chooses from.
func alternatives(s *hpdl.Store, letter hpdl.Program) []hpdl.Program {
	if s.ProgramKind(letter) != hpdl.KindChoice {
		if s.ProgramKind(letter) == hpdl.KindTest {
			return nil
		}
		return []hpdl.Program{letter}
	}
	var all []hpdl.Program
	steps, _ := s.Steps(letter)
	for _, step := range steps {
		all = append(all, s.Step(step))
	}
	return all
}

// pairOf reports whether f is ⟨A,q⟩φ or [A,q]φ, given that it is modal.
func (l *language) pairOf(f hpdl.Formula) (pair, bool) {
	p, ok := l.pairs[l.Program(f)]
	return p, ok
}

// alongRole reports whether f is of this kind and over an atomic program: ⟨σ⟩φ or [σ]φ.
func (l *language) alongRole(kind hpdl.Kind, f hpdl.Formula) bool {
	return l.Kind(f) == kind && l.reduce(f) == nil
}

func (l *language) roleOf(f hpdl.Formula) hpdl.Role { return l.StepOf(l.Program(f)).Role() }

// isEventuality reports whether f is ⟨A,q⟩φ or ⟨ω⟩⟨A,q⟩φ.
func (l *language) isEventuality(f hpdl.Formula) bool {
	for range 2 {
		if l.Kind(f) != hpdl.KindDiamond {
			break
		}
		if _, ok := l.pairOf(f); ok {
			return true
		}
		f = l.Body(f)
	}
	return false
}
