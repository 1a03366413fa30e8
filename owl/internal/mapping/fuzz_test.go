package mapping

import (
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/rdfout"
	"github.com/starowl-reasoner/starowl/owl/internal/rdfxml"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
	"github.com/starowl-reasoner/starowl/owl/internal/turtle"
)

type example struct {
	name, turtle string
	want         []string
}

// examples reads paragraphs of a comment that names the case, Turtle, and a line
// that starts with "> " for each axiom other than a declaration.
func examples(t testing.TB) (all []example) {
	text, err := os.ReadFile("testdata/examples.txt")
	if err != nil {
		t.Fatal(err)
	}
	for paragraph := range strings.SplitSeq(strings.TrimSpace(strings.ReplaceAll(string(text), "\r", "")), "\n\n") {
		parts := strings.Split(paragraph, "\n> ")
		name, body, _ := strings.Cut(parts[0], "\n")
		slices.Sort(parts[1:])
		all = append(all, example{strings.TrimPrefix(name, "# "), prefixes + body, parts[1:]})
	}
	return all
}

// rewritten returns the examples in another syntax.
func rewritten(f *testing.F, write func(io.Writer, *owl.Terms, *syntax.Dataset) error) (texts []string) {
	for _, e := range examples(f) {
		var data syntax.Dataset
		var text strings.Builder
		terms := owl.New().Terms()
		if err := turtle.Read(f.Context(), strings.NewReader(e.turtle), turtle.Turtle, terms, &data, syntax.Config{}); err != nil {
			f.Fatal(err)
		}
		if err := write(&text, terms, &data); err != nil {
			f.Fatal(err)
		}
		texts = append(texts, text.String())
	}
	return texts
}

func FuzzTurtle(f *testing.F) {
	seeds := []string{"@base <a> . @prefix : <b> . GRAPH :g { :a\\.b a 1.e3, -.5, '''a\n\\u00e9'''@en-GB, \"\"^^<t>, (true []) }"}
	for _, e := range examples(f) {
		seeds = append(seeds, e.turtle)
	}
	read.Fuzz(f, nil, seeds...)
}

func FuzzNQuads(f *testing.F) {
	mapped(dialect(turtle.NQuads)).Fuzz(f, nil, append(rewritten(f, rdfout.NQuads), `_:a <u:\u00e9> "\n"@en <u:g> . # c`)...)
}

func FuzzRDFXML(f *testing.F) {
	mapped(rdfxml.Read).Fuzz(f, nil, append(rewritten(f, rdfout.RDFXML),
		`<!DOCTYPE a [<!ENTITY r "http://www.w3.org/1999/02/22-rdf-syntax-ns#"><!ENTITY m "<r:li>&#65;</r:li>">]>
		<a xmlns="u:" xmlns:r="&r;" r:ID="i" xml:base="b/" xml:lang="en">&m;<p r:parseType="Resource" r:ID="j"/>
		<p r:parseType="Literal"><b c="d"/><![CDATA[<]]><!-- e --><?f?></p></a>`)...)
}
