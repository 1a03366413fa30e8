// Package tsv writes answers as tab-separated lines of full IRIs, sorted bytewise.
//
// The names are sorted once and the lines come out in order, so no line is ever
// held in memory. A failed write shows when the caller flushes its buffer.
package tsv

import (
	"bufio"
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/reasoner"
)

func line(w *bufio.Writer, kind string, fields ...string) {
	buffer := append(w.AvailableBuffer(), kind...)
	for _, f := range fields {
		buffer = append(append(buffer, '\t'), f...)
	}
	w.Write(append(buffer, '\n'))
}

// lines writes one line for the subject with each of the objects, which it sorts.
func (x *index) lines(w *bufio.Writer, kind, subject string, objects []rank) {
	slices.Sort(objects)
	for _, object := range objects {
		line(w, kind, subject, x.fields[object])
	}
}

// List writes one IRI a line.
func List(w *bufio.Writer, pool *owl.Pool, entities []owl.Expr) {
	for _, iri := range newIndex(pool, entities).fields {
		line(w, iri)
	}
}

// Unsatisfiable writes an "unsatisfiable" line for each entity.
func Unsatisfiable(w *bufio.Writer, pool *owl.Pool, entities []owl.Expr) {
	if len(entities) == 0 {
		return
	}
	for _, iri := range newIndex(pool, entities).fields {
		line(w, "unsatisfiable", iri)
	}
}

// Hierarchies writes the "equivalent" lines, the direct links as lines of the
// given kind, and the "unsatisfiable" lines of hierarchies that share no entity.
func Hierarchies(w *bufio.Writer, pool *owl.Pool, kind string, hierarchies ...*reasoner.Hierarchy) {
	x := newIndex(pool, satisfiable(hierarchies...))
	type place struct {
		hierarchy int32
		node      reasoner.Node
	}
	places := make([]place, len(x.exprs)) // by rank
	var sets [][]rank
	var empty []owl.Expr
	for i, h := range hierarchies {
		empty = append(empty, h.Members(reasoner.Bottom)...)
		for n := range reasoner.Node(h.Len()) {
			if n == reasoner.Bottom {
				continue
			}
			members := h.Members(n)
			for _, e := range members {
				places[x.ranks[e]] = place{int32(i), n}
			}
			if len(members) > 1 {
				set := x.appendRanks(nil, members)
				slices.Sort(set)
				sets = append(sets, set)
			}
		}
	}

	slices.SortFunc(sets, slices.Compare)
	for _, set := range sets {
		x.lines(w, "equivalent", x.fields[set[0]], set[1:])
	}
	var above []rank
	for r, p := range places {
		h := hierarchies[p.hierarchy]
		above = x.appendMembers(above[:0], h, h.Parents(p.node))
		x.lines(w, kind, x.fields[r], above)
	}
	Unsatisfiable(w, pool, slices.DeleteFunc(empty, func(e owl.Expr) bool {
		return e == owl.Nothing || e == owl.BottomObjectProperty || e == owl.BottomDataProperty
	}))
}

// satisfiable returns the members of every node but the bottom one.
func satisfiable(hierarchies ...*reasoner.Hierarchy) []owl.Expr {
	var members []owl.Expr
	for _, h := range hierarchies {
		members = slices.Grow(members, h.Len())
		for n := range reasoner.Node(h.Len()) {
			if n != reasoner.Bottom {
				members = append(members, h.Members(n)...)
			}
		}
	}
	return members
}

// appendMembers appends the ranks of the members of nodes, except the top one's.
func (x *index) appendMembers(list []rank, h *reasoner.Hierarchy, nodes []reasoner.Node) []rank {
	for _, n := range nodes {
		if n != reasoner.Top {
			list = x.appendRanks(list, h.Members(n))
		}
	}
	return list
}

// Types writes a "type" line for each individual and each of its direct types.
func Types(w *bufio.Writer, pool *owl.Pool, z *reasoner.Realization) {
	writeTypes(w, pool, z, newIndex(pool, z.Individuals()))
}

func writeTypes(w *bufio.Writer, pool *owl.Pool, z *reasoner.Realization, individuals *index) {
	classes := newIndex(pool, satisfiable(z.Hierarchy()))
	var types []rank
	for r, individual := range individuals.exprs {
		types = classes.appendMembers(types[:0], z.Hierarchy(), z.Types(individual))
		classes.lines(w, "type", individuals.fields[r], types)
	}
}

// Facts writes the "same" lines, the "type" lines, and a "value" line for each
// property assertion. Like an "equivalent" line, a "same" line joins the least
// member of a set with another member.
func Facts(w *bufio.Writer, pool *owl.Pool, z *reasoner.Realization, assertions []owl.Axiom) {
	individuals := newIndex(pool, z.Individuals())
	listed := make([]bool, len(individuals.exprs))
	for r, individual := range individuals.exprs {
		if listed[r] {
			continue
		}
		others := individuals.appendRanks(nil, z.Same(individual))
		for _, other := range others {
			listed[other] = true
		}
		individuals.lines(w, "same", individuals.fields[r], others)
	}
	writeTypes(w, pool, z, individuals)
	writeValues(w, pool, assertions)
}

func writeValues(w *bufio.Writer, pool *owl.Pool, assertions []owl.Axiom) {
	used := make([]owl.Expr, 0, 3*len(assertions))
	for _, a := range assertions {
		used = append(used, a.Args...)
	}
	x := newIndex(pool, used)
	rows := make([][3]rank, len(assertions))
	for i, a := range assertions {
		rows[i] = [3]rank{x.ranks[a.Args[1]], x.ranks[a.Args[0]], x.ranks[a.Args[2]]}
	}
	slices.SortFunc(rows, func(a, b [3]rank) int { return slices.Compare(a[:], b[:]) })
	for _, row := range slices.Compact(rows) {
		line(w, "value", x.fields[row[0]], x.fields[row[1]], x.fields[row[2]])
	}
}
