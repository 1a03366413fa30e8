package hpdl

import "slices"

// An Automaton is a finite automaton without empty moves, whose letters are
// steps and tests. State 0 is the initial state. It must not be changed once a
// store holds it.
type Automaton struct {
	States []State
}

// A State is a state of an [Automaton].
type State struct {
	Final bool
	Moves []Move
}

// A Move leads to a state of the same automaton. Its letter is a test or a
// single step, so one move may stand for many roles: see [Store.Steps].
type Move struct {
	Letter Program
	To     int
}

type automatonTable struct {
	given    []*Automaton
	built    map[Program]*Automaton
	guarded  map[Program]*Guarded
	converse map[Program]Program
}

func newAutomatonTable() automatonTable {
	return automatonTable{
		built:    map[Program]*Automaton{},
		guarded:  map[Program]*Guarded{},
		converse: map[Program]Program{},
	}
}

// Run returns the program whose runs are the words that a accepts.
func (s *Store) Run(a *Automaton) Program {
	s.automata.given = append(s.automata.given, a)
	return Program(s.programs.add(uint8(KindAutomaton), uint32(len(s.automata.given)-1)))
}

// Automaton returns an automaton for p, which must not be changed.
//
// For a program made by [Store.Run] it is the automaton given there. Otherwise
// it has at most one state for each letter of p written out, and one more. No
// two of its states are bisimilar, all but a lone initial state lie on an
// accepting run, and all steps from one state to another are one move.
func (s *Store) Automaton(p Program) *Automaton {
	if s.ProgramKind(p) == KindAutomaton {
		return s.given(p)
	}
	a, ok := s.automata.built[p]
	if !ok {
		d := newDraft(s)
		a = d.finish(d.before(p, accept))
		s.automata.built[p] = a
	}
	return a
}

func (s *Store) given(p Program) *Automaton { return s.automata.given[s.programs.of(uint32(p))[0]] }

// Converse returns the program that leads from y to x wherever p leads from x to y.
func (s *Store) Converse(p Program) Program {
	back, ok := s.automata.converse[p]
	if !ok {
		back = s.reverse(p)
		s.automata.converse[p] = back
		if _, known := s.automata.converse[back]; !known {
			s.automata.converse[back] = p
		}
	}
	return back
}

func (s *Store) reverse(p Program) Program {
	kind := s.ProgramKind(p)
	switch kind {
	case KindAtomic, KindConverse:
		return s.Step(s.StepOf(p).Converse())
	case KindTest:
		return p
	case KindAutomaton:
		d := newDraft(s)
		return s.Run(d.finish(d.reversed(s.given(p))))
	}
	parts := s.Parts(p)
	for i, part := range parts {
		parts[i] = s.Converse(part)
	}
	switch kind {
	case KindStar:
		return s.Star(parts[0])
	case KindChoice:
		return s.Choice(parts...)
	}
	slices.Reverse(parts)
	return s.Sequence(parts...)
}
