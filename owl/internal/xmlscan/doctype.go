package xmlscan

import (
	"strings"

	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

// doctype reads the document type declaration, of which only entities matter.
func (s *Scanner) doctype() error {
	s.entities.declared = map[string]*entity{}
	head, err := s.declaration("[>")
	if err != nil || strings.HasSuffix(head, ">") {
		return err
	}
	for err == nil {
		switch more := s.skipBlank(); {
		case !more && s.in != s.doc:
			err = s.leaveEntity()
		case !more:
			err = s.truncated("the DOCTYPE")
		case s.at("]") && s.in == s.doc:
			_, err = s.declaration(">")
			return err
		case s.at("%"):
			err = s.contentReference()
		case s.at("<!--"), s.at("<?"):
			_, err = s.aside()
		case s.at("<!"):
			err = s.markupDeclaration()
		default:
			err = s.errorAt(s.in.Pos, "expected a declaration or the ]> that ends the DOCTYPE")
		}
	}
	return err
}

// declaration reads up to and including the first of the closers outside quotes.
func (s *Scanner) declaration(closers string) (string, error) {
	for {
		d, quote := s.in.Data[s.in.Pos:], byte(0)
		for i, c := range d {
			switch {
			case c == quote:
				quote = 0
			case quote != 0:
			case c == '"' || c == '\'':
				quote = c
			case strings.IndexByte(closers, c) >= 0:
				s.in.Pos += i + 1
				return string(d[:i+1]), nil
			}
		}
		if !s.fill() {
			return "", s.truncated("the DOCTYPE")
		}
	}
}

func (s *Scanner) markupDeclaration() error {
	s.start = s.doc.Pos
	text, err := s.declaration(">")
	if err != nil {
		return err
	}
	if rest, ok := strings.CutPrefix(text, "<!ENTITY"); ok {
		return s.declareEntity(strings.TrimSuffix(rest, ">"))
	}
	if strings.HasPrefix(text, "<!ATTLIST") && strings.ContainsAny(text, `"'`) {
		s.cfg.Warnf(s.Line(), "default attribute values in the DOCTYPE are not applied")
	}
	return nil
}

func (s *Scanner) declareEntity(text string) error {
	const space = " \t\r\n"
	text, isParameter := strings.CutPrefix(strings.Trim(text, space), "%")
	text = strings.TrimLeft(text, space)
	end := max(0, strings.IndexAny(text, space+`"'`))
	name, value := text[:end], strings.TrimLeft(text[end:], space)
	e := &entity{external: strings.HasPrefix(value, "SYSTEM") || strings.HasPrefix(value, "PUBLIC")}
	quoted := len(value) >= 2 && (value[0] == '"' || value[0] == '\'') && strings.IndexByte(value[1:], value[0]) == len(value)-2
	if name == "" || !quoted && !e.external {
		return s.Errorf(`expected <!ENTITY name "text">`)
	}
	if quoted {
		e.text = s.replacementText(value[1 : len(value)-1])
	}
	if isParameter {
		name = "%" + name
	}
	if s.entities.declared[name] == nil {
		s.entities.declared[name] = e
	}
	return nil
}

// replacementText decodes the character references in an entity's value. Other
// references are expanded only when the entity is used.
func (s *Scanner) replacementText(value string) string {
	s.scratch = s.scratch[:0]
	for i, part := range strings.Split(value, "&#") {
		if i > 0 {
			digits, rest, closed := strings.Cut(part, ";")
			if r, ok := character("#" + digits); ok && closed {
				s.scratch, part = append(s.scratch, string(r)...), rest
			} else {
				part = "&#" + part
			}
		}
		s.appendLines(part)
	}
	return strings.Clone(syntax.View(s.scratch))
}
