package tableau

import (
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/sat"
)

// A state may serve any goal that its label meets. Only states that demand
// nothing of others are offered so: a label that is larger than it need be would
// otherwise burden its predecessor.

// coverDepth is how many of the latest states with an atom are tried.
const coverDepth = 64

func (e *Engine) offerCover(s *state) {
	if !e.uses(Covering) || len(s.limits) > 0 || slices.ContainsFunc(s.carriers, e.rules.Inward) ||
		slices.ContainsFunc(s.special, func(a atom) bool { return e.rules.Kind(a) != rules.IsNeed && e.rules.Kind(a) != rules.IsEvent }) {
		return
	}
	if e.graph.covers == nil {
		e.graph.covers = map[atom][]*state{}
	}
	for _, a := range s.label {
		if e.rules.IsFiller(a) {
			list := e.graph.covers[a]
			if len(list) == 2*coverDepth {
				list = append(list[:0], list[coverDepth:]...)
			}
			e.graph.covers[a] = append(list, s)
		}
	}
}

// findCover returns a state that meets a goal, or nil.
func (e *Engine) findCover(g *goal) *state {
	var rarest []*state
	for _, l := range g.lits {
		if l.IsNeg() {
			continue
		}
		list := e.graph.covers[atomOf(l)]
		if len(list) == 0 {
			return nil
		}
		if rarest == nil || len(list) < len(rarest) {
			rarest = list
		}
	}
	for _, s := range slices.Backward(rarest) {
		if !s.dead && meets(s, g.lits) && (g.focus == rules.Bottom || s.settled || e.stopsAt(s, g.focus)) {
			e.stats.Covered++
			return s
		}
	}
	return nil
}

func meets(s *state, lits []sat.Lit) bool {
	for _, l := range lits {
		if s.has(atomOf(l)) == l.IsNeg() {
			return false
		}
	}
	return true
}
