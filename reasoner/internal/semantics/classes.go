package semantics

import (
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
)

// Contains reports whether an element is an instance of a class expression.
func (e *Evaluator) Contains(class owl.Expr, x int) bool {
	if e.pool.Kind(class) == owl.Class || e.isGlobal(class) {
		return e.extension(class).has(x)
	}
	key := membership{class, x}
	in, known := e.members[key]
	if !known {
		in = e.evaluate(class, x)
		e.members[key] = in
	}
	return in
}

// isGlobal reports whether a class is better worked out for all elements at once.
func (e *Evaluator) isGlobal(class owl.Expr) bool {
	switch e.pool.Kind(class) {
	case owl.ObjectSomeValuesFrom, owl.ObjectAllValuesFrom, owl.ObjectHasValue:
		return !e.isStep(e.pool.Args(class)[0])
	case owl.ObjectOneOf:
		return true
	}
	return false
}

func (e *Evaluator) evaluate(class owl.Expr, x int) bool {
	args := e.pool.Args(class)
	switch kind := e.pool.Kind(class); kind {
	case owl.ObjectIntersectionOf:
		return !slices.ContainsFunc(args, func(c owl.Expr) bool { return !e.Contains(c, x) })
	case owl.ObjectUnionOf:
		return slices.ContainsFunc(args, func(c owl.Expr) bool { return e.Contains(c, x) })
	case owl.ObjectComplementOf:
		return !e.Contains(args[0], x)
	case owl.ObjectSomeValuesFrom:
		return e.ends(args[0], x).any(e.in(args[1]))
	case owl.ObjectAllValuesFrom:
		return e.ends(args[0], x).all(e.in(args[1]))
	case owl.ObjectHasValue:
		return e.ends(args[0], x).has(e.element(args[1]))
	case owl.ObjectHasSelf:
		return e.ends(args[0], x).has(x)
	case owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality:
		return e.counts(class, uint64(len(e.ends(args[0], x).filter(e.in(args[1])))))
	case owl.DataSomeValuesFrom, owl.DataHasValue:
		return e.countValues(args[0], x, args[1], true) > 0
	case owl.DataAllValuesFrom:
		return e.countValues(args[0], x, args[1], false) == 0
	default:
		return e.counts(class, e.countValues(args[0], x, args[1], true))
	}
}

func (e *Evaluator) in(class owl.Expr) func(int) bool {
	return func(x int) bool { return e.Contains(class, x) }
}

// counts reports whether a number meets a cardinality restriction.
func (e *Evaluator) counts(restriction owl.Expr, found uint64) bool {
	switch n := e.pool.Cardinality(restriction); e.pool.Kind(restriction) {
	case owl.ObjectMinCardinality, owl.DataMinCardinality:
		return found >= n
	case owl.ObjectMaxCardinality, owl.DataMaxCardinality:
		return found <= n
	default:
		return found == n
	}
}

// extension returns the instances of a class expression.
func (e *Evaluator) extension(class owl.Expr) set {
	switch class {
	case owl.Thing:
		return e.everything
	case owl.Nothing:
		return nil
	}
	instances, known := e.extensions[class]
	if !known {
		instances = e.collect(class)
		e.extensions[class] = instances
	}
	return instances
}

// collect works out an extension, looking at as few elements as it can.
func (e *Evaluator) collect(class owl.Expr) set {
	args := e.pool.Args(class)
	var found []int
	switch e.pool.Kind(class) {
	case owl.Class:
		return newSet(slices.Clone(e.world.Classes[class]))
	case owl.ObjectOneOf:
		for _, individual := range args {
			found = append(found, e.element(individual))
		}
		return newSet(found)
	case owl.ObjectUnionOf:
		for _, part := range args {
			found = append(found, e.extension(part)...)
		}
		return newSet(found)
	case owl.ObjectIntersectionOf:
		return e.narrowest(args).filter(e.in(class))
	case owl.ObjectSomeValuesFrom:
		return e.image(args[0], e.extension(args[1]), true)
	case owl.ObjectHasValue:
		return e.image(args[0], set{e.element(args[1])}, true)
	case owl.ObjectAllValuesFrom:
		outside := e.everything.filter(func(x int) bool { return !e.Contains(args[1], x) })
		escaping := e.image(args[0], outside, true)
		return e.everything.filter(func(x int) bool { return !escaping.has(x) })
	case owl.DataSomeValuesFrom, owl.DataHasValue, owl.ObjectHasSelf:
		return e.starts(args[0]).filter(e.in(class))
	}
	return e.everything.filter(e.in(class))
}

// narrowest returns the smallest extension among those of some classes that are
// cheap to collect.
func (e *Evaluator) narrowest(classes []owl.Expr) set {
	best := e.everything
	for _, class := range classes {
		switch e.pool.Kind(class) {
		case owl.Class, owl.ObjectOneOf, owl.ObjectIntersectionOf, owl.ObjectSomeValuesFrom, owl.ObjectHasValue:
			if len(best) == 0 {
				return nil
			}
			if instances := e.extension(class); len(instances) < len(best) {
				best = instances
			}
		}
	}
	return best
}
