package tableau

import (
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/sat"
)

// induce tries to refute g together with all goals that share some of its
// literals, as IC3 generalises a state. It keeps for each eventuality the literals
// common to the goals that it meets, so it ends after few steps, however many
// states a counter would run through beside the path.
func (p *pursuit) induce(g *goal) bool {
	p.cubes = map[atom][]sat.Lit{}
	var todo, events []atom
	widen := func(g *goal) {
		cube, ok := p.cubes[g.focus]
		if !ok {
			cube, events = g.lits, append(events, g.focus)
		}
		p.cubes[g.focus] = slices.DeleteFunc(slices.Clone(cube), func(l sat.Lit) bool {
			return !g.has(l) || p.rules.Kind(atomOf(l)) == rules.IsForeign
		})
		if !slices.Contains(todo, g.focus) {
			todo = append(todo, g.focus)
		}
	}
	lessons := map[atom][]sat.Lit{}
	for widen(g); len(todo) > 0; {
		event := todo[0]
		trial := p.trial(p.cubes[event], event, rules.Nobody)
		if !p.resolve(trial) {
			lessons[event], todo = p.lesson(trial), todo[1:]
			continue
		}
		s := trial.state
		if trial.landing() != rules.Nobody {
			return false
		}
		if v := p.explore(s); v == closed {
			continue
		} else if v == interrupted || p.stopsAt(s, event) {
			return false
		}
		for move := range p.moves(s, event) {
			edge := p.edgeFor(s, move, false)
			if edge == nil || p.beyond(edge) != rules.Bottom {
				return false
			}
			widen(edge.goal)
		}
		p.invalidate(s)
	}
	for _, event := range events {
		p.lessons = append(p.lessons, lessons[event])
	}
	return true
}

// canEnd is the simplest case of induce, which needs no graph and so is tried as
// soon as a state puts an eventuality off. If the automaton has one state, the atoms
// that pass themselves on along its steps hold all the way; if they rule out its
// end, canEnd learns that and reports false.
func (e *Engine) canEnd(s *state, a atom) bool {
	event := e.event(a)
	if !e.uses(Induction) || e.stopsAt(s, a) || slices.ContainsFunc(event.Moves, func(m rules.Move) bool { return e.focusOf(m.Need) != a }) {
		return true
	}
	assumptions := []sat.Lit{sat.Pos(event.Final)}
	for _, carrier := range s.carriers {
		if !slices.ContainsFunc(event.Moves, func(m rules.Move) bool { return !e.persists(carrier, m) }) {
			assumptions = append(assumptions, sat.Pos(carrier))
		}
	}
	ok, err := e.labeller().Solve(e.ctx, assumptions, nil)
	if must(err); !ok {
		clause := []sat.Lit{sat.Neg(a)}
		for _, l := range e.solver.Cores()[0] {
			if l != assumptions[0] {
				clause = append(clause, l.Not())
			}
		}
		e.learn(clause...)
	}
	return ok
}

func (e *Engine) persists(carrier atom, move rules.Move) bool {
	return slices.ContainsFunc(e.rules.Boxes(carrier), func(box rules.Box) bool {
		return box.Filler == carrier && e.rules.Covers(box.Steps, e.rules.Need(move.Need).Step)
	})
}
