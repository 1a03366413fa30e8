// Package counting does the arithmetic of number restrictions at one state: the
// state's neighbours fall into kinds, and it finds how many there are of each.
//
// That is an integer program with a column for each of exponentially many kinds.
// A greedy pass answers most problems in about linear time. The needs that it
// fails to serve go to an exact branch and price, which grows with them until
// the greedy pass can finish its solution or it proves that there is none. Its
// linear relaxation is at least as strong as the clique and matching bounds, and
// no step counts neighbours one by one.
//
// [Cycles] does the arithmetic between whole sets of states.
package counting

import (
	"context"
	"slices"
)

// A Need asks that at least Count neighbours serve it; with a Count of 0 it is an
// optional feature. A neighbour that serves it is subject to Limits.
type Need struct {
	Count  uint64
	Limits []int
	// From, if not nil, is the sorted list of the singles that alone can serve
	// it. Unlike a nogood, it always holds and is never part of a conflict.
	From []int
}

// A Limit allows at most Count neighbours that are subject to it and do not
// avoid it. Only an Avoidable limit can be avoided.
type Limit struct {
	Count     uint64
	Avoidable bool
}

// The values of Who that are not the index of a single.
const (
	Anyone    = -2
	Anonymous = -1
)

// A Nogood says that no neighbour serves all the needs of Serves and none of
// Omits, and avoids all the limits of Avoids. It binds only Who, and never a
// neighbour that serves nothing.
type Nogood struct {
	Serves, Omits, Avoids []int
	Who                   int
}

// A Problem describes the neighbours of a state. There are any number of
// anonymous ones, and Singles particular ones that can each be used once.
type Problem struct {
	Needs   []Need
	Limits  []Limit
	Singles int
	Nogoods []Nogood
	// Sizes, if not nil, makes single i stand for Sizes[i] like neighbours.
	Sizes []uint64
}

// A Kind is Count neighbours that serve the same needs and avoid the same
// limits. Both lists are sorted, and Serves is never empty.
type Kind struct {
	Serves, Avoids []int
	Who            int
	Count          uint64
}

// A Conflict is a part of a problem that has no solution even when the Count of
// every other need is 0 and the other limits and nogoods are gone. Its lists are
// sorted.
type Conflict struct {
	Needs, Limits, Nogoods []int
}

// Solve returns neighbours that meet p, or a conflict if there are none. It
// prefers, in this order, a new anonymous neighbour, one that avoids a limit, a
// merger of anonymous neighbours, an unused single and a merger into a single. No
// neighbour of the solution can be left out. The only error is that of ctx.
func Solve(ctx context.Context, p *Problem) (kinds []Kind, conflict *Conflict, err error) {
	g := newGreedy(newSearch(ctx, compile(p)))
	wanted := make([]variable, 0, len(p.Needs))
	for i, need := range p.Needs {
		if need.Count > 0 {
			wanted = append(wanted, variable(i))
		}
	}
	var hard []variable
	exact := brancher{greedy: g}
	for {
		failed := g.serve(wanted)
		if g.err != nil {
			return nil, nil, g.err
		}
		if len(failed) == 0 {
			return g.kinds(), nil, nil
		}
		hard = grow(hard, failed, wanted)
		if g.reset(); len(g.serve(hard)) == 0 {
			continue
		}
		conflict := exact.solve(hard)
		if g.err != nil {
			return nil, nil, g.err
		}
		if conflict != nil {
			return nil, conflict, nil
		}
	}
}

// grow adds failed needs to the hard ones. The set at most doubles, which keeps
// conflicts small. Once it is past a handful it grows by at least a quarter, so
// that a pigeonhole, where one need fails at a time, takes few rounds.
func grow(hard, failed, wanted []variable) []variable {
	const handful = 8
	size := len(hard)
	hard = append(hard, failed[:min(len(failed), max(size, 1))]...)
	for _, need := range wanted {
		if size < handful || len(hard) >= size+size/4 {
			break
		}
		if !slices.Contains(hard, need) {
			hard = append(hard, need)
		}
	}
	return hard
}
