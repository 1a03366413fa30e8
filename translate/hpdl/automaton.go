package hpdl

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
	given []*Automaton
}

// Run returns the program whose runs are the words that a accepts.
func (s *Store) Run(a *Automaton) Program {
	s.automata.given = append(s.automata.given, a)
	return Program(s.programs.add(uint8(KindAutomaton), uint32(len(s.automata.given)-1)))
}
