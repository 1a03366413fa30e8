package census

import "github.com/starowl-reasoner/starowl/owl"

// features is a set of the constructs that a description logic's name tells of.
type features uint16

const (
	boolean      features = 1 << iota // anything of ALC beyond EL
	transitive                        // S
	hierarchy                         // H
	complexRoles                      // R: chains, Self, disjoint and reflexive properties
	nominals                          // O
	inverses                          // I
	functional                        // F
	counting                          // N
	qualified                         // Q
	data                              // (D)
	regular                           // paths that OWL cannot write
)

var axiomFeatures = map[owl.AxiomKind]features{
	owl.DisjointUnion:                   boolean,
	owl.SubObjectPropertyOf:             hierarchy,
	owl.EquivalentObjectProperties:      hierarchy,
	owl.SubDataPropertyOf:               hierarchy,
	owl.EquivalentDataProperties:        hierarchy,
	owl.TransitiveObjectProperty:        transitive,
	owl.DisjointObjectProperties:        complexRoles | boolean,
	owl.ReflexiveObjectProperty:         complexRoles,
	owl.IrreflexiveObjectProperty:       complexRoles | boolean,
	owl.AsymmetricObjectProperty:        complexRoles | boolean,
	owl.InverseObjectProperties:         inverses,
	owl.SymmetricObjectProperty:         inverses,
	owl.FunctionalObjectProperty:        functional,
	owl.FunctionalDataProperty:          functional,
	owl.InverseFunctionalObjectProperty: functional | inverses,
}

var exprFeatures = map[owl.Kind]features{
	owl.ObjectUnionOf:       boolean,
	owl.ObjectComplementOf:  boolean,
	owl.ObjectAllValuesFrom: boolean,
	owl.DataAllValuesFrom:   boolean,
	owl.ObjectOneOf:         nominals,
	owl.ObjectHasValue:      nominals,
	owl.ObjectHasSelf:       complexRoles,
	owl.ObjectInverseOf:     inverses,
	owl.DataProperty:        data,
	owl.PathSequence:        regular,
	owl.PathChoice:          regular,
	owl.PathStar:            regular,
	owl.PathPlus:            regular,
	owl.PathOptional:        regular,
	owl.PathTest:            regular,
}

func featuresOf(o *owl.Ontology) features {
	var f features
	used := make([]bool, o.Size())
	use := func(exprs []owl.Expr) {
		for _, e := range exprs {
			used[e] = true
		}
	}
	for _, a := range o.Axioms() {
		switch {
		case !a.Kind.IsLogical() || a.Kind == owl.Rule:
		case a.Kind == owl.SubObjectPropertyOf && o.Kind(a.Args[0]) == owl.PathSequence: // a chain
			f |= complexRoles
			use(o.Args(a.Args[0]))
		default:
			f |= axiomFeatures[a.Kind]
			use(a.Args)
		}
	}
	for e := owl.Expr(len(used) - 1); e > 0; e-- { // operands have smaller numbers
		if used[e] {
			f |= featuresOfExpr(o, e)
			use(o.Args(e))
		}
	}
	return f
}

func featuresOfExpr(o *owl.Ontology, e owl.Expr) features {
	switch kind := o.Kind(e); kind {
	case owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality,
		owl.DataMinCardinality, owl.DataMaxCardinality, owl.DataExactCardinality:
		if filler := o.Args(e)[1]; filler != owl.Thing && filler != owl.AnyLiteral {
			return qualified
		}
		return counting
	case owl.ObjectOneOf:
		if len(o.Args(e)) > 1 {
			return nominals | boolean
		}
		return nominals
	default:
		return exprFeatures[kind]
	}
}

// first returns the letter of the first of the features that f has, if any.
func (f features) first(letters string, candidates ...features) string {
	for i, candidate := range candidates {
		if f&candidate != 0 {
			return letters[i : i+1]
		}
	}
	return ""
}

// String returns the usual name of the least logic with these features. Any
// part of the OWL 2 EL profile beyond EL and ELH is called EL++.
func (f features) String() string {
	switch {
	case f&^hierarchy == 0:
		return "EL" + f.first("H", hierarchy)
	case f&^(hierarchy|transitive|complexRoles|nominals|data) == 0:
		return "EL++"
	}
	name := "ALC"
	if f&(transitive|complexRoles) != 0 {
		name = "S"
	}
	name += f.first("RH", complexRoles, hierarchy) + f.first("O", nominals) + f.first("I", inverses) +
		f.first("QNF", qualified, counting, functional)
	if f&data != 0 {
		name += "(D)"
	}
	if f&regular != 0 {
		name += " with regular paths"
	}
	return name
}
