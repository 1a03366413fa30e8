package automata

import (
	"encoding/binary"
	"slices"
)

// A graph is an automaton while it is reduced: its edges carry classes of an
// alphabet, and it may have several initial nodes, so that it can be reversed.
type graph struct {
	nodes []node
}

type node struct {
	initial, final bool
	edges          []edge // sorted by target, one to each
}

// An edge shares its label with others, so a label is never changed.
type edge struct {
	label bitset
	to    int
}

// merged sorts edges and joins those with one target, in place.
func merged(edges []edge) []edge {
	slices.SortFunc(edges, func(a, b edge) int { return a.to - b.to })
	out, own := edges[:0], false
	for _, e := range edges {
		if len(out) == 0 || out[len(out)-1].to != e.to {
			out, own = append(out, e), false
			continue
		}
		last := &out[len(out)-1]
		if !own {
			last.label, own = slices.Clone(last.label), true
		}
		last.label.addAll(e.label)
	}
	return out
}

func (g *graph) reversed() *graph {
	r := &graph{nodes: make([]node, len(g.nodes))}
	for q, n := range g.nodes {
		r.nodes[q].initial, r.nodes[q].final = n.final, n.initial
		for _, e := range n.edges {
			r.nodes[e.to].edges = append(r.nodes[e.to].edges, edge{e.label, q})
		}
	}
	return r
}

// reachable drops the nodes that no initial node leads to, and numbers the rest
// breadth first.
func (g *graph) reachable() *graph {
	block := slices.Repeat([]int{-1}, len(g.nodes))
	var order []int
	visit := func(q int) {
		if block[q] < 0 {
			block[q] = len(order)
			order = append(order, q)
		}
	}
	for q, n := range g.nodes {
		if n.initial {
			visit(q)
		}
	}
	for i := 0; i < len(order); i++ { //nolint:intrange // the list grows
		for _, e := range g.nodes[order[i]].edges {
			visit(e.to)
		}
	}
	return g.quotient(block, len(order))
}

func (g *graph) trimmed() *graph { return g.reversed().reachable().reversed().reachable() }

// quotient joins the nodes of each block, and drops those of block -1.
func (g *graph) quotient(block []int, blocks int) *graph {
	r := &graph{nodes: make([]node, blocks)}
	for q, n := range g.nodes {
		if block[q] < 0 {
			continue
		}
		into := &r.nodes[block[q]]
		into.initial, into.final = into.initial || n.initial, into.final || n.final
		into.edges = slices.Grow(into.edges, len(n.edges))
		for _, e := range n.edges {
			if block[e.to] >= 0 {
				into.edges = append(into.edges, edge{e.label, block[e.to]})
			}
		}
	}
	for q := range r.nodes {
		r.nodes[q].edges = merged(r.nodes[q].edges)
	}
	return r
}

// refinementBudget bounds the nodes that one bisimulation visits. Only a very
// long word, which has nothing to merge, takes so many rounds.
const refinementBudget = 200_000

// bisimilar joins the nodes that have the same moves. It minimises a trimmed
// deterministic graph.
func (g *graph) bisimilar() *graph {
	block, next := make([]int, len(g.nodes)), make([]int, len(g.nodes))
	var key []byte
	var edges []edge
	for blocks, work := 0, 0; work < refinementBudget; work += len(g.nodes) {
		ids := make(map[string]int, blocks)
		for q, n := range g.nodes {
			edges = edges[:0]
			for _, e := range n.edges {
				edges = append(edges, edge{e.label, block[e.to]})
			}
			key = key[:0]
			for _, e := range merged(edges) {
				key = e.label.appendTo(binary.AppendUvarint(key, uint64(e.to)))
			}
			if n.final {
				key = append(key, 0)
			}
			id, ok := ids[string(key)]
			if !ok {
				id = len(ids)
				ids[string(key)] = id
			}
			next[q] = id
		}
		switch len(ids) {
		case len(g.nodes):
			return g
		case blocks:
			return g.quotient(next, blocks)
		}
		block, next, blocks = next, block, len(ids)
	}
	return g
}

// reduce returns the minimal deterministic graph, unless a smaller one is found.
func (g *graph) reduce() *graph {
	g = g.trimmed().bisimilar().reversed().similar().reversed().similar()
	if d := g.deterministic(4*len(g.nodes)+16, func(bitset) bool { return false }); d != nil {
		if d = d.bisimilar(); len(d.nodes) <= len(g.nodes) {
			return d
		}
	}
	return g
}

// rooted returns a graph whose only initial node is number 0.
func (g *graph) rooted() *graph {
	root, initials := node{initial: true}, 0
	for _, n := range g.nodes {
		if n.initial {
			root.final, root.edges = root.final || n.final, append(root.edges, n.edges...)
			initials++
		}
	}
	if initials != 1 {
		g = &graph{nodes: append(slices.Clone(g.nodes), root)}
		for q := range len(g.nodes) - 1 {
			g.nodes[q].initial = false
		}
	}
	return g.reachable()
}

func (g *graph) automaton(alphabet *alphabet) *Automaton {
	g = g.rooted()
	spell := alphabet.speller()
	a := &Automaton{States: make([]State, len(g.nodes))}
	for q, n := range g.nodes {
		a.States[q] = State{n.final, make([]Move, len(n.edges))}
		for i, e := range n.edges {
			a.States[q].Moves[i] = Move{spell(e.label), e.to}
		}
	}
	return a
}
