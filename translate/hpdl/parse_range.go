package hpdl

const (
	xsd           = "http://www.w3.org/2001/XMLSchema#"
	xsdString     = xsd + "string"
	rdfLangString = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString"
)

func (p *parser) dataRange() Range { return p.rangeSeries(RangeAny, "|", p.rangeConjunction) }

func (p *parser) rangeConjunction() Range { return p.rangeSeries(RangeAll, "&", p.simpleRange) }

func (p *parser) rangeSeries(kind RangeKind, separator string, part func() Range) Range {
	parts := series(p, separator, part(), part)
	if len(parts) == 1 {
		return parts[0]
	}
	return measured(p, p.abox.NewRange(RangeSpec{Kind: kind, Parts: parts}))
}

func (p *parser) simpleRange() Range {
	switch {
	case p.take("true"):
		return AnyValue
	case p.take("false"):
		return p.abox.NewRange(RangeSpec{Kind: RangeAny})
	case p.take("$"):
		return Range(p.defined(sortRange))
	case p.take("{"):
		literal := p.literal()
		p.expect("}")
		return p.abox.NewRange(RangeSpec{Kind: RangeValue, Literal: literal})
	case p.token == "~" || p.token == "(":
		return p.nestedRange()
	}
	spec := RangeSpec{Kind: RangeDatatype, Datatype: p.iri("a data range")}
	if p.take("[") {
		spec.Facets = series(p, ",", p.facet(), p.facet)
		p.expect("]")
	}
	return p.abox.NewRange(spec)
}

func (p *parser) nestedRange() Range {
	p.enter()
	defer p.leave()
	if p.take("~") {
		return measured(p, p.abox.NewRange(RangeSpec{Kind: RangeNot, Parts: []Range{p.simpleRange()}}))
	}
	p.expect("(")
	r := p.dataRange()
	p.expect(")")
	return r
}

func (p *parser) facet() Facet { return Facet{p.iri("a facet"), p.literal()} }

// iri reads a quoted IRI, or xsd:name.
func (p *parser) iri(what string) string {
	if p.take("xsd") {
		p.expect(":")
		return xsd + p.name("a name")
	}
	if p.kind != tokenQuoted {
		p.expected(what + " (an IRI is in double quotes, or has the form xsd:name)")
	}
	return p.name(what)
}

func (p *parser) literal() Literal {
	if p.kind != tokenQuoted {
		p.expected(`a literal such as "5"^^xsd:integer`)
	}
	l := Literal{Lexical: p.name("a literal"), Datatype: xsdString}
	if p.take("@") {
		l.Datatype, l.Language = rdfLangString, p.name("a language tag")
	} else if p.take("^") {
		p.expect("^")
		l.Datatype = p.iri("a datatype")
	}
	return l
}
