package owl_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/starowl-reasoner/starowl/owl"
)

func TestTermsKeepTextsOfAnySize(t *testing.T) {
	terms := owl.New().Terms()
	texts := []string{"", "a", strings.Repeat("long", 1<<19), "after the long one"}
	for i := range 50_000 {
		texts = append(texts, fmt.Sprint("http://example.org/", i))
	}
	var iris, literals []owl.Term
	for _, text := range texts {
		iris, literals = append(iris, terms.IRI(text)), append(literals, terms.Literal(text, 0, "en"))
	}
	for i, text := range texts {
		if terms.Text(iris[i]) != text || terms.LookupIRI(text) != iris[i] {
			t.Fatalf("IRI %d does not read back", i)
		}
		if terms.Text(literals[i]) != text || terms.Language(literals[i]) != "en" || terms.Literal(text, 0, "en") != literals[i] {
			t.Fatalf("literal %d does not read back", i)
		}
	}
	if terms.Literal("a", 0, "en") == terms.Literal("ae", 0, "n") || terms.LookupIRI("absent") != 0 {
		t.Error("different texts are one term")
	}
}

func TestPunsAreDifferentEntities(t *testing.T) {
	o := owl.New()
	class, individual := o.Entity(owl.Class, "urn:eagle"), o.Entity(owl.NamedIndividual, "urn:eagle")
	term := o.Term(class)
	if class == individual || o.Lookup(owl.Class, term) != class || o.Lookup(owl.NamedIndividual, term) != individual || o.Lookup(owl.Datatype, term) != 0 {
		t.Errorf("class %d and individual %d are confused", class, individual)
	}
}

func TestSignatureLooksIntoExpressionsButNotAnnotations(t *testing.T) {
	o := owl.New()
	a, b, unused := o.Entity(owl.Class, "urn:a"), o.Entity(owl.Class, "urn:b"), o.Entity(owl.Class, "urn:c")
	o.Add(owl.Axiom{Kind: owl.SubClassOf, Args: []owl.Expr{a, o.Make(owl.ObjectComplementOf, b)}, Annotations: []owl.Expr{unused}})
	if got := o.Signature(owl.Class); !slices.Equal(got, []owl.Expr{a, b}) {
		t.Errorf("got %v, want %v", got, []owl.Expr{a, b})
	}
}

func TestSharedPoolInternsOnce(t *testing.T) {
	o := owl.New()
	o.Share()
	var made [4][]owl.Expr
	var group sync.WaitGroup
	for i := range made {
		group.Go(func() {
			for n := range 2000 {
				e := o.Make(owl.ObjectComplementOf, o.Entity(owl.Class, fmt.Sprint("urn:", n)))
				if made[i] = append(made[i], e); o.Text(o.Args(e)[0]) != fmt.Sprint("urn:", n) {
					t.Errorf("class %d does not read back", n)
				}
			}
		})
	}
	group.Wait()
	for _, other := range made[1:] {
		if !slices.Equal(other, made[0]) {
			t.Error("equal expressions have different numbers")
		}
	}
}
