package reasoner

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/starowl-reasoner/starowl/internal/bug"
	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/reasoner/internal/countermodel"
)

// A Countermodel shows why an axiom does not follow: it is the part that matters of
// a model of the ontology in which the axiom is false.
type Countermodel struct {
	// Checked says that the whole model was found to satisfy every supported axiom
	// and to falsify this one. Unless the model is TooLarge, it is false only where
	// counting left no finite model at hand, so that the elements just begin one.
	Checked bool
	// TooLarge says that the model is finite and satisfies the translation, but that
	// its properties have too many pairs, tens of millions, to be checked one by one.
	TooLarge bool
	Size     int // the number of elements of the whole model
	Elements []Element
	Edges    []Edge
}

// An Element is an individual of a [Countermodel].
type Element struct {
	Names   []owl.Expr // the named individuals that denote it
	Types   []owl.Expr // its most specific named classes
	Values  []DataValue
	Witness bool // the axiom fails here
}

// A DataValue is a literal that an [Element] has as a value of a data property.
type DataValue struct {
	Property, Literal owl.Expr
}

// An Edge joins two elements of a [Countermodel], by their indices. Edges that the
// property hierarchy adds to these are not listed.
type Edge struct {
	From, To int
	Property owl.Expr
}

// Countermodel returns a model in which an axiom is false, or nil if it is entailed.
func (r *Reasoner) Countermodel(ctx context.Context, axiom owl.Axiom) (*Countermodel, error) {
	return ask(ctx, r, func() (*Countermodel, error) {
		if entailed, err := r.entails(ctx, axiom); entailed || err != nil {
			return nil, err
		}
		w, err := r.counterexample(ctx, axiom)
		if err != nil {
			return nil, err
		}
		if w == nil {
			return nil, errNoCounterexample
		}
		source := countermodel.Source{Translation: w.translation, Model: w.model, Finished: w.finite}
		world, err := countermodel.Read(ctx, r.ontology, r.covered(), axiom, source)
		if err == nil && !world.Sketch {
			err = world.Check(ctx)
		}
		if err != nil {
			return nil, err
		}
		return r.excerpt(ctx, world, w)
	})
}

var errNoCounterexample = fmt.Errorf("%w: the axiom is not entailed, but no model falsifies it", bug.Err)

func (r *Reasoner) excerpt(ctx context.Context, world *countermodel.World, w *witness) (*Countermodel, error) {
	c := &Countermodel{Checked: !world.Sketch, TooLarge: w.finite && world.Sketch, Size: world.Size}
	elements, edges := world.Excerpt(w.state)
	for i, d := range world.Describe(elements) {
		types, err := r.mostSpecific(ctx, world, d.Types)
		if err != nil {
			return nil, err
		}
		e := Element{Names: d.Names, Types: types, Witness: i == 0}
		for _, v := range d.Values {
			e.Values = append(e.Values, DataValue{v[0], v[1]})
		}
		c.Elements = append(c.Elements, e)
	}
	for _, e := range edges {
		c.Edges = append(c.Edges, Edge(e))
	}
	return c, ctx.Err()
}

// mostSpecific drops each class that subsumes another of the list. It asks about the
// pairs that the world leaves open, since classifying may cost far more than a model.
func (r *Reasoner) mostSpecific(ctx context.Context, world *countermodel.World, classes []owl.Expr) ([]owl.Expr, error) {
	for i := len(classes) - 1; i >= 0; i-- {
		for j, other := range classes {
			inclusion := owl.Axiom{Kind: owl.SubClassOf, Args: []owl.Expr{other, classes[i]}}
			if j == i || !world.Holds(inclusion) {
				continue
			}
			above, err := r.entails(ctx, inclusion)
			if err != nil && !errors.Is(err, ErrUndecided) {
				return nil, err
			}
			if above {
				classes = slices.Delete(classes, i, i+1)
				break
			}
		}
	}
	return classes, nil
}
