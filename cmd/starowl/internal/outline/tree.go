package outline

import (
	"bufio"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/plain"
	"github.com/starowl-reasoner/starowl/reasoner"
)

// maxDepth keeps the lines of a tree within a wide terminal, and the size of a
// long chain's tree linear.
const maxDepth = 32

// PrintTree draws the hierarchy. A node stands under each of its parents, but
// its own children are drawn once, so there is one line for each link. A branch
// that runs too deep goes on as a tree of its own.
func (o *Outline) PrintTree(w *bufio.Writer) {
	t := tree{o, w, make([]drawn, len(o.Members)), []reasoner.Node{reasoner.Top}}
	for ; len(t.roots) > 0; t.roots = t.roots[1:] {
		root, note := t.roots[0], ""
		if root != reasoner.Top {
			plain.Line(w)
			note = "  (continued)"
		}
		t.drawn[root] = above
		plain.Line(w, Title(o.Members[root]), note)
		t.branch(root, "", 1)
	}
}

// drawn tells where a node's children are to be found.
type drawn uint8

const (
	nowhere drawn = iota
	above
	later
)

type tree struct {
	*Outline
	w     *bufio.Writer
	drawn []drawn
	roots []reasoner.Node
}

func (t *tree) branch(parent reasoner.Node, indent string, depth int) {
	for i, link := range t.Children[parent] {
		twig, stem := "├─ ", "│  "
		if i == len(t.Children[parent])-1 {
			twig, stem = "└─ ", "   "
		}
		n, note := link.Node, ""
		if len(t.Children[n]) > 0 && t.drawn[n] == nowhere && depth == maxDepth {
			t.drawn[n] = later
			t.roots = append(t.roots, n)
		}
		switch t.drawn[n] {
		case above:
			note = "  (see above)"
		case later:
			note = "  (see below)"
		}
		plain.Line(t.w, indent, twig, Title(t.Members[n]), Mark(link.Inferred), note)
		if len(t.Children[n]) > 0 && t.drawn[n] == nowhere {
			t.drawn[n] = above
			t.branch(n, indent+stem, depth+1)
		}
	}
}
