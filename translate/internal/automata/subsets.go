package automata

import "slices"

// subsets numbers sets of nodes in the order of their discovery.
type subsets struct {
	sets []bitset
	ids  map[string]int
	key  []byte
}

func (s *subsets) id(set bitset) int {
	s.key = set.appendTo(s.key[:0])
	id, ok := s.ids[string(s.key)]
	if !ok {
		id = len(s.sets)
		s.ids[string(s.key)] = id
		s.sets = append(s.sets, slices.Clone(set))
	}
	return id
}

// maxSubsets bounds a subset construction, which takes memory for each pair of an
// old and a new node.
const maxSubsets = 4096

// deterministic returns the subset construction. It returns nil if that exceeds
// limit nodes, or meets a set of g's nodes for which stop is true.
func (g *graph) deterministic(limit int, stop func(bitset) bool) *graph {
	start, width := newBitset(len(g.nodes)), 0
	for q, n := range g.nodes {
		if n.initial {
			start.add(q)
		}
		if len(n.edges) > 0 {
			width = 64 * len(n.edges[0].label)
		}
	}
	found := &subsets{ids: map[string]int{}}
	found.id(start)
	targets := make([]bitset, width) // by class
	d := &graph{}
	for i := 0; i < len(found.sets); i++ { //nolint:intrange // the list grows
		if i == min(limit, maxSubsets) || stop(found.sets[i]) {
			return nil
		}
		n := node{initial: i == 0}
		var edges []edge
		for q := range found.sets[i].all() {
			n.final = n.final || g.nodes[q].final
			edges = append(edges, g.nodes[q].edges...)
		}
		used := newBitset(width)
		for _, e := range merged(edges) {
			used.addAll(e.label)
			for class := range e.label.all() {
				if targets[class] == nil {
					targets[class] = newBitset(len(g.nodes))
				}
				targets[class].add(e.to)
			}
		}
		for class := range used.all() {
			n.edges = withClass(n.edges, class, found.id(targets[class]), width)
			clear(targets[class])
		}
		n.edges = merged(n.edges)
		d.nodes = append(d.nodes, n)
	}
	return d
}

// withClass adds a class to the edge that leads to a node.
func withClass(edges []edge, class, to, width int) []edge {
	i := slices.IndexFunc(edges, func(e edge) bool { return e.to == to })
	if i < 0 {
		i, edges = len(edges), append(edges, edge{newBitset(width), to})
	}
	edges[i].label.add(class)
	return edges
}

// Includes reports whether every word of b is known to be one of a. It gives up,
// and says no, after a few thousand sets of states.
func (a *Automaton) Includes(b *Automaton) bool {
	if a == nil || b == nil {
		return false
	}
	states := slices.Concat(a.States, b.States)
	moves := make([][]Move, len(states))
	for q, s := range states {
		moves[q] = s.Moves
	}
	alphabet := newAlphabet(moves)
	both := &graph{nodes: make([]node, len(states))}
	for q, s := range states {
		base := 0
		if q >= len(a.States) {
			base = len(a.States)
		}
		both.nodes[q].initial = q == base
		for _, m := range s.Moves {
			both.nodes[q].edges = append(both.nodes[q].edges, edge{alphabet.label(m.On), base + m.To})
		}
	}
	onlyInB := func(set bitset) bool {
		for q := range set.all() { // a's states come first
			if states[q].Final {
				return q >= len(a.States)
			}
		}
		return false
	}
	return both.deterministic(maxSubsets, onlyInB) != nil
}
