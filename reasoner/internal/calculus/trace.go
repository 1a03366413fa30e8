package calculus

import (
	"bufio"
	"fmt"
	"io"
)

// A tracer writes a line for each application of a rule, and an indented one for
// each successor. A nil tracer writes nothing.
type tracer struct {
	*notation
	graph *graph
	out   *bufio.Writer // keeps its first error for flush
}

func newTracer(w io.Writer, g *graph) *tracer {
	if w == nil {
		return nil
	}
	t := &tracer{notation: newNotation(g.language), graph: g, out: bufio.NewWriter(w)}
	t.line("%v = %s", g.root, t.label(g.root))
	return t
}

func (t *tracer) flush() error {
	if t == nil {
		return nil
	}
	return t.out.Flush()
}

// line writes a line, and then defines the automata that it is the first to mention.
func (t *tracer) line(format string, args ...any) {
	fmt.Fprintf(t.out, format+"\n", args...)
	for _, definition := range t.definitions() {
		fmt.Fprintf(t.out, "    where %s\n", definition)
	}
}

func (t *tracer) expanding(v *node) {
	switch {
	case t == nil:
	case v.expandedBy == byNominal:
		t.line("%s %v is blocked", byNominal, v)
	case v.expandedBy == byReExpand:
		t.line("%s on %v, deleting the edge to %v", byReExpand, v, v.deleted)
	case v.principal != 0:
		t.line("%s on %v, for %s", v.expandedBy, v, t.item(v.principal))
	default:
		t.line("%s on %v", v.expandedBy, v)
	}
}

func (t *tracer) connected(v *node, e edge, isNew bool) {
	if t == nil {
		return
	}
	what := "cached"
	if isNew {
		what = "a new " + e.to.kind() + " " + t.label(e.to)
	}
	if v.state {
		what += ", for " + t.item(e.label)
	}
	t.line("    → %v, %s", e.to, what)
}

func (t *tracer) contradicted(v, u *node, x item) {
	if t != nil {
		t.line("%s %v is %s: it needs %s, and %v has %s", byNominal, v, verdict(u), t.item(x), u, t.item(x.not()))
	}
}

func (t *tracer) suggested(v, u *node) {
	if t != nil {
		t.line("%s %v is incomplete: %v suggests %s", byNominal, u, v, t.set(u.assSugByNom))
	}
}

// verdict names the status closed or, if u is not nil, closed w.r.t. u.
func verdict(u *node) string {
	if u == nil {
		return string(closed)
	}
	return fmt.Sprintf("%s(%v)", closedWrt, u)
}

func (t *tracer) clashed(v *node) {
	if t == nil {
		return
	}
	x, _ := t.graph.findClash(&v.contents)
	clash := t.item(x)
	if v.label.has(x.not()) || v.reduced.has(x.not()) {
		clash = t.item(x.not()) + " and " + clash
	}
	t.line("(close) %v is closed: it has %s", v, clash)
}

// inherited is about one successor w or, if w is nil, all of them.
func (t *tracer) inherited(v, w, u *node) {
	switch {
	case t == nil:
	case w == nil:
		t.line("(close) %v is %s: no successor is left", v, verdict(u))
	default:
		t.line("(close) %v is %s: so is its successor %v", v, verdict(u), w)
	}
}

func (t *tracer) unrealizable(c claim, u *node) {
	if t != nil {
		t.line("(close) %v is %s: %s is not ◇-realizable", c.node, verdict(u), t.item(c.xi))
	}
}

func (t *tracer) selfClosed(v *node) {
	if t != nil {
		t.line("(close) %v is closed: it is %s", v, verdict(v))
	}
}

func (t *tracer) survived(u *node) {
	if t != nil {
		t.line("%v survives: no rule applies to the nodes that its model needs", u)
	}
}
