package mapping

import (
	"encoding/binary"
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
	"github.com/starowl-reasoner/starowl/owl/internal/vocab"
)

// annotations is the mapper's state for annotated axioms.
//
// RDF states an annotated axiom twice: as a triple, and as a reification that
// carries the annotations and may hold a copy of the triple's blank nodes. So
// reifications are mapped first, and their axioms wait for an equal one.
type annotations struct {
	described map[owl.Term][]triple      // the annotations of each carrier and of the header
	nested    map[[3]owl.Term][]owl.Term // the reifications of such annotations
	stated    map[[2]owl.Term]bool       // carriers, with their types, that have been mapped
	header    owl.Term

	subject owl.Term   // of the triple being mapped
	carried []owl.Expr // the annotations for its axiom
	holding bool       // it comes from a reification

	held    []owl.Axiom // Kind is zero once emitted
	heldFor map[string][]int
	key     []byte
	args    []owl.Expr
}

func (m *mapper) gatherAnnotations() {
	m.described, m.nested = map[owl.Term][]triple{}, map[[3]owl.Term][]owl.Term{}
	m.stated, m.heldFor = map[[2]owl.Term]bool{}, map[string][]int{}
	if i := slices.IndexFunc(m.documents, func(d *Document) bool { return d.Main }); i >= 0 {
		m.header = m.documents[i].header()
	}
	if m.keep == KeepAll {
		for t := range m.allStatements() {
			m.describe(t)
		}
		m.into.Annotations = append(m.into.Annotations, m.annotationsOf(m.header)...)
	}
	if !m.hasReifications {
		return
	}
	m.holding = true
	for t := range m.allStatements() {
		if t.p == vocab.OWLAnnotatedProperty {
			m.reification(t.s)
		}
	}
	m.holding, m.carried = false, nil
}

// carries reports whether annotations of t belong to an axiom or to the ontology.
func (m *mapper) carries(t owl.Term) bool {
	return t != 0 && (t == m.header || m.flags(t)&isCarrier != 0)
}

func (m *mapper) describe(t *triple) {
	if t.p == vocab.OWLAnnotatedProperty {
		if target := m.annotated(t.s); m.carries(target.s) {
			m.nested[target.terms()] = append(m.nested[target.terms()], t.s)
		}
	} else if isAssertable(t.p) && m.carries(t.s) && m.isAnnotating(*t) {
		m.described[t.s] = append(m.described[t.s], *t)
	}
}

// annotated returns the triple that a reification is about.
func (m *mapper) annotated(s owl.Term) triple {
	return triple{s: m.find(s, vocab.OWLAnnotatedSource), p: m.find(s, vocab.OWLAnnotatedProperty), o: m.find(s, vocab.OWLAnnotatedTarget)}
}

func (m *mapper) reification(s owl.Term) {
	t := m.annotated(s)
	if t.s == 0 || t.s.IsLiteral() || !t.p.IsIRI() || t.o == 0 || m.carries(t.s) {
		return
	}
	m.node(t.s).flags |= reified
	m.carried = m.annotationsOf(s)
	m.statement(t)
	// Editors leave behind reifications whose blank nodes have lost their content.
	if m.isBare(t.s) || m.isBare(t.o) {
		m.fault = ""
	}
	m.report(t)
}

func (m *mapper) isBare(t owl.Term) bool { return t.IsBlank() && m.node(t).parts == 0 }

// annotationsOf returns the annotations that a node carries, and forgets them,
// so that cycles among reifications end.
func (m *mapper) annotationsOf(s owl.Term) (found []owl.Expr) {
	triples := m.described[s]
	delete(m.described, s)
	if m.depth++; m.depth > syntax.MaxNesting {
		m.tooDeep()
		triples = nil
	}
	for _, t := range triples {
		args := []owl.Expr{m.annotationProperty(t.p), m.annotationValue(t.o)}
		for _, reification := range m.nested[t.terms()] {
			args = append(args, m.annotationsOf(reification)...)
		}
		found = append(found, m.into.Make(owl.Annotation, args...))
	}
	m.depth--
	return found
}

func (m *mapper) annotationValue(t owl.Term) owl.Expr {
	switch {
	case t.IsLiteral():
		return m.literal(t)
	case t.IsBlank():
		return m.individual(t)
	}
	return m.into.Leaf(owl.IRI, t)
}

// annotationAssertion leaves out the annotations of lists and expressions, for
// which OWL has no place.
func (m *mapper) annotationAssertion(t triple) {
	if m.keeps(t.p) && (t.s.IsIRI() || m.isBare(t.s)) {
		m.emit(owl.AnnotationAssertion, m.annotationProperty(t.p), m.annotationValue(t.s), m.annotationValue(t.o))
	}
}

// emit adds an axiom for the current statement, unless that has a fault.
func (m *mapper) emit(kind owl.AxiomKind, args ...owl.Expr) {
	switch {
	case m.failed():
	case m.holding:
		m.hold(kind, args)
	case len(m.held) == 0 || !m.release(kind, args):
		m.args = append(m.args[:0], args...) // passing args itself would move it to the heap
		m.into.Add(owl.Axiom{Kind: kind, Args: m.args, Annotations: m.carried, Source: m.source()})
	}
}

func (m *mapper) keyOf(kind owl.AxiomKind, args []owl.Expr) []byte {
	m.key = append(m.key[:0], byte(kind))
	for _, e := range args {
		m.key = binary.LittleEndian.AppendUint32(m.key, uint32(e))
	}
	return m.key
}

func (m *mapper) hold(kind owl.AxiomKind, args []owl.Expr) {
	key := string(m.keyOf(kind, args))
	if len(m.heldFor[key]) == 0 || len(m.carried) > 0 {
		m.heldFor[key] = append(m.heldFor[key], len(m.held))
		m.held = append(m.held, owl.Axiom{Kind: kind, Args: append([]owl.Expr(nil), args...), Annotations: m.carried, Source: m.source()})
	}
}

// release emits the annotated forms of an axiom, and reports whether it has any.
func (m *mapper) release(kind owl.AxiomKind, args []owl.Expr) bool {
	if m.subject.IsIRI() && m.flags(m.subject)&reified == 0 || len(m.carried) > 0 {
		return false
	}
	waiting := m.heldFor[string(m.keyOf(kind, args))]
	for _, i := range waiting {
		if m.held[i].Kind == 0 {
			break
		}
		m.held[i].Source = m.source()
		m.into.Add(m.held[i])
		m.held[i].Kind = 0
	}
	return len(waiting) > 0
}

// emitUnstated adds the axioms that only a reification states, as Protégé does.
func (m *mapper) emitUnstated() {
	for _, a := range m.held {
		if a.Kind != 0 {
			m.into.Add(a)
		}
	}
}
