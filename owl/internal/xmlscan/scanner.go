// Package xmlscan is a streaming, namespace-aware pull scanner for XML in
// UTF-8. It allocates nothing for an ordinary token, which makes it about ten
// times as fast as encoding/xml.
//
// It checks that the document is well formed, expands internal entities up to a
// limit, and never loads an external one.
package xmlscan

import (
	"context"
	"io"

	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

// A Token tells what the scanner has read.
type Token uint8

// The tokens. An empty element gives a Start and an End.
const (
	EOF         Token = iota // the document is complete
	Start                    // sets Name, Attrs and Bindings
	End                      // sets Name
	Text                     // sets Text: all character data up to the next token
	Comment                  // sets Text; only with KeepComments
	Instruction              // sets Text; only with KeepComments
)

// Namespace is the namespace of xml:base and xml:lang.
const Namespace = "http://www.w3.org/XML/1998/namespace"

// A Name is the name of an element or attribute. Space is empty if it is in no
// namespace.
type Name struct{ Space, Prefix, Local string }

// String returns the name as it was written.
func (n Name) String() string {
	if n.Prefix == "" {
		return n.Local
	}
	return n.Prefix + ":" + n.Local
}

// An Attr is an attribute other than a namespace declaration.
type Attr struct {
	Name
	Value string
}

// A Binding is a namespace declaration. The default namespace has no prefix.
type Binding struct{ Prefix, Space string }

// A Scanner reads the tokens of one document.
//
// Its fields describe the latest token. Their strings point into the scanner's
// buffers and are overwritten by the next token: intern or clone what must last.
// Only a Name's Space and the strings of a Binding stay valid.
type Scanner struct {
	Name     Name
	Attrs    []Attr
	Bindings []Binding
	Text     string

	// KeepComments makes tokens of comments and processing instructions.
	KeepComments bool

	cfg      syntax.Config
	doc      *syntax.Buffer
	in       *syntax.Buffer // doc, or the text of an entity
	start    int            // where the latest token starts in doc
	open     []element
	names    []byte // the names of the open elements, end to end
	empty    bool   // the latest token was an empty-element tag
	rootSeen bool
	scratch  []byte
	spaces   namespaces
	entities entities
}

type element struct {
	space      string
	name       int // where its name starts in names
	prefixSize int
	bindings   int // how many were in force before it
}

// New returns a scanner for r.
func New(ctx context.Context, r io.Reader, cfg syntax.Config) *Scanner {
	doc := syntax.NewBuffer(ctx, r, cfg.File)
	return &Scanner{cfg: cfg, doc: doc, in: doc, spaces: newNamespaces()}
}

// Line returns the line on which the latest tag starts.
func (s *Scanner) Line() int { return s.doc.Line(min(s.start, len(s.doc.Data))) }

// Errorf returns a syntax error at the latest token.
func (s *Scanner) Errorf(format string, args ...any) error {
	return s.doc.Errorf(s.start, format, args...)
}

// errorAt returns a syntax error at a position of the current input.
func (s *Scanner) errorAt(pos int, format string, args ...any) error {
	if s.in != s.doc {
		pos = s.doc.Pos - 1
	}
	return s.doc.Errorf(pos, format, args...)
}

func (s *Scanner) truncated(what string) error {
	if s.in != s.doc {
		return s.errorAt(0, "the entity ends inside %s", what)
	}
	return s.errorAt(len(s.in.Data), "the file ends inside %s: it may be truncated", what)
}

// fill extends the current input, keeping the position of the latest token.
func (s *Scanner) fill() bool {
	before := s.doc.Pos
	ok := s.in.Fill()
	s.start = max(0, s.start-before+s.doc.Pos)
	return ok
}

// NextTag is like [Scanner.Next], but skips white space, so that it returns
// Text only where there is other text.
func (s *Scanner) NextTag() (Token, error) {
	for {
		if !s.empty {
			s.in.Pos = skipSpace(s.in.Data, s.in.Pos)
		}
		token, err := s.Next()
		if err != nil || token != Text || !IsSpace(s.Text) {
			return token, err
		}
	}
}

// Next reads the next token. After an error the scanner must not be used.
// Elements nested beyond [syntax.MaxNesting] are an error, so callers may recurse.
func (s *Scanner) Next() (Token, error) {
	if s.empty {
		s.empty = false
		return s.closeElement(), nil
	}
	if len(s.open) == 0 {
		return s.outsideRoot()
	}
	s.start = s.doc.Pos
	if d := s.in.Data[s.in.Pos:]; len(d) > 1 && d[0] == '<' {
		switch d[1] {
		case '/':
			return s.endTag()
		case '!', '?':
		default:
			return s.startTag()
		}
	}
	return s.content()
}

// outsideRoot reads what stands before or after the root element.
func (s *Scanner) outsideRoot() (Token, error) {
	for {
		if !s.skipBlank() {
			if !s.rootSeen {
				return EOF, s.errorAt(len(s.in.Data), "the file ends before the root element: it may be truncated")
			}
			return EOF, s.in.Err()
		}
		s.start = s.doc.Pos
		var err error
		switch {
		case s.at("<!--"), s.at("<?"):
			_, err = s.aside()
		case s.rootSeen:
			err = s.Errorf("expected the end of the file after the root element")
		case s.at("<!DOCTYPE"):
			err = s.doctype()
		case s.at("<"):
			s.rootSeen = true
			return s.startTag()
		default:
			err = s.Errorf("expected an XML element")
		}
		if err != nil {
			return EOF, err
		}
	}
}

// skipBlank skips white space and reports whether the current input has more.
func (s *Scanner) skipBlank() bool {
	for {
		if s.in.Pos = skipSpace(s.in.Data, s.in.Pos); s.in.Pos < len(s.in.Data) {
			return true
		}
		if !s.fill() {
			return false
		}
	}
}

func (s *Scanner) at(text string) bool {
	d := s.in.Data[s.in.Pos:]
	return len(d) >= len(text) && string(d[:len(text)]) == text
}

func isSpace(c byte) bool { return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r') }

func skipSpace(d []byte, i int) int {
	for i < len(d) && isSpace(d[i]) {
		i++
	}
	return i
}

// IsSpace reports whether text is all white space.
func IsSpace(text string) bool {
	for i := range len(text) {
		if !isSpace(text[i]) {
			return false
		}
	}
	return true
}
