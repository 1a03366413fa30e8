package tableau

import (
	"cmp"
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/sat"
)

// A promotion gives names to the few neighbours that a named state allows itself,
// as the NN-rule of SHOIQ does. Such a name may need a promotion of its own, one
// level deeper, and so on. Two things keep that from going on for ever.
//
// A name is made only when all else is settled. Until then a state may promise to
// take one, which asks nothing of it; so what is refuted without the name is found
// first. And before a new level is begun, promises on it are barred, so that a model
// which does without it is found first.
type promotion struct {
	at    individual
	left  uint64 // how many names it may still make
	atom  atom   // the promise: "one of those names"
	depth int    // of at; the ABox's own individuals have 0
}

type naming struct {
	promotions map[lemma]*promotion
	depths     map[individual]int
	bars       map[individual]atom
	holders    map[atom][]*state // by promise
	waiting    []applicant

	deepest    int  // the depth from which promises are barred, less one
	barFailed  bool // in this episode, with the names as they are
	secondHand int  // how many names were made for other such names
}

// An applicant is an unnamed state that a named one counts.
type applicant struct {
	state *state
	*promotion
}

// A path that must end at a name, with each step counted backwards, can make each
// new name ask for another. Whether that can be decided is an open problem.
const maxSecondHand = 12

// newPromotion returns the committed promise for a lemma of the sort fewAreNamed.
func (e *Engine) newPromotion(l lemma) atom {
	n := &e.naming
	if n.promotions == nil {
		n.promotions, n.holders = map[lemma]*promotion{}, map[atom][]*state{}
		n.depths, n.bars = map[individual]int{}, map[individual]atom{}
	}
	p := &promotion{at: l.at, left: l.limit.Count, atom: e.newForeign(meaning{sort: moreNames}), depth: n.depths[l.at]}
	n.promotions[l] = p
	e.commit()
	return p.atom
}

// apply reports whether s has the promise that a lemma asks of it, and if so has it wait.
func (n *naming) apply(s *state, l lemma) bool {
	p := n.promotions[l]
	if p == nil || !s.has(p.atom) {
		return false
	}
	n.waiting = append(n.waiting, applicant{s, p})
	return true
}

// namesSuffice reports whether no applicant is in reach. If not, it has learned something.
func (e *Engine) namesSuffice(root *goal) bool {
	n := &e.naming
	slices.SortStableFunc(n.waiting, func(a, b applicant) int { return cmp.Compare(a.depth, b.depth) })
	for len(n.waiting) > 0 {
		next := shift(&n.waiting)
		// One that is out of reach leaves no work behind, and applies again if it is reached.
		if e.invalidate(next.state); len(e.abox.toPlace) == 0 && (root == nil || e.target(root).checked) {
			continue
		}
		if next.depth > n.deepest && !n.barFailed {
			for i := range next.state.edges {
				next.state.edges[i].target = nil
			}
			if n.bars[next.at] == rules.Bottom {
				e.bar(next.at)
			}
		} else {
			e.extend(next.promotion)
		}
		return false
	}
	return true
}

// extend makes the next name of a promotion.
func (e *Engine) extend(p *promotion) {
	n := &e.naming
	if p.depth > 0 && e.stats.Pursuits > 0 {
		if n.secondHand++; n.secondHand > maxSecondHand {
			giveUp("a star meets inverses, nominals and counting at once, and its paths need ever more names")
		}
	}
	if p.depth > n.deepest {
		n.deepest, n.barFailed = p.depth, false
	}
	e.liftBars()
	made := e.rules.NewIndividual()
	n.depths[made] = p.depth + 1
	promise, clause := p.atom, []sat.Lit{sat.Neg(p.atom), sat.Pos(e.rules.NominalAtom(made))}
	e.commit()
	if p.left--; p.left > 0 {
		// A promise would always seem easier than a name, so the next needs leave.
		p.atom = e.newForeign(meaning{sort: moreNames})
		leave := e.newLeave(p.at)
		e.facts.all[leave.Var()].lastResort = true
		e.learn(sat.Neg(p.atom), e.demand(leave))
		clause = append(clause, sat.Pos(p.atom))
	}
	e.learn(clause...)
	for _, s := range n.holders[promise] {
		s.dead = true
		e.invalidate(s)
	}
	delete(n.holders, promise)
}

// bar supposes that b counts no unnamed state whose edge lands on it.
func (e *Engine) bar(b individual) {
	bar := e.rules.NewAtom(rules.Plain, 0)
	leave := e.newLeave(b)
	clause := []sat.Lit{sat.Neg(bar), e.demand(leave)}
	for a := range individual(e.rules.Individuals()) {
		if name := e.rules.FindNominal(a); name != rules.Bottom {
			clause = append(clause, sat.Pos(name))
		}
	}
	e.learn(clause...)
	e.naming.bars[b] = bar
	e.facts.suppose(leave.Not())
}

// barOn returns the atom without which s may not have an edge land on b, or Bottom.
func (e *Engine) barOn(s *state, edge *edge, b individual) atom {
	target := e.abox.named[b]
	bar := e.naming.bars[target.rep]
	if bar == rules.Bottom || s.nominal != rules.Nobody || s.has(bar) || e.limitCounting(s, target.state, edge.steps...) == nil {
		return rules.Bottom
	}
	return bar
}

// liftBars reports whether there were any.
func (e *Engine) liftBars() bool {
	clear(e.naming.bars)
	return e.facts.dropSuppositions(e.abox.firstClause)
}

// newLeave commits, and returns a false fact of which nothing is known.
func (e *Engine) newLeave(at individual) sat.Lit {
	a := e.rules.NewAtom(rules.Plain, 0)
	e.commit()
	return e.fact(at, sat.Pos(a))
}

// demand returns the literal by which a label demands a fact.
func (e *Engine) demand(fact sat.Lit) sat.Lit {
	return sat.Pos(e.atomFor(meaning{sort: namedFact, fact: fact}))
}

// blameBar reports whether a is the nominal of a state that the edge is barred from.
func (e *Engine) blameBar(b *blame, s *state, edge *edge, a atom) bool {
	if e.rules.Kind(a) != rules.IsNominal {
		return false
	}
	bar := e.barOn(s, edge, individual(e.rules.Index(a)))
	if bar != rules.Bottom {
		b.steps, b.clause = append(b.steps, edge.steps...), append(b.clause, sat.Pos(bar))
	}
	return bar != rules.Bottom
}
