// Package vocab lists the IRIs that every term table starts with, so that
// readers can tell them apart by number.
package vocab

// Namespaces.
const (
	OWL  = "http://www.w3.org/2002/07/owl#"
	RDF  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFS = "http://www.w3.org/2000/01/rdf-schema#"
	XSD  = "http://www.w3.org/2001/XMLSchema#"
)

// The term numbers of the predefined IRIs. Zero is no term.
const (
	_ = iota
	OWLThing
	OWLNothing
	OWLTopObjectProperty
	OWLBottomObjectProperty
	OWLTopDataProperty
	OWLBottomDataProperty
	RDFSLiteral
	RDFSLabel
	RDFLangString
	XSDString
)

// IRIs holds each predefined IRI at its term number.
var IRIs = [...]string{
	OWLThing:                OWL + "Thing",
	OWLNothing:              OWL + "Nothing",
	OWLTopObjectProperty:    OWL + "topObjectProperty",
	OWLBottomObjectProperty: OWL + "bottomObjectProperty",
	OWLTopDataProperty:      OWL + "topDataProperty",
	OWLBottomDataProperty:   OWL + "bottomDataProperty",
	RDFSLiteral:             RDFS + "Literal",
	RDFSLabel:               RDFS + "label",
	RDFLangString:           RDF + "langString",
	XSDString:               XSD + "string",
}
