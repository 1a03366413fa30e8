package tableau

import (
	"iter"
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
)

// A promise is an eventuality in the label of a state.
type promise struct {
	state *state
	event atom
}

// A fulfilment finds which promises the graph keeps, with its edges as they are.
//
// A promise is kept if a path of chosen options ends, or if it climbs to the
// predecessor as another eventuality: that can happen only finitely often, and the
// predecessor's own promises are checked too.
type fulfilment struct {
	*Engine
	states  []*state
	outcome map[promise]atom // Top if the path ends, else the eventuality that it climbs as
	waiting map[promise][]waiter
	todo    []promise
	lessons int64 // how many there were when it began

	// rigid is set if a path may pass a state twice, through a name or by going down
	// again. Twins cannot then be taken in turn; only the first counts.
	rigid bool
}

// A waiter is a promise that is kept if another is.
type waiter struct {
	promise
	above bool // it is at the other's predecessor
}

func (e *Engine) event(a atom) *rules.Event { return &e.rules.Events[e.rules.Index(a)] }

// stopsAt reports whether the eventuality is fulfilled at s itself.
func (e *Engine) stopsAt(s *state, event atom) bool { return s.has(e.event(event).Final) }

// moves yields the ways in which s has chosen to put an eventuality off.
func (e *Engine) moves(s *state, event atom) iter.Seq[rules.Move] {
	return func(yield func(rules.Move) bool) {
		for _, move := range e.event(event).Moves {
			if s.has(move.Option) && !yield(move) {
				return
			}
		}
	}
}

// edgeFor returns the edge of s that serves a move, or nil if no successor does.
func (e *Engine) edgeFor(s *state, move rules.Move, firstTwin bool) *edge {
	for i := range s.edges {
		if edge := &s.edges[i]; slices.Contains(edge.serves, move.Need) && (firstTwin || edge.goal.focus == e.focusOf(move.Need)) {
			return edge
		}
	}
	return nil
}

// eventualitiesHold reports whether every promise in reach is kept. If not, it
// has changed the graph or learned something.
func (e *Engine) eventualitiesHold(root *goal) bool {
	if len(e.rules.Events) == 0 {
		return true
	}
	if e.graph.namedExits && e.namedExitsCircle() {
		return false
	}
	f := &fulfilment{Engine: e, lessons: e.stats.Lessons, outcome: map[promise]atom{}, waiting: map[promise][]waiter{}}
	f.gather(root)
	e.graph.rigid = f.rigid
	f.propagate()
	var broken []promise
	for _, s := range f.states {
		for event := range e.ofKind(s, rules.IsEvent) {
			if !f.keeps(s, event) {
				broken = append(broken, promise{s, event})
			}
		}
	}
	f.markSettled(broken)
	if len(broken) == 0 {
		return true
	}
	f.mend(broken)
	return false
}

func (f *fulfilment) keeps(s *state, event atom) bool {
	return s.settled || f.outcome[promise{s, event}] != rules.Bottom
}

// handsOver reports whether an edge leaves its path to a named state for good. That
// state's own promises are checked, and they make no circle.
func (f *fulfilment) handsOver(edge *edge) bool {
	return f.graph.namedExits && edge.named != rules.Nobody
}

// beyond returns the outcome of the eventuality in focus at the target of an edge.
func (f *fulfilment) beyond(edge *edge) atom {
	if f.handsOver(edge) || edge.target.settled {
		return rules.Top
	}
	return f.outcome[promise{edge.target, edge.goal.focus}]
}

// gather lists the states in reach of whatever has changed.
func (f *fulfilment) gather(root *goal) {
	f.graph.round++
	visit := func(s *state) {
		if !s.settled && s.visit != f.graph.round {
			s.visit = f.graph.round
			f.states = append(f.states, s)
		}
	}
	if root != nil {
		visit(f.target(root))
	}
	for _, a := range f.abox.changed {
		visit(f.abox.named[a].state)
	}
	// A path through a name breaks when the name's state changes, so each round
	// starts again from every individual.
	everyone := false
	for i := 0; ; i++ {
		if i == len(f.states) && f.graph.pathsMeetNames && !everyone {
			everyone = true
			for _, n := range f.abox.named {
				visit(n.state)
			}
		}
		if i == len(f.states) {
			break
		}
		s := f.states[i]
		f.rigid = f.rigid || f.descendsAgain(s)
		for j := range s.edges {
			edge := &s.edges[j]
			if edge.named != rules.Nobody && edge.goal.focus != rules.Bottom {
				f.rigid, f.graph.pathsMeetNames = f.rigid || !f.graph.namedExits, true
			}
			visit(edge.target)
		}
	}
}

func (f *fulfilment) propagate() {
	for _, s := range f.states {
		for event := range f.ofKind(s, rules.IsEvent) {
			f.start(promise{s, event})
		}
	}
	for len(f.todo) > 0 {
		p := f.todo[0]
		f.todo = f.todo[1:]
		for _, w := range f.waiting[p] {
			f.inherit(w, f.outcome[p])
		}
	}
}

func (f *fulfilment) start(p promise) {
	s := p.state
	if f.stopsAt(s, p.event) {
		f.conclude(p, rules.Top)
		return
	}
	for move := range f.moves(s, p.event) {
		next := f.focusOf(move.Need)
		switch edge := f.edgeFor(s, move, f.rigid); {
		case edge != nil && f.handsOver(edge):
			f.conclude(p, rules.Top)
		case edge != nil:
			f.await(waiter{p, true}, promise{edge.target, next})
		case slices.Contains(s.census.bySelf, move.Need):
			f.await(waiter{p, false}, promise{s, next})
		default:
			f.conclude(p, next)
		}
	}
}

func (f *fulfilment) await(w waiter, p promise) {
	switch {
	case p.state.settled:
		f.conclude(w.promise, rules.Top)
	case f.outcome[p] != rules.Bottom:
		f.inherit(w, f.outcome[p])
	default:
		f.waiting[p] = append(f.waiting[p], w)
	}
}

func (f *fulfilment) inherit(w waiter, outcome atom) {
	if w.above && outcome != rules.Top {
		f.await(waiter{w.promise, false}, promise{w.state, outcome})
	} else {
		f.conclude(w.promise, outcome)
	}
}

func (f *fulfilment) conclude(p promise, outcome atom) {
	if f.outcome[p] == rules.Bottom {
		f.outcome[p] = outcome
		f.todo = append(f.todo, p)
	}
}

// markSettled spares later rounds the states that reach no broken promise, no
// name and no twin, and that demand nothing of others.
func (f *fulfilment) markSettled(broken []promise) {
	var unsettled []*state
	for _, p := range broken {
		unsettled = append(unsettled, p.state)
	}
	for _, s := range f.states {
		s.settled = true
		if slices.ContainsFunc(s.edges, func(edge edge) bool { return edge.named != rules.Nobody || edge.count == 0 }) ||
			slices.ContainsFunc(s.special, func(a atom) bool { return f.rules.Kind(a) == rules.IsForeign }) {
			unsettled = append(unsettled, s)
		}
	}
	for len(unsettled) > 0 {
		s := unsettled[len(unsettled)-1]
		if unsettled = unsettled[:len(unsettled)-1]; s.settled && s.visit == f.graph.round {
			s.settled = false
			unsettled = append(unsettled, s.parents...)
		}
	}
}

// disturbed reports whether the complex node must be settled before anything else.
func (f *fulfilment) disturbed() bool {
	return f.stats.Lessons > f.lessons && (len(f.abox.toPlace) > 0 || f.facts.broken)
}

// mend pursues the goals on which the broken promises rest.
func (f *fulfilment) mend(broken []promise) {
	var goals []*goal
	for _, p := range slices.Backward(broken) {
		for move := range f.moves(p.state, p.event) {
			if edge := f.edgeFor(p.state, move, false); edge != nil && f.beyond(edge) == rules.Bottom {
				goals = append(goals, edge.goal)
			}
		}
	}
	progress := false
	done := map[*goal]bool{}
	for _, g := range goals {
		if f.disturbed() {
			break
		}
		if !done[g] {
			progress = f.pursue(g, done) || progress
		}
	}
	for _, p := range broken {
		f.invalidate(p.state)
	}
	if f.stalling++; progress || f.stats.Lessons > f.lessons {
		f.stalling = 0
	}
	switch {
	case f.stalling <= 2:
	case f.graph.pathsMeetNames && !f.graph.namedExits:
		f.stalling = 0
		f.useNamedExits()
	default:
		giveUp("several starred paths go down, come back and go down again through neighbours that counting merges")
	}
}
