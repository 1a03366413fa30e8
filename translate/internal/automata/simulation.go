package automata

import "slices"

// maxSimulated is the most nodes on which a simulation, which is at least
// quadratic, is worth computing.
const maxSimulated = 200

// simulation returns for each node those that can follow it move for move, and so
// accept all that it does.
func (g *graph) simulation() []bitset {
	above := make([]bitset, len(g.nodes))
	for p := range above {
		above[p] = newBitset(len(g.nodes))
		for q := range g.nodes {
			if g.nodes[q].final || !g.nodes[p].final {
				above[p].add(q)
			}
		}
	}
	var unmatched bitset
	follows := func(q, p int) bool {
		return !slices.ContainsFunc(g.nodes[p].edges, func(e edge) bool {
			unmatched = append(unmatched[:0], e.label...)
			for _, answer := range g.nodes[q].edges {
				if above[e.to].has(answer.to) {
					unmatched.removeAll(answer.label)
				}
			}
			return !unmatched.isEmpty()
		})
	}
	for changed := true; changed; {
		changed = false
		for p := len(above) - 1; p >= 0; p-- {
			for q := range above[p].all() {
				if q != p && !follows(q, p) {
					above[p].remove(q)
					changed = true
				}
			}
		}
	}
	return above
}

// similar joins the nodes that simulate each other, and drops each move beside
// which another, on the same letter, leads to a strictly stronger node.
func (g *graph) similar() *graph {
	if len(g.nodes) > maxSimulated {
		return g.bisimilar()
	}
	above := g.simulation()
	block := make([]int, len(g.nodes))
	pruned := &graph{nodes: slices.Clone(g.nodes)}
	for p, n := range g.nodes {
		for q := range above[p].all() {
			if above[q].has(p) {
				block[p] = q
			}
		}
		pruned.nodes[p].edges = nil
		for _, e := range n.edges {
			label := slices.Clone(e.label)
			for _, other := range n.edges {
				if above[e.to].has(other.to) && !above[other.to].has(e.to) {
					label.removeAll(other.label)
				}
			}
			if !label.isEmpty() {
				pruned.nodes[p].edges = append(pruned.nodes[p].edges, edge{label, e.to})
			}
		}
	}
	return pruned.quotient(block, len(block)).reachable()
}
