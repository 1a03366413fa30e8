package xmlscan

import (
	"bytes"
	"strings"

	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

// content reads up to the next tag, and then that tag if there was no text.
func (s *Scanner) content() (Token, error) {
	d := s.in.Data[s.in.Pos:]
	if end := bytes.IndexByte(d, '<'); end > 0 && end+1 < len(d) && d[end+1] != '!' && d[end+1] != '?' &&
		!s.cfg.Strict && bytes.IndexByte(d[:end], '&') < 0 && bytes.IndexByte(d[:end], '\r') < 0 {
		s.Text = syntax.View(d[:end])
		s.in.Pos += end
		return Text, nil
	}
	s.scratch = s.scratch[:0]
	for {
		var err error
		switch isAside := s.at("<!--") || s.at("<?"); {
		case s.in.Pos == len(s.in.Data):
			err = s.moreContent()
		case s.at("&"):
			err = s.contentReference()
		case !s.at("<"):
			err = s.characters()
		case s.at("<![CDATA["):
			var text string
			text, err = s.delimited("<![CDATA[", "]]>", "a CDATA section")
			s.appendLines(text)
		case isAside && !s.KeepComments:
			_, err = s.aside()
		case len(s.scratch) > 0:
			s.Text = syntax.View(s.scratch)
			return Text, nil
		default:
			return s.markup(isAside)
		}
		if err != nil {
			return EOF, err
		}
	}
}

func (s *Scanner) markup(isAside bool) (Token, error) {
	s.start = s.doc.Pos
	switch {
	case isAside:
		return s.aside()
	case s.at("</"):
		return s.endTag()
	}
	return s.startTag()
}

func (s *Scanner) moreContent() error {
	switch {
	case s.in != s.doc:
		return s.leaveEntity()
	case len(s.scratch) > syntax.MaxLine:
		return &syntax.LimitError{File: s.cfg.File, Line: s.Line(), Message: "an element's text is longer than the limit of 1 GiB"}
	case !s.fill():
		return s.truncated("<" + syntax.Clip(s.innermost()) + ">")
	}
	return nil
}

// characters copies text up to the next markup or reference.
func (s *Scanner) characters() error {
	d, end := s.in.Data, s.in.Pos
	for ; ; end++ {
		if end = skipOrdinary(d, end); end == len(d) || d[end] == '<' || d[end] == '&' {
			break
		}
		if s.cfg.Strict && d[end] < ' ' && !isSpace(d[end]) {
			return s.errorAt(end, "XML does not allow the control character %U", d[end])
		}
	}
	text := syntax.View(d[s.in.Pos:end])
	if i := strings.Index(text, "]]>"); i >= 0 && s.cfg.Strict {
		return s.errorAt(s.in.Pos+i, "XML does not allow ]]> in text: write ]]&gt;")
	}
	s.appendLines(text)
	s.in.Pos = end
	return nil
}

// appendLines appends text to scratch, with line feeds for its line ends.
func (s *Scanner) appendLines(text string) {
	for {
		line, rest, found := strings.Cut(text, "\r")
		s.scratch = append(s.scratch, line...)
		if !found {
			return
		}
		s.scratch = append(s.scratch, '\n')
		text = strings.TrimPrefix(rest, "\n")
	}
}

// aside reads a comment or a processing instruction into Text.
func (s *Scanner) aside() (token Token, err error) {
	if s.at("<?") {
		s.Text, err = s.delimited("<?", "?>", "a processing instruction")
		return Instruction, err
	}
	s.Text, err = s.delimited("<!--", "-->", "a comment")
	if err == nil && s.cfg.Strict && strings.Contains(s.Text+"-", "--") {
		err = s.errorAt(s.in.Pos-1, "XML does not allow -- inside a comment")
	}
	return Comment, err
}

// delimited returns the text between opener, at which the input stands, and closer.
func (s *Scanner) delimited(opener, closer, what string) (string, error) {
	for {
		if text, _, found := strings.Cut(syntax.View(s.in.Data[s.in.Pos+len(opener):]), closer); found {
			s.in.Pos += len(opener) + len(text) + len(closer)
			return text, nil
		}
		if !s.fill() {
			return "", s.truncated(what)
		}
	}
}
