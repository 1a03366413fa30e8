package tableau

import (
	"iter"
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/sat"
)

// With counting, the path of an eventuality may leave the subtree that it started
// down: back to the predecessor, or to a named state whose one set of successors
// must serve all paths. A label then says where its paths come out, in atoms
// "the shortest path for this eventuality later is there, as that one". The
// predecessor must take them over, and no shortest path comes round to itself, so
// the clauses below rule out every such circle.

// Where a path may come out, besides at an individual.
const (
	here  individual = -2
	above individual = -3
)

func (e *Engine) exitAtom(event atom, where individual, next atom) atom {
	known := len(e.foreign.atoms)
	a := e.atomFor(meaning{sort: exit, atom: event, where: where, next: next})
	if len(e.foreign.atoms) > known {
		e.foreign.exits = append(e.foreign.exits, a)
	}
	return a
}

// objectToExits appends the exits of a target that s does not take over. If there is
// one it appends all that s would refuse, or each subset would become a goal of its own.
func (e *Engine) objectToExits(lits []sat.Lit, s *state, edge *edge, target *state, named individual) []sat.Lit {
	refuses := func(a atom) bool { return e.blameExit(&blame{}, s, edge, a) }
	switch {
	case named != rules.Nobody:
		if name := e.rules.FindNominal(named); e.graph.namedExits && refuses(name) {
			lits = append(lits, sat.Neg(name))
		}
	case len(e.foreign.exits) > 0 && slices.ContainsFunc(target.special, refuses):
		for _, a := range e.foreign.exits {
			if refuses(a) {
				lits = append(lits, sat.Neg(a))
			}
		}
	}
	return lits
}

// exitsOf yields the exit atoms of a label that are about one eventuality.
func (e *Engine) exitsOf(s *state, event atom) iter.Seq2[atom, meaning] {
	return func(yield func(atom, meaning) bool) {
		for a := range e.ofKind(s, rules.IsForeign) {
			if m := e.meaningOf(a); m.sort == exit && m.atom == event && !yield(a, m) {
				return
			}
		}
	}
}

// carried yields the eventualities of s, with their options, that a need passes on.
func (e *Engine) carried(s *state, need atom) iter.Seq2[atom, atom] {
	return func(yield func(event, option atom) bool) {
		if e.passedOn(need) == rules.Bottom {
			return
		}
		for event := range e.ofKind(s, rules.IsEvent) {
			for move := range e.moves(s, event) {
				if move.Need == need && !yield(event, move.Option) {
					return
				}
			}
		}
	}
}

// missingExit returns a clause, false at s, that says so if a neighbour which
// serves need lets a path come out as next. It returns nil if s says so already.
func (e *Engine) missingExit(s *state, need atom, where individual, next atom) []sat.Lit {
	for event, option := range e.carried(s, need) {
		if a := e.exitAtom(event, where, next); !s.has(a) {
			return []sat.Lit{sat.Neg(option), sat.Pos(a)}
		}
	}
	return nil
}

// blameExit reports whether s cannot have, along an edge, a successor with the
// atom a, because it does not say where that lets its paths come out.
func (e *Engine) blameExit(b *blame, s *state, edge *edge, a atom) bool {
	m := e.meaningOf(a)
	for _, need := range edge.serves {
		var clause []sat.Lit
		switch event := e.passedOn(need); {
		case e.rules.Kind(a) == rules.IsNominal && e.graph.namedExits:
			clause = e.missingExit(s, need, individual(e.rules.Index(a)), event)
		case m.sort != exit || m.atom != event || m.where == here:
		case m.where == above:
			clause = e.missingExit(s, need, here, m.next)
		default:
			clause = e.missingExit(s, need, m.where, m.next)
		}
		if clause != nil {
			b.serves, b.clause = append(b.serves, need), append(b.clause, clause...)
			return true
		}
	}
	return false
}

// exitsAgree reports whether the exits of a label are closed under going on from
// here, and make no circle. If not, it learns why.
func (e *Engine) exitsAgree(s *state, a atom) bool {
	m := e.meaningOf(a)
	if m.where != here {
		return true
	}
	if m.next == m.atom {
		e.learn(sat.Neg(a))
		return false
	}
	for b, then := range e.exitsOf(s, m.next) {
		if joined := e.exitAtom(m.atom, then.where, then.next); !s.has(joined) {
			e.learn(sat.Neg(a), sat.Neg(b), sat.Pos(joined))
			return false
		}
	}
	return true
}

// useNamedExits makes labels say at which names their paths come out. That is put
// off until pursuits stall, since circles are then ruled out one at a time, where a
// pursuit rules out all those among a set of names at once.
func (e *Engine) useNamedExits() {
	e.graph.namedExits = true
	e.stats.Lessons++ // the paths that pursuits have found may no longer do
	for _, s := range e.graph.states {
		for i := range s.edges {
			s.edges[i].target = nil
		}
		e.invalidate(s)
	}
}

// namedExitsCircle reports whether the paths of named states come round, and if
// so learns that they cannot.
func (e *Engine) namedExitsCircle() bool {
	const onPath, finished = 1, 2
	marks := map[promiseAt]uint8{}
	var path []promiseAt
	var clause []sat.Lit
	var circles func(p promiseAt) bool
	circles = func(p promiseAt) bool {
		if marks[p] == onPath {
			e.learnAbout(slices.Clone(clause[slices.Index(path, p):len(path)]))
		}
		if marks[p] != 0 {
			return marks[p] == onPath
		}
		marks[p], path = onPath, append(path, p)
		for a, m := range e.exitsOf(e.abox.named[p.who].state, p.event) {
			if m.where >= 0 {
				if clause = append(clause[:len(path)-1], e.fact(p.who, sat.Neg(a))); circles(promiseAt{m.where, m.next}) {
					return true
				}
			}
		}
		marks[p], path = finished, path[:len(path)-1]
		return false
	}
	for a := range e.abox.named {
		for event := range e.ofKind(e.abox.named[a].state, rules.IsEvent) {
			if circles(promiseAt{individual(a), event}) {
				return true
			}
		}
	}
	return false
}
