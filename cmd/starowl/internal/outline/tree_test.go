package outline

import (
	"bufio"
	"fmt"
	"strings"
	"testing"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/owlio"
	"github.com/starowl-reasoner/starowl/reasoner"
)

// A ladder in which each class is below both of the level above has 2^levels paths.
func TestTreeOfALadderIsLinear(t *testing.T) {
	const levels = 200
	o := owl.New()
	class := func(level, side int) owl.Expr { return o.Entity(owl.Class, fmt.Sprintf("urn:x#C%d_%d", level, side)) }
	for level := range levels {
		for i := range 4 {
			o.Add(owl.Axiom{Kind: owl.SubClassOf, Args: []owl.Expr{class(level+1, i/2), class(level, i%2)}})
		}
	}
	r, err := reasoner.New(t.Context(), o, reasoner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	h, err := r.Classify(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	w := bufio.NewWriter(&out)
	NewArranger(o, owlio.NewNames(o)).Hierarchy(h).PrintTree(w)
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}

	text := out.String()
	if links := strings.Count(text, "─ "); links != 4*levels+2 {
		t.Errorf("drew %d links, want %d", links, 4*levels+2)
	}
	if !strings.Contains(text, "C31_0  (see below)") || !strings.Contains(text, "\nC31_0  (continued)") {
		t.Error("a deep branch does not go on as a tree of its own")
	}
	for line := range strings.Lines(text) {
		if len([]rune(line)) > 3*maxDepth+30 || strings.Contains(line, "inferred") {
			t.Fatalf("too long, or wrongly marked: %s", line)
		}
	}
}
