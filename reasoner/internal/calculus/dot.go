package calculus

import (
	"bufio"
	"fmt"
	"html"
	"io"
	"strings"
)

// fills gives each status its colour, in the order of the legend.
var fills = []struct {
	status status
	colour string
}{
	{unexpanded, "#e8e8e8"},
	{expanded, "#bfe5bf"},
	{blocked, "#b5d5f5"},
	{incomplete, "#fbe98c"},
	{closedWrt, "#dcc6f0"},
	{closed, "#f6b9b3"},
}

// dotEscapes keeps text from being read as Graphviz's escapes or entities.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

func dotString(text string) string { return `"` + dotEscapes.Replace(text) + `"` }

// writeDot draws the graph in the manner of the paper's Figure 2: states are
// framed, and an edge that (re-expand) deleted is dotted. Each node shows the
// rule that expanded it, and has its contents as a tooltip.
func (g *graph) writeDot(w io.Writer) error {
	d := drawing{newNotation(g.language), bufio.NewWriter(w)}
	d.line(`digraph tableau {`)
	d.line(`  graph [fontname="Helvetica", fontsize=11, ranksep=0.2, nodesep=0.3];`)
	d.line(`  node [fontname="Helvetica", fontsize=11, shape=box, height=0.28, width=0.5, margin="0.08,0.03"];`)
	d.line(`  edge [fontname="Helvetica", fontsize=10, arrowsize=0.6, color="#555555"];`)
	for _, v := range g.drawn {
		d.node(v)
	}
	for _, v := range g.drawn {
		d.edges(v)
	}
	d.line("  label=<%s>;", d.legend())
	d.line("}")
	return d.out.Flush()
}

type drawing struct {
	*notation
	out *bufio.Writer // keeps its first error for Flush
}

func (d drawing) line(format string, args ...any) { fmt.Fprintf(d.out, format+"\n", args...) }

func (d drawing) node(v *node) {
	look := `style="filled,rounded", penwidth=0`
	if v.state {
		look = `style=filled, penwidth=1.5`
	}
	if v.complex() {
		look += `, fontname="Helvetica-Bold"`
	}
	for _, f := range fills {
		if f.status == v.status() {
			look += `, fillcolor="` + f.colour + `"`
		}
	}
	status := string(v.status())
	if v.status() == closedWrt {
		status += "(" + braced(mapped(v.closedWrt, (*node).String)) + ")"
	}
	tooltip := fmt.Sprintf("%s, %s\nLabel = %s\nReduced = %s", v.kind(), status, d.label(v), d.set(v.reduced))
	caption := strings.TrimSpace(v.String() + " " + string(v.expandedBy))
	d.line("  v%d [label=%s, %s, tooltip=%s];", v.number, dotString(caption), look, dotString(tooltip))
}

// edges labels an edge from a state with its diamond, and a branch with what it adds.
func (d drawing) edges(v *node) {
	if v.deleted != nil {
		d.line("  v%d -> v%d [style=dotted];", v.number, v.deleted.number)
	}
	for _, e := range v.successors {
		if e.label != 0 && (v.state || len(v.successors) > 1) {
			d.line("  v%d -> v%d [label=%s];", v.number, e.to.number, dotString(" "+d.item(e.label)))
		} else {
			d.line("  v%d -> v%d;", v.number, e.to.number)
		}
	}
}

// legend explains the colours, the frames and the automata drawn so far, as an HTML table.
func (d drawing) legend() string {
	var table strings.Builder
	table.WriteString(`<table border="0" cellspacing="4" cellpadding="3"><tr>`)
	for _, f := range fills {
		fmt.Fprintf(&table, `<td bgcolor="%s">%s</td>`, f.colour, f.status)
	}
	table.WriteString(`<td border="1">state</td><td><b>complex</b></td><td>simple</td></tr>`)
	for _, definition := range d.definitions() {
		fmt.Fprintf(&table, `<tr><td colspan="%d" cellpadding="0">%s</td></tr>`, len(fills)+3,
			strings.ReplaceAll(html.EscapeString(definition), `\`, `\\`))
	}
	return table.String() + "</table>"
}
