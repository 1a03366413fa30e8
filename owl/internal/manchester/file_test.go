package manchester

import (
	_ "embed"
	"strings"
	"testing"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/owltest"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

var (
	read = owltest.Reader(Read)

	//go:embed testdata/zoo.omn
	zoo string
	//go:embed testdata/zoo.txt
	zooAxioms string
)

const head = "Prefix: : <http://example.org/>\nOntology:\n"

func TestFrames(t *testing.T) {
	owltest.Same(t, owltest.Dump(read.Must(t, zoo)), strings.Split(strings.TrimSpace(zooAxioms), "\n"))
}

func TestKindsComeFromThePoolToo(t *testing.T) {
	o := read.Must(t, head+"DataProperty: p").Sibling()
	if err := Read(t.Context(), strings.NewReader(head+"Class: A\nSubClassOf:\np min 1"), o, syntax.Config{File: "second"}); err != nil {
		t.Fatal(err)
	}
	owltest.Same(t, append(owltest.Logic(o), o.Axiom(1).Source.String()), []string{"SubClassOf(A DataMinCardinality(1 p rdfs:Literal))", "second:5"})
}

func TestFramePrevailsOverPredefinedName(t *testing.T) {
	o := read.Must(t, head+"Class: A SubClassOf: Thing, Nothing Class: Thing")
	owltest.Same(t, owltest.Logic(o), []string{"SubClassOf(A Thing)", "SubClassOf(A owl:Nothing)"})
}

func TestFileErrors(t *testing.T) {
	for text, want := range map[string]string{
		"Class: A SubClassOf: r some":                                              "but the file ends",
		"Class: A SubClassOf: r some\nClass: B":                                    `in:4:1: expected a name, found "Class:"`,
		"Class: A SubClassOf: B C":                                                 "expected a section or a frame",
		"Class: A Domain: B":                                                       "expected a section or a frame",
		"Class: A SubClassOf: x:B":                                                 `undefined prefix "x:"`,
		"Class: A SubClassOf: 'a label'":                                           "a label cannot name",
		"Class: A SubClassOf: r min many":                                          "a whole number",
		`Class: A SubClassOf: "text"`:                                              "expected a class, found a literal",
		`Class: A Annotations: p "open`:                                            `the closing " of this text is missing`,
		"Class: <open":                                                             "lacks its closing",
		"DataProperty: p Characteristics: Symmetric":                               `expected "Functional"`,
		"Class: A SubClassOf: " + strings.Repeat("(", syntax.MaxNesting+1):         "deeper than the limit",
		"Class: A " + strings.Repeat("Annotations: ", syntax.MaxNesting+2):         "deeper than the limit",
		"ObjectProperty: " + strings.Repeat("inverse ", syntax.MaxNesting+1) + "r": "deeper than the limit",
	} {
		read.Refuses(t, head+text, want)
	}
	read.Refuses(t, "Class: A", "declare a default")
}

func FuzzRead(f *testing.F) {
	read.Fuzz(f, func(_ *testing.T, o *owl.Ontology) { showAll(o) }, zoo, head+"Class: A SubClassOf: r some (B or C)")
}
