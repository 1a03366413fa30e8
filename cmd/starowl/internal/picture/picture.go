// Package picture draws a few individuals and their edges: it writes them as DOT,
// or lays them out for SVG.
package picture

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/plain"
)

// A Graph is what is drawn.
type Graph struct {
	Caption string
	Boxes   []Box
	Arrows  []Arrow
}

// A Box is an individual: a name, and lines below it.
type Box struct {
	Name   string
	Lines  []string
	Marked bool
}

// An Arrow joins two boxes, by their indices.
type Arrow struct {
	From, To int
	Label    string
}

// WriteDOT writes the graph for Graphviz.
func (g *Graph) WriteDOT(w *bufio.Writer) {
	fmt.Fprintf(w, "digraph {\n  label=%s\n  labelloc=t\n  rankdir=LR\n  node [shape=box, style=rounded]\n", quoteDOT(g.Caption))
	for i, box := range g.Boxes {
		style := ""
		if box.Marked {
			style = `, style="rounded,filled,bold", fillcolor="#fdeccf"`
		}
		fmt.Fprintf(w, "  n%d [label=%s%s]\n", i, quoteDOT(append([]string{box.Name}, box.Lines...)...), style)
	}
	for _, arrow := range g.Arrows {
		fmt.Fprintf(w, "  n%d -> n%d [label=%s]\n", arrow.From, arrow.To, quoteDOT(arrow.Label))
	}
	w.WriteString("}\n")
}

// Graphviz reads backslash escapes and HTML entities in a label.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func quoteDOT(lines ...string) string {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = dotEscapes.Replace(plain.Escape(line))
	}
	return `"` + strings.Join(escaped, `\n`) + `"`
}
