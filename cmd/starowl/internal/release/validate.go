package release

import (
	"slices"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/plain"
	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/reasoner"
)

// Equivalences tells which named classes may be equivalent to each other.
type Equivalences string

// The choices of Equivalences.
const (
	All          Equivalences = "all"
	None         Equivalences = "none"
	AssertedOnly Equivalences = "asserted-only" // those that EquivalentClasses axioms join
)

// A Refusal tells why a consistent ontology must not be released. One of its
// fields is set.
type Refusal struct {
	Unsatisfiable []owl.Expr
	Equivalent    [][]owl.Expr // the forbidden sets of equivalent classes
}

func (r *Refusal) Error() string {
	if len(r.Unsatisfiable) > 0 {
		return "the ontology has " + plain.Count(len(r.Unsatisfiable), "unsatisfiable class")
	}
	return "the ontology has " + plain.Count(len(r.Equivalent), "forbidden equivalence")
}

func validate(o *owl.Ontology, classes *reasoner.Hierarchy, allowed Equivalences) error {
	if empty := classes.Members(reasoner.Bottom); len(empty) > 1 {
		isNothing := func(e owl.Expr) bool { return e == owl.Nothing }
		return &Refusal{Unsatisfiable: slices.DeleteFunc(slices.Clone(empty), isNothing)}
	}
	if allowed == All {
		return nil
	}
	joined := partition{}
	if allowed == AssertedOnly {
		joined = assertedEquivalences(o)
	}
	var forbidden [][]owl.Expr
	for n := range reasoner.Node(classes.Len()) {
		set := slices.Sorted(slices.Values(classes.Members(n)))
		if slices.ContainsFunc(set, func(e owl.Expr) bool { return joined.find(e) != joined.find(set[0]) }) {
			forbidden = append(forbidden, set)
		}
	}
	if len(forbidden) == 0 {
		return nil
	}
	slices.SortFunc(forbidden, slices.Compare)
	return &Refusal{Equivalent: forbidden}
}

// A partition is a union-find structure: it maps a class to another of its set.
type partition map[owl.Expr]owl.Expr

func (p partition) find(e owl.Expr) owl.Expr {
	root := e
	for p[root] != 0 {
		root = p[root]
	}
	for e != root {
		e, p[e] = p[e], root
	}
	return root
}

// assertedEquivalences joins only named classes. Two classes with the same
// definition are the usual mistake that the check is meant to find.
func assertedEquivalences(o *owl.Ontology) partition {
	p := partition{}
	for _, a := range o.Axioms() {
		if a.Kind != owl.EquivalentClasses {
			continue
		}
		var first owl.Expr
		for _, e := range a.Args {
			switch {
			case o.Kind(e) != owl.Class:
			case first == 0:
				first = p.find(e)
			case p.find(e) != first:
				p[p.find(e)] = first
			}
		}
	}
	return p
}
