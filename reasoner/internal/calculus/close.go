package calculus

import (
	"slices"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// ruleClose applies (close) to v, but for step 1(b): see closeUnrealizable.
//
// Repair 1: step 2 applies to every non-state that has been expanded, whether or
// not it is closed w.r.t. some complex state already.
func (g *graph) ruleClose(v *node) {
	switch {
	case v.closed:
	case v.clash:
		g.trace.clashed(v)
		g.setClosed(v)
	case v.unexpanded() || v.incomplete() || v.expandedBy == byNominal:
	case v.state:
		g.closeState(v)
	default:
		g.closeNonState(v)
	}
}

// findClash returns an item that meets the premise of step 1(a): o:⊥, a:¬a, or
// one whose negation is in the full label too.
func (g *graph) findClash(c *contents) (item, bool) {
	for _, items := range []set{c.label, c.reduced} {
		for i, x := range items {
			f := x.formula()
			if f == hpdl.False || i > 0 && items[i-1] == x.not() ||
				x.owner() != null && f == g.Is(x.owner().nominal()).Not() {
				return x, true
			}
		}
	}
	for _, x := range c.label {
		if c.reduced.has(x.not()) {
			return x, true
		}
	}
	return 0, false
}

// closeNonState is step 2: a non-state fails where all its successors do.
func (g *graph) closeNonState(v *node) {
	first := slices.IndexFunc(v.successors, func(e edge) bool { return !e.to.closed })
	if first < 0 {
		g.trace.inherited(v, nil, nil)
		g.setClosed(v)
		return
	}
	for _, u := range v.successors[first].to.closedWrt {
		if u.alive() && v.openWrt(u) && v.firstOpen(u) == nil {
			g.trace.inherited(v, nil, u)
			g.setClosedWrt(v, u)
		}
	}
}

// closeState is step 3: a state fails where one of its successors does.
func (g *graph) closeState(v *node) {
	for _, e := range v.successors {
		if e.to.closed && !v.closed {
			g.trace.inherited(v, e.to, nil)
			g.setClosed(v)
		}
		for _, u := range e.to.closedWrt {
			if u.alive() && v.openWrt(u) {
				g.trace.inherited(v, e.to, u)
				g.setClosedWrt(v, u)
			}
		}
	}
}

// closeUnrealizable is step 1(b), after a search for a realization has failed:
// none of the eventualities that it met is ◇-realizable.
//
// Repair 4: the footnote to step 1(a) closes a node outright if the search met no
// nominal. It must not have met a node that is closed w.r.t. u either.
func (g *graph) closeUnrealizable(s *search) {
	for _, goal := range s.goals {
		switch v := goal.node; {
		case !v.openWrt(s.u) || !s.u.alive():
		case s.dependsOnU:
			g.trace.unrealizable(goal.claim, s.u)
			g.setClosedWrt(v, s.u)
		default:
			g.trace.unrealizable(goal.claim, nil)
			g.setClosed(v)
		}
	}
}

// firstOpen returns the first successor of v that is open w.r.t. u, or nil.
func (v *node) firstOpen(u *node) *node {
	for _, e := range v.successors {
		if e.to.openWrt(u) {
			return e.to
		}
	}
	return nil
}

func (g *graph) setClosed(v *node) {
	v.closed, v.closedWrt = true, nil
	g.changes++
	g.retire(v)
}

// setClosedWrt adds u to the set U of closed-wrt(U). It drops the states that are
// closed or incomplete, about which no rule asks again. By step 1(a), a state
// that is closed w.r.t. itself is closed.
func (g *graph) setClosedWrt(v, u *node) {
	if v == u {
		g.trace.selfClosed(v)
		g.setClosed(v)
		return
	}
	if g.drawn == nil {
		v.closedWrt = slices.DeleteFunc(v.closedWrt, func(w *node) bool { return !w.alive() })
	}
	v.closedWrt = append(v.closedWrt, u)
	g.changes++
}
