package tableau

import (
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/sat"
)

// A promotion gives names to the few neighbours that a named state allows itself,
// as the NN-rule of SHOIQ does. The names are made as they are needed, so that a
// large limit costs only as many as are used.
type promotion struct {
	at      individual
	left    uint64
	options []atom // nil until it is extended: the next name, and the rest
}

// A path that must end at a name, with each step counted backwards, can make each
// new name ask for another. Whether that can be decided is an open problem.
const maxSecondHand = 12

// newPromotion returns a committed atom that means "one of n fresh names".
func (e *Engine) newPromotion(at individual, n uint64) atom {
	if n == 1 {
		if e.abox.promoted[at] && e.stats.Pursuits > 0 {
			if e.abox.secondHand++; e.abox.secondHand > maxSecondHand {
				giveUp("a star meets inverses, nominals and counting at once, and its paths need ever more names")
			}
		}
		made := e.rules.NewIndividual()
		name := e.rules.NominalAtom(made)
		e.abox.promoted[made] = true
		e.commit()
		return name
	}
	// A name that is not made yet demands nothing, and so would always seem the
	// easiest to be. It therefore needs leave from the fact base.
	a, leave := e.newForeign(meaning{sort: moreNames}), e.rules.NewAtom(rules.Plain, 0)
	e.commit()
	fact := e.fact(at, sat.Pos(leave))
	e.facts.all[fact.Var()].lastResort = true
	e.learn(sat.Neg(a), sat.Pos(e.atomFor(meaning{sort: namedFact, fact: fact})))
	e.abox.promotions[a] = &promotion{at: at, left: n}
	return a
}

// extendPromotion reports whether s has one of the options of its atom a, which
// are made if need be.
func (e *Engine) extendPromotion(s *state, a atom) bool {
	p := e.abox.promotions[a]
	if p.options == nil {
		p.options = []atom{e.newPromotion(p.at, 1), e.newPromotion(p.at, p.left-1)}
		e.learn(sat.Neg(a), sat.Pos(p.options[0]), sat.Pos(p.options[1]))
	}
	return slices.ContainsFunc(p.options, s.has)
}
