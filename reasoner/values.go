package reasoner

import (
	"context"
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// Values returns every object and data property assertion on named individuals
// that the ontology entails, but for the top properties, or [ErrInconsistent].
func (r *Reasoner) Values(ctx context.Context) ([]owl.Axiom, error) {
	return ask(ctx, r, func() ([]owl.Axiom, error) {
		values, err := r.dataValues(ctx)
		individuals := r.translation.Individuals()
		if err != nil || len(individuals) == 0 {
			return nil, err
		}
		// Each round takes few enough properties to keep its memory modest. With chains,
		// a label may hold an atom for nearly every class of the round.
		const classesPerRound, propertiesPerRound = 50000, 8
		size := min(propertiesPerRound, max(1, classesPerRound/len(individuals)))
		for properties := range slices.Chunk(r.properties(owl.ObjectProperty), size) {
			more, err := r.objectValues(ctx, properties)
			if err != nil {
				return nil, err
			}
			values = append(values, more...)
		}
		slices.SortFunc(values, func(a, b owl.Axiom) int { return slices.Compare(a.Args, b.Args) })
		return values, nil
	})
}

// objectValues realizes a fresh class "p value b" for each property p and individual b.
func (r *Reasoner) objectValues(ctx context.Context, properties []owl.Expr) ([]owl.Axiom, error) {
	o, individuals := r.ontology, r.translation.Individuals()
	var axioms []owl.Axiom
	for _, p := range properties {
		for _, b := range individuals {
			axioms = append(axioms, owl.Axiom{Kind: owl.SubClassOf, Args: []owl.Expr{o.Make(owl.ObjectHasValue, p, b), r.fresh(len(axioms))}})
		}
	}
	wider, positions, err := r.withClasses(ctx, axioms, 1)
	if err != nil {
		return nil, err
	}
	types, err := wider.types(ctx, positions.first, wider.classesEnd())
	if err != nil {
		return nil, err
	}
	var values []owl.Axiom
	for i, a := range individuals {
		for _, c := range types.Lists[types.Of[i]] {
			if at, ok := positions.index[c]; ok {
				args := []owl.Expr{properties[at/len(individuals)], a, individuals[at%len(individuals)]}
				values = append(values, owl.Axiom{Kind: owl.ObjectPropertyAssertion, Args: args})
			}
		}
	}
	return values, nil
}

func (r *Reasoner) dataValues(ctx context.Context) (values []owl.Axiom, err error) {
	o, properties := r.ontology, r.properties(owl.DataProperty)
	programs := make([]hpdl.Program, len(properties))
	for i, p := range properties {
		programs[i] = r.translation.Language(p)
	}
	err = r.useEngine(ctx, "values", func(engine *tableau.Engine) error {
		for i, a := range r.translation.Individuals() {
			if err := engine.Values(ctx, hpdl.Nominal(i), programs, func(p int, l hpdl.Literal) {
				value := o.Leaf(owl.Literal, o.Terms().Literal(l.Lexical, o.Terms().IRI(l.Datatype), l.Language))
				values = append(values, owl.Axiom{Kind: owl.DataPropertyAssertion, Args: []owl.Expr{properties[p], a, value}})
			}); err != nil {
				return err
			}
		}
		return nil
	})
	return values, err
}
