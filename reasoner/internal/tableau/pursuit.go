package tableau

import (
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/sat"
)

// A loop that never fulfils an eventuality refutes a choice, not a goal. A pursuit
// asks a goal for a state whose paths in focus leave the set of goals met so far, and
// adds the goals that they lead to, until the paths end or no goal of the set has a
// way out.
//
// In the second case all are unsatisfiable. Were one true somewhere, take the state
// that is nearest to fulfilling all of its focus among those that meet a goal of the
// set. It cannot step into the set, where it would find a nearer one; yet that is
// all that the solver found it able to do. Atoms of the sort inFocus mark this state,
// and the clauses that mention them hold only for the pursuit's duration.
type pursuit struct {
	*fulfilment
	markers map[marker]atom

	met    map[*goal]bool
	cubes  []cube // the set has these too
	visits map[promiseAt]bool

	found    bool // some goal of the set has a way out, so that nothing can be refuted
	switched bool // some goal has a new state for the first time since the last lesson

	denial  []sat.Lit // the same for the named states that it has met
	refused []sat.Lit // the atoms of the named facts that its goals did without
}

// A cube stands for all the goals that have its literals and its focus, and maybe more.
type cube struct {
	lits  []sat.Lit
	focus []atom
}

// Of the cubes that failed goals leave, edges are held against only so many, the latest.
const recentCubes = 64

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
	for _, event := range g.focus {
		if !f.uses(Induction) || g.state != nil && f.keeps(f.target(g), event) {
			continue
		}
		p := f.beginPursuit()
		refuted := p.induce(g, event)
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
		for _, c := range p.cubes {
			clause := append(negations(c.focus), p.refused...)
			for _, l := range c.lits {
				clause = append(clause, l.Not())
			}
			p.learn(clause...)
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
func (p *pursuit) trial(lits []sat.Lit, focus []atom, owner individual) *goal {
	lits = slices.Clone(lits)
	for _, event := range focus {
		lits = append(lits, sat.Pos(p.marker(event, owner != rules.Nobody)))
	}
	slices.Sort(lits)
	return &goal{lits: lits, focus: focus, owner: owner, bare: true}
}

// marks reports whether s is the state of a trial, and so part of no model.
func (p *pursuit) marks(s *state) bool {
	return p != nil && s.focus != nil && p.markerAt(s, s.focus[0]) != rules.Bottom
}

// markerAt returns the marker that s has for an eventuality, or Bottom.
func (p *pursuit) markerAt(s *state, event atom) atom {
	if a := p.markers[marker{event, true}]; s.has(a) {
		return a
	}
	if a := p.markers[marker{event, false}]; s.has(a) {
		return a
	}
	return rules.Bottom
}

// blocks reports whether s is marked and the edge takes its paths into the set.
func (p *pursuit) blocks(s *state, edge *edge) (blame, bool) {
	if !p.marks(s) {
		return blame{}, false
	}
	threads := p.threads(s, s.focus, edge)
	if threads == nil {
		return blame{}, false
	}
	cubes := p.cubes
	if len(p.met) > 0 {
		cubes = cubes[max(0, len(cubes)-recentCubes):]
	}
	for _, c := range slices.Backward(cubes) {
		if slices.ContainsFunc(c.lits, func(l sat.Lit) bool { return !edge.goal.has(l) }) {
			continue
		}
		if chosen := p.threadsTo(c.focus, threads); len(chosen) == len(c.focus) {
			return p.blameThreads(s, edge, c.lits, chosen), true
		}
	}
	if p.met[edge.goal] {
		return p.blameThreads(s, edge, edge.goal.lits, p.threadsTo(edge.goal.focus, threads)), true
	}
	return blame{}, false
}

// threadsTo picks, for as many eventualities as it can, a thread that passes it on.
func (p *pursuit) threadsTo(events []atom, threads []thread) []thread {
	var chosen []thread
	for _, event := range events {
		if i := slices.IndexFunc(threads, func(t thread) bool { return p.passedOn(t.Need) == event }); i >= 0 {
			chosen = append(chosen, threads[i])
		}
	}
	return chosen
}

// blameThreads says why an edge leads to lits with these paths in focus.
func (p *pursuit) blameThreads(s *state, edge *edge, lits []sat.Lit, threads []thread) blame {
	b := p.blame(s, edge, lits)
	for _, t := range threads {
		b.serves = append(b.serves, t.Need)
		b.clause = append(b.clause, sat.Neg(t.Option), sat.Neg(p.markerAt(s, t.origin)))
		if t.back != rules.Bottom {
			b.clause = append(b.clause, sat.Neg(t.back))
		}
	}
	return b
}

// core returns the part of a closed trial that leaves it no way out of the set.
func (p *pursuit) core(trial *goal) cube {
	var c cube
	for _, l := range trial.cores[0] {
		switch m := p.meaningOf(atomOf(l)); m.sort {
		case inFocus:
			c.focus = append(c.focus, m.atom)
		case namedFact:
			if !slices.Contains(p.refused, l.Not()) {
				p.refused = append(p.refused, l.Not())
			}
		default:
			c.lits = append(c.lits, l)
		}
	}
	// What a cube blocks rests on the refused facts, and so must mention a marker.
	if c.focus == nil {
		c.focus = trial.focus
	}
	return c
}

// seek returns open if it has given g a state from which the paths in focus end, and
// closed if g has no way out of the set.
func (p *pursuit) seek(g *goal) verdict {
	p.met[g] = true
	trial := p.trial(g.lits, g.focus, rules.Nobody)
	for p.resolve(trial) {
		var v verdict
		s := trial.state
		if b := trial.landing(); b == rules.Nobody {
			s, v = p.follow(s)
		} else if v = p.land(b, g.focus); v == closed {
			trial.state = nil
		}
		if v == open {
			p.adopt(g, s)
		}
		if v != closed {
			return v
		}
	}
	p.cubes = append(p.cubes, p.core(trial))
	return closed
}

// land seeks on from a named state. If it returns closed, the marked state is not that one.
func (p *pursuit) land(b individual, focus []atom) verdict {
	for _, event := range focus {
		v := p.seekAt(b, event)
		if v == closed {
			p.learn(sat.Neg(p.marker(event, false)), sat.Neg(p.rules.FindNominal(b)))
		}
		if v != open {
			return v
		}
	}
	return open
}

// adopt gives g a state like found, but without the markers. If a path goes on,
// the edges are part of what was found, and so the state is g's own.
func (p *pursuit) adopt(g *goal, found *state) {
	label := slices.DeleteFunc(slices.Clone(found.label), func(a atom) bool { return p.meaningOf(a).sort == inFocus })
	var s *state
	if found.nominal != rules.Nobody || !slices.ContainsFunc(g.focus, func(event atom) bool { return !p.stopsAt(found, event) }) {
		s = p.stateFor(label)
	} else {
		s = p.addState(label)
		s.edges, s.census, s.focus, s.planned = found.edges, found.census, g.focus, true
	}
	p.found, p.switched = true, p.switched || g.switched != p.stats.Lessons+1
	g.state, g.switched = s, p.stats.Lessons+1
	for _, event := range g.focus {
		p.outcome[promise{s, event}] = pathEnds
	}
}

// follow explores a marked state and seeks on from it. If it returns closed, the
// state is dead or will die when it is next explored. If open, it also returns a
// copy of the state as it was, since the seeking may have killed it.
func (p *pursuit) follow(s *state) (*state, verdict) {
	if v := p.explore(s); v != open {
		return nil, v
	}
	found := &state{label: s.label, special: s.special, focus: s.focus, nominal: s.nominal, edges: slices.Clone(s.edges)}
	for i := range found.edges {
		found.edges[i].generation = 0
	}
	if s.census != nil {
		found.census = &censusPlan{slices.Clone(s.census.drawnIn), s.census.bySelf}
	}
	v := p.goOn(found)
	if v == closed {
		p.invalidate(s)
	}
	return found, v
}

// goOn seeks from each edge that a path in focus takes.
func (p *pursuit) goOn(s *state) verdict {
	for i := range s.edges {
		switch edge := &s.edges[i]; {
		case p.threads(s, s.focus, edge) == nil, p.keepsFocus(edge):
		case edge.goal.switched == p.stats.Lessons+1 && edge.target == edge.goal.state && edge.target.visit != p.graph.round:
			// An earlier pursuit found it a path, though the graph does not use it yet.
		case p.found:
			return interrupted
		case p.met[edge.goal]:
			return closed
		default:
			if v := p.seek(edge.goal); v != open {
				return v
			}
			// If s cannot take the state that is found, its edge will have another goal.
			if !p.takes(s, edge) {
				return interrupted
			}
		}
	}
	return open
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
	if p.graph.handedOver || p.keeps(n.state, event) {
		return open
	}
	if p.found {
		return interrupted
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
	trial := p.trial(lits, []atom{event}, n.rep)
	for p.solve(trial, nil) {
		known := len(lits)
		for _, a := range trial.state.label {
			if isOwn(a) && !n.state.has(a) {
				lits = append(lits, sat.Neg(a))
			}
		}
		if len(lits) > known {
			trial = p.trial(lits, []atom{event}, n.rep)
		} else if double, v := p.follow(trial.state); v != closed {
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
		if edge, better := s.edgeFor(move), double.edgeFor(move); edge != nil && better != nil && !edge.counted && !better.counted {
			edge.goal = better.goal
		}
	}
	p.found = true
	p.invalidate(s)
}
