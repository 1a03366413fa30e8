package roles

import (
	"context"
	"slices"

	"github.com/starowl-reasoner/starowl/translate/internal/automata"
)

// culprits returns axioms without which an unsolved component is regular: a
// single one if that will do, or else a set from which none can be put back.
func (h *Hierarchy) culprits(ctx context.Context, component []Step, rules []Rule) []int {
	suspects := h.suspects(component)
	regularWithout := func(axioms []int) bool {
		kept := slices.DeleteFunc(slices.Clone(rules), func(r Rule) bool { return slices.Contains(axioms, r.Axiom) })
		trial := solve(ctx, len(h.symbols)/2, kept)
		return !overlaps(trial.unsolved, component)
	}
	for _, axiom := range slices.Backward(suspects) {
		if ctx.Err() != nil || regularWithout([]int{axiom}) {
			return []int{axiom}
		}
	}
	out := suspects
	for _, axiom := range suspects {
		if fewer := slices.DeleteFunc(slices.Clone(out), func(a int) bool { return a == axiom }); ctx.Err() == nil && regularWithout(fewer) {
			out = fewer
		}
	}
	return out
}

// overlaps reports whether one of some components lies in another, or in its inverse.
func overlaps(components [][]Step, other []Step) bool {
	return slices.ContainsFunc(components, func(c []Step) bool {
		return slices.Contains(other, c[0]) || slices.Contains(other, c[0].Inverse())
	})
}

// suspects returns the axioms whose chains lead from a component into itself.
// Those that are regular on their own, such as transitivity, come first.
func (h *Hierarchy) suspects(component []Step) []int {
	var harmless, others []int
	for _, rule := range h.chains {
		if rule.Defines || !slices.Contains(component, rule.Super) {
			continue
		}
		switch {
		case embedded(rule.Path, rule.Super.Symbol()),
			slices.ContainsFunc(component, func(s Step) bool { return s != rule.Super && mentions(rule.Path, s) }):
			others = append(others, rule.Axiom)
		case mentions(rule.Path, rule.Super):
			harmless = append(harmless, rule.Axiom)
		}
	}
	return slices.Compact(append(harmless, others...))
}

// enlargers returns the axioms that put more than single edges into the oversized
// component.
func (h *Hierarchy) enlargers(rules []Rule) []Fault {
	var faults []Fault
	for _, rule := range rules {
		if !slices.Contains(h.oversized, h.Canonical(rule.Super)) &&
			!slices.Contains(h.oversized, h.Canonical(rule.Super.Inverse())) {
			continue
		}
		letters, single := rule.Path.Single()
		if !single || slices.ContainsFunc(letters, func(l automata.Letter) bool { return l >= 0 && !h.Simple(StepOf(l)) }) {
			faults = append(faults, Fault{Axiom: rule.Axiom, TooLarge: true})
		}
	}
	return faults
}
