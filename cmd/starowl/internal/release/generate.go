package release

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/reasoner"
)

// A Generator is a kind of inferred axiom.
type Generator string

// The generators, by ROBOT's names.
const (
	SubClass          Generator = "SubClass"
	EquivalentClass   Generator = "EquivalentClass"
	ClassAssertion    Generator = "ClassAssertion"
	PropertyAssertion Generator = "PropertyAssertion"
	SubObjectProperty Generator = "SubObjectProperty"
)

var generators = []Generator{SubClass, EquivalentClass, ClassAssertion, PropertyAssertion, SubObjectProperty}

// GeneratorNames lists the generators for a message.
func GeneratorNames() string { return strings.Trim(fmt.Sprint(generators), "[]") }

// ParseGenerators reads names of generators, in any case, between spaces or commas.
func ParseGenerators(text string) ([]Generator, error) {
	var list []Generator
	for name := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		i := slices.IndexFunc(generators, func(g Generator) bool { return strings.EqualFold(string(g), name) })
		if i < 0 {
			return nil, fmt.Errorf("there is no axiom generator %q; choose among %s", name, GeneratorNames())
		}
		if !slices.Contains(list, generators[i]) {
			list = append(list, generators[i])
		}
	}
	return list, nil
}

// inferences gathers axioms, none of which is true of every ontology.
type inferences struct {
	indirect bool
	axioms   []owl.Axiom
}

// generate returns the inferred axioms, by kind and then by the IRIs in them.
func generate(ctx context.Context, o *owl.Ontology, r *reasoner.Reasoner, classes *reasoner.Hierarchy, opts Options) ([]owl.Axiom, error) {
	in := inferences{indirect: opts.IncludeIndirect}
	for _, g := range opts.Generators {
		if err := in.run(ctx, g, r, classes); err != nil {
			return nil, err
		}
	}
	compareText := func(a, b owl.Expr) int { return cmp.Or(strings.Compare(o.Text(a), o.Text(b)), cmp.Compare(a, b)) }
	slices.SortFunc(in.axioms, func(a, b owl.Axiom) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), slices.CompareFunc(a.Args, b.Args, compareText))
	})
	return in.axioms, nil
}

func (in *inferences) run(ctx context.Context, g Generator, r *reasoner.Reasoner, classes *reasoner.Hierarchy) error {
	switch g {
	case SubClass:
		return in.links(ctx, owl.SubClassOf, classes)
	case EquivalentClass:
		in.equivalences(classes)
		return nil
	case ClassAssertion:
		z, err := r.Realize(ctx)
		if err != nil {
			return err
		}
		return in.types(ctx, z)
	case PropertyAssertion:
		values, err := r.Values(ctx)
		in.axioms = append(in.axioms, values...)
		return err
	default:
		properties, err := r.ClassifyProperties(ctx, owl.ObjectProperty)
		if err != nil {
			return err
		}
		return in.links(ctx, owl.SubObjectPropertyOf, properties)
	}
}

func (in *inferences) add(kind owl.AxiomKind, args ...owl.Expr) {
	in.axioms = append(in.axioms, owl.Axiom{Kind: kind, Args: args})
}

// above returns the members of the given nodes, and of their ancestors if
// indirect axioms are wanted, without the top class or property.
func (in *inferences) above(h *reasoner.Hierarchy, direct []reasoner.Node) []owl.Expr {
	nodes := slices.Clone(direct)
	if in.indirect {
		for _, n := range direct {
			nodes = append(nodes, h.Ancestors(n)...)
		}
		slices.Sort(nodes)
	}
	var members []owl.Expr
	for _, n := range slices.Compact(nodes) {
		members = append(members, h.Members(n)...)
	}
	return slices.DeleteFunc(members, func(e owl.Expr) bool { return e == owl.Thing || e == owl.TopObjectProperty })
}

func (in *inferences) links(ctx context.Context, kind owl.AxiomKind, h *reasoner.Hierarchy) error {
	for n := range reasoner.Node(h.Len()) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, super := range in.above(h, h.Parents(n)) {
			for _, sub := range h.Members(n) {
				in.add(kind, sub, super)
			}
		}
	}
	return nil
}

// equivalences joins every two members of a set, as RDF has to write it.
func (in *inferences) equivalences(h *reasoner.Hierarchy) {
	for n := range reasoner.Node(h.Len()) {
		set := slices.Sorted(slices.Values(h.Members(n)))
		for i, a := range set {
			for _, b := range set[i+1:] {
				in.add(owl.EquivalentClasses, a, b)
			}
		}
	}
}

func (in *inferences) types(ctx context.Context, z *reasoner.Realization) error {
	for _, individual := range z.Individuals() {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, class := range in.above(z.Hierarchy(), z.Types(individual)) {
			in.add(owl.ClassAssertion, class, individual)
		}
	}
	return nil
}
