package xmlscan

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

// scan returns the tokens of a document as one line.
func scan(t testing.TB, text string) (string, error) {
	s := New(t.Context(), strings.NewReader(text), syntax.Config{File: "in", Strict: true})
	var out strings.Builder
	for {
		token, err := s.Next()
		switch {
		case err != nil || token == EOF:
			return out.String(), err
		case token == Start:
			out.WriteString("<" + s.Name.Space + s.Name.Local)
			for _, a := range s.Attrs {
				out.WriteString(" " + a.Space + a.Local + "=" + a.Value)
			}
			out.WriteString(">")
		case token == End:
			out.WriteString("</" + s.Name.Space + s.Name.Local + ">")
		default:
			out.WriteString(s.Text)
		}
	}
}

var documents = map[string]string{
	"\n<?xml version='1.0'?><!-- c --><a/><?p?>":                                         "<a></a>",
	`<a xmlns="u:" xmlns:p="v:" p:x='"' y = "1"><p:b xmlns:p="w:"/><p:b/></a >`:          `<u:a v:x=" y=1><w:b></w:b><v:b></v:b></u:a>`,
	`<a xmlns="u:"><b xmlns=""/><é/></a>`:                                                "<u:a><b></b><u:é></u:é></u:a>",
	"<a>x<!-- c --><![CDATA[<&\r\n]]>&lt;&#65;&#x42;\ry</a>":                             "<a>x<&\n<AB\ny</a>",
	"<a x='1\r\n\t2&#10;&amp;'/>":                                                        "<a x=1  2\n&></a>",
	`<!DOCTYPE a [<!ENTITY b "&c;/"><!ENTITY c 'u>'><!ENTITY c "v">]><a x="&b;">&b;</a>`: "<a x=u>/>u>/</a>",
	`<!DOCTYPE a [<!ENTITY m "1<b>&#38;#60;</b>">]><a>0&m;2</a>`:                         "<a>01<b><</b>2</a>",
	`<!DOCTYPE a [<!ENTITY % p "<!ENTITY b 'x'>"> %p; <!-- ' -->]><a>&b;</a>`:            "<a>x</a>",
	`<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY % p SYSTEM "b.dtd"> %p;]><a/>`:                 "<a></a>",
}

func TestTokens(t *testing.T) {
	for text, want := range documents {
		if got, err := scan(t, text); got != want || err != nil {
			t.Errorf("%s:\n got %q, %v\nwant %q", text, got, err, want)
		}
	}
}

func TestTokensAcrossWindows(t *testing.T) {
	const item, tokens = "<b\n x='1\n2'\n>t\n<!--\n--><![CDATA[\n]]></b\n>", "<b x=1 2>t\n\n</b>"
	for shift := range len(item) {
		got, err := scan(t, strings.Repeat(" ", shift)+"<a>"+strings.Repeat(item, 2000)+"</a>")
		if err != nil || got != "<a>"+strings.Repeat(tokens, 2000)+"</a>" {
			t.Fatalf("shifted by %d: wrong tokens, or %v", shift, err)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"<a>\n<b></c></a>":   "in:2:4: expected the end tag </b>",
		"<a><b></bb></a>":    "expected the end tag </b>",
		"<a>\n<b>text":       "in:2:8: the file ends inside <b>: it may be truncated",
		"<a><b x='1":         "the file ends inside a tag",
		"<a><!-- ":           "the file ends inside a comment",
		"<a/><b/>":           "expected the end of the file",
		"<a x=1 />":          "expected an attribute value in quotes",
		"<a x='1'y='2'/>":    "expected a space",
		"<a x='1' x='2'/>":   "the attribute x is given twice",
		"<a x='<'/>":         "write a literal '<' as &lt;",
		"<p:a/>":             `undefined prefix "p"`,
		"<a>R & D</a>":       "in:1:6: expected a reference",
		"<a>&nbsp;</a>":      "undefined entity &nbsp;",
		"<a>&#xD800;</a>":    "is not a character",
		"<a>\x01</a>":        "control character U+0001",
		"<a><!-- -- --></a>": "-- inside a comment",
		`<!DOCTYPE a [<!ENTITY e SYSTEM "secret.txt">]><a>&e;</a>`: "&e; is an external entity, and those are never loaded",
		`<!DOCTYPE a [<!ENTITY e "&e;">]><a x="&e;"/>`:             "refers to itself",
		`<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</b></a>`:           "tags do not match",
		`<!DOCTYPE a [<!ENTITY e "</a>">]><a>&e;</a>`:              "tags do not match",
	} {
		if _, err := scan(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	doubling := `<!DOCTYPE a [<!ENTITY e0 "` + strings.Repeat("x", 1000) + `">`
	for i := range 60 {
		doubling += fmt.Sprintf(`<!ENTITY e%d "&e%d;&e%[2]d;">`, i+1, i)
	}
	for _, text := range []string{doubling + "]><a>&e60;</a>", doubling + `]><a x="&e60;"/>`, strings.Repeat("<a>", syntax.MaxNesting+1)} {
		if _, err := scan(t, text); !errors.As(err, new(*syntax.LimitError)) {
			t.Errorf("%s: got %v, want a limit", text[len(text)-16:], err)
		}
	}
}

// standard returns what scan does, by means of encoding/xml.
func standard(text string) (string, error) {
	var out strings.Builder
	for decoder, depth := xml.NewDecoder(strings.NewReader(text)), 0; ; {
		token, err := decoder.Token()
		if err != nil {
			return out.String(), err
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			out.WriteString("<" + token.Name.Space + token.Name.Local)
			for _, a := range token.Attr {
				if a.Name.Space != "xmlns" && a.Name != (xml.Name{Local: "xmlns"}) {
					out.WriteString(" " + a.Name.Space + a.Name.Local + "=" + a.Value)
				}
			}
			out.WriteString(">")
		case xml.EndElement:
			depth--
			out.WriteString("</" + token.Name.Space + token.Name.Local + ">")
		case xml.CharData:
			if depth > 0 {
				out.Write(token)
			}
		}
	}
}

// FuzzScanner compares the scanner with encoding/xml, which however leaves white
// space in attributes as it is, and has its own ideas of DOCTYPEs and reserved names.
func FuzzScanner(f *testing.F) {
	for text := range documents {
		f.Add(text)
	}
	spaces := strings.NewReplacer("\n", " ", "\t", " ", "\r", " ")
	f.Fuzz(func(t *testing.T, text string) {
		got, err := scan(t, text)
		if err != nil || strings.Contains(text, "<!DOCTYPE") || strings.Contains(got, "xml") || strings.Contains(text, ":xml") {
			return
		}
		if want, err := standard(text); errors.Is(err, io.EOF) && !strings.Contains(want, "xml") && spaces.Replace(got) != spaces.Replace(want) {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

func BenchmarkScanner(b *testing.B) {
	text := `<r:a xmlns:r="u:">` + strings.Repeat("\n    "+`<r:class r:about="http://example.org/ontology#Thing"><r:label>some words of text</r:label></r:class>`, 20_000) + "</r:a>"
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		s := New(b.Context(), strings.NewReader(text), syntax.Config{})
		for token, err := s.NextTag(); token != EOF; token, err = s.NextTag() {
			if err != nil {
				b.Fatal(err)
			}
		}
	}
}
