package tableau

import (
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
)

// A promise is an eventuality in the label of a state.
type promise struct {
	state *state
	event atom
}

// A promiseAt is an eventuality of an individual, or of the state above.
type promiseAt struct {
	who   individual
	event atom
}

// pathEnds is the outcome of a promise that needs no other to be kept.
var pathEnds = promiseAt{event: rules.Top}

// A fulfilment finds which promises the graph keeps, with its edges as they are.
//
// A promise is kept if a path of chosen options ends, or if it climbs to the
// predecessor as another eventuality: that can happen only finitely often, and the
// predecessor's own promises are checked too.
type fulfilment struct {
	*Engine
	states  []*state
	outcome map[promise]promiseAt // pathEnds, or where and as what the path goes on: above, or at a name
	waiting map[promise][]waiter
	todo    []promise
	lessons int64 // how many there were when it began
}

// A waiter is a promise that is kept if another is.
type waiter struct {
	promise
	above bool // it is at the other's predecessor
}

// eventualitiesHold reports whether every promise in reach is kept. If not, it
// has changed the graph or learned something.
func (e *Engine) eventualitiesHold(root *goal) bool {
	if len(e.rules.Events) == 0 {
		return true
	}
	f := &fulfilment{Engine: e, lessons: e.stats.Lessons, outcome: map[promise]promiseAt{}, waiting: map[promise][]waiter{}}
	f.gather(root)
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
		e.stalling = 0
		return !e.graph.handedOver || !f.breakCircles()
	}
	f.mend(broken)
	return false
}

func (f *fulfilment) keeps(s *state, event atom) bool {
	return s.settled || f.outcome[promise{s, event}].event != rules.Bottom
}

// handsOver reports whether an edge leaves its path to a named state for good. That
// state's own promises are checked, and breakCircles sees that they make no circle.
func (f *fulfilment) handsOver(edge *edge) bool {
	return f.graph.handedOver && edge.named != rules.Nobody
}

// keepsBeyond reports whether the target of an edge keeps an eventuality.
func (f *fulfilment) keepsBeyond(edge *edge, event atom) bool {
	return f.handsOver(edge) || f.keeps(edge.target, event)
}

// keepsFocus reports whether it keeps all that are in focus.
func (f *fulfilment) keepsFocus(edge *edge) bool {
	return !slices.ContainsFunc(edge.goal.focus, func(event atom) bool { return !f.keepsBeyond(edge, event) })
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
		for j := range s.edges {
			edge := &s.edges[j]
			if edge.named != rules.Nobody && edge.goal.focus != nil {
				f.graph.pathsMeetNames = true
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
		f.conclude(p, pathEnds)
		return
	}
	for move := range f.moves(s, p.event) {
		next := f.passedOn(move.Need)
		switch edge := s.edgeFor(move); {
		case edge != nil && f.handsOver(edge):
			f.conclude(p, promiseAt{f.abox.named[edge.named].rep, next})
		case edge != nil:
			f.await(waiter{p, true}, promise{edge.target, next})
		case slices.Contains(s.census.bySelf, move.Need):
			f.await(waiter{p, false}, promise{s, next})
		default:
			f.conclude(p, promiseAt{above, next})
		}
	}
}

func (f *fulfilment) await(w waiter, p promise) {
	switch {
	case p.state.settled:
		f.conclude(w.promise, pathEnds)
	case f.outcome[p].event != rules.Bottom:
		f.inherit(w, f.outcome[p])
	default:
		f.waiting[p] = append(f.waiting[p], w)
	}
}

func (f *fulfilment) inherit(w waiter, outcome promiseAt) {
	if w.above && outcome.who == above {
		f.await(waiter{w.promise, false}, promise{w.state, outcome.event})
	} else {
		f.conclude(w.promise, outcome)
	}
}

func (f *fulfilment) conclude(p promise, outcome promiseAt) {
	if f.outcome[p].event == rules.Bottom {
		f.outcome[p] = outcome
		f.todo = append(f.todo, p)
	}
}

// markSettled spares later rounds the states that reach no broken promise and
// no name, and that demand nothing of others.
func (f *fulfilment) markSettled(broken []promise) {
	var unsettled []*state
	for _, p := range broken {
		unsettled = append(unsettled, p.state)
	}
	for _, s := range f.states {
		s.settled = true
		if slices.ContainsFunc(s.edges, func(edge edge) bool { return edge.named != rules.Nobody }) ||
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
			if edge := p.state.edgeFor(move); edge != nil && !f.keepsFocus(edge) {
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
	switch f.stalling++; {
	case progress || f.stats.Lessons > f.lessons:
		f.stalling = 0
	case f.stalling <= 2:
	case !f.graph.handedOver:
		f.stalling = 0
		f.handOver()
	default:
		giveUp("the search for the ends of starred paths makes no progress")
	}
}
