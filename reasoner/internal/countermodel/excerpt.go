package countermodel

import (
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
)

// The sizes of an excerpt, chosen so that its picture can be taken in at a glance.
const (
	maxElements = 12 // of evidence
	maxFanOut   = 4  // successors shown for one restriction
	minElements = 6  // up to which neighbours are added for context
)

// An excerpt gathers the elements that matter.
type excerpt struct {
	*World
	elements    []int
	definitions map[owl.Expr][]owl.Expr
	explained   map[[2]int]bool
	properties  map[owl.Expr]bool // those that the evidence is about
}

// An Edge joins two elements of an excerpt, by their places in it.
type Edge struct {
	From, To int
	Property owl.Expr
}

// Excerpt returns the few elements that show why the goal is false at a witness,
// which comes first, and the edges between them.
func (w *World) Excerpt(witness int) ([]int, []Edge) {
	x := &excerpt{w, []int{witness}, map[owl.Expr][]owl.Expr{}, map[[2]int]bool{}, map[owl.Expr]bool{}}
	for _, a := range w.axioms {
		for i, member := range a.Args {
			if a.Kind == owl.EquivalentClasses && w.pool.Kind(member) == owl.Class {
				x.definitions[member] = slices.Concat(x.definitions[member], a.Args[:i], a.Args[i+1:])
			}
		}
	}
	for _, e := range w.invented {
		x.individual(e)
	}
	for _, arg := range slices.Backward(w.goal.Args) { // what fails is usually last
		x.operand(arg, witness)
	}
	for i := 0; i < len(x.elements); i++ { //nolint:intrange // the list grows
		for _, l := range w.links[x.elements[i]] {
			if len(x.elements) < minElements && w.isNamed(l) {
				x.show(l.to)
			}
		}
	}
	return x.elements, x.edges()
}

// show adds an element if there is room, and reports whether it is in the excerpt.
func (x *excerpt) show(element int) bool {
	if len(x.elements) < maxElements && !slices.Contains(x.elements, element) {
		x.elements = append(x.elements, element)
	}
	return slices.Contains(x.elements, element)
}

func (x *excerpt) operand(e owl.Expr, witness int) {
	switch kind := x.pool.Kind(e); {
	case kind == owl.NamedIndividual || kind == owl.AnonymousIndividual:
		x.individual(e)
	case kind == owl.Class || owl.ObjectIntersectionOf <= kind && kind <= owl.ObjectExactCardinality:
		x.evidence(e, witness)
	case kind == owl.ObjectProperty || owl.ObjectInverseOf <= kind && kind <= owl.PathTest:
		for _, next := range x.follow(e, witness, x.evaluator.Ends(e, witness)) {
			x.follow(e, next, x.evaluator.Ends(e, next))
		}
	}
}

func (x *excerpt) individual(e owl.Expr) {
	if element, ok := x.Individuals[e]; ok {
		x.show(element)
	}
}

// evidence shows the elements that put one into a class, or keep it out.
func (x *excerpt) evidence(class owl.Expr, element int) {
	key := [2]int{int(class), element}
	if x.explained[key] {
		return
	}
	x.explained[key] = true
	args, in := x.pool.Args(class), x.evaluator.Contains(class, element)
	switch kind := x.pool.Kind(class); kind {
	case owl.Class:
		args = x.definitions[class]
	case owl.ObjectIntersectionOf, owl.ObjectUnionOf:
		if in == (kind == owl.ObjectUnionOf) { // one operand decides
			i := slices.IndexFunc(args, func(c owl.Expr) bool { return x.evaluator.Contains(c, element) == in })
			args = args[max(i, 0) : i+1]
		}
	case owl.ObjectComplementOf:
	case owl.ObjectSomeValuesFrom, owl.ObjectAllValuesFrom,
		owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality:
		x.successors(kind, args[0], args[1], element, in)
		return
	case owl.ObjectHasValue:
		x.individual(args[1])
		x.follow(args[0], element, x.evaluator.Ends(args[0], element))
		return
	default:
		return
	}
	for _, part := range args {
		x.evidence(part, element)
	}
}

func (x *excerpt) successors(kind owl.Kind, path, filler owl.Expr, element int, in bool) {
	ends := x.evaluator.Ends(path, element)
	if kind == owl.ObjectSomeValuesFrom && in || kind == owl.ObjectAllValuesFrom && !in { // one successor decides
		i := slices.IndexFunc(ends, func(y int) bool { return x.evaluator.Contains(filler, y) == in })
		ends = ends[max(i, 0) : i+1]
	}
	for _, y := range x.follow(path, element, ends) {
		x.evidence(filler, y)
	}
}

// follow shows some ends of a path, with the way to each, and returns them.
func (x *excerpt) follow(path owl.Expr, from int, ends []int) []int {
	x.mention(path)
	var shown []int
	for _, y := range ends[:min(len(ends), maxFanOut)] {
		for _, between := range x.route(from, y) {
			x.show(between)
		}
		if x.show(y) {
			shown = append(shown, y)
		}
	}
	return shown
}

func (x *excerpt) mention(path owl.Expr) {
	if x.properties[path] || x.pool.Kind(path) == owl.PathTest {
		return
	}
	x.properties[path] = true
	for _, part := range x.pool.Args(path) {
		x.mention(part)
	}
}

// route returns the elements strictly between two on a shortest way along edges.
func (x *excerpt) route(from, to int) []int {
	next := map[int]int{to: to}
	for todo := []int{to}; len(todo) > 0; todo = todo[1:] {
		if _, arrived := next[from]; arrived {
			break
		}
		for _, l := range x.links[todo[0]] {
			if _, seen := next[l.to]; !seen && x.isNamed(l) {
				next[l.to], todo = todo[0], append(todo, l.to)
			}
		}
	}
	var between []int
	for y, ok := next[from]; ok && y != to; y = next[y] {
		between = append(between, y)
	}
	return between
}

// edges returns the model's own edges, without those that the property hierarchy
// adds. Of a property and its inverse it takes the one that the evidence is about,
// or else the one that leads away from the witness.
func (x *excerpt) edges() []Edge {
	var edges []Edge
	for i, element := range x.elements {
		for _, l := range x.links[element] {
			j := slices.Index(x.elements, l.to)
			if j < i || j == i && l.step.IsConverse() {
				continue
			}
			var choices []Edge
			for _, p := range x.named[l.step] {
				choices = append(choices, Edge{i, j, p})
			}
			for _, p := range x.named[l.step.Converse()] {
				choices = append(choices, Edge{j, i, p})
			}
			best := max(0, slices.IndexFunc(choices, func(e Edge) bool { return x.properties[e.Property] }))
			if len(choices) > 0 && !slices.Contains(edges, choices[best]) {
				edges = append(edges, choices[best])
			}
		}
	}
	return edges
}
