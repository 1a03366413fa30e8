// Package turtle reads Turtle and its relatives TriG, N-Triples and N-Quads.
//
// The reader streams, interns terms as it goes, and allocates nothing for a triple.
package turtle

import (
	"context"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

// A Dialect is one of the four syntaxes.
type Dialect uint8

// The dialects.
const (
	Turtle Dialect = iota
	TriG
	NTriples
	NQuads
)

type parser struct {
	cfg     syntax.Config
	dialect Dialect
	in      *syntax.Buffer
	terms   *syntax.Interner
	sink    syntax.Sink

	base     string
	prefixes map[string]string
	recent   [64]prefixSlot // spares most names the map
	graph    owl.Term
	line     int32
	depth    int
	text     []byte // an unescaped string
	name     []byte // an unescaped IRI or local name
}

// Read sends the triples of a document in UTF-8 to sink.
func Read(ctx context.Context, r io.Reader, dialect Dialect, terms *owl.Terms, sink syntax.Sink, cfg syntax.Config) error {
	p := &parser{
		cfg: cfg, dialect: dialect, in: syntax.NewBuffer(ctx, r, cfg.File), terms: syntax.NewInterner(terms), sink: sink,
		base: cfg.Base, prefixes: map[string]string{}, line: 1,
	}
	statement := p.statement
	if p.lineBased() {
		statement = p.lineStatement
	}
	for p.peek(); !p.atEnd(); p.peek() {
		if err := statement(); err != nil {
			return err
		}
	}
	return p.in.Err()
}

func (p *parser) lineBased() bool { return p.dialect >= NTriples }

func (p *parser) atEnd() bool { return p.in.Pos == len(p.in.Data) }

func (p *parser) emit(s, predicate, o owl.Term, line int32) {
	p.sink.Add(syntax.Quad{S: s, P: predicate, O: o, G: p.graph, Line: line})
}

// expected returns the error for something else than what at the current position.
func (p *parser) expected(what string) error {
	rest := syntax.View(p.in.Data[p.in.Pos:])
	word := rest[:max(0, strings.IndexAny(rest, " \t\r\n"))]
	if word == "" && strings.TrimSpace(rest) != "" {
		return p.in.Errorf(p.in.Pos, "expected %s", what)
	}
	if word == "" {
		return p.unfinished(p.in.Pos, "expected "+what)
	}
	if _, size := utf8.DecodeRuneInString(word); strings.Contains(".,;[](){}", word[:size]) {
		word = word[:size]
	} else if strings.TrimSpace(rest) == word && !strings.HasSuffix(word, ".") {
		return p.unfinished(p.in.Pos, "expected "+what)
	}
	return p.in.Errorf(p.in.Pos, "expected %s, found '%s'", what, syntax.Clip(word))
}

// unfinished returns the error for a fault at pos in a token that runs to the
// end of its line, blaming truncation if that is the last line.
func (p *parser) unfinished(pos int, message string) error {
	plain := p.in.Errorf(pos, "%s", message)
	truncated := p.in.Errorf(pos, "%s, but the file ends: it may be truncated", message)
	p.in.Pos = pos + strings.IndexByte(syntax.View(p.in.Data[pos:]), '\n') + 1
	if p.peek(); !p.atEnd() {
		return plain
	}
	if err := p.in.Err(); err != nil {
		return err
	}
	return truncated
}

// tolerate reports a fault at pos whose meaning is plain: as an error in strict
// mode, else as a warning.
func (p *parser) tolerate(pos int, format string, args ...any) error {
	if p.cfg.Strict {
		return p.in.Errorf(pos, format, args...)
	}
	p.cfg.Warnf(int(p.line), format, args...)
	return nil
}

// lineStatement reads one line of N-Triples or N-Quads.
func (p *parser) lineStatement() error {
	q := syntax.Quad{Line: p.line}
	var err error
	if q.S, err = p.lineNode("a subject: an <IRI> or a _:label"); err != nil {
		return err
	}
	if p.peekInLine() != '<' {
		return p.expected("a predicate: an <IRI>")
	}
	if q.P, err = p.iriRef(); err != nil {
		return err
	}
	if p.peekInLine() == '"' {
		q.O, err = p.literal(p.sink.Wants(q.S, q.P))
	} else {
		q.O, err = p.lineNode(`an object: an <IRI>, a _:label or a "literal"`)
	}
	if err == nil && p.dialect == NQuads && p.peekInLine() != '.' {
		q.G, err = p.lineNode("a graph name or '.'")
	}
	if err != nil {
		return err
	}
	if p.peekInLine() != '.' {
		return p.expected("'.'")
	}
	p.in.Pos++
	if q.O != 0 {
		p.sink.Add(q)
	}
	if c := p.peekInLine(); c != '\n' && c != '\r' && c != '#' {
		return p.tolerate(p.in.Pos, "expected the end of the line after '.'")
	}
	return nil
}

func (p *parser) lineNode(what string) (owl.Term, error) {
	switch p.peekInLine() {
	case '<':
		return p.iriRef()
	case '_':
		return p.blankLabel()
	}
	return 0, p.expected(what)
}
