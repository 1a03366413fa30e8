package translate

import (
	"context"
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/translate/internal/roles"
)

const tooLarge = "its automaton would have too many states"

// shapesProperties reports whether axioms of a kind may be inclusions of paths.
func shapesProperties(kind owl.AxiomKind) bool {
	switch kind {
	case owl.SubObjectPropertyOf, owl.EquivalentObjectProperties, owl.InverseObjectProperties,
		owl.SymmetricObjectProperty, owl.TransitiveObjectProperty,
		owl.SubDataPropertyOf, owl.EquivalentDataProperties:
		return true
	}
	return false
}

// An inclusion says that one path lies in another.
type inclusion struct{ sub, super owl.Expr }

func (t *Translation) inverse(path owl.Expr) owl.Expr { return t.o.Make(owl.ObjectInverseOf, path) }

// equivalents returns the paths that an axiom equates, if it is of such a kind.
func (t *Translation) equivalents(a owl.Axiom) []owl.Expr {
	switch a.Kind {
	case owl.EquivalentObjectProperties, owl.EquivalentDataProperties:
		return a.Args
	case owl.InverseObjectProperties:
		return []owl.Expr{a.Args[0], t.inverse(a.Args[1])}
	}
	return nil
}

// inclusions returns what axiom i says beyond the definitions taken from it.
func (t *Translation) inclusions(i int, a owl.Axiom) []inclusion {
	switch a.Kind {
	case owl.SubObjectPropertyOf, owl.SubDataPropertyOf:
		return []inclusion{{a.Args[0], a.Args[1]}}
	case owl.SymmetricObjectProperty:
		return []inclusion{{t.inverse(a.Args[0]), a.Args[0]}}
	case owl.TransitiveObjectProperty:
		return []inclusion{{t.o.Make(owl.PathSequence, a.Args[0], a.Args[0]), a.Args[0]}}
	}
	members := slices.DeleteFunc(slices.Clone(t.equivalents(a)), func(e owl.Expr) bool { return t.definedBy(e, i) })
	var all []inclusion
	for j := 1; j < len(members); j++ {
		all = append(all, inclusion{members[0], members[j]}, inclusion{members[j], members[0]})
	}
	return all
}

// compileProperties works out the language of each property. If it has to reject
// an axiom, the translation is unfit for use and must be started again.
func (t *Translation) compileProperties(ctx context.Context, axioms []int) error {
	before := len(t.rejected)
	axioms = slices.DeleteFunc(slices.Clone(axioms), func(i int) bool { return t.rejected[i] != "" })
	t.findDefinitions(axioms)
	g := newGrammar(t)
	for _, i := range axioms {
		if err := ctx.Err(); err != nil {
			return err
		}
		g.add(i)
		t.rejectOnFault(i)
	}
	if len(t.rejected) > before {
		return nil
	}
	hierarchy, faults, err := roles.New(ctx, len(t.properties), g.rules)
	for _, f := range faults {
		t.rejected[f.Axiom] = "it makes the property hierarchy irregular"
		if f.TooLarge {
			t.rejected[f.Axiom] = tooLarge
		}
	}
	if hierarchy == nil {
		return err
	}
	t.hierarchy = hierarchy
	for _, c := range g.checks {
		if err := ctx.Err(); err != nil {
			return err
		}
		c.run()
		t.rejectOnFault(c.axiom)
	}
	return nil
}
