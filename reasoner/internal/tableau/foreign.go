package tableau

import (
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/sat"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A meaning is what an atom of the search says. Most are about something other
// than the state itself, and so are demands that its users must check.
type meaning struct {
	sort  sort
	step  hpdl.Step
	atom  atom
	fact  sat.Lit
	next  atom
	where individual
}

type sort uint8

const (
	notForeign sort = iota
	namedFact       // the literal fact of the complex node is true
	upStep          // step leads to the predecessor
	upHas           // the predecessor holds atom
	upLacks         // the predecessor does not hold atom
	upIsSelf        // the predecessor is this very state
	exit            // the path for the eventuality atom later is at where, as next
	inFocus         // of all that a pursuit has met, this state is nearest to fulfilling atom
	moreNames       // the state has one of a promotion's names that are not made yet
)

type foreignTable struct {
	meanings []meaning
	atoms    map[meaning]atom
	exits    []atom
}

// meaningOf returns the zero meaning for an atom of the rules.
func (e *Engine) meaningOf(a atom) meaning {
	if e.rules.Kind(a) != rules.IsForeign {
		return meaning{}
	}
	return e.foreign.meanings[e.rules.Index(a)]
}

// atomFor returns the one atom with this meaning.
func (e *Engine) atomFor(m meaning) atom {
	a, ok := e.foreign.atoms[m]
	if !ok {
		if e.foreign.atoms == nil {
			e.foreign.atoms = map[meaning]atom{}
		}
		a = e.newForeign(m)
		e.foreign.atoms[m] = a
		e.commit()
	}
	return a
}

func (e *Engine) newForeign(m meaning) atom {
	e.foreign.meanings = append(e.foreign.meanings, m)
	return e.rules.NewAtom(rules.IsForeign, len(e.foreign.meanings)-1)
}

// refused reports whether a demands a fact that the complex node does not have now.
func (e *Engine) refused(a atom) bool {
	m := e.meaningOf(a)
	return m.sort == namedFact && !e.facts.isTrue(m.fact)
}
