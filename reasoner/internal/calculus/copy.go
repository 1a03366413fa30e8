package calculus

import (
	"fmt"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A copier rebuilds formulas in a language with other atoms. It serves both to
// take in the ABox and to replace one nominal by another.
type copier struct {
	from *hpdl.Store
	to   *language

	atom   func(hpdl.Formula) hpdl.Formula // the image of a proposition or a nominal
	atomic func(hpdl.Program) hpdl.Program // the image of an atomic program

	formulas map[hpdl.Formula]hpdl.Formula
	programs map[hpdl.Program]hpdl.Program
	err      error // about the first thing met that is beyond HPDL
}

func newCopier(from *hpdl.Store, to *language) *copier {
	return &copier{from: from, to: to, formulas: map[hpdl.Formula]hpdl.Formula{}, programs: map[hpdl.Program]hpdl.Program{}}
}

func (c *copier) refuse(what string) {
	if c.err == nil {
		c.err = fmt.Errorf("%w, and the input has %.200s", ErrBeyondHPDL, what)
	}
}

func (c *copier) formula(f hpdl.Formula) hpdl.Formula {
	if f&1 != 0 {
		return c.formula(f.Not()).Not()
	}
	image, ok := c.formulas[f]
	if !ok && c.err == nil {
		image = c.rebuild(f)
		c.formulas[f] = image
	}
	return image
}

func (c *copier) rebuild(f hpdl.Formula) hpdl.Formula {
	switch c.from.Kind(f) {
	case hpdl.KindProp, hpdl.KindNominal:
		return c.atom(f)
	case hpdl.KindAnd:
		return c.to.And(mapped(operands(c.from, f), c.formula)...)
	case hpdl.KindDiamond:
		return c.to.Diamond(c.program(c.from.Program(f)), c.formula(c.from.Body(f)))
	case hpdl.KindAtLeast:
		c.refuse("counting: " + c.from.Format(f))
	case hpdl.KindSelf:
		c.refuse("a self restriction: " + c.from.Format(f))
	case hpdl.KindDataAtLeast:
		c.refuse("data values: " + c.from.Format(f))
	}
	return hpdl.True
}

func (c *copier) program(p hpdl.Program) hpdl.Program {
	image, ok := c.programs[p]
	if !ok {
		image = c.rebuildProgram(p)
		c.programs[p] = image
	}
	return image
}

func (c *copier) rebuildProgram(p hpdl.Program) hpdl.Program {
	switch c.from.ProgramKind(p) {
	case hpdl.KindAtomic:
		return c.atomic(p)
	case hpdl.KindTest:
		return c.to.Test(c.formula(c.from.Tested(p)))
	case hpdl.KindSequence:
		return c.to.Sequence(mapped(c.from.Parts(p), c.program)...)
	case hpdl.KindChoice:
		return c.to.Choice(mapped(c.from.Parts(p), c.program)...)
	case hpdl.KindStar:
		return c.to.Star(c.program(c.from.Parts(p)[0]))
	case hpdl.KindAutomaton:
		return c.automaton(c.from.Automaton(p).States).run
	}
	c.refuse(fmt.Sprintf("the converse of %q", c.from.RoleName(c.from.StepOf(p).Role())))
	return c.to.Choice()
}

func (c *copier) automaton(states []hpdl.State) *automaton {
	return c.to.intern(relabel(c.from, states, c.program))
}

// renaming returns the copier that replaces b by a, also inside automata.
func (l *language) renaming(b, a hpdl.Nominal) *copier {
	c := l.renamings[[2]hpdl.Nominal{b, a}]
	if c != nil {
		return c
	}
	c = newCopier(l.Store, l)
	c.atom = func(f hpdl.Formula) hpdl.Formula {
		if f == l.Is(b) {
			return l.Is(a)
		}
		return f
	}
	c.atomic = func(p hpdl.Program) hpdl.Program {
		old, ok := l.pairs[p]
		if !ok {
			return p
		}
		return l.automatonOf(c.program(old.automaton.run)).at[old.q]
	}
	l.renamings[[2]hpdl.Nominal{b, a}] = c
	return c
}

// keepsShape reports whether the image of f has the main connective of f. The
// store simplifies: with b replaced by a, (a ∨ p) ∧ (b ∨ p) is just a ∨ p.
func (c *copier) keepsShape(f hpdl.Formula) bool {
	image, kind := c.formula(f), c.from.Kind(f)
	if kind == hpdl.KindAnd || kind == hpdl.KindOr {
		for _, part := range operands(c.from, f) {
			if c.formula(part) == image {
				return false
			}
		}
	}
	return c.to.Kind(image) == kind
}

func operands(s *hpdl.Store, f hpdl.Formula) []hpdl.Formula {
	parts := make([]hpdl.Formula, s.Arity(f))
	for i := range parts {
		parts[i] = s.Operand(f, i)
	}
	return parts
}

func mapped[S, T any](items []S, image func(S) T) []T {
	images := make([]T, len(items))
	for i, item := range items {
		images[i] = image(item)
	}
	return images
}
