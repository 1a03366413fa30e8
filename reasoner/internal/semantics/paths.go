package semantics

import (
	"maps"
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
)

// image returns the elements that a path leads to from any of a set, or if
// backward, those from which it leads into the set.
func (e *Evaluator) image(path owl.Expr, from set, backward bool) set {
	if len(from) == 0 || e.ctx.Err() != nil {
		return nil
	}
	args := e.pool.Args(path)
	switch e.pool.Kind(path) {
	case owl.ObjectInverseOf:
		return e.image(args[0], from, !backward)
	case owl.PathSequence:
		for i := range args {
			if backward {
				i = len(args) - 1 - i
			}
			from = e.image(args[i], from, backward)
		}
		return from
	case owl.PathChoice:
		var ends []int
		for _, arg := range args {
			ends = append(ends, e.image(arg, from, backward)...)
		}
		return newSet(ends)
	case owl.PathStar:
		return e.closure(args[0], from, backward)
	case owl.PathPlus:
		return e.closure(args[0], e.image(args[0], from, backward), backward)
	case owl.PathOptional:
		return newSet(slices.Concat(from, e.image(args[0], from, backward)))
	case owl.PathTest:
		return from.filter(func(x int) bool { return e.Contains(args[0], x) })
	}
	return e.propertyImage(path, from, backward)
}

func (e *Evaluator) propertyImage(property owl.Expr, from set, backward bool) set {
	switch property {
	case owl.TopObjectProperty:
		return e.everything
	case owl.BottomObjectProperty, owl.BottomDataProperty:
		return nil
	}
	side := e.side(property, backward)
	if len(from) == 1 {
		return side[from[0]]
	}
	if len(side) < len(from) {
		from = set(slices.Collect(maps.Keys(side))).filter(from.has)
	}
	var ends []int
	for _, x := range from {
		for _, y := range side[x] {
			if !e.marked[y] {
				e.marked[y], ends = true, append(ends, y)
			}
		}
	}
	for _, y := range ends {
		e.marked[y] = false
	}
	return newSet(ends)
}

func (e *Evaluator) closure(path owl.Expr, from set, backward bool) set {
	reached := map[int]bool{}
	for len(from) > 0 {
		for _, x := range from {
			reached[x] = true
		}
		from = e.image(path, from, backward).filter(func(x int) bool { return !reached[x] })
	}
	return slices.Sorted(maps.Keys(reached))
}

// ends returns the elements that a path leads to from x, or x's values of a data
// property other than the top one.
func (e *Evaluator) ends(path owl.Expr, x int) set { return e.image(path, set{x}, false) }

// starts returns the elements from which a path or a data property leads anywhere.
func (e *Evaluator) starts(path owl.Expr) set {
	switch {
	case path == owl.TopDataProperty:
		return e.everything
	case e.pool.Kind(path) == owl.DataProperty:
		return set(slices.Sorted(maps.Keys(e.side(path, false)))).filter(func(x int) bool { return len(e.ends(path, x)) > 0 })
	}
	return e.image(path, e.everything, true)
}

// isStep reports whether a path follows one edge of a property that is not the top one.
func (e *Evaluator) isStep(path owl.Expr) bool {
	for e.pool.Kind(path) == owl.ObjectInverseOf {
		path = e.pool.Args(path)[0]
	}
	return e.pool.Kind(path) == owl.ObjectProperty && path != owl.TopObjectProperty
}

// Ends returns, in order, the elements that a path leads to from x. The slice must
// not be changed.
func (e *Evaluator) Ends(path owl.Expr, x int) []int { return e.ends(path, x) }
