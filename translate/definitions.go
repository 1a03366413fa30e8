package translate

import (
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
)

// findDefinitions makes each property that is equated with a path, or with the
// name of one, a name for that path. An equation that would make a definition
// recursive, or is a second one, is left to be treated as two inclusions.
func (t *Translation) findDefinitions(axioms []int) {
	for changed := true; changed; {
		changed = false
		for _, i := range axioms {
			members := t.equivalents(t.o.Axiom(i))
			at := slices.IndexFunc(members, func(e owl.Expr) bool { return t.isPath(e) && !t.definedBy(e, i) })
			if at < 0 {
				continue
			}
			for _, e := range members {
				changed = t.define(e, members[at], i) || changed
			}
		}
	}
}

// isPath reports whether e is more than a property or an inverse, or names such a path.
func (t *Translation) isPath(e owl.Expr) bool {
	step, ok := t.step(e)
	return !ok || t.property(step).definition != 0
}

// definedBy reports whether axiom i makes e, or its inverse, a name for a path.
func (t *Translation) definedBy(e owl.Expr, i int) bool {
	step, ok := t.step(e)
	return ok && t.property(step).definition != 0 && t.property(step).definedBy == i
}

func (t *Translation) define(name, path owl.Expr, axiom int) bool {
	step, _ := t.step(name)
	if t.isPath(name) || isTop(step) || isBottom(step) || t.mentions(path, t.property(step).entity) {
		return false
	}
	if step&1 != 0 {
		path = t.inverse(path)
	}
	t.property(step).definition, t.property(step).definedBy = path, axiom
	return true
}

// mentions reports whether a property occurs in an expression, or in the
// definitions of the properties there.
func (t *Translation) mentions(root, property owl.Expr) bool {
	return t.contains(root, func(e owl.Expr) bool { return e == property })
}

// contains reports whether some part of an expression is wanted, looking through
// the definitions of properties.
func (t *Translation) contains(root owl.Expr, wanted func(owl.Expr) bool) bool {
	seen := map[owl.Expr]bool{0: true}
	for todo := []owl.Expr{root}; len(todo) > 0; todo = todo[1:] {
		e := todo[0]
		if seen[e] {
			continue
		}
		if seen[e] = true; wanted(e) {
			return true
		}
		todo = append(todo, t.o.Args(e)...)
		if t.o.Kind(e) == owl.ObjectProperty {
			step, _ := t.step(e)
			todo = append(todo, t.property(step).definition)
		}
	}
	return false
}
