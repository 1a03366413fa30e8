package turtle

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
	"github.com/starowl-reasoner/starowl/owl/internal/vocab"
)

// literal reads a quoted literal. It returns zero for one that is not wanted.
func (p *parser) literal(wanted bool) (owl.Term, error) {
	if err := p.quoted(); err != nil {
		return 0, err
	}
	var datatype owl.Term
	var language string
	var err error
	switch p.peekInLiteral() {
	case '@':
		language, err = p.language()
	case '^':
		datatype, err = p.datatype()
	}
	if err != nil || !wanted {
		return 0, err
	}
	return p.terms.Literal(syntax.View(p.text), datatype, language), nil
}

func (p *parser) peekInLiteral() byte {
	if p.lineBased() {
		return p.peekInLine()
	}
	return p.peek()
}

func (p *parser) datatype() (owl.Term, error) {
	if p.in.Data[p.in.Pos+1] != '^' {
		return 0, p.expected("'^^'")
	}
	p.in.Pos += len("^^")
	if p.peekInLiteral() != '<' && p.lineBased() {
		return 0, p.expected("a datatype: an <IRI>")
	}
	return p.iri("a datatype")
}

func (p *parser) language() (string, error) {
	d, start := p.in.Data, p.in.Pos+1
	end := start
	for isLetter(d[end]) {
		end++
	}
	if end == start {
		return "", p.expected("a language tag such as @en")
	}
	irregular := false
	for (d[end] == '-' || d[end] == '_') && (isLetter(d[end+1]) || isDigit(d[end+1])) {
		irregular = irregular || d[end] == '_'
		for end++; isLetter(d[end]) || isDigit(d[end]); {
			end++
		}
	}
	p.in.Pos = end
	if tag := syntax.View(d[start:end]); !irregular {
		return tag, nil
	}
	return strings.ReplaceAll(string(d[start:end]), "_", "-"), p.tolerate(start, "a language tag takes '-', not '_'")
}

// quoted reads a string in any kind of quotes into p.text.
func (p *parser) quoted() error {
	d, i := p.in.Data, p.in.Pos
	quote := d[i]
	p.text = p.text[:0]
	if d[i+1] == quote && d[i+2] == quote && !p.lineBased() {
		return p.longString(quote)
	}
	for i++; ; {
		start := i
		for class[d[i]]&endsRun == 0 {
			i++
		}
		p.text = append(p.text, d[start:i]...)
		switch c := d[i]; c {
		case quote:
			p.in.Pos = i + 1
			return nil
		case '\n', '\r':
			return p.unfinished(i, "expected the string's closing quote")
		case '\\':
			var err error
			if i, err = p.escape(i); err != nil {
				return err
			}
		default:
			p.text = append(p.text, c)
			i++
		}
	}
}

func (p *parser) longString(quote byte) error {
	opened := p.line
	p.in.Pos += len(`"""`)
	for {
		if len(p.text) > syntax.MaxLine {
			return &syntax.LimitError{File: p.cfg.File, Line: int(opened), Message: "a string is longer than the limit of 1 GiB"}
		}
		if p.atEnd() && !p.in.Fill() {
			return p.in.Errorf(p.in.Pos, "the file ends inside the string that opens on line %d: it may be truncated", opened)
		}
		d, i := p.in.Data, p.in.Pos
		for class[d[i]]&endsRun == 0 {
			i++
		}
		p.text = append(p.text, d[p.in.Pos:i]...)
		switch c := d[i]; {
		case c == quote && d[i+1] == quote && d[i+2] == quote:
			p.in.Pos = i + len(`"""`)
			return nil
		case c == '\\':
			var err error
			if p.in.Pos, err = p.escape(i); err != nil {
				return err
			}
		default:
			if c == '\n' {
				p.line++
			}
			p.text = append(p.text, c)
			p.in.Pos = i + 1
		}
	}
}

// escape appends to p.text what the backslash at i stands for, and returns the
// position after it.
func (p *parser) escape(i int) (int, error) {
	d := p.in.Data
	if at := strings.IndexByte(`tbnrf"'\`, d[i+1]); at >= 0 {
		p.text = append(p.text, "\t\b\n\r\f\"'\\"[at])
		return i + 2, nil
	}
	if r, size := unicodeEscape(d[i:]); size > 0 {
		p.text = utf8.AppendRune(p.text, r)
		return i + size, nil
	}
	// Java programs write characters beyond U+FFFF as two surrogates.
	if high, size := hexEscape(d[i:]); size > 0 && !p.cfg.Strict {
		low, more := hexEscape(d[i+size:])
		if r := utf16.DecodeRune(high, low); r != utf8.RuneError {
			p.text = utf8.AppendRune(p.text, r)
			return i + size + more, nil
		}
	}
	p.text = append(p.text, '\\')
	return i + 1, p.tolerate(i, `unknown escape in a string: write a literal backslash as \\`)
}

// unicodeEscape decodes a \u or \U escape of a character, or returns size zero.
func unicodeEscape(d []byte) (r rune, size int) {
	if r, size = hexEscape(d); !utf8.ValidRune(r) {
		return 0, 0
	}
	return r, size
}

func hexEscape(d []byte) (r rune, size int) {
	switch {
	case bytes.HasPrefix(d, []byte(`\u`)):
		size = len(`\uXXXX`)
	case bytes.HasPrefix(d, []byte(`\U`)):
		size = len(`\UXXXXXXXX`)
	}
	if size == 0 || size > len(d) {
		return 0, 0
	}
	n, err := strconv.ParseUint(syntax.View(d[2:size]), 16, 31)
	if err != nil {
		return 0, 0
	}
	return rune(n), size
}

func (p *parser) number() (owl.Term, error) {
	d, start := p.in.Data, p.in.Pos
	whole := skipSign(d, start)
	end, datatype := skipDigits(d, whole), owl.Term(vocab.XSDInteger)
	if d[end] == '.' && (isDigit(d[end+1]) || end > whole && exponentEnd(d, end+1) > end+1) {
		end, datatype = skipDigits(d, end+1), vocab.XSDDecimal
	}
	if end == whole {
		return 0, p.expected("an object")
	}
	if after := exponentEnd(d, end); after > end {
		end, datatype = after, vocab.XSDDouble
	}
	p.in.Pos = end
	return p.terms.Literal(syntax.View(d[start:end]), datatype, ""), nil
}

func exponentEnd(d []byte, i int) int {
	if d[i]|0x20 != 'e' || !isDigit(d[skipSign(d, i+1)]) {
		return i
	}
	return skipDigits(d, skipSign(d, i+1))
}

func skipSign(d []byte, i int) int {
	if d[i] == '+' || d[i] == '-' {
		return i + 1
	}
	return i
}

func skipDigits(d []byte, i int) int {
	for isDigit(d[i]) {
		i++
	}
	return i
}
