package owltest

import (
	"fmt"
	"strings"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
	"github.com/starowl-reasoner/starowl/owl/internal/vocab"
)

// Quads returns quads in their order, separated by "; ". Blank nodes are
// numbered as they appear, and terms are shortened as by [Dump].
func Quads(o *owl.Ontology, quads []syntax.Quad) string {
	blanks := map[owl.Term]int{}
	var lines []string
	for _, q := range quads {
		var words []string
		for _, t := range []owl.Term{q.S, q.P, q.O, q.G} {
			switch {
			case t.IsBlank():
				if blanks[t] == 0 {
					blanks[t] = len(blanks) + 1
				}
				words = append(words, fmt.Sprint("_", blanks[t]))
			case t.IsLiteral():
				words = append(words, show(o.Pool, o.Leaf(owl.Literal, t)))
			case t != 0:
				words = append(words, show(o.Pool, o.Leaf(owl.IRI, t)))
			}
		}
		lines = append(lines, strings.Join(words, " "))
	}
	return strings.ReplaceAll(strings.Join(lines, "; "), vocab.RDF, "rdf:")
}
