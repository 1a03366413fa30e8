package counting

import (
	"slices"

	"github.com/starowl-reasoner/starowl/internal/digraph"
)

// A Ratio says of two finite sets that Out·|From| ≤ In·|To|. Out and In are not 0.
type Ratio struct {
	From, To int
	Out, In  uint64
}

func (r Ratio) factor() rational { return whole(r.Out).mul(whole(r.In).inverse()) }

// Cycles multiplies ratios along their cycles, among the sets below n. It returns the
// sets that are in a component with a product over 1, and so are empty, and the other
// ratios that are on a cycle with a product of 1, and so are equations.
func Cycles(n int, ratios []Ratio) (empty, equations []int) {
	sizes := make([]rational, n)
	for i := range sizes {
		sizes[i] = one
	}
	all := make([]int, len(ratios))
	for i := range all {
		all[i] = i
	}
	var met []int
	for _, cycles := range onCycles(n, ratios, all) {
		if !raise(sizes, ratios, cycles) {
			for _, i := range cycles {
				empty = append(empty, ratios[i].From)
			}
			continue
		}
		for _, i := range cycles {
			if r := ratios[i]; sizes[r.From].mul(r.factor()).sub(sizes[r.To]).sign() == 0 {
				met = append(met, i)
			}
		}
	}
	slices.Sort(empty)
	return slices.Compact(empty), slices.Concat(onCycles(n, ratios, met)...)
}

// onCycles returns, for each component that some ratios make, those that lie within it.
func onCycles(n int, ratios []Ratio, some []int) [][]int {
	successors, componentOf := make([][]int, n), make([]int, n)
	for _, i := range some {
		successors[ratios[i].From] = append(successors[ratios[i].From], ratios[i].To)
	}
	components := digraph.Components(n, func(set int) []int { return successors[set] })
	for c, sets := range components {
		for _, set := range sets {
			componentOf[set] = c
		}
	}
	within := make([][]int, len(components))
	for _, i := range some {
		if c := componentOf[ratios[i].From]; c == componentOf[ratios[i].To] {
			within[c] = append(within[c], i)
		}
	}
	return slices.DeleteFunc(within, func(list []int) bool { return list == nil })
}

// raise enlarges sizes until they meet some ratios, as Bellman and Ford do, and reports
// false if they would never. That shows as a cycle of sets that have raised each other.
func raise(sizes []rational, ratios []Ratio, some []int) bool {
	raisedBy := map[int]int{}
	for again := true; again; {
		again = false
		for _, i := range some {
			r := ratios[i]
			least := sizes[r.From].mul(r.factor())
			if least.sub(sizes[r.To]).sign() <= 0 {
				continue
			}
			for set, ok := r.From, true; ok; set, ok = raisedBy[set] {
				if set == r.To {
					return false
				}
			}
			sizes[r.To], raisedBy[r.To], again = least, r.From, true
		}
	}
	return true
}
