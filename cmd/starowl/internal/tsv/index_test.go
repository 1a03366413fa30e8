package tsv

import (
	"bufio"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/starowl-reasoner/starowl/owl"
)

func TestListIsSortedBytewise(t *testing.T) {
	iri := rapid.StringMatching(`(http://example\.org/(long/shared/prefix)?|urn:)[ab#é]{0,20}`)
	rapid.Check(t, func(t *rapid.T) {
		o, iris := owl.New(), rapid.SliceOfN(iri, 40, 400).Draw(t, "iris")
		entities := make([]owl.Expr, len(iris))
		for i, iri := range iris {
			entities[i] = o.Entity(owl.Class, iri)
		}
		var out strings.Builder
		w := bufio.NewWriter(&out)
		List(w, o.Pool, entities)
		slices.Sort(iris)
		if err := w.Flush(); err != nil || !slices.Equal(strings.Fields(out.String()), slices.Compact(iris)) {
			t.Fatalf("got %s (%v)", out.String(), err)
		}
	})
}

func TestFieldsHoldNoControls(t *testing.T) {
	o := owl.New()
	literal := func(lexical, datatype, language string) owl.Expr {
		return o.Leaf(owl.Literal, o.Terms().Literal(lexical, o.Terms().IRI(datatype), language))
	}
	for e, want := range map[owl.Expr]string{
		o.Entity(owl.Class, "urn:a\tb\n"):        "urn:a%09b%0A",
		literal("a\t\"b\"\\\x00", xsdString, ""): `"a\t\"b\"\\\u0000"`,
		literal("chat", xsdString, "fr"):         `"chat"@fr`,
		literal("1", "urn:number", ""):           `"1"^^<urn:number>`,
	} {
		if got := field(o.Pool, e); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
