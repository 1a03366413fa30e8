// Package output is the buffer under the writers of all syntaxes.
package output

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/grammar"
	"github.com/starowl-reasoner/starowl/owl/internal/prefix"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

// A Buffer writes nothing after its first error, so writers need check only
// once in a while.
type Buffer struct {
	w   *bufio.Writer
	err error
}

// New returns a buffer on w.
func New(w io.Writer) *Buffer { return &Buffer{w: bufio.NewWriterSize(w, 1<<16)} }

// Put writes texts as they are.
func (b *Buffer) Put(texts ...string) {
	for _, text := range texts {
		if b.err == nil {
			_, b.err = b.w.WriteString(text)
		}
	}
}

// Line starts a line at this depth. Indentation stops growing at some point, or
// deep expressions would take quadratic space.
func (b *Buffer) Line(depth int) {
	const indent = "\n                                                                "
	b.Put(indent[:min(1+4*depth, len(indent))])
}

// Refusef fails because the syntax cannot express something.
func (b *Buffer) Refusef(format string, args ...any) {
	if b.err == nil {
		b.err = fmt.Errorf(format, args...)
	}
}

// Failed reports whether there has been an error.
func (b *Buffer) Failed() bool { return b.err != nil }

// Close writes what is buffered, and returns the first error.
func (b *Buffer) Close() error {
	if b.err != nil {
		return b.err
	}
	return b.w.Flush()
}

// LiteralSuffix writes what follows the quoted text of a literal: its language
// tag, or its datatype, which iri spells.
func (b *Buffer) LiteralSuffix(terms *owl.Terms, literal owl.Term, iri func(owl.Term)) {
	if datatype := prefix.SpelledDatatype(terms, literal); datatype != 0 {
		b.Put("^^")
		iri(datatype)
	} else if tag := terms.Language(literal); grammar.IsLanguageTag(tag) {
		b.Put("@", tag)
	} else if tag != "" {
		b.Refusef("the language tag %q is malformed, and only XML can hold it: correct it, or write RDF/XML", syntax.Clip(tag))
	}
}

// LiteralElement writes an element that holds a literal, from after its name on.
func (b *Buffer) LiteralElement(terms *owl.Terms, literal owl.Term, name, datatypeAttribute string) {
	if datatype := prefix.SpelledDatatype(terms, literal); datatype != 0 {
		b.XMLAttribute(datatypeAttribute, terms.Text(datatype))
	} else if tag := terms.Language(literal); tag != "" {
		b.XMLAttribute("xml:lang", tag)
	}
	b.XMLContent(name, terms.Text(literal))
}

var (
	xmlText      = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#13;")
	xmlAttribute = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;", "\r", "&#13;", "\n", "&#10;", "\t", "&#9;")
)

// XMLContent ends a start tag, and its element after this text.
func (b *Buffer) XMLContent(name, text string) {
	b.checkXML(text)
	b.Put(">", xmlText.Replace(text), "</", name, ">")
}

// XMLAttribute writes a space and an attribute.
func (b *Buffer) XMLAttribute(name, value string) {
	b.checkXML(value)
	b.Put(" ", name, `="`, xmlAttribute.Replace(value), `"`)
}

func (b *Buffer) checkXML(text string) {
	i := strings.IndexFunc(text, func(r rune) bool {
		return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
	})
	if i >= 0 {
		r, _ := utf8.DecodeRuneInString(text[i:])
		b.Refusef("XML cannot hold the character %U in %q: write Turtle instead", r, syntax.Clip(text))
	}
}
