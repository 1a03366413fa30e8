package owlxml

import (
	"strings"
	"testing"

	"github.com/starowl-reasoner/starowl/owl/internal/functional"
	"github.com/starowl-reasoner/starowl/owl/internal/owltest"
)

var read = owltest.Reader(Read)

func document(axioms string) string {
	return `<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/o">` +
		"\n<Prefix name='' IRI='http://example.org/'/>\n" + axioms + "\n</Ontology>"
}

func declare(attributes string) string {
	return "<Declaration><Class " + attributes + "/></Declaration>"
}

func value(literal string) string {
	return "<DataPropertyAssertion><DataProperty abbreviatedIRI=':p'/><AnonymousIndividual nodeID='x'/>" + literal + "</DataPropertyAssertion>"
}

const (
	class    = "<Class abbreviatedIRI=':A'/>"
	property = "<DataProperty abbreviatedIRI=':p'/>"
	datatype = "<Datatype abbreviatedIRI='xsd:int'/>"
	plain    = " datatypeIRI='http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral'"
)

func restriction(operands string) string {
	return "<SubClassOf>" + class + "<DataSomeValuesFrom>" + operands + "</DataSomeValuesFrom></SubClassOf>"
}

func TestRead(t *testing.T) {
	for text, want := range map[string]string{
		declare("IRI='#A'"):                  "Class(o#A)",
		declare("IRI='/A'"):                  "Class(o/A)", // as the OWL API shortens http://example.org/o/A
		declare("IRI='./A'"):                 "Class(A)",
		declare("IRI='A' xml:base='other/'"): "Class(other/A)",
		declare("abbreviatedIRI='A'"):        "Class(A)",
		"<Import> http://x/ </Import>":       "Import http://x/",

		value("<Literal" + plain + ">a@b</Literal>"):                  `DataPropertyAssertion(p _ "a@b")`,
		value("<Literal" + plain + " xml:lang='en'>a</Literal>"):      `DataPropertyAssertion(p _ "a"@en)`,
		value("<Literal> a<!-- b --><![CDATA[<c>]]>&amp; </Literal>"): `DataPropertyAssertion(p _ " a<c>& ")`,
		value("<Literal/>"):                         `DataPropertyAssertion(p _ "")`,
		restriction(property + property + datatype): "SubClassOf(A DataSomeValuesFrom(p p xsd:int))",
	} {
		owltest.Same(t, owltest.Dump(read.Must(t, document(text))), []string{want})
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"<SubClassOf>" + class + "</SubClassOf>":           "in:3:41: expected a class expression before the end of <SubClassOf>",
		"<SubClassOf>" + class + class + class:             "expected the end of <SubClassOf>",
		"<SubClassOf>" + class + property:                  "expected a class expression, found <DataProperty>",
		"<SubClassOf>A</SubClassOf>":                       `found the text "A"`,
		"<DisjointClasses>" + class + "</DisjointClasses>": "too few operands",
		"<SubClassOf><ObjectMinCardinality>":               "needs the attribute cardinality",
		"<x:A xmlns:x='http://x/'/>":                       "not in the namespace",
		class:                                              "expected an axiom",
		declare(""):                                        "lacks the attribute IRI",
		declare("abbreviatedIRI='x:A'"):                    `undefined prefix "x:"`,
		value("<Literal><b/></Literal>"):                   "expected text",
		restriction(property + property):                   "expected a data range",
		restriction(property + datatype + datatype):        "expected the end",
	} {
		read.Refuses(t, document(text), want)
	}
}

var repetitive = document(strings.Repeat(restriction(property+"<Datatype IRI='#D'/>")+"\n", 10_000))

func TestNoAllocationPerAxiom(t *testing.T) {
	if n := testing.AllocsPerRun(1, func() { read.Must(t, repetitive) }); n > 500 {
		t.Errorf("%v allocations for 10,000 axioms", n)
	}
}

func BenchmarkRead(b *testing.B) {
	b.SetBytes(int64(len(repetitive)))
	for b.Loop() {
		read.Must(b, repetitive)
	}
}

func FuzzRead(f *testing.F) {
	var sample strings.Builder
	if err := Write(&sample, owltest.Reader(functional.Read).Must(f, owltest.Sample)); err != nil {
		f.Fatal(err)
	}
	read.Fuzz(f, owltest.RoundTrip(read, Write), sample.String(), document(restriction(property+datatype)), document(value("<Literal>x</Literal>")))
}
