package census

import (
	"strings"
	"testing"

	"github.com/starowl-reasoner/starowl/owl/owlio"
)

func TestLogic(t *testing.T) {
	const head = `@prefix : <urn:x:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
		@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix sh: <http://www.w3.org/ns/shacl#> .
		:r a owl:ObjectProperty . :s a owl:ObjectProperty . :d a owl:DatatypeProperty . `
	restricted := func(how string) string {
		return ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty " + how + " ] ."
	}
	only := restricted(":r ; owl:allValuesFrom :A")
	tests := []struct{ logic, turtle string }{
		{"EL", restricted(":r ; owl:someValuesFrom :A")},
		{"ELH", ":r rdfs:subPropertyOf :s ."},
		{"EL++", ":r owl:propertyChainAxiom ( :r :s ) ."},
		{"ALC", only},
		{"SH", only + ":r a owl:TransitiveProperty ; rdfs:subPropertyOf :s ."},
		{"SRI", ":r owl:propertyChainAxiom ( :r [ owl:inverseOf :s ] ) ."},
		{"ALCIF", ":r a owl:InverseFunctionalProperty ."},
		{"ALCON", restricted(":r ; owl:hasValue :a") + restricted(":r ; owl:maxCardinality 2")},
		{"ALCQ(D)", restricted(":r ; owl:minQualifiedCardinality 2 ; owl:onClass :A") + ":a :d 1 ."},
		{"ALC with regular paths", restricted("[ sh:zeroOrMorePath :r ] ; owl:someValuesFrom :A")},
	}
	for _, tt := range tests {
		o, err := owlio.Load(t.Context(), owlio.Options{Stdin: strings.NewReader(head + tt.turtle)}, "-")
		if err != nil {
			t.Fatal(err)
		}
		if got := Take(o).Logic; got != tt.logic {
			t.Errorf("%s\nis %s, want %s", tt.turtle, got, tt.logic)
		}
	}
}
