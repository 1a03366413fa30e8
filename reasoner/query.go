package reasoner

import (
	"context"
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau"
)

// name returns a reasoner in which a class expression has a name, and the name.
func (r *Reasoner) name(ctx context.Context, class owl.Expr) (*Reasoner, owl.Expr, error) {
	if _, named := r.classOf(class); named {
		return r, class, nil
	}
	name := r.fresh(0)
	wider, err := r.with(ctx, owl.Axiom{Kind: owl.EquivalentClasses, Args: []owl.Expr{name, class}})
	return wider, name, err
}

// Instances returns the named individuals that are in a class expression in every
// model. With direct, it keeps those that are in no named class strictly below it.
//
// Like the other queries, it fails with [ErrInconsistent] if there is no model. A
// query on a named class reuses earlier work. One on any other expression reasons
// afresh with a name for it, which costs less than a test for each answer.
func (r *Reasoner) Instances(ctx context.Context, class owl.Expr, direct bool) ([]owl.Expr, error) {
	return ask(ctx, r, func() ([]owl.Expr, error) {
		asked, name, err := r.name(ctx, class)
		if err != nil {
			return nil, err
		}
		individuals := asked.translation.Individuals()
		if direct {
			z, err := asked.realize(ctx)
			if err != nil {
				return nil, err
			}
			node, _ := z.hierarchy.Node(name)
			return slices.DeleteFunc(slices.Clone(individuals), func(e owl.Expr) bool { return !slices.Contains(z.Types(e), node) }), nil
		}
		c, _ := asked.classOf(name)
		types, err := asked.types(ctx, c, c+1)
		return holders(individuals, types, c), err
	})
}

func holders(individuals []owl.Expr, types tableau.Types, c tableau.Class) []owl.Expr {
	holds := make([]bool, len(types.Lists))
	for i, list := range types.Lists {
		holds[i] = slices.Contains(list, c)
	}
	var found []owl.Expr
	for i, list := range types.Of {
		if int(list) < len(holds) && holds[list] {
			found = append(found, individuals[i])
		}
	}
	return found
}

// Subclasses returns the named classes strictly below a class expression, or with
// direct just the greatest of them. Unsatisfiable classes are below all others;
// Nothing is left out.
func (r *Reasoner) Subclasses(ctx context.Context, class owl.Expr, direct bool) ([]owl.Expr, error) {
	return r.relatives(ctx, class, func(h *Hierarchy, n Node) []Node {
		switch {
		case n == Bottom:
			return nil
		case direct && len(h.Children(n)) > 0:
			return h.Children(n)
		}
		return append(reach(n, h.Children), Bottom)
	})
}

// Superclasses returns the named classes strictly above a class expression, or with
// direct just the least of them. Thing and its equivalents are left out.
func (r *Reasoner) Superclasses(ctx context.Context, class owl.Expr, direct bool) ([]owl.Expr, error) {
	return r.relatives(ctx, class, func(h *Hierarchy, n Node) []Node {
		var above []Node
		switch {
		case n == Bottom:
			above = slices.DeleteFunc(reach(Top, h.Children), func(m Node) bool { return direct && len(h.Children(m)) > 0 })
		case direct:
			above = slices.Clone(h.Parents(n))
		default:
			above = h.Ancestors(n)
		}
		return slices.DeleteFunc(above, func(m Node) bool { return m == Top })
	})
}

// Equivalents returns the named classes that are equivalent to a class expression,
// itself included if it is one. Thing and Nothing are left out.
func (r *Reasoner) Equivalents(ctx context.Context, class owl.Expr) ([]owl.Expr, error) {
	return r.relatives(ctx, class, func(_ *Hierarchy, n Node) []Node { return []Node{n} })
}

// relatives returns the named classes of the nodes that pick finds from that of class.
func (r *Reasoner) relatives(ctx context.Context, class owl.Expr, pick func(*Hierarchy, Node) []Node) ([]owl.Expr, error) {
	return ask(ctx, r, func() (found []owl.Expr, err error) {
		asked, name := r, class
		if class != owl.Thing && class != owl.Nothing {
			if asked, name, err = r.name(ctx, class); err != nil {
				return nil, err
			}
		}
		h, err := asked.classify(ctx)
		if err != nil {
			return nil, err
		}
		node, _ := h.Node(name)
		for _, n := range pick(h, node) {
			found = append(found, h.Members(n)...)
		}
		slices.Sort(found)
		return slices.DeleteFunc(found, func(e owl.Expr) bool {
			_, named := r.classOf(e)
			return !named
		}), nil
	})
}
