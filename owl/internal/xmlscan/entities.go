package xmlscan

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

type entity struct {
	text     string
	external bool
	active   bool // it is being expanded
}

type entities struct {
	declared map[string]*entity // a parameter entity's name starts with %
	entered  []entered
	depth    int
	expanded int64
}

// entered remembers an input that waits while an entity's text is scanned.
type entered struct {
	entity *entity
	from   *syntax.Buffer
	open   int
}

// reference reads the reference with which text starts, and returns its length.
// It appends a character to scratch, or else returns an entity, which the caller
// must expand and release. Errors are placed at pos.
func (s *Scanner) reference(text string, pos int) (*entity, int, error) {
	end := 1
	for end < len(text) && (nameClass[text[end]] != 0 || text[end] == '#') {
		end++
	}
	if end == 1 || end == len(text) || text[end] != ';' {
		return nil, 0, s.errorAt(pos, "expected a reference that ends in ';' (write a literal '&' as &amp;)")
	}
	name := text[1:end]
	if text[0] == '%' {
		name = text[:end]
	}
	if r, ok := character(name); ok {
		s.scratch = utf8.AppendRune(s.scratch, r)
		return nil, end + 1, nil
	}
	e, shown := s.entities.declared[name], text[:end+1]
	switch {
	case name[0] == '#':
		return nil, 0, s.errorAt(pos, "%s is not a character", syntax.Clip(shown))
	case e == nil:
		return nil, 0, s.errorAt(pos, "undefined entity %s: declare it in the DOCTYPE (external DTDs are never loaded)", syntax.Clip(shown))
	case e.external && name[0] != '%':
		return nil, 0, s.errorAt(pos, "%s is an external entity, and those are never loaded: write its text in place", syntax.Clip(shown))
	case e.active:
		return nil, 0, s.errorAt(pos, "the entity %s refers to itself", syntax.Clip(shown))
	}
	return e, end + 1, s.acquire(e)
}

// character decodes a character reference or a predefined entity.
func character(name string) (rune, bool) {
	switch name {
	case "lt":
		return '<', true
	case "gt":
		return '>', true
	case "amp":
		return '&', true
	case "quot":
		return '"', true
	case "apos":
		return '\'', true
	}
	digits, ok := strings.CutPrefix(name, "#")
	if !ok {
		return 0, false
	}
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	n, err := strconv.ParseUint(digits, base, 31)
	return rune(n), err == nil && n != 0 && utf8.ValidRune(rune(n))
}

// acquire charges one expansion of e to the limits.
func (s *Scanner) acquire(e *entity) error {
	const overhead = 16 // so that empty entities are not free
	e.active = true
	s.entities.expanded += int64(len(e.text)) + overhead
	if s.entities.depth++; s.entities.depth > syntax.MaxNesting {
		return s.doc.TooDeep()
	}
	if s.entities.expanded > syntax.EntityAllowance+syntax.EntityRatio*s.doc.Offset() {
		return &syntax.LimitError{File: s.cfg.File, Line: s.Line(), Message: fmt.Sprintf(
			"XML entity expansion is beyond the limit of %d MiB plus %d times the document's size",
			syntax.EntityAllowance>>20, syntax.EntityRatio)}
	}
	return nil
}

func (s *Scanner) release(e *entity) {
	e.active = false
	s.entities.depth--
}

// appendValue appends to scratch the normal form of an attribute value that
// stands at pos.
func (s *Scanner) appendValue(value string, pos int) error {
	for value != "" {
		n := 0
		for n < len(value) && value[n] >= ' ' && value[n] != '&' {
			n++
		}
		s.scratch = append(s.scratch, value[:n]...)
		if value = value[n:]; value == "" {
			break
		}
		size := 1
		switch c := value[0]; {
		case c == '&':
			var e *entity
			var err error
			if e, size, err = s.reference(value, pos); err == nil && e != nil {
				err = s.appendValue(e.text, pos)
				s.release(e)
			}
			if err != nil {
				return err
			}
		case strings.HasPrefix(value, "\r\n"):
		case isSpace(c):
			s.scratch = append(s.scratch, ' ')
		default:
			return s.errorAt(pos, "XML does not allow the control character %U", c)
		}
		value = value[size:]
	}
	return nil
}

// contentReference reads a reference outside a tag. An entity's text may hold
// markup, so it becomes the input until leaveEntity.
func (s *Scanner) contentReference() error {
	e, size, err := s.reference(syntax.View(s.in.Data[s.in.Pos:]), s.in.Pos)
	s.in.Pos += size
	if err == nil && e != nil {
		s.entities.entered = append(s.entities.entered, entered{e, s.in, len(s.open)})
		s.in = syntax.Fixed(e.text)
	}
	return err
}

func (s *Scanner) leaveEntity() error {
	last := s.entities.entered[len(s.entities.entered)-1]
	if last.open != len(s.open) {
		return s.unbalancedEntity()
	}
	s.entities.entered = s.entities.entered[:len(s.entities.entered)-1]
	s.in = last.from
	s.release(last.entity)
	return nil
}

func (s *Scanner) unbalancedEntity() error {
	return s.errorAt(0, "the entity's start and end tags do not match")
}
