package outline

import (
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
)

// A fact joins two named things by a property, or by one of the relations below.
type fact struct{ subject, relation, object owl.Expr }

// These relations borrow the numbers of two expressions that are not properties.
const (
	below = owl.Thing   // a subclass, a subproperty or an instance of
	equal = owl.Nothing // equivalent to, or the same as
)

// stated holds the facts that can be read off a single axiom. As in ontology
// editors, "A EquivalentTo B and r some C" states that A is below B.
type stated map[fact]bool

func readStated(o *owl.Ontology) stated {
	s := stated{}
	for _, a := range o.Axioms() {
		switch a.Kind {
		case owl.SubClassOf, owl.SubObjectPropertyOf, owl.SubDataPropertyOf:
			s.addBelow(o, a.Args[0], a.Args[1])
		case owl.ClassAssertion:
			s.addBelow(o, a.Args[1], a.Args[0])
		case owl.DisjointUnion:
			for _, part := range a.Args[1:] {
				s.addBelow(o, part, a.Args[0])
			}
		case owl.EquivalentClasses, owl.EquivalentObjectProperties, owl.EquivalentDataProperties, owl.SameIndividual:
			s.addEqual(o, a.Args)
		case owl.ObjectPropertyAssertion, owl.DataPropertyAssertion:
			s[fact{a.Args[1], a.Args[0], a.Args[2]}] = true
		}
	}
	return s
}

func (s stated) addBelow(o *owl.Ontology, lower, upper owl.Expr) {
	if !o.Kind(lower).IsEntity() {
		return
	}
	var seen []owl.Expr // conjunctions may share their parts
	for todo := []owl.Expr{upper}; len(todo) > 0; {
		e := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if o.Kind(e).IsEntity() {
			s[fact{lower, below, e}] = true
		} else if o.Kind(e) == owl.ObjectIntersectionOf && !slices.Contains(seen, e) {
			seen = append(seen, e)
			todo = append(todo, o.Args(e)...)
		}
	}
}

func (s stated) addEqual(o *owl.Ontology, members []owl.Expr) {
	for _, a := range members {
		for _, b := range members {
			if o.Kind(b).IsEntity() {
				s[fact{a, equal, b}] = true
			} else {
				s.addBelow(o, a, b)
			}
		}
	}
}

// relate marks each of the objects other than the subject itself.
func (s stated) relate(subject, relation owl.Expr, objects []Entity) []Related {
	list := make([]Related, 0, len(objects))
	for _, object := range objects {
		if object.Expr != subject {
			list = append(list, Related{object, !s[fact{subject, relation, object.Expr}]})
		}
	}
	return list
}
