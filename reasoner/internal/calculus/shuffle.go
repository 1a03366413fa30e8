package calculus

import "context"

// applyRandomRules tries a random number of times to apply a random rule to a
// random node, with no regard for clashes or for statuses waiting to be passed
// on. The strategy then finishes whatever tableau that has left.
func (g *graph) applyRandomRules(ctx context.Context) {
	const mostTries = 1 << 12
	for tries := g.random.IntN(mostTries); tries > 0 && !g.root.closed && ctx.Err() == nil; tries-- {
		v, u := g.randomNode()
		switch g.random.IntN(4) {
		case 0:
			g.ruleClose(v)
		case 1:
			g.checkRandomEventuality(v, u)
		default:
			g.expandAtRandom(v, u)
		}
	}
}

// randomNode walks down from the root, and returns a node that may affect it
// and the complex state on the way, if there was one.
func (g *graph) randomNode() (v, u *node) {
	const meanLength = 32
	for v = g.root; len(v.successors) > 0 && g.random.IntN(meanLength) > 0; {
		w := v.successors[g.random.IntN(len(v.successors))].to
		if w.incomplete() || !w.openWrt(u) {
			if v.firstOpen(u) == nil || v.state || w.incomplete() {
				break
			}
			continue
		}
		if v = w; v.state && v.complex() {
			u = v
		}
	}
	return v, u
}

func (g *graph) expandAtRandom(v, u *node) {
	switch {
	case v.unexpanded():
		g.expand(v, u)
	case v.expandedBy == byNominal:
		g.ruleNominal(v, u)
	default:
		g.ruleReExpand(v)
	}
}

func (g *graph) checkRandomEventuality(v, u *node) {
	claims := g.eventualities(v)
	if u == nil || len(claims) == 0 {
		return
	}
	s := g.newSearch(claims[g.random.IntN(len(claims))], u, nil)
	if s.run() == nil && len(s.pending) == 0 {
		g.closeUnrealizable(s)
	}
}
