package owlio_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/starowl-reasoner/starowl/owl/owlio"
)

func ExampleRead() {
	const text = `PREFIX : <http://example.org/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
:Cat rdfs:subClassOf :Animal .`
	o, err := owlio.Read(context.Background(), owlio.Options{}, "pets.ttl", strings.NewReader(text))
	if err != nil {
		log.Fatal(err)
	}
	axiom := o.Axiom(0)
	fmt.Println(axiom.Source, axiom.Kind, o.Text(axiom.Args[0]), o.Text(axiom.Args[1]))
	// Output: pets.ttl:3 SubClassOf http://example.org/Cat http://example.org/Animal
}

func ExampleFromTriples() {
	tom, xsd := owlio.IRI("http://example.org/tom"), "http://www.w3.org/2001/XMLSchema#"
	triples := []owlio.Triple{
		{Subject: tom, Predicate: owlio.IRI("http://example.org/chases"), Object: owlio.Blank("mouse")},
		{Subject: tom, Predicate: owlio.IRI("http://example.org/age"), Object: owlio.Literal("3", xsd+"integer")},
	}
	o, err := owlio.FromTriples(context.Background(), owlio.Options{}, slices.Values(triples))
	if err != nil {
		log.Fatal(err)
	}
	for _, axiom := range o.Axioms() {
		fmt.Println(axiom.Kind)
	}
	// Output:
	// ObjectPropertyAssertion
	// DataPropertyAssertion
}
