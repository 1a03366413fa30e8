package justify

import (
	"fmt"
	"slices"
)

// alternatives finds more justifications with Reiter's hitting-set tree: any other
// lacks a member of the first, so it survives the removal of that member.
func (s *search) alternatives(first []int, limit int) ([][]int, error) {
	tree := &hittingTree{search: s, found: [][]int{first}, seen: map[string]bool{}}
	for paths := [][]int{nil}; len(paths) > 0 && len(tree.found) < limit; paths = paths[1:] {
		label, err := tree.label(paths[0])
		if err != nil {
			return nil, err
		}
		for _, axiom := range label {
			path := slices.Sorted(slices.Values(append([]int{axiom}, paths[0]...)))
			if key := fmt.Sprint(path); !tree.seen[key] {
				tree.seen[key], paths = true, append(paths, path)
			}
		}
	}
	slices.SortStableFunc(tree.found, func(a, b []int) int { return len(a) - len(b) })
	for i, justification := range tree.found {
		tree.found[i] = s.argument(justification)
	}
	return tree.found, s.ctx.Err()
}

type hittingTree struct {
	*search
	found   [][]int
	repairs [][]int // removals after which the goal does not follow
	seen    map[string]bool
}

// label returns a justification without the removed axioms, if there is one.
func (t *hittingTree) label(removed []int) ([]int, error) {
	isRemoved := func(axiom int) bool { return slices.Contains(removed, axiom) }
	for _, repair := range t.repairs {
		if !slices.ContainsFunc(repair, func(axiom int) bool { return !isRemoved(axiom) }) {
			return nil, t.ctx.Err()
		}
	}
	for _, known := range t.found {
		if !slices.ContainsFunc(known, isRemoved) {
			return known, t.ctx.Err()
		}
	}
	rest := t.narrowed(nil, t.module(removed))
	if ok, err := t.entails(rest); !ok {
		t.repairs = append(t.repairs, removed)
		return nil, err
	}
	justification, err := t.minimal(rest)
	t.found = append(t.found, justification)
	return justification, err
}
