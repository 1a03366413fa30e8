package counting

import "slices"

// A group is a number of neighbours of one kind.
type group struct {
	kind  []variable
	count uint64
}

// greedy builds a solution and never takes a step back. Its groups always obey
// the rules and the capacities.
type greedy struct {
	*search
	groups []group
	lack   []uint64 // by need: how many more neighbours must serve it
	added  []variable
}

func newGreedy(s *search) *greedy {
	counters := make([]uint64, len(s.Needs)+s.variables())
	g := &greedy{search: s, lack: counters[:len(s.Needs)]}
	s.room = counters[len(s.Needs):]
	g.reset()
	return g
}

func (g *greedy) reset() {
	g.groups = g.groups[:0]
	for i, need := range g.Needs {
		g.lack[i] = need.Count
	}
	for v := range g.room {
		g.room[v] = g.capacity(variable(v))
	}
}

// serve meets as many of needs as it can, and returns the others.
func (g *greedy) serve(needs []variable) []variable {
	for _, need := range needs {
		g.open(need, Anonymous)
	}
	needs = g.mergeAll(g.lacking(needs, nil), true)
	for _, need := range needs {
		from := g.Needs[need].From
		for _, who := range from {
			g.open(need, who)
		}
		for who := 0; from == nil && who < g.Singles && g.lack[need] > 0; who++ {
			g.open(need, who)
		}
	}
	return g.mergeAll(g.lacking(needs, needs[:0]), false)
}

func (g *greedy) lacking(needs, out []variable) []variable {
	for _, need := range needs {
		if g.lack[need] > 0 {
			out = append(out, need)
		}
	}
	return out
}

// open serves need with neighbours of its own. Each round but the last uses up
// a capacity.
func (g *greedy) open(need variable, who int) {
	for g.lack[need] > 0 && g.room[g.is(who)] > 0 {
		g.start(g.is(Anyone), g.is(who), need)
		if !g.eligible(need) {
			return
		}
		if _, ok := g.complete(); !ok {
			return
		}
		g.addGroup(g.lack[need])
	}
}

// addGroup adds as many neighbours of the kind just found as fit, up to most.
func (g *greedy) addGroup(most uint64) uint64 {
	kind := g.since(mark{}, make([]variable, 0, len(g.trail)))
	count := g.take(kind, most)
	g.groups = append(g.groups, group{kind, count})
	return count
}

// take gives vs to as many neighbours as there is room for, up to count.
func (g *greedy) take(vs []variable, count uint64) uint64 {
	for _, v := range vs {
		count = min(count, g.room[v])
	}
	for _, v := range vs {
		if g.isNeed(v) {
			g.lack[v] -= min(count, g.lack[v])
		} else if g.room[v] != Unlimited {
			g.room[v] -= count
		}
	}
	return count
}

// mergeAll offers needs to the anonymous groups, or to the others, and returns
// the needs that still lack.
func (g *greedy) mergeAll(needs []variable, anonymous bool) []variable {
	for i := 0; i < len(g.groups) && len(needs) > 0 && !g.stopped(); i++ {
		if slices.Contains(g.groups[i].kind, g.is(Anonymous)) == anonymous {
			g.merge(i, needs)
			needs = g.lacking(needs, needs[:0])
		}
	}
	return needs
}

// merge lets group i serve what it can of needs. When only a part of the group
// takes on a need, the rest becomes a new group.
func (g *greedy) merge(i int, needs []variable) {
	g.start(g.groups[i].kind...)
	g.complete()
	for _, need := range needs {
		if g.lack[need] == 0 || g.state[need].value != unset || !g.eligible(need) {
			continue
		}
		m := g.mark()
		g.assign(need, yes, none)
		if _, ok := g.complete(); !ok {
			g.undo(m)
			continue
		}
		old := g.groups[i]
		g.added = g.since(m, g.added[:0])
		count := g.take(g.added, min(old.count, g.lack[need]))
		if count < old.count {
			g.groups = append(g.groups, group{slices.Clone(old.kind), old.count - count})
		}
		g.groups[i] = group{append(old.kind, g.added...), count}
	}
}

// adopt starts afresh from groups that obey the rules and the capacities. It
// strips each neighbour down to the needs that lack it and what they entail.
func (g *greedy) adopt(groups []group) {
	g.reset()
	allowed := make([]uint64, len(g.room))
	for _, from := range groups {
		for _, v := range from.kind {
			allowed[v] = 1
		}
		for from.count > 0 {
			most := g.strip(from, allowed)
			if most == 0 {
				break
			}
			from.count -= g.addGroup(most)
		}
		for _, v := range from.kind {
			allowed[v] = 0
		}
	}
}

// strip finds a kind within that of from that serves all its lacking needs, and
// returns the number of neighbours that every one of those needs can use.
func (g *greedy) strip(from group, allowed []uint64) uint64 {
	g.start()
	useful := false
	for _, v := range from.kind {
		if g.isNeed(v) && g.lack[v] > 0 {
			useful, from.count = true, min(from.count, g.lack[v])
		} else if v < g.is(Anyone) {
			continue
		}
		g.assign(v, yes, none)
	}
	room := g.room
	g.room = allowed
	_, ok := g.complete()
	if g.room = room; !ok || !useful {
		return 0
	}
	return from.count
}

// trim drops the neighbours that the others make needless.
func (g *greedy) trim() {
	supply := g.lack // all zero in a solution
	for _, gr := range g.groups {
		for _, v := range gr.kind {
			if g.isNeed(v) {
				supply[v] = Sum(supply[v], gr.count)
			}
		}
	}
	for i, gr := range g.groups {
		spare := gr.count
		for _, v := range gr.kind {
			if g.isNeed(v) {
				spare = min(spare, supply[v]-g.Needs[v].Count)
			}
		}
		for _, v := range gr.kind {
			if g.isNeed(v) {
				supply[v] -= spare
			}
		}
		g.groups[i].count -= spare
	}
}

// kinds returns the finished solution.
func (g *greedy) kinds() []Kind {
	g.trim()
	size := 0
	for _, gr := range g.groups {
		size += len(gr.kind) - 2 // Two of its variables say who it is.
	}
	kinds, words := make([]Kind, 0, len(g.groups)), make([]int, 0, size)
	within := func(kind []variable, from, to variable) []int {
		start := len(words)
		for _, v := range kind {
			if from <= v && v < to {
				words = append(words, int(v-from))
			}
		}
		if start == len(words) {
			return nil
		}
		return slices.Clip(words[start:])
	}
	for _, gr := range g.groups {
		if gr.count > 0 {
			slices.Sort(gr.kind)
			kinds = append(kinds, Kind{
				Serves: within(gr.kind, 0, g.counts(0)),
				Avoids: within(gr.kind, g.avoids(0), g.is(Anyone)),
				Who:    int(gr.kind[len(gr.kind)-1] - g.is(0)),
				Count:  gr.count,
			})
		}
	}
	return kinds
}
