package justify

import "github.com/starowl-reasoner/starowl/owl"

// A copier copies axioms into an ontology with a pool of its own, since parts of a
// reasoner cost as much as the pool is large.
type copier struct {
	from   *owl.Pool
	to     *owl.Ontology
	copies map[owl.Expr]owl.Expr
}

func newCopier(from *owl.Pool) *copier { return &copier{from, owl.New(), map[owl.Expr]owl.Expr{}} }

func (c *copier) axiom(a owl.Axiom) owl.Axiom { return owl.Axiom{Kind: a.Kind, Args: c.exprs(a.Args)} }

func (c *copier) exprs(exprs []owl.Expr) []owl.Expr {
	copies := make([]owl.Expr, len(exprs))
	for i, e := range exprs {
		if copies[i] = c.copies[e]; copies[i] == 0 {
			copies[i] = c.expr(e)
			c.copies[e] = copies[i]
		}
	}
	return copies
}

func (c *copier) expr(e owl.Expr) owl.Expr {
	kind := c.from.Kind(e)
	if kind.IsLeaf() {
		return c.to.Leaf(kind, c.term(c.from.Term(e)))
	}
	args := c.exprs(c.from.Args(e))
	switch kind {
	case owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality,
		owl.DataMinCardinality, owl.DataMaxCardinality, owl.DataExactCardinality:
		return c.to.MakeCardinality(kind, c.from.Cardinality(e), args[0], args[1])
	}
	return c.to.Make(kind, args...)
}

func (c *copier) term(term owl.Term) owl.Term {
	from, to := c.from.Terms(), c.to.Terms()
	switch {
	case term.IsBlank():
		return to.Blank()
	case term.IsLiteral():
		return to.Literal(from.Text(term), c.term(from.Datatype(term)), from.Language(term))
	}
	return to.IRI(from.Text(term))
}
