package hpdl

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokenEnd    tokenKind = iota // of a line or of the text
	tokenName                    // bare
	tokenQuoted                  // a name or a lexical form in double quotes
	tokenNumber
	tokenSymbol
)

// A scanner stands on one token of a text. Copying it saves the position.
type scanner struct {
	file, text string
	line       int // from 1
	lineStart  int

	kind  tokenKind
	token string // as written
	start int
}

// A refusal unwinds the parser to [Parse].
type refusal struct{ err error }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

// nameLength returns the length of the bare name or number that starts text.
func nameLength(text string) int {
	n := 0
	for n < len(text) && (isLetter(text[n]) || isDigit(text[n])) {
		n++
	}
	return n
}

func lineLength(text string) int {
	if n := strings.IndexAny(text, "\r\n"); n >= 0 {
		return n
	}
	return len(text)
}

// next moves to the next token, but never past the end of the line.
func (s *scanner) next() {
	s.start += len(s.token)
	for s.start < len(s.text) && strings.IndexByte(" \t\f\v", s.text[s.start]) >= 0 {
		s.start++
	}
	rest := s.text[s.start:]
	if rest != "" && rest[0] == '#' {
		s.start += lineLength(rest)
		rest = s.text[s.start:]
	}
	kind, n := s.classify(rest)
	s.kind, s.token = kind, rest[:n]
}

func (s *scanner) classify(rest string) (tokenKind, int) {
	switch {
	case rest == "" || rest[0] == '\n' || rest[0] == '\r':
		return tokenEnd, 0
	case isLetter(rest[0]):
		return tokenName, nameLength(rest)
	case isDigit(rest[0]):
		return tokenNumber, nameLength(rest)
	case rest[0] == '"':
		quoted, err := strconv.QuotedPrefix(rest)
		if err != nil {
			s.fail(`expected a closing '"' on this line, and only escapes such as \", \\, \n and \u00e9 before it`)
		}
		if !utf8.ValidString(quoted) {
			s.fail("expected UTF-8 between the quotes; save the file in that encoding")
		}
		return tokenQuoted, len(quoted)
	case strings.HasPrefix(rest, "<->"):
		return tokenSymbol, len("<->")
	case strings.HasPrefix(rest, "->"):
		return tokenSymbol, len("->")
	}
	_, n := utf8.DecodeRuneInString(rest)
	return tokenSymbol, n
}

// nextLine moves from the end of a line to the first token of the next, if there is one.
func (s *scanner) nextLine() bool {
	if s.start == len(s.text) {
		return false
	}
	if strings.HasPrefix(s.text[s.start:], "\r\n") {
		s.start++
	}
	s.start++
	s.line++
	s.lineStart = s.start
	s.next()
	return true
}

// take moves past the token if it is the given symbol or bare word.
func (s *scanner) take(token string) bool {
	if s.token != token {
		return false
	}
	s.next()
	return true
}

func (s *scanner) expect(token string) {
	if !s.take(token) {
		s.expected("'" + token + "'")
	}
}

func (s *scanner) atName() bool { return s.kind == tokenName || s.kind == tokenQuoted }

// name reads a bare or quoted name. What is the kind of name, for the error.
func (s *scanner) name(what string) string {
	if !s.atName() {
		s.expected(what)
	}
	name := s.token
	if s.kind == tokenQuoted {
		name, _ = strconv.Unquote(name) // classify has checked it
	}
	s.next()
	return name
}

func (s *scanner) number(limit uint64) uint64 {
	if s.kind != tokenNumber || strings.TrimLeft(s.token, "0123456789") != "" {
		s.expected("a number")
	}
	n, err := strconv.ParseUint(s.token, 10, 64)
	if err != nil || n > limit {
		s.exceeded(limit, "as a number")
	}
	s.next()
	return n
}

func (s *scanner) column() int { return utf8.RuneCountInString(s.text[s.lineStart:s.start]) + 1 }

func (s *scanner) expected(what string) {
	found := fmt.Sprintf("%.40q", s.token)
	switch {
	case s.kind == tokenEnd:
		found = "the end of the line"
	case s.kind == tokenQuoted:
		found = "a quoted name"
	case s.kind == tokenNumber || s.token[0] >= utf8.RuneSelf:
		found += " (a name that does not match [A-Za-z_][A-Za-z0-9_]* needs double quotes)"
	}
	s.fail("expected " + what + ", found " + found)
}

func (s *scanner) fail(message string) {
	line := s.text[s.lineStart:]
	panic(refusal{&SyntaxError{s.file, s.line, s.column(), message, line[:lineLength(line)]}})
}

func (s *scanner) exceeded(limit uint64, what string) {
	panic(refusal{&LimitError{s.file, s.line, s.column(), what, limit}})
}
