package release

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/owlio"
	"github.com/starowl-reasoner/starowl/reasoner"
)

// build returns the axioms of the release, sorted, with "@" after each
// annotated one.
func build(t *testing.T, axioms string, opts Options) ([]string, error) {
	t.Helper()
	text := "Prefix(:=<http://x/>) Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>) Ontology(" + axioms + ")"
	o, err := owlio.Load(t.Context(), owlio.Options{Stdin: strings.NewReader(text)}, "-")
	if err != nil {
		t.Fatal(err)
	}
	r, err := reasoner.New(t.Context(), o, reasoner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	opts.IsOwn = func(string) bool { return true }
	out, err := Build(t.Context(), o, r, opts)
	if err != nil {
		return nil, err
	}
	var lines []string
	for _, a := range out.Axioms() {
		lines = append(lines, render(out, a))
	}
	slices.Sort(lines)
	return lines, nil
}

func render(o *owl.Ontology, a owl.Axiom) string {
	line := a.Kind.String()
	for _, e := range a.Args {
		line += " " + strings.TrimPrefix(o.Text(e), "http://x/")
	}
	return line + strings.Repeat(" @", len(a.Annotations))
}

func TestBuild(t *testing.T) {
	const chain = "SubClassOf(:A :B) SubClassOf(:B :C) "
	only := func(g ...Generator) Options { return Options{Generators: g, NewOntology: true} }
	usual := Options{Generators: []Generator{SubClass}, RemoveRedundant: true}
	with := func(opts Options, change func(*Options)) Options { change(&opts); return opts }
	indirect := func(o *Options) { o.IncludeIndirect = true }

	tests := []struct {
		name, axioms string
		opts         Options
		want         string
	}{
		{"a redundant link goes", chain + "SubClassOf(:A :C)", usual, "SubClassOf A B, SubClassOf B C"},
		{"an annotated one stays", chain + `SubClassOf(Annotation(rdfs:comment "x") :A :C)`, usual,
			"SubClassOf A B, SubClassOf A C @, SubClassOf B C"},
		{"the links of a cycle stay", "SubClassOf(:A :B) SubClassOf(:B :A)", usual, "SubClassOf A B, SubClassOf B A"},
		{"no link goes without the generator", chain + "SubClassOf(:A :C)", with(usual, func(o *Options) { o.Generators = nil }),
			"SubClassOf A B, SubClassOf A C, SubClassOf B C"},
		{"indirect links are not removed again", chain, with(usual, indirect), "SubClassOf A B, SubClassOf A C, SubClassOf B C"},
		{"only new axioms are annotated", "SubClassOf(:A :B) EquivalentClasses(:B :C)", with(usual, func(o *Options) { o.Annotate = true }),
			"Declaration " + isInferred + ", EquivalentClasses B C, SubClassOf A B, SubClassOf A C @"},
		{"a stated equivalence is not repeated", "EquivalentClasses(:B :A)", Options{Generators: []Generator{EquivalentClass}},
			"EquivalentClasses B A"},
		{"equivalences", "SubClassOf(:A :B) SubClassOf(:B :A)", only(EquivalentClass), "EquivalentClasses A B"},
		{"direct types", chain + "ClassAssertion(:B :i)", only(ClassAssertion), "ClassAssertion B i"},
		{"all types", chain + "ClassAssertion(:B :i)", with(only(ClassAssertion), indirect), "ClassAssertion B i, ClassAssertion C i"},
		{"values", "InverseObjectProperties(:r :s) ObjectPropertyAssertion(:r :i :j)", only(PropertyAssertion),
			"ObjectPropertyAssertion r i j, ObjectPropertyAssertion s j i"},
		{"subproperties", "SubObjectPropertyOf(ObjectInverseOf(:r) ObjectInverseOf(:s))", only(SubObjectProperty), "SubObjectPropertyOf r s"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			tt.opts.Equivalences = All
			got, err := build(t, tt.axioms, tt.opts)
			if diff := cmp.Diff(strings.Split(tt.want, ", "), got); diff != "" || err != nil {
				t.Errorf("error %v; -want +got:\n%s", err, diff)
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	const (
		stated   = "EquivalentClasses(:A :B) EquivalentClasses(:C :B)"
		inferred = "EquivalentClasses(:A ObjectSomeValuesFrom(:r :C)) EquivalentClasses(:B ObjectSomeValuesFrom(:r :C))"
	)
	tests := []struct {
		axioms  string
		allowed Equivalences
		want    string
	}{
		{inferred, All, ""},
		{stated, AssertedOnly, ""},
		{"SubClassOf(:A :B)", None, ""},
		{inferred, AssertedOnly, "the ontology has 1 forbidden equivalence"},
		{stated, None, "the ontology has 1 forbidden equivalence"},
		{"SubClassOf(:A :B) DisjointClasses(:A :B)", All, "the ontology has 1 unsatisfiable class"},
	}
	for _, tt := range tests {
		_, err := build(t, tt.axioms, Options{Equivalences: tt.allowed})
		got := ""
		if refusal, ok := errors.AsType[*Refusal](err); ok {
			got, err = refusal.Error(), nil
		}
		if got != tt.want || err != nil {
			t.Errorf("%s, allowing %s: got %q, %v; want %q", tt.axioms, tt.allowed, got, err, tt.want)
		}
	}
}
