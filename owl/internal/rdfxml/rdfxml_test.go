package rdfxml

import (
	"strings"
	"testing"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/owltest"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
	"github.com/starowl-reasoner/starowl/owl/internal/vocab"
)

func read(t *testing.T, nodes string, cfg syntax.Config) (string, error) {
	var data syntax.Dataset
	o := owl.New()
	cfg.File, cfg.Base = "in", "http://example.org/d"
	text := `<r:RDF xmlns:r="` + vocab.RDF + `" xmlns="http://example.org/" xmlns:e="http://example.org/">` + "\n" + nodes + "</r:RDF>"
	err := Read(t.Context(), strings.NewReader(text), o.Terms(), &data, cfg)
	return owltest.Quads(o, data.Quads), err
}

func ofS(properties string) string {
	return `<r:Description r:about="s">` + properties + "</r:Description>"
}

func TestTriples(t *testing.T) {
	for text, want := range map[string]string{
		`<C r:ID="s" e:p="v" xml:lang="en" r:type="D"/>`:                                                        `d#s rdf:type C; d#s p "v"@en; d#s rdf:type D`,
		`<C xml:base="a/" r:about="s"><p xml:base="b/" r:resource=""/></C>`:                                     "a/s rdf:type C; a/s p a/b/",
		`<C r:nodeID="n"><p r:nodeID="n"/></C>`:                                                                 "_1 rdf:type C; _1 p _1",
		ofS("<p> </p><p/><p xml:lang='de' r:datatype='t'>1</p>"):                                                `s p " "; s p ""; s p "1"^^t`,
		ofS("<p>\n<!-- c --> <C/>\n</p>"):                                                                       "s p _1; _1 rdf:type C",
		ofS(`<p e:q="v"/>`):                                                                                     `s p _1; _1 q "v"`,
		ofS(`<p r:parseType="Resource"><r:li>a</r:li><r:li>b</r:li></p>`):                                       `s p _1; _1 rdf:_1 "a"; _1 rdf:_2 "b"`,
		ofS(`<p r:parseType="Collection"/>`):                                                                    "s p rdf:nil",
		ofS(`<p r:parseType="Collection">` + ofS("") + ofS("") + `</p>`):                                        "s p _1; _1 rdf:first s; _1 rdf:rest _2; _2 rdf:first s; _2 rdf:rest rdf:nil",
		ofS(`<p r:ID="i">v</p>`):                                                                                `s p "v"; d#i rdf:type rdf:Statement; d#i rdf:subject s; d#i rdf:predicate p; d#i rdf:object "v"`,
		ofS(`<p r:parseType="Literal">&gt;<x:b xmlns:x="u:" xmlns="" z='"' a="1"><x:c/><i/></x:b><!--c--></p>`): `s p "&gt;<x:b xmlns:x=\"u:\" a=\"1\" z=\"&quot;\"><x:c></x:c><i></i></x:b><!--c-->"^^rdf:XMLLiteral`,
	} {
		if got, err := read(t, text, syntax.Config{Strict: true}); got != want || err != nil {
			t.Errorf("%s:\n got %s, %v\nwant %s", text, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"<r:li/>":                                        "in:2:1: r:li cannot be a node element",
		`<C r:about="s" r:nodeID="n"/>`:                  "expected only one of",
		`<C r:resource="s"/>`:                            "expected a node element",
		"<C>\n  text</C>":                                `in:3:3: expected a property element, found the text "text"`,
		ofS("<r:Description/>"):                          "cannot be a property element",
		ofS(`<p r:about="o"/>`):                          "takes rdf:resource, not rdf:about",
		ofS("<p><C/><C/></p>"):                           "only one node element",
		ofS("<p>some <b>markup</b></p>"):                 `rdf:parseType="Literal"`,
		ofS(`<p r:resource="o">text</p>`):                "already give its value",
		ofS(`<p r:resource="o" r:parseType="Literal"/>`): "cannot be combined",
	} {
		if _, err := read(t, text, syntax.Config{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestLapsesFailOnlyIfStrict(t *testing.T) {
	for text, want := range map[string]string{
		`<C r:ID="1"/>`:                "d#1 rdf:type C",
		`<C r:ID="s"/><D r:ID="s"/>`:   "d#s rdf:type C; d#s rdf:type D",
		`<C r:about="s" r:bagID="b"/>`: "s rdf:type C",
		`<C r:about="s" note="n"/>`:    "s rdf:type C",
		`<C r:about="s" xmlns=""/>`:    "s rdf:type d#C",
	} {
		if got, err := read(t, text, syntax.Config{}); got != want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", text, got, err, want)
		}
		if _, err := read(t, text, syntax.Config{Strict: true}); err == nil {
			t.Errorf("%s: a strict reading accepts it", text)
		}
	}
}
