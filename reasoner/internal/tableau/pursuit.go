package tableau

import (
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/sat"
)

// A loop that never fulfils an eventuality refutes a choice, not a goal. A pursuit
// asks a goal for a state whose path leaves the set of goals met so far, and adds
// the goal that it leads to, until a path ends or no goal of the set has a way out.
//
// In the second case all are unsatisfiable. Were one true somewhere, take the state
// that is nearest to fulfilling its eventuality among all that meet a goal of the
// set. It cannot step into the set, where it would find a nearer one; yet that is
// all that the solver found it able to do. The atom inFocus marks this state, and
// the clauses that mention the atom hold only for the pursuit's duration.
type pursuit struct {
	*fulfilment
	markers map[marker]atom

	met    map[*goal]bool
	cubes  map[atom][]sat.Lit // by eventuality, instead of met: any goal with these literals
	visits map[promiseAt]bool

	switched bool // some goal has a new state for the first time since the last lesson

	lessons [][]sat.Lit // clauses, if the pursuit fails
	denial  []sat.Lit   // the same for the named states that it has met
	refused []sat.Lit   // the atoms of the named facts that its goals did without
}

type marker struct {
	event atom
	named bool
}

type promiseAt struct {
	who   individual
	event atom
}

// pursue finds g a path or refutes it, and reports whether that was news. It adds
// the goals that it has dealt with to done.
func (f *fulfilment) pursue(g *goal, done map[*goal]bool) bool {
	f.stats.Pursuits++
	done[g] = true
	if f.uses(Induction) {
		p := f.beginPursuit()
		refuted := p.induce(g)
		if p.end(refuted); refuted {
			g.state = nil
		}
		if refuted || f.disturbed() {
			return true
		}
	}
	p := f.beginPursuit()
	v := p.seek(g)
	p.end(v == closed)
	for met := range p.met {
		if v == closed && p.denial == nil {
			met.state = nil
		}
		done[met] = done[met] || v == closed || met.switched == f.stats.Lessons+1
	}
	return v == closed || p.switched
}

func (f *fulfilment) beginPursuit() *pursuit {
	f.pursuit = &pursuit{fulfilment: f, markers: map[marker]atom{}, met: map[*goal]bool{}, visits: map[promiseAt]bool{}}
	return f.pursuit
}

func (p *pursuit) end(refuted bool) {
	p.pursuit = nil
	markers := make([]atom, 0, len(p.markers))
	for _, a := range p.markers {
		markers = append(markers, a)
	}
	slices.Sort(markers)
	for _, a := range markers {
		p.labeller().Add(sat.Neg(a))
	}
	switch {
	case !refuted:
	case p.denial != nil:
		p.learnAbout(append(p.denial, p.refusals(p.refused)...))
	default:
		for _, clause := range p.lessons {
			p.learn(append(clause, p.refused...)...)
		}
	}
}

func (p *pursuit) marker(event atom, named bool) atom {
	a, ok := p.markers[marker{event, named}]
	if !ok {
		a = p.newForeign(meaning{sort: inFocus, atom: event})
		p.markers[marker{event, named}] = a
		p.commit()
	}
	return a
}

// mentioned reports whether a clause holds only for the pursuit's duration.
func (p *pursuit) mentioned(clause []sat.Lit) bool {
	return slices.ContainsFunc(clause, func(l sat.Lit) bool { return p.meaningOf(atomOf(l)).sort == inFocus })
}

// trial returns a goal, known to no cache, for the nearest state that meets lits.
func (p *pursuit) trial(lits []sat.Lit, event atom, owner individual) *goal {
	lits = append(slices.Clone(lits), sat.Pos(p.marker(event, owner != rules.Nobody)))
	slices.Sort(lits)
	return &goal{lits: lits, focus: event, owner: owner, bare: true}
}

// blocks reports whether s is in focus and the edge takes its path into the set.
func (p *pursuit) blocks(s *state, edge *edge) (blame, bool) {
	if p == nil || edge.goal.focus == rules.Bottom {
		return blame{}, false
	}
	cube, ok := p.cubes[edge.goal.focus]
	if p.met[edge.goal] {
		cube = edge.goal.lits
	} else if !ok || slices.ContainsFunc(cube, func(l sat.Lit) bool { return !edge.goal.has(l) }) {
		return blame{}, false
	}
	for a := range p.ofKind(s, rules.IsForeign) {
		m := p.meaningOf(a)
		if m.sort != inFocus || p.markers[marker{m.atom, false}] != a && p.markers[marker{m.atom, true}] != a {
			continue
		}
		// The path in focus is that of the marker's eventuality, and of all that it comes back as.
		b, ok := p.blameStep(s, edge, cube, m.atom)
		for back, then := range p.exitsOf(s, m.atom) {
			if !ok && then.where == here {
				b, ok = p.blameStep(s, edge, cube, then.next)
				b.clause = append(b.clause, sat.Neg(back))
			}
		}
		if ok {
			b.clause = append(b.clause, sat.Neg(a))
			return b, true
		}
	}
	return blame{}, false
}

// blameStep blames an edge into the set if it is the next step for an eventuality.
func (p *pursuit) blameStep(s *state, edge *edge, cube []sat.Lit, event atom) (blame, bool) {
	for move := range p.moves(s, event) {
		if !p.stopsAt(s, event) && slices.Contains(edge.serves, move.Need) && p.focusOf(move.Need) == edge.goal.focus {
			b := p.blame(s, edge, cube)
			b.serves, b.clause = append(b.serves, move.Need), append(b.clause, sat.Neg(move.Option))
			return b, true
		}
	}
	return blame{}, false
}

// lesson returns the clause that a trial's core gives if the pursuit fails.
func (p *pursuit) lesson(trial *goal) []sat.Lit {
	clause := []sat.Lit{sat.Neg(trial.focus)}
	for _, l := range trial.cores[0] {
		switch p.meaningOf(atomOf(l)).sort {
		case inFocus:
		case namedFact:
			if !slices.Contains(p.refused, l.Not()) {
				p.refused = append(p.refused, l.Not())
			}
		default:
			clause = append(clause, l.Not())
		}
	}
	return clause
}

// seek returns open if it has given g a state from which a path ends, and closed
// if g has no way out of the set.
func (p *pursuit) seek(g *goal) verdict {
	p.met[g] = true
	trial := p.trial(g.lits, g.focus, rules.Nobody)
	for p.resolve(trial) {
		var v verdict
		s := trial.state
		if b := trial.landing(); b == rules.Nobody {
			s, v = p.follow(s, g.focus)
		} else if v = p.seekAt(b, g.focus); v == closed {
			p.learn(sat.Neg(p.marker(g.focus, false)), sat.Neg(p.rules.FindNominal(b)))
			trial.state = nil
		}
		if v == open {
			p.adopt(g, s)
		}
		if v != closed {
			return v
		}
	}
	p.lessons = append(p.lessons, p.lesson(trial))
	return closed
}

// adopt gives g a state like found, but without the marker. If the path goes on,
// the edges are part of what was found, and so the state is g's own.
func (p *pursuit) adopt(g *goal, found *state) {
	label := slices.DeleteFunc(slices.Clone(found.label), func(a atom) bool { return p.meaningOf(a).sort == inFocus })
	var s *state
	if found.nominal != rules.Nobody || p.stopsAt(found, g.focus) {
		s = p.stateFor(label)
	} else {
		s = p.addState(label)
		s.edges, s.census, s.planned = found.edges, found.census, true
	}
	p.switched = p.switched || g.switched != p.stats.Lessons+1
	g.state, g.switched = s, p.stats.Lessons+1
	p.outcome[promise{s, g.focus}] = rules.Top
}

// follow explores a state that is in focus and seeks on from it. If it returns
// closed, the state is dead or will die when it is next explored. If open, it also
// returns a copy of the state as it was, since the seeking may have killed it.
func (p *pursuit) follow(s *state, event atom) (*state, verdict) {
	if v := p.explore(s); v != open {
		return nil, v
	}
	found := &state{label: s.label, special: s.special, nominal: s.nominal, edges: slices.Clone(s.edges)}
	for i := range found.edges {
		found.edges[i].generation = 0
	}
	if s.census != nil {
		found.census = &censusPlan{slices.Clone(s.census.drawnIn), s.census.bySelf}
	}
	v := p.goOn(found, event)
	if v == closed {
		p.invalidate(s)
	}
	return found, v
}

func (p *pursuit) goOn(s *state, event atom) verdict {
	if p.stopsAt(s, event) {
		return open
	}
	for move := range p.moves(s, event) {
		v := closed
		switch edge := p.edgeFor(s, move, false); {
		case edge == nil && slices.Contains(s.census.bySelf, move.Need):
			v = p.goOn(s, p.focusOf(move.Need))
		case edge == nil, p.beyond(edge) == rules.Top:
			v = open
		case p.beyond(edge) != rules.Bottom && s.has(p.exitAtom(event, here, p.beyond(edge))):
			v = p.goOn(s, p.beyond(edge))
		case edge.goal.switched == p.stats.Lessons+1 && edge.target.visit != p.graph.round:
			v = open // an earlier pursuit found it a path, though the graph does not use it yet
		case !p.met[edge.goal]:
			// If s cannot take the state that is found, its edge will have another goal.
			// That needs a new pursuit, since this one has supposed the old goal to fail.
			if v = p.seek(edge.goal); v == open && !p.takes(s, edge) {
				v = interrupted
			}
		}
		if v != closed {
			return v
		}
	}
	return closed
}

// takes reports whether an edge of s can lead to the new state of its goal as it is.
func (p *pursuit) takes(s *state, edge *edge) bool {
	named := edge.goal.landing()
	return (!edge.several || named == rules.Nobody) && len(p.objections(s, edge, p.target(edge.goal), named)) == 0
}

// seekAt is seek for a named state. That has one label, which only the fact base
// may change, so the label is taken as it is and what matters of it is denied.
func (p *pursuit) seekAt(b individual, event atom) verdict {
	n := p.abox.named[b]
	if p.graph.namedExits || p.keeps(n.state, event) {
		return open
	}
	if p.visits[promiseAt{b, event}] {
		return closed
	}
	p.visits[promiseAt{b, event}] = true
	isOwn := func(a atom) bool { return p.meaningOf(a).sort != namedFact && p.meaningOf(a).sort != inFocus }
	var lits []sat.Lit
	for _, a := range n.state.label {
		if isOwn(a) {
			lits = append(lits, sat.Pos(a))
		}
	}
	trial := p.trial(lits, event, n.rep)
	for p.solve(trial, nil) {
		known := len(lits)
		for _, a := range trial.state.label {
			if isOwn(a) && !n.state.has(a) {
				lits = append(lits, sat.Neg(a))
			}
		}
		if len(lits) > known {
			trial = p.trial(lits, event, n.rep)
		} else if double, v := p.follow(trial.state, event); v != closed {
			if v == open {
				p.adoptEdges(n.state, double, event)
			}
			return v
		}
	}
	p.denial = append(append(p.denial, p.fact(b, sat.Neg(event))), p.Engine.denial(b, trial.cores[0])...)
	return closed
}

// adoptEdges gives s the goals by which its double fulfils an eventuality. What a
// census has decided is left alone, since it serves the other eventualities too.
func (p *pursuit) adoptEdges(s, double *state, event atom) {
	for move := range p.moves(s, event) {
		if edge, better := p.edgeFor(s, move, false), p.edgeFor(double, move, false); edge != nil && better != nil && !edge.counted && !better.counted {
			edge.goal = better.goal
		}
	}
	p.invalidate(s)
}
