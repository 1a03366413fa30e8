package mapping

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/owltest"
	"github.com/starowl-reasoner/starowl/owl/internal/rdfout"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
	"github.com/starowl-reasoner/starowl/owl/internal/turtle"
	"github.com/starowl-reasoner/starowl/owl/internal/vocab"
)

// garbled returns the triples of an example with a few terms replaced by others
// of it or of the vocabulary. That reaches odd graphs far sooner than changing bytes.
func garbled(t *testing.T, random *rand.Rand, e example) string {
	var data syntax.Dataset
	terms := owl.New().Terms()
	if err := turtle.Read(t.Context(), strings.NewReader(e.turtle), turtle.Turtle, terms, &data, syntax.Config{}); err != nil {
		t.Fatal(err)
	}
	for range 1 + random.IntN(5) {
		q, other := &data.Quads[random.IntN(len(data.Quads))], data.Quads[random.IntN(len(data.Quads))]
		term := []owl.Term{other.S, other.P, other.O, owl.Term(1 + random.IntN(len(vocab.IRIs)-1))}[random.IntN(4)]
		switch place := random.IntN(3); {
		case place == 0 && !term.IsLiteral():
			q.S = term
		case place == 1 && term.IsIRI():
			q.P = term
		default:
			q.O = term
		}
	}
	var text strings.Builder
	if err := rdfout.NTriples(&text, terms, &data); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestGarbledGraphs(t *testing.T) {
	random, all := rand.New(rand.NewPCG(3, 4)), examples(t)
	for i := range 2000 {
		text := garbled(t, random, all[i%len(all)])
		full, err := read.Try(t, text, syntax.Config{})
		lean, leanErr := read.Try(t, text, syntax.Config{SkipAnnotations: true})
		if err != nil || leanErr != nil {
			if !strings.Contains(fmt.Sprint(err), "cyclic") || !strings.Contains(fmt.Sprint(leanErr), "cyclic") {
				t.Fatalf("got %v, and without annotations %v, for\n%s", err, leanErr, text)
			}
			continue
		}
		owltest.Dump(full) // panics on a missing operand
		if want, got := owltest.Logic(full), owltest.Logic(lean); !slices.Equal(slices.Compact(want), slices.Compact(got)) {
			t.Fatalf("got %q, but without annotations %q, for\n%s", want, got, text)
		}
	}
}
