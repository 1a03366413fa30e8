package obo

import (
	"slices"
	"strconv"
	"strings"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/grammar"
	"github.com/starowl-reasoner/starowl/owl/internal/vocab"
)

// The annotation properties of tags. Any other tag names its property in oboInOwl.
var tagProperties = map[string]string{
	"name":                 vocab.RDFS + "label",
	"comment":              vocab.RDFS + "comment",
	"remark":               vocab.RDFS + "comment",
	"is_obsolete":          vocab.OWL + "deprecated",
	"def":                  obo + "IAO_0000115",
	"expand_expression_to": obo + "IAO_0000424",
	"expand_assertion_to":  obo + "IAO_0000425",
	"is_anti_symmetric":    obo + "IAO_0000427",
	"replaced_by":          obo + "IAO_0100001",
	"alt_id":               oboInOwl + "hasAlternativeId",
	"format-version":       oboInOwl + "hasOBOFormatVersion",
	"namespace":            oboInOwl + "hasOBONamespace",
	"namespace-id-rule":    oboInOwl + "NamespaceIdRule",
	"subset":               oboInOwl + "inSubset",
	"xref":                 oboInOwl + "hasDbXref",
	"xref_analog":          oboInOwl + "hasDbXref",
	"xref_unknown":         oboInOwl + "hasDbXref",
}

var scopes = map[string]string{"EXACT": "Exact", "BROAD": "Broad", "NARROW": "Narrow", "RELATED": "Related"}

func synonymProperty(scope string) string {
	name, ok := scopes[scope]
	if !ok {
		name = "Related"
	}
	return oboInOwl + "has" + name + "Synonym"
}

func (p *reader) tagProperty(tag string) owl.Expr {
	if strings.Contains(tag, ":") {
		return p.entity(owl.AnnotationProperty, tag)
	}
	iri, ok := tagProperties[tag]
	if !ok {
		iri = string(appendEncoded([]byte(oboInOwl), tag))
	}
	return p.doc.Entity(owl.AnnotationProperty, iri)
}

func (p *reader) literal(text string, datatype owl.Term) owl.Expr {
	return grammar.MakeLiteral(p.doc.Pool, text, datatype, "")
}

func (p *reader) truth(value bool) owl.Expr {
	return p.literal(strconv.FormatBool(value), p.iri("xsd:boolean"))
}

// note returns the annotation that gives a tag a text.
func (p *reader) note(tag, text string) owl.Expr {
	return p.doc.Make(owl.Annotation, p.tagProperty(tag), p.literal(text, 0))
}

// qualify appends the annotations that qualifiers stand for.
func (p *reader) qualify(list []owl.Expr, qualifiers []pair) []owl.Expr {
	for _, q := range qualifiers {
		if !p.doc.SkipAnnotations && !slices.Contains(logicalQualifiers, q.key) {
			list = append(list, p.note(q.key, q.value))
		}
	}
	return list
}

// cite appends the annotations for a list of cross-references.
func (p *reader) cite(list []owl.Expr, xrefs []pair) []owl.Expr {
	for _, x := range xrefs {
		args := []owl.Expr{p.tagProperty("xref"), p.literal(x.key, 0)}
		if x.value != "" {
			args = append(args, p.note("name", x.value))
		}
		list = append(list, p.doc.Make(owl.Annotation, args...))
	}
	return list
}

// assert annotates an entity; annotation is a property, a value, and what annotates those.
func (p *reader) assert(entity owl.Expr, line int, annotation ...owl.Expr) {
	subject := p.doc.Leaf(owl.IRI, p.doc.Term(entity))
	p.doc.Add(owl.AnnotationAssertion, []owl.Expr{annotation[0], subject, annotation[1]}, annotation[2:], line)
}

// annotationClause translates a clause of a stanza that has no logical meaning.
func (p *reader) annotationClause(entity owl.Expr, c *clause) error {
	if c.tag == "alt_id" {
		p.mergedInto(entity, *c)
	}
	if p.doc.SkipAnnotations {
		return nil
	}
	if a := p.annotation(c); c.err == nil {
		p.assert(entity, c.line, a...)
	}
	return p.doc.Tolerate(c.err)
}

// mergedInto declares the obsolete entity that an alt_id names.
func (p *reader) mergedInto(entity owl.Expr, c clause) {
	id := c.id()
	if c.finish(); c.err != nil {
		return
	}
	old := p.entity(p.doc.Kind(entity), id)
	p.doc.Add(owl.Declaration, []owl.Expr{old}, nil, c.line)
	if !p.doc.SkipAnnotations && old != entity {
		const obsolescenceReason, termsMerged = "IAO:0000231", "IAO:0000227"
		p.assert(old, c.line, p.tagProperty("is_obsolete"), p.truth(true))
		p.assert(old, c.line, p.tagProperty("replaced_by"), p.doc.Leaf(owl.IRI, p.doc.Term(entity)))
		p.assert(old, c.line, p.tagProperty(obsolescenceReason), p.entity(owl.IRI, termsMerged))
	}
}

// impliedAnnotations adds those of a stanza that no clause of it states.
func (p *reader) impliedAnnotations(s *stanza, entity owl.Expr, id string, line int) {
	if p.doc.SkipAnnotations {
		return
	}
	if _, has := s.first("namespace"); !has && p.namespace != "" {
		p.assert(entity, line, p.tagProperty("namespace"), p.literal(p.namespace, 0))
	}
	if s.kind == "Typedef" && p.relation(id).xref != "" {
		p.assert(entity, line, p.tagProperty("shorthand"), p.literal(id, 0))
	}
}

// annotation reads a clause as a property, a value, and what annotates those.
func (p *reader) annotation(c *clause) []owl.Expr {
	var a []owl.Expr
	switch tag := c.tag; {
	case tag == "def" || strings.HasPrefix(tag, "expand_"):
		a = p.cite([]owl.Expr{p.tagProperty(tag), p.literal(c.quoted(), 0)}, c.xrefs())
	case tag == "synonym" || strings.HasSuffix(tag, "_synonym"):
		a = p.synonym(c)
	case tag == "xref" || strings.HasPrefix(tag, "xref_"):
		a = p.doc.Args(p.cite(nil, []pair{c.xref(`"{!`)})[0])
	case tag == "property_value" || tag == "relationship":
		a = []owl.Expr{p.entity(owl.AnnotationProperty, c.id()), p.propertyValue(c)}
	case tag == "subset":
		a = []owl.Expr{p.tagProperty(tag), p.entity(owl.IRI, c.id())}
	case tag == "builtin" || strings.HasPrefix(tag, "is_") && tag != "is_a":
		a = []owl.Expr{p.tagProperty(tag), p.truth(c.boolean())}
	default:
		a = []owl.Expr{p.tagProperty(tag), p.literal(c.text(), 0)}
	}
	return p.qualify(a, c.finish())
}

func (p *reader) synonym(c *clause) []owl.Expr {
	a := []owl.Expr{0, p.literal(c.quoted(), 0)}
	scope := strings.ToUpper(strings.TrimSuffix(c.tag, "_synonym")) // as OBO 1.0 gave it
	for c.atID() {
		if id := c.id(); scopes[id] != "" {
			scope = id
		} else {
			a = append(a, p.doc.Make(owl.Annotation, p.tagProperty("hasSynonymType"), p.entity(owl.IRI, id)))
		}
	}
	a[0] = p.doc.Entity(owl.AnnotationProperty, synonymProperty(scope))
	return p.cite(a, c.xrefs())
}

// propertyValue reads an identifier, or a text with its datatype.
func (p *reader) propertyValue(c *clause) owl.Expr {
	var text string
	if c.peek() == '"' {
		text = c.quoted()
	} else if text = c.id(); !c.atID() {
		return p.entity(owl.IRI, text)
	}
	if !c.atID() {
		return p.literal(text, 0)
	}
	return p.literal(text, p.iri(c.id()))
}
