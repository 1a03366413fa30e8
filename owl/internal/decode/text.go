package decode

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

const byteOrderMark = "\uFEFF"

// A Text reads valid UTF-8. It takes each byte that is not as Windows-1252, with
// one warning.
type Text struct {
	in      *bufio.Reader
	cfg     syntax.Config
	pending []byte // cleaned, and not yet read
	last    bool   // pending ends the text

	hasReturns bool // the first line ends in a carriage return
	line       int
	warned     bool
	warning    func() // due before pending is read
	scratch    []byte
}

func newText(in *bufio.Reader, cfg syntax.Config) (*Text, error) {
	t := &Text{in: in, cfg: cfg, line: 1}
	head, err := peek(in)
	if err != nil {
		return nil, err
	}
	// Only a file's own line ends are changed: where those are line feeds, a
	// carriage return inside a string is content. So it is in strict RDF.
	if i := bytes.IndexAny(head, "\r\n"); i >= 0 && head[i] == '\r' {
		t.hasReturns = !cfg.Strict || bytes.Count(head, []byte("\r")) > 1 && !bytes.Contains(head, []byte("\n"))
	}
	t.take(head)
	t.warn()
	t.pending = bytes.TrimLeft(t.pending, byteOrderMark)
	return t, nil
}

// Head returns the start of the text: all of it, or some tens of kilobytes. It
// is valid until the first Read.
func (t *Text) Head() (head []byte, whole bool) { return t.pending, t.last }

// Read implements [io.Reader].
func (t *Text) Read(p []byte) (int, error) {
	if err := t.refill(); err != nil {
		return 0, err
	}
	t.warn()
	n := copy(p, t.pending)
	t.pending = t.pending[n:]
	return n, nil
}

func (t *Text) refill() error {
	if len(t.pending) > 0 {
		return nil
	}
	if t.last {
		return io.EOF
	}
	chunk, err := peek(t.in)
	if err == nil {
		t.take(chunk)
	}
	return err
}

func (t *Text) warn() {
	if t.warning != nil {
		t.warning()
		t.warning = nil
	}
}

// take cleans a chunk in the reader's buffer, leaving for the next one a
// character or a line end that may go on there.
func (t *Text) take(chunk []byte) {
	if t.last = len(chunk) < headSize; t.last {
		chunk = bytes.TrimSuffix(chunk, []byte("\x1a")) // the end mark of DOS
	} else {
		chunk = bytes.TrimSuffix(bytes.TrimSuffix(wholeRunes(chunk), []byte("\r")), []byte("\r"))
	}
	_, _ = t.in.Discard(len(chunk)) // they are buffered
	if t.hasReturns {
		chunk = dropReturns(chunk)
	}
	if !utf8.Valid(chunk) {
		chunk = t.repair(chunk)
	}
	t.line += bytes.Count(chunk, []byte("\n"))
	t.pending = chunk
}

func wholeRunes(chunk []byte) []byte {
	for i := len(chunk) - 1; i >= max(0, len(chunk)-utf8.UTFMax+1); i-- {
		if utf8.RuneStart(chunk[i]) && !utf8.FullRune(chunk[i:]) {
			return chunk[:i]
		}
	}
	return chunk
}

func looksLikeUTF8(head []byte) bool {
	head = wholeRunes(head)
	return utf8.Valid(head) && utf8.RuneCount(head) < len(head)
}

// dropReturns makes each line end one line feed, in place. Several returns before
// a line feed come from converting a file twice.
func dropReturns(chunk []byte) []byte {
	out := chunk[:0]
	for {
		line, rest, found := bytes.Cut(chunk, []byte("\r"))
		if out = append(out, line...); !found {
			return out
		}
		if chunk = rest; !bytes.HasPrefix(rest, []byte("\n")) && !bytes.HasPrefix(rest, []byte("\r\n")) {
			out = append(out, '\n')
		}
	}
}

func (t *Text) repair(chunk []byte) []byte {
	t.scratch = t.scratch[:0]
	for len(chunk) > 0 {
		r, size := utf8.DecodeRune(chunk)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(chunk[0])
			if !t.warned {
				line, b, shown := t.line+bytes.Count(t.scratch, []byte("\n")), chunk[0], r
				t.warned, t.warning = true, func() {
					t.cfg.Warnf(line, "the byte 0x%02X is not UTF-8; reading such bytes as Windows-1252 (here %q)", b, shown)
				}
			}
		}
		t.scratch = utf8.AppendRune(t.scratch, r)
		chunk = chunk[size:]
	}
	return t.scratch
}
