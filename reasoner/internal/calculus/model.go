package calculus

import (
	"cmp"
	"slices"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A world is a state of the model: a nominal of u, or a simple state.
type world struct {
	state *node
	owner owner
}

// A modelGraph is the model graph of Definition 5.13 in the making.
type modelGraph struct {
	*survey
	worlds  []world
	numbers map[world]int
	ends    map[*node][]int
	props   map[hpdl.Prop][]int
	edges   map[hpdl.Role][][2]int
}

// model returns the model that the survey has found, in the names of the given ABox.
func (s *survey) model(in *input) *hpdl.Model {
	m := &modelGraph{
		survey: s, numbers: map[world]int{}, ends: map[*node][]int{},
		props: map[hpdl.Prop][]int{}, edges: map[hpdl.Role][][2]int{},
	}
	named := mapped(s.u.nomRepl.of, func(a hpdl.Nominal) int { return m.number(world{s.u, at(a)}) })
	for _, e := range s.u.nomRepl.edges {
		m.edges[e.Role] = append(m.edges[e.Role], [2]int{named[e.From], named[e.To]})
	}
	for x := 0; x < len(m.worlds); x++ { //nolint:intrange // describing a world finds more
		m.describe(x)
	}
	model := &hpdl.Model{
		States:   len(m.worlds),
		Nominals: make([]int, in.given.Nominals()), // one that occurs nowhere names state 0
		Props:    make([][]int, in.given.Props()),
		Edges:    make([][][2]int, in.given.Roles()),
	}
	for given, own := range in.nominals {
		model.Nominals[given] = named[own]
	}
	for given, own := range in.props {
		model.Props[given] = m.props[own]
	}
	for given, own := range in.roles {
		slices.SortFunc(m.edges[own], func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
		model.Edges[given] = slices.Compact(m.edges[own])
	}
	return model
}

func (m *modelGraph) number(w world) int {
	x, ok := m.numbers[w]
	if !ok {
		x = len(m.worlds)
		m.numbers[w] = x
		m.worlds = append(m.worlds, w)
	}
	return x
}

// describe adds the propositions of world x, and its edges.
//
// Repair 6: there are edges for every ⟨σ⟩ψ, not only for the eventualities.
func (m *modelGraph) describe(x int) {
	w := m.worlds[x]
	for _, xi := range w.state.label.of(w.owner) {
		if f := xi.formula(); m.Kind(f) == hpdl.KindProp {
			m.props[m.Prop(f)] = append(m.props[m.Prop(f)], x)
		}
	}
	for _, e := range w.state.successors {
		if e.label.owner() != w.owner {
			continue
		}
		role := m.roleOf(e.label.formula())
		for _, y := range m.saturations(e.to) {
			m.edges[role] = append(m.edges[role], [2]int{x, y})
		}
	}
}

// saturations returns the worlds at the ends of the saturation paths from v that
// the survey has walked. Each satisfies the label of v, and with all of them
// among the successors, every realization that passes through v is a path of the model.
func (m *modelGraph) saturations(v *node) []int {
	ends, ok := m.ends[v]
	if ok {
		return ends
	}
	seen := map[*node]bool{}
	for todo := []*node{v}; len(todo) > 0; todo = todo[1:] {
		switch w := todo[0]; {
		case seen[w]:
		case w.state:
			ends = append(ends, m.number(world{w, null}))
		case w.expandedBy == byNominal:
			ends = append(ends, m.number(world{m.u, m.ownerOf(w)}))
		default:
			seen[w] = true
			todo = append(append(todo, w.firstOpen(m.u)), m.detours[w]...)
		}
	}
	m.ends[v] = ends
	return ends
}
