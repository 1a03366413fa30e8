package hpdl

import "slices"

// A Guarded automaton has its tests folded into guards, so every move takes a
// step, and no loop of tests can put off an eventuality. State 0 is the initial
// state; a step enters each of the others.
type Guarded struct {
	States []GuardedState
}

// A GuardedState is a state of a [Guarded] automaton.
type GuardedState struct {
	Final Formula       // when a run may stop here; False if never
	Moves []GuardedMove // at most one for each Step and To
}

// A GuardedMove takes Step from a state of the model where Guard holds.
type GuardedMove struct {
	Guard Formula
	Step  Step
	To    int
}

// Guarded returns a guarded automaton that relates the same states as p. It must
// not be changed. Guards are conjunctions and disjunctions of the tested
// formulas, and of polynomial size because they share their parts.
func (s *Store) Guarded(p Program) *Guarded {
	g, ok := s.automata.guarded[p]
	if ok {
		return g
	}
	g = &Guarded{}
	a := s.Automaton(p)
	var entered numbering[int]
	entered.of(0)
	for _, q := range entered.all {
		state := s.foldTests(a, q)
		for j := range state.Moves {
			state.Moves[j].To = entered.of(state.Moves[j].To)
		}
		g.States = append(g.States, state)
	}
	s.automata.guarded[p] = g
	return g
}

// foldTests returns what a can do from source after any number of tests. The
// moves lead to states of a.
func (s *Store) foldTests(a *Automaton, source int) GuardedState {
	order := s.testOrder(a, source)
	var finals []Formula
	var targets numbering[GuardedMove] // without their guards
	guards := map[int][]Formula{}
	for i, passed := range s.solve(s.testEquations(a, order)) {
		if passed == False {
			continue
		}
		state := a.States[order[i]]
		if state.Final {
			finals = append(finals, passed)
		}
		for _, m := range state.Moves {
			steps, _ := s.Steps(m.Letter)
			for _, step := range steps {
				j := targets.of(GuardedMove{Step: step, To: m.To})
				guards[j] = append(guards[j], passed)
			}
		}
	}
	for j := range targets.items {
		targets.items[j].Guard = s.Or(guards[j]...)
	}
	return GuardedState{s.Or(finals...), targets.items}
}

// testOrder lists the states that tests lead to from source, in reverse
// postorder: source is first, and only a test that closes a loop leads backwards.
func (s *Store) testOrder(a *Automaton, source int) []int {
	type frame struct{ state, move int }
	var order []int
	seen := map[int]bool{source: true}
	for stack := []frame{{source, 0}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		moves := a.States[top.state].Moves
		if top.move == len(moves) {
			order = append(order, top.state)
			stack = stack[:len(stack)-1]
			continue
		}
		m := moves[top.move]
		top.move++
		if s.ProgramKind(m.Letter) == KindTest && !seen[m.To] {
			seen[m.To] = true
			stack = append(stack, frame{m.To, 0})
		}
	}
	slices.Reverse(order)
	return order
}

// An equation gives an unknown as a disjunction of terms, sorted by their unknowns.
type equation []summand

// A summand is the conjunction of an unknown with the disjunction of its factors.
type summand struct {
	unknown int
	factors []Formula
}

func (e equation) plus(unknown int, factor Formula) equation {
	if factor == False {
		return e
	}
	i, ok := slices.BinarySearchFunc(e, unknown, func(t summand, u int) int { return t.unknown - u })
	if !ok {
		e = slices.Insert(e, i, summand{unknown: unknown})
	}
	e[i].factors = append(e[i].factors, factor)
	return e
}

// testEquations says when tests lead to each state of order: when they lead to
// an earlier stop, and the test from there holds.
func (s *Store) testEquations(a *Automaton, order []int) []equation {
	var place numbering[int]
	for _, q := range order {
		place.of(q)
	}
	equations := make([]equation, len(order))
	for i, q := range order {
		for _, m := range a.States[q].Moves {
			if s.ProgramKind(m.Letter) == KindTest {
				j := place.of(m.To)
				equations[j] = equations[j].plus(i, s.Tested(m.Letter))
			}
		}
	}
	return equations
}

// solve returns the least solution in which unknown 0 is true, by Gaussian
// elimination. It makes a cubic number of formulas at worst, and a linear
// number if no test leads backwards.
func (s *Store) solve(equations []equation) []Formula {
	for i := 1; i < len(equations); i++ {
		equations[i] = s.eliminate(equations, i)
	}
	values := make([]Formula, len(equations))
	values[0] = True
	for i := len(equations) - 1; i > 0; i-- {
		var ways []Formula
		for _, t := range equations[i] {
			ways = append(ways, s.And(values[t.unknown], t.factors[0]))
		}
		values[i] = s.Or(ways...)
	}
	return values
}

// eliminate rewrites equation i to mention only unknown 0 and those after i,
// each with one factor. The equations before it are in that form already.
func (s *Store) eliminate(equations []equation, i int) equation {
	var known []Formula
	e := equations[i]
	for len(e) > 0 && e[0].unknown <= i {
		first, factor := e[0].unknown, s.Or(e[0].factors...)
		e = e[1:]
		switch first {
		case 0:
			known = append(known, factor)
		case i: // a loop adds nothing to a least solution
		default:
			for _, t := range equations[first] {
				if product := s.And(t.factors[0], factor); t.unknown == 0 {
					known = append(known, product)
				} else {
					e = e.plus(t.unknown, product)
				}
			}
		}
	}
	solved := equation{}.plus(0, s.Or(known...))
	for _, t := range e {
		solved = solved.plus(t.unknown, s.Or(t.factors...))
	}
	return solved
}
