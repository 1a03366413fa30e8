package report

import (
	"maps"
	"slices"
	"strings"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/outline"
	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/plain"
	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/reasoner"
)

// A tree is a graph without cycles, as tree.js reads it. The slices are indexed
// by item. A link is twice the number of its item, plus one if it is inferred.
type tree struct {
	Labels   []string `json:"labels"`
	IRIs     []string `json:"iris"`
	Children [][]int  `json:"children"`
	Roots    []int    `json:"roots"`
}

func (t *tree) add(label, iri string) int {
	t.Labels, t.IRIs = append(t.Labels, plain.Escape(label)), append(t.IRIs, plain.Escape(iri))
	t.Children = append(t.Children, []int{})
	return len(t.Labels) - 1
}

func link(item int, inferred bool) int {
	if inferred {
		return 2*item + 1
	}
	return 2 * item
}

// classTree numbers its items as the hierarchy does its nodes. The unsatisfiable
// classes follow, under Nothing.
func classTree(o *outline.Outline) *tree {
	t := &tree{Roots: []int{link(int(reasoner.Top), false)}}
	for n, members := range o.Members {
		label := outline.Title(members)
		if reasoner.Node(n) == reasoner.Bottom {
			label, members = members[0].Label+" (unsatisfiable classes)", members[:1]
		}
		iris := make([]string, len(members))
		for i, member := range members {
			iris[i] = member.IRI
		}
		t.add(label, strings.Join(iris, " = "))
		for _, child := range o.Children[n] {
			t.Children[n] = append(t.Children[n], link(int(child.Node), child.Inferred))
		}
	}
	// Obsolete classes have neither parents nor children, and would bury the real roots.
	slices.SortStableFunc(t.Children[reasoner.Top], func(a, b int) int {
		return min(1, len(t.Children[b/2])) - min(1, len(t.Children[a/2]))
	})
	for _, class := range o.Unsatisfiable() {
		item := t.add(class.Label, class.IRI)
		t.Children[reasoner.Bottom] = append(t.Children[reasoner.Bottom], link(item, false))
	}
	if len(o.Unsatisfiable()) > 0 {
		t.Roots = append(t.Roots, link(int(reasoner.Bottom), false))
	}
	return t
}

func countClasses(o *outline.Outline) (classes, inferredLinks int) {
	for n, members := range o.Members {
		classes += len(members)
		for _, child := range o.Children[n] {
			if child.Inferred {
				inferredLinks++
			}
		}
	}
	return classes - 2, inferredLinks // Thing and Nothing are not the user's
}

// individualTree puts each individual under its direct types.
func individualTree(individuals []outline.Individual) *tree {
	t := &tree{}
	thing := outline.Entity{Expr: owl.Thing, Label: "Thing", IRI: "http://www.w3.org/2002/07/owl#Thing"}
	instances := map[outline.Entity][]int{}
	for _, individual := range individuals {
		label := individual.Label
		if len(individual.Same) > 0 {
			label += " = " + individual.Same[0].Label
		}
		if len(individual.Same) > 1 {
			label += " and " + plain.Count(len(individual.Same)-1, "other")
		}
		item := t.add(label, individual.IRI)
		for _, class := range individual.Types {
			instances[class.Entity] = append(instances[class.Entity], link(item, class.Inferred))
		}
		if len(individual.Types) == 0 {
			instances[thing] = append(instances[thing], link(item, false))
		}
	}
	for _, class := range slices.SortedFunc(maps.Keys(instances), outline.Compare) {
		item := t.add(class.Label, class.IRI)
		t.Children[item] = instances[class]
		t.Roots = append(t.Roots, link(item, false))
	}
	return t
}
