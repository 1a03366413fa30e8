// Package decode turns a file as it was saved into the text that the readers
// take: unpacked, in UTF-8, without a byte-order mark, and with line feeds.
package decode

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

// headSize is how much of a file is looked at to tell what it is.
const headSize = 64 << 10

// Open returns the text of a file. It reads the start of r at once.
func Open(r io.Reader, cfg syntax.Config) (*Text, error) {
	in := bufio.NewReaderSize(r, headSize)
	head, err := peek(in)
	if err != nil {
		return nil, err
	}
	// A server may pack a file that is already packed.
	for packed, layers := (&counter{r: in}), 0; bytes.HasPrefix(head, []byte("\x1f\x8b")) && layers < 2; layers++ {
		var from io.Reader = in
		if layers == 0 {
			from = packed
		}
		in = bufio.NewReaderSize(&unpacker{from: from, packed: packed, file: cfg.File}, headSize)
		if head, err = peek(in); err != nil {
			return nil, err
		}
	}
	if kind := foreignKind(head); kind != "" {
		return nil, &syntax.Error{File: cfg.File, Message: kind}
	}
	enc, err := encodingOf(head, cfg)
	if err != nil {
		return nil, err
	}
	if enc != nil {
		in = bufio.NewReaderSize(enc.NewDecoder().Reader(in), headSize)
	}
	return newText(in, cfg)
}

func peek(in *bufio.Reader) ([]byte, error) {
	head, err := in.Peek(headSize)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

// foreignKind explains a file that is not text, if its first bytes tell what it is.
func foreignKind(head []byte) string {
	const unpack = ": unpack it first (only gzip is read directly)"
	for _, kind := range [...]struct{ magic, message string }{
		{"PK\x03\x04", "this is a zip archive" + unpack},
		{"BZh9", "this is a bzip2 file" + unpack},
		{"\xfd7zXZ", "this is an xz file" + unpack},
		{"\x28\xb5\x2f\xfd", "this is a Zstandard file" + unpack},
		{"%PDF-", "this is a PDF document, not an ontology"},
		{`{\rtf`, "this is a rich text document: save it as plain text"},
	} {
		if bytes.HasPrefix(head, []byte(kind.magic)) {
			return kind.message
		}
	}
	return ""
}

// encodingOf returns the encoding that a file marks or declares, or nil for UTF-8.
func encodingOf(head []byte, cfg syntax.Config) (encoding.Encoding, error) {
	if wide := wideEncoding(head); wide != nil {
		return wide, nil
	}
	name := declaredEncoding(head)
	if name == "" || strings.Contains(strings.ToLower(name), "ascii") {
		return nil, nil
	}
	enc, err := htmlindex.Get(name)
	if err != nil || enc == encoding.Replacement {
		return nil, &syntax.Error{File: cfg.File, Line: 1, Message: fmt.Sprintf("unknown encoding %q: save the file as UTF-8", syntax.Clip(name))}
	}
	switch canonical, _ := htmlindex.Name(enc); {
	case canonical == "utf-8":
		return nil, nil
	case strings.HasPrefix(canonical, "utf-16"):
		cfg.Warnf(1, "the file declares the encoding %s but is not in it; reading it as UTF-8", name)
		return nil, nil
	case looksLikeUTF8(head):
		cfg.Warnf(1, "the file declares the encoding %s but looks like UTF-8; if names come out garbled, correct the declaration", name)
	}
	return enc, nil
}

// wideEncoding tells UTF-16 and UTF-32 by their byte-order mark, or by the zero
// bytes of the ASCII characters with which every syntax starts.
func wideEncoding(head []byte) encoding.Encoding {
	if len(head) < 2 {
		return nil
	}
	marked := string(head[:2])
	var zeros [4]bool
	for i := range min(len(head), len(zeros)) {
		zeros[i] = head[i] == 0
	}
	switch {
	case zeros[0] && zeros[1] && len(head) > 3 && !zeros[3]:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case zeros[2] && zeros[3] && !zeros[0]:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case marked == "\xfe\xff", zeros[0] && !zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case marked == "\xff\xfe", zeros[1] && !zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}

// declaredEncoding returns the encoding in an XML declaration, if there is one.
func declaredEncoding(head []byte) string {
	rest, ok := strings.CutPrefix(strings.TrimLeft(syntax.View(head), " \t\r\n"), "<?xml")
	if !ok {
		return ""
	}
	declaration, _, _ := strings.Cut(rest, "?>")
	_, value, _ := strings.Cut(declaration, "encoding")
	value = strings.TrimLeft(value, " \t\r\n=\"'")
	return strings.Clone(value[:max(0, strings.IndexAny(value, `"'`))])
}
