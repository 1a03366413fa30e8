// Package release builds the ontology that a release pipeline publishes: the
// source with its inferences written out. The options mean what those of ROBOT's
// "reason" command do; docs/robot.md lists the differences.
package release

import (
	"context"
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/reasoner"
)

// Options tells what to add to an ontology and what to refuse.
type Options struct {
	// IsOwn reports whether a file is part of the document, and not an import.
	IsOwn func(file string) bool

	Generators      []Generator
	IncludeIndirect bool
	RemoveRedundant bool // drop the document's unannotated links to indirect superclasses
	NewOntology     bool // keep none of the document's axioms or imports
	Annotate        bool
	Equivalences    Equivalences
}

const isInferred = "http://www.geneontology.org/formats/oboInOwl#is_inferred"

// Build returns the document's own axioms with what r infers from o, which also
// holds the imports. An ontology unfit for release gives a [*Refusal], or
// [reasoner.ErrInconsistent].
func Build(ctx context.Context, o *owl.Ontology, r *reasoner.Reasoner, opts Options) (*owl.Ontology, error) {
	classes, err := r.Classify(ctx)
	if err != nil {
		return nil, err
	}
	if err := validate(o, classes, opts.Equivalences); err != nil {
		return nil, err
	}
	inferred, err := generate(ctx, o, r, classes, opts)
	if err != nil {
		return nil, err
	}

	out := o.Sibling()
	out.IRI, out.VersionIRI, out.Annotations = o.IRI, o.VersionIRI, o.Annotations
	if !opts.NewOntology {
		out.Imports = o.Imports
		keepOwn(out, o, classes, opts)
	}
	addNew(out, inferred, opts.Annotate)
	return out, nil
}

func keepOwn(out, o *owl.Ontology, classes *reasoner.Hierarchy, opts Options) {
	// A link may go only if the direct links that stand in for it are written,
	// and if indirect ones were not asked for.
	remove := opts.RemoveRedundant && slices.Contains(opts.Generators, SubClass) && !opts.IncludeIndirect
	for _, a := range o.Axioms() {
		if opts.IsOwn(a.Source.File) && (!remove || !isRedundant(a, classes)) {
			out.Add(a)
		}
	}
}

// isRedundant reports whether a is an unannotated link between named classes
// that a chain of direct links makes needless.
func isRedundant(a owl.Axiom, classes *reasoner.Hierarchy) bool {
	if a.Kind != owl.SubClassOf || len(a.Annotations) > 0 {
		return false
	}
	sub, subNamed := classes.Node(a.Args[0])
	super, superNamed := classes.Node(a.Args[1])
	if !subNamed || !superNamed || sub == super || sub == reasoner.Bottom {
		return false
	}
	if super == reasoner.Top && a.Args[1] != owl.Thing {
		return false
	}
	return !slices.Contains(classes.Parents(sub), super)
}

// addNew adds the inferred axioms that out lacks, whatever their annotations.
func addNew(out *owl.Ontology, inferred []owl.Axiom, annotate bool) {
	present := map[key]bool{}
	for _, a := range out.Axioms() {
		if len(a.Args) <= len(key{}.args) {
			present[keyOf(a)] = true
		}
	}
	inferred = slices.DeleteFunc(inferred, func(a owl.Axiom) bool { return present[keyOf(a)] })
	var annotations []owl.Expr
	if annotate && len(inferred) > 0 {
		property := out.Entity(owl.AnnotationProperty, isInferred)
		if declaration := (owl.Axiom{Kind: owl.Declaration, Args: []owl.Expr{property}}); !present[keyOf(declaration)] {
			out.Add(declaration)
		}
		yes := out.Leaf(owl.Literal, out.Terms().Literal("true", 0, ""))
		annotations = []owl.Expr{out.Make(owl.Annotation, property, yes)}
	}
	for _, a := range inferred {
		a.Annotations = annotations
		out.Add(a)
	}
}

// A key identifies an axiom of up to three operands, as all inferred ones are.
type key struct {
	kind owl.AxiomKind
	args [3]owl.Expr
}

func keyOf(a owl.Axiom) key {
	k := key{kind: a.Kind}
	n := copy(k.args[:], a.Args)
	if a.Kind == owl.EquivalentClasses {
		slices.Sort(k.args[:n])
	}
	return k
}
