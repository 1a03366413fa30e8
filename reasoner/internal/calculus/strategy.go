package calculus

import (
	"context"
	"math"
	"slices"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// search applies rules by the strategy of Section 6: clashes first, unary rules
// before branching ones, depth first. It returns the survey of the first complex
// state that survives, or nil once the root is closed or ctx has ended.
func (g *graph) search(ctx context.Context) *survey {
	for path := []*node{g.root}; len(path) > 0 && ctx.Err() == nil; {
		v := path[len(path)-1]
		if v.state {
			if s := g.settle(ctx, v); s != nil {
				return s
			}
		} else {
			g.ruleReExpand(v)
			g.advance(v, nil)
		}
		if !v.alive() {
			path = path[:len(path)-1]
		} else if !v.state {
			path = append(path, v.firstOpen(nil))
		}
	}
	return nil
}

// advance applies to v what rules it can without looking at eventualities. Below
// a complex state, u is that state.
func (g *graph) advance(v, u *node) {
	g.ruleClose(v)
	switch {
	case !v.openWrt(u):
	case v.unexpanded():
		g.expand(v, u)
		g.orderBranches(v)
		for _, e := range v.successors {
			if e.to.clash {
				g.ruleClose(e.to)
			}
		}
		g.ruleClose(v)
	case v.expandedBy == byNominal:
		g.ruleNominal(v, u)
	}
}

// choose picks the static rule to apply to v: a unary one if there is any, and
// otherwise one with the fewest conclusions that do not clash at once.
func (g *graph) choose(v *node, instances []instance) instance {
	if g.random != nil {
		return instances[g.random.IntN(len(instances))]
	}
	best, least := instances[0], g.cost(v, instances[0])
	for _, in := range instances[1:] {
		if least == 0 {
			break
		}
		if cost := g.cost(v, in); cost < least {
			best, least = in, cost
		}
	}
	return best
}

// cost is 0 for a unary rule, and otherwise grows with the branches. A rule with
// a conclusion that is there already goes last, as it settles nothing.
func (g *graph) cost(v *node, in instance) int {
	if in.reduction == nil || len(in.reduction.conclusions) <= 1 {
		return 0
	}
	cost := 1
	for _, formulas := range in.reduction.conclusions {
		x := in.principal.owner().says(formulas[0])
		if g.inFullLabel(&v.contents, x) {
			return math.MaxInt
		}
		if !g.inFullLabel(&v.contents, x.not()) {
			cost++
		}
	}
	return cost
}

// orderBranches puts first the branches of a disjunction that ask for least: what
// is there already, then what holds at a state with no propositions and no edges.
// Most axioms of an ontology then add nothing.
func (g *graph) orderBranches(v *node) {
	if g.random != nil || v.expandedBy != byOr && v.expandedBy != byBoxTest {
		return
	}
	demand := func(e edge) int {
		if g.inFullLabel(&v.contents, e.label) {
			return 0
		}
		if kind := g.Kind(e.label.formula()); kind == hpdl.KindNotProp || kind == hpdl.KindNotNominal || kind == hpdl.KindBox {
			return 1
		}
		return 2
	}
	slices.SortStableFunc(v.successors, func(a, b edge) int { return demand(a) - demand(b) })
}

// A survey walks the part of the graph that a model of the complex state u would
// need: all successors of a state, the first open successor of a non-state, and
// a realization for each eventuality. It applies rules to the nodes that it meets.
// If none applies, that part is a model, whatever becomes of the other nodes.
type survey struct {
	*graph
	u      *node
	number int

	nodes    []*node
	detours  map[*node][]*node // the successors of non-states that realizations take
	realized map[claim]bool
}

// settle applies rules below the complex state u until it is closed or
// incomplete, or has survived a survey, which it then returns.
func (g *graph) settle(ctx context.Context, u *node) *survey {
	for u.alive() && ctx.Err() == nil {
		g.surveys++
		s := &survey{graph: g, u: u, number: g.surveys, detours: map[*node][]*node{}, realized: map[claim]bool{}}
		before := g.changes
		s.visit(ctx, u)
		for i := 0; i < len(s.nodes) && s.goesOn(ctx); i++ {
			s.realizeAll(ctx, s.nodes[i])
		}
		if g.changes == before && ctx.Err() == nil {
			g.trace.survived(u)
			return s
		}
	}
	return nil
}

func (s *survey) goesOn(ctx context.Context) bool { return s.u.alive() && ctx.Err() == nil }

// visit advances v and, depth first, the nodes below it that it needs.
func (s *survey) visit(ctx context.Context, v *node) {
	for path := []*node{v}; len(path) > 0 && s.goesOn(ctx); {
		v := path[len(path)-1]
		if v.survey != s.number {
			v.survey = s.number
			s.nodes = append(s.nodes, v)
		}
		s.advance(v, s.u)
		if w := s.needed(v); w != nil {
			path = append(path, w)
		} else {
			path = path[:len(path)-1]
		}
	}
}

// needed returns a successor that v needs and that the survey has not met, or nil.
func (s *survey) needed(v *node) *node {
	if !v.openWrt(s.u) {
		return nil
	}
	for _, e := range v.successors {
		if !e.to.openWrt(s.u) {
			continue
		}
		if e.to.survey != s.number {
			return e.to
		}
		if !v.state {
			break
		}
	}
	return nil
}

// realizeAll sees to the eventualities of v if no static rule is left for it.
// Each of the other nodes leads to such a one, with a larger full label.
func (s *survey) realizeAll(ctx context.Context, v *node) {
	if v != s.u && v.expandedBy != byFormState && v.expandedBy != byNominal {
		return
	}
	for _, c := range s.eventualities(v) {
		for !s.realized[c] && v.openWrt(s.u) && s.goesOn(ctx) {
			s.realize(ctx, c)
		}
	}
}

// realize tries once to realize the claim. It fails if a node has to be closed.
func (s *survey) realize(ctx context.Context, c claim) {
	search := s.newSearch(c, s.u, s.realized)
	path := search.run()
	for ; path == nil && len(search.pending) > 0; path = search.run() {
		if s.advance(search.resume(), s.u); !s.goesOn(ctx) {
			return
		}
	}
	if path == nil {
		s.closeUnrealizable(search)
		return
	}
	for _, step := range path {
		if s.visit(ctx, step.node); !step.node.openWrt(s.u) {
			return
		}
	}
	for i, step := range path {
		s.realized[step] = true
		if v := step.node; i > 0 && path[i-1].node != v && !slices.Contains(s.detours[v], path[i-1].node) {
			s.detours[v] = append(s.detours[v], path[i-1].node)
		}
	}
}
