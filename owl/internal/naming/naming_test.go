package naming

import (
	"testing"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/functional"
	"github.com/starowl-reasoner/starowl/owl/internal/owltest"
)

const anatomy = `Prefix(a:=<http://a/>) Prefix(b:=<http://b#>) Ontology(
EquivalentClasses(a:GO_1 a:GO_2 a:GO_3 a:Leg b:Leg a:Arm a:Hand a:Thing a:Blank <http://c/Ear/>)
ClassAssertion(a:Hand a:Hand)
AnnotationAssertion(rdfs:label a:GO_1 "Herz"@de) AnnotationAssertion(rdfs:label a:GO_1 "heart"@en-GB)
AnnotationAssertion(rdfs:label a:GO_2 "lung") AnnotationAssertion(rdfs:label a:GO_3 "lung"@en)
AnnotationAssertion(rdfs:label a:Arm "Hand") AnnotationAssertion(rdfs:label a:Blank " "))`

func TestLabels(t *testing.T) {
	o := owltest.Reader(functional.Read).Must(t, anatomy)
	x := New(o)
	var got []string
	for _, e := range append(o.Signature(owl.Class), owl.Thing, o.Entity(owl.Class, "http://outside/heart")) {
		got = append(got, x.Label(o.Term(e)))
	}
	owltest.Same(t, got, []string{
		"heart", "lung (a:GO_2)", "lung (a:GO_3)", "a:Leg", "b:Leg", "Hand (a:Arm)", "a:Hand", "a:Thing", "Blank", "Ear",
		"owl:Thing", "<http://outside/heart>",
	})
}

func TestResolve(t *testing.T) {
	x := New(owltest.Reader(functional.Read).Must(t, anatomy))
	for _, tt := range []struct {
		form  Form
		name  string
		kinds Kinds
		want  []string
	}{
		{Bare, "Hand", Class, []string{"a:Hand"}},
		{Quoted, "Hand", Class, []string{"a:Arm"}},
		{Quoted, "Hand", Individual, []string{"a:Hand"}},
		{Bare, "Herz", Class, []string{"a:GO_1"}},
		{Bare, "GO:1", Class, []string{"a:GO_1"}},
		{Bare, "Leg", Class, []string{"a:Leg", "b:Leg"}},
		{Quoted, "lung", Class, []string{"a:GO_2", "a:GO_3"}},
		{Quoted, "lung (a:GO_3)", Class, []string{"a:GO_3"}},
		{Bare, "Nothing", Class, []string{"owl:Nothing"}},
		{Bare, "date", Datatype, []string{"xsd:date"}},
		{Bare, "xsd:intger", Datatype, nil},
		{Bracketed, "http://a/Missing", Class, nil},
	} {
		var got []string
		for _, m := range x.Resolve(tt.form, tt.name, tt.kinds) {
			got = append(got, x.Qualified(m.IRI))
		}
		owltest.Same(t, got, tt.want)
	}
}

func TestSuggest(t *testing.T) {
	x := New(owltest.Reader(functional.Read).Must(t, anatomy))
	for name, want := range map[string]string{"haert": "heart", "ARM": "Arm", "b:Blanks": "Blank", "kidney": "", "x": ""} {
		if got, _ := x.Suggest(Bare, name, Class); got != want {
			t.Errorf("Suggest(%q) = %q; want %q", name, got, want)
		}
	}
}
