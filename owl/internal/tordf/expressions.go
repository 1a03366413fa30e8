package tordf

import (
	"slices"
	"strconv"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/grammar"
	"github.com/starowl-reasoner/starowl/owl/internal/vocab"
)

// A shape gives an expression's blank node its type, if any, and a predicate
// for each operand. If it is listed, the last predicate takes all that remain.
type shape struct {
	class      owl.Term
	predicates []owl.Term
	listed     bool
}

func fixed(class owl.Term, predicates ...owl.Term) shape { return shape{class, predicates, false} }

func listed(class owl.Term, predicates ...owl.Term) shape { return shape{class, predicates, true} }

func restriction(predicates ...owl.Term) shape {
	return fixed(vocab.OWLRestriction, append([]owl.Term{vocab.OWLOnProperty}, predicates...)...)
}

var shapes = [...]shape{
	owl.ObjectInverseOf: fixed(0, vocab.OWLInverseOf),
	owl.PathChoice:      listed(0, vocab.SHAlternativePath),
	owl.PathStar:        fixed(0, vocab.SHZeroOrMorePath),
	owl.PathPlus:        fixed(0, vocab.SHOneOrMorePath),
	owl.PathOptional:    fixed(0, vocab.SHZeroOrOnePath),
	owl.PathTest:        fixed(0, vocab.StarTest),

	owl.ObjectIntersectionOf:   listed(vocab.OWLClass, vocab.OWLIntersectionOf),
	owl.ObjectUnionOf:          listed(vocab.OWLClass, vocab.OWLUnionOf),
	owl.ObjectComplementOf:     fixed(vocab.OWLClass, vocab.OWLComplementOf),
	owl.ObjectOneOf:            listed(vocab.OWLClass, vocab.OWLOneOf),
	owl.ObjectSomeValuesFrom:   restriction(vocab.OWLSomeValuesFrom),
	owl.ObjectAllValuesFrom:    restriction(vocab.OWLAllValuesFrom),
	owl.ObjectHasValue:         restriction(vocab.OWLHasValue),
	owl.ObjectHasSelf:          restriction(),
	owl.ObjectMinCardinality:   restriction(vocab.OWLOnClass),
	owl.ObjectMaxCardinality:   restriction(vocab.OWLOnClass),
	owl.ObjectExactCardinality: restriction(vocab.OWLOnClass),
	owl.DataSomeValuesFrom:     restriction(vocab.OWLSomeValuesFrom),
	owl.DataAllValuesFrom:      restriction(vocab.OWLAllValuesFrom),
	owl.DataHasValue:           restriction(vocab.OWLHasValue),
	owl.DataMinCardinality:     restriction(vocab.OWLOnDataRange),
	owl.DataMaxCardinality:     restriction(vocab.OWLOnDataRange),
	owl.DataExactCardinality:   restriction(vocab.OWLOnDataRange),

	owl.DataIntersectionOf: listed(vocab.RDFSDatatype, vocab.OWLIntersectionOf),
	owl.DataUnionOf:        listed(vocab.RDFSDatatype, vocab.OWLUnionOf),
	owl.DataComplementOf:   fixed(vocab.RDFSDatatype, vocab.OWLDatatypeComplementOf),
	owl.DataOneOf:          listed(vocab.RDFSDatatype, vocab.OWLOneOf),

	owl.ClassAtom:                fixed(vocab.SWRLClassAtom, vocab.SWRLClassPredicate, vocab.SWRLArgument1),
	owl.DataRangeAtom:            fixed(vocab.SWRLDataRangeAtom, vocab.SWRLDataRange, vocab.SWRLArgument1),
	owl.ObjectPropertyAtom:       fixed(vocab.SWRLIndividualPropertyAtom, vocab.SWRLPropertyPredicate, vocab.SWRLArgument1, vocab.SWRLArgument2),
	owl.DataPropertyAtom:         fixed(vocab.SWRLDatavaluedPropertyAtom, vocab.SWRLPropertyPredicate, vocab.SWRLArgument1, vocab.SWRLArgument2),
	owl.BuiltInAtom:              listed(vocab.SWRLBuiltinAtom, vocab.SWRLBuiltinPredicate, vocab.SWRLArguments),
	owl.SameIndividualAtom:       fixed(vocab.SWRLSameIndividualAtom, vocab.SWRLArgument1, vocab.SWRLArgument2),
	owl.DifferentIndividualsAtom: fixed(vocab.SWRLDifferentIndividualsAtom, vocab.SWRLArgument1, vocab.SWRLArgument2),
}

// The predicates of a cardinality, without and with a filler.
var (
	atLeast = [2]owl.Term{vocab.OWLMinCardinality, vocab.OWLMinQualifiedCardinality}
	atMost  = [2]owl.Term{vocab.OWLMaxCardinality, vocab.OWLMaxQualifiedCardinality}
	exactly = [2]owl.Term{vocab.OWLCardinality, vocab.OWLQualifiedCardinality}

	bounds = map[owl.Kind][2]owl.Term{
		owl.ObjectMinCardinality: atLeast, owl.ObjectMaxCardinality: atMost, owl.ObjectExactCardinality: exactly,
		owl.DataMinCardinality: atLeast, owl.DataMaxCardinality: atMost, owl.DataExactCardinality: exactly,
	}
)

// node returns the term of an expression. Each use gets blank nodes of its own,
// as the mapping demands.
func (m *mapper) node(e owl.Expr) owl.Term {
	if term := m.Term(e); term != 0 {
		return term
	}
	kind := m.Kind(e)
	args, _ := grammar.Operands(m.Pool, e)
	switch {
	case kind == owl.PathSequence || kind == owl.RuleAtoms:
		return m.list(args)
	case kind == owl.Variable:
		return m.typeOnce(m.Term(args[0]), vocab.SWRLVariable)
	case kind == owl.DatatypeRestriction:
		return m.facets(args)
	case kind == owl.ObjectInverseOf && !m.Kind(args[0]).IsLeaf():
		return m.shaped(fixed(0, vocab.SHInversePath), args)
	case kind == owl.BuiltInAtom:
		m.typeOnce(m.Term(args[0]), vocab.SWRLBuiltin)
	case shapes[kind].class == vocab.OWLRestriction && len(args) > 2:
		last := len(args) - 1
		node := m.shaped(listed(vocab.OWLRestriction, vocab.OWLOnProperties), args[:last])
		m.add(node, shapes[kind].predicates[1], m.node(args[last]))
		return node
	}
	node := m.shaped(shapes[kind], args)
	if kind == owl.ObjectHasSelf {
		m.add(node, vocab.OWLHasSelf, m.Terms().Literal("true", vocab.XSDBoolean, ""))
	} else if bound, ok := bounds[kind]; ok {
		n := strconv.FormatUint(m.Cardinality(e), 10)
		m.add(node, bound[len(args)-1], m.Terms().Literal(n, vocab.XSDNonNegativeInteger, ""))
	}
	return node
}

func (m *mapper) shaped(s shape, args []owl.Expr) owl.Term {
	node := m.Terms().Blank()
	if s.class != 0 {
		m.add(node, vocab.RDFType, s.class)
	}
	for i, predicate := range s.predicates {
		if s.listed && i == len(s.predicates)-1 {
			m.add(node, predicate, m.list(args[i:]))
		} else if i < len(args) {
			m.add(node, predicate, m.node(args[i]))
		}
	}
	return node
}

func (m *mapper) typeOnce(iri, class owl.Term) owl.Term {
	if !m.typed[iri] {
		m.typed[iri] = true
		m.add(iri, vocab.RDFType, class)
	}
	return iri
}

func (m *mapper) facets(args []owl.Expr) owl.Term {
	node := m.shaped(fixed(vocab.RDFSDatatype, vocab.OWLOnDatatype), args[:1])
	var facets []owl.Term
	for pair := range slices.Chunk(args[1:], 2) {
		facets = append(facets, m.shaped(fixed(0, m.Term(pair[0])), pair[1:]))
	}
	m.add(node, vocab.OWLWithRestrictions, m.link(facets))
	return node
}

func (m *mapper) list(items []owl.Expr) owl.Term {
	nodes := make([]owl.Term, len(items))
	for i, e := range items {
		nodes[i] = m.node(e)
	}
	return m.link(nodes)
}

// link returns an RDF list of nodes.
func (m *mapper) link(nodes []owl.Term) owl.Term {
	rest := owl.Term(vocab.RDFNil)
	for _, first := range slices.Backward(nodes) {
		cell := m.Terms().Blank()
		m.add(cell, vocab.RDFFirst, first)
		m.add(cell, vocab.RDFRest, rest)
		rest = cell
	}
	return rest
}
