package tableau

import (
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
)

// Promotions make names freely, and most of them turn out to be the same few states, in
// very many ways. A confined engine has one pool of names for all its promotions: the
// ABox's own, and a few that are distinct from all others. A model that it finds is one
// of the ABox. Its failure proves nothing, so it shares no clause with any other engine.
type pool struct {
	fresh int
	atom  atom // true only of a name in the pool; Bottom until it is needed
}

// confine returns a new engine with so many fresh names.
func (e *Engine) confine(fresh int) *Engine {
	c := e.twin(e.ctx, Options{Without: e.opts.Without, Models: e.opts.Models})
	c.ctx, c.naming.pool = e.ctx, &pool{fresh: fresh}
	if c.decided = true; !c.openComplexNode() {
		panic("tableau: saturation refutes an ABox only the second time")
	}
	return c
}

// poolAtom returns the committed atom of the pool.
func (e *Engine) poolAtom() atom {
	p, set := e.naming.pool, e.rules
	if p.atom != rules.Bottom {
		return p.atom
	}
	var names []atom
	for a := range individual(set.Individuals()) {
		names = append(names, set.NominalAtom(a))
	}
	for range p.fresh {
		name := set.NominalAtom(set.NewIndividual())
		for _, other := range names {
			set.AddRule([]atom{name, other})
		}
		names = append(names, name)
	}
	p.atom = set.NewAtom(rules.Plain, 0)
	set.AddRule([]atom{p.atom}, names...)
	e.commit()
	return p.atom
}

// confinements are the confined engines that work on one question.
type confinements struct {
	of       *Engine
	question question
	going    []*episode // the smallest pool first
	made     int
}

// work returns an episode that has found a model, or nil once the effort is spent. Each
// pool gets half of what the smaller ones have left.
func (c *confinements) work(effort int64) *episode {
	price := max(1, c.of.firstEffort()/enginesAtFirst)
	for i := 0; effort >= price; {
		if i == len(c.going) {
			c.going = append(c.going, c.of.confine(c.made).begin(c.question))
			c.made, effort = c.made+1, effort-price
		}
		ep := c.going[i]
		before := ep.effort()
		switch ep.work(effort / 2) {
		case open:
			return ep
		case closed:
			c.going = slices.Delete(c.going, i, i+1)
		default:
			i++
		}
		effort -= ep.effort() - before
	}
	return nil
}

// askLastConfined gives a short turn to the confined engine that found the last model, if one did.
func (e *Engine) askLastConfined(q question, effort int64) *episode {
	c := e.lastConfined
	if c == nil {
		return nil
	}
	c.ctx = e.ctx
	ep := c.begin(q)
	switch ep.work(effort) {
	case open:
		return ep
	case interrupted:
		c.endEpisode(false)
	default:
	}
	return nil
}
