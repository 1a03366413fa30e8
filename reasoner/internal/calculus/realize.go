package calculus

import (
	"slices"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A claim says that an eventuality of a node's full label is ◇-realizable there.
type claim struct {
	node *node
	xi   item
}

// fulfilled stands in a claim for an eventuality that has reached its φ.
const fulfilled item = 0

// A search looks for a ◇-realization w.r.t. the complex state u. Each condition
// of Definition 3.2 rests on at most one other claim, so a realization is a path
// of claims, and a claim is ◇-realizable just if a path from it ends well.
type search struct {
	*graph
	u     *node
	known map[claim]bool // realized by earlier searches

	goals []goal
	met   map[claim]bool
	queue []int // the goals yet to be looked at

	// The goals that count as realizable only until a rule is applied to their nodes.
	pending []int
	// Whether another u might give another outcome.
	dependsOnU bool
}

// A goal is a claim that would make the goal with the number parent true.
type goal struct {
	claim
	parent int
}

func (g *graph) newSearch(c claim, u *node, known map[claim]bool) *search {
	s := &search{graph: g, u: u, known: known, met: map[claim]bool{}}
	s.add(c, -1)
	return s
}

func (s *search) add(c claim, parent int) {
	if !s.met[c] {
		s.met[c] = true
		s.queue = append(s.queue, len(s.goals))
		s.goals = append(s.goals, goal{c, parent})
	}
}

// run returns a realization that rests on no pending goal, last claim first. If
// there is none, the first claim is ◇-realizable just if some goal is pending.
func (s *search) run() []claim {
	fresh := len(s.pending)
	for len(s.queue) > 0 {
		i := s.queue[0]
		s.queue = s.queue[1:]
		if s.diamondRealizable(i) {
			var path []claim
			for ; i >= 0; i = s.goals[i].parent {
				path = append(path, s.goals[i].claim)
			}
			return path
		}
	}
	slices.Reverse(s.pending[fresh:])
	return nil
}

// resume takes up a pending goal again, the first of those found last, and
// returns its node. The caller applies a rule to it.
func (s *search) resume() *node {
	i := s.pending[len(s.pending)-1]
	s.pending = s.pending[:len(s.pending)-1]
	s.queue = append(s.queue, i)
	return s.goals[i].node
}

// diamondRealizable is Definition 3.2 for goal i. It reports whether the goal
// holds outright, and otherwise adds the goals that would make it hold.
func (s *search) diamondRealizable(i int) bool {
	c := s.goals[i].claim
	v := c.node
	switch {
	case !v.openWrt(s.u): // condition 1
		s.dependsOnU = s.dependsOnU || !v.closed
		return false
	case c.xi == fulfilled || s.known[c]:
		return true
	case v.unexpanded():
		s.pending = append(s.pending, i)
		return false
	}
	s.dependsOnU = s.dependsOnU || v == s.u
	s.withinLabel(c, i)
	switch {
	case v.expandedBy == byNominal:
		s.throughNominal(c, i)
	case v.expandedBy == byTrans:
		s.throughTrans(c, i)
	case v.principal == c.xi:
		s.throughReduction(c, i)
	default:
		for _, e := range v.successors { // condition 2(g)
			if s.inFullLabel(&e.to.contents, c.xi) {
				s.add(claim{e.to, c.xi}, i)
			}
		}
	}
	return false
}

// withinLabel is conditions 2(a) to 2(c): the eventuality has been reduced, and
// what it became is in the same full label.
func (s *search) withinLabel(c claim, i int) {
	r := s.reduce(c.xi.formula())
	if r == nil {
		return
	}
	absent := func(f hpdl.Formula) bool { return !s.inFullLabel(&c.node.contents, c.xi.owner().says(f)) }
	for _, formulas := range r.conclusions {
		if !slices.ContainsFunc(formulas, absent) {
			s.add(claim{c.node, s.sequel(c.xi, formulas)}, i)
		}
	}
}

// throughReduction is conditions 2(d) to 2(f): the eventuality is the principal
// formula of (⟨A⟩), (⟨A⟩f) or (◇?), and goes on in a successor.
func (s *search) throughReduction(c claim, i int) {
	for k, formulas := range s.reduce(c.xi.formula()).conclusions {
		s.add(claim{c.node.successors[k].to, s.sequel(c.xi, formulas)}, i)
	}
}

// sequel returns what an eventuality becomes in one conclusion of its rule.
func (s *search) sequel(xi item, conclusion []hpdl.Formula) item {
	f := conclusion[len(conclusion)-1]
	if !s.isEventuality(f) {
		return fulfilled
	}
	return xi.owner().says(f)
}

// throughTrans is condition 2(h): o:⟨σ⟩⟨A,q⟩φ goes on along the edge that it labels.
func (s *search) throughTrans(c claim, i int) {
	for _, e := range c.node.successors {
		if e.label == c.xi {
			s.add(claim{e.to, null.says(s.Body(c.xi.formula()))}, i)
		}
	}
}

// throughNominal is condition 2(i): at a node with the nominal a, ξ goes on as a:ξ at u.
//
// Repair 2: if ξ is in the label and a:ξ is not yet in the full label of u,
// (nominal) has still to be applied, and until then ξ counts as realizable.
func (s *search) throughNominal(c claim, i int) {
	s.dependsOnU = true
	if named := s.ownerOf(c.node).says(c.xi.formula()); s.inFullLabel(&s.u.contents, named) {
		s.add(claim{s.u, named}, i)
	} else if c.node.label.has(c.xi) {
		s.pending = append(s.pending, i)
	}
}

// eventualities returns the claims about the full label of v.
func (g *graph) eventualities(v *node) []claim {
	var claims []claim
	for _, items := range []set{v.label, v.reduced} {
		for _, x := range items {
			if g.isEventuality(x.formula()) {
				claims = append(claims, claim{v, x})
			}
		}
	}
	return claims
}
