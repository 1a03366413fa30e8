package tableau

import (
	"math"
	"math/bits"
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
)

// Names are made one by one, so large numbers are dealt with by arithmetic where that
// is enough: when a limit has room for every copy that a model makes of its applicants,
// and when one state needs more neighbours than a promotion has names.

// Up to this many names cost less than counting copies after every question does.
const fewNames = 8

// crowded returns the individuals that may have no room for their applicants.
func (e *Engine) crowded(root *goal) map[individual]bool {
	crowded := map[individual]bool{}
	for _, a := range e.naming.waiting {
		crowded[a.host] = crowded[a.host] || a.rest.names <= fewNames && !e.opts.alwaysCount
	}
	type place struct {
		at    individual
		limit *rules.Limit
	}
	taken := map[place]uint64{}
	copies := copyCount{Engine: e, root: root, known: map[*state]uint64{}}
	for _, a := range e.naming.waiting {
		if crowded[a.host] {
			continue
		}
		for _, limit := range e.limitsMet(a) {
			p := place{a.host, limit}
			if _, ok := taken[p]; !ok {
				taken[p] = e.loadAt(a.host, limit, func(link rules.Link) bool { return e.rules.Covers(limit.Steps, link.Step) })
			}
			taken[p] = sum(taken[p], copies.of(a.state))
			crowded[a.host] = crowded[a.host] || taken[p] > limit.Count
		}
	}
	return crowded
}

// limitsMet returns the limits of the named state that count an applicant.
func (e *Engine) limitsMet(a applicant) []*rules.Limit {
	var limits []*rules.Limit
	for _, edge := range a.state.edges {
		if edge.named == rules.Nobody || e.abox.named[edge.named].rep != a.host {
			continue
		}
		for limit := range e.limitsCounting(a.state, edge.target, edge.steps...) {
			if !slices.Contains(limits, limit) {
				limits = append(limits, limit)
			}
		}
	}
	return limits
}

// A copyCount bounds how many elements a [builder] makes of checked states.
type copyCount struct {
	*Engine
	root  *goal
	known map[*state]uint64
}

func (c copyCount) of(s *state) uint64 {
	if n, ok := c.known[s]; ok {
		return n
	}
	var own, unravelled, widest uint64
	for _, a := range s.users {
		if c.abox.named[a].state == s {
			own++
		}
	}
	if c.root != nil && c.root.state == s {
		own++
	}
	parents := map[*state]uint64{} // how many successors each has in s
	for _, parent := range s.parents {
		parents[parent] = parent.successorsIn(s)
		widest = max(widest, parents[parent])
	}
	// On a cycle there is only the bound that sharing gives.
	c.known[s] = math.MaxUint64
	if !c.isPrivate(s) {
		c.known[s] = sum(own, product(layers, widest))
	}
	for _, parent := range s.parents {
		if n := parents[parent]; n > 0 {
			parents[parent], unravelled = 0, sum(unravelled, product(n, c.of(parent)))
		}
	}
	c.known[s] = min(c.known[s], sum(own, unravelled))
	return c.known[s]
}

func (s *state) successorsIn(target *state) (n uint64) {
	for _, edge := range s.edges {
		if s.checked && edge.named == rules.Nobody && edge.target == target {
			n += edge.count
		}
	}
	return n
}

// sum and product stop at the largest number.
func sum(a, b uint64) uint64 { return a + min(b, math.MaxUint64-a) }

func product(a, b uint64) uint64 {
	if high, low := bits.Mul64(a, b); high == 0 {
		return low
	}
	return math.MaxUint64
}

// outnumbersNames reports whether s has more successors with some placeholder than
// that has names. If so, it makes this a limit of the next census.
func (e *Engine) outnumbersNames(s *state) bool {
	if e.naming.placeholders == nil {
		return false
	}
	loads := map[rules.Limit]uint64{}
	for _, edge := range s.edges {
		if !edge.several {
			continue
		}
		for a := range e.ofKind(edge.target, rules.IsForeign) {
			p := e.naming.placeholders[a]
			if p == nil {
				continue
			}
			limit := rules.Limit{Steps: e.rules.Only(edge.steps[0]), Atom: rules.Top, Qualifier: a, Count: p.names}
			if loads[limit] += edge.count; loads[limit] > limit.Count {
				plan := s.censusPlan()
				plan.limits = append(plan.limits, &limit)
				return true
			}
		}
	}
	return false
}
