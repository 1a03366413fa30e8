package decode

import (
	"compress/flate"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

type counter struct {
	r    io.Reader
	size int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.size += int64(n)
	return n, err
}

// An unpacker reads gzip, up to the limit on unpacked size.
type unpacker struct {
	from   io.Reader
	packed *counter // of the file itself
	file   string
	zip    *gzip.Reader
	size   int64
}

func (u *unpacker) Read(p []byte) (n int, err error) {
	if u.zip == nil {
		if u.zip, err = gzip.NewReader(u.from); err != nil {
			return 0, u.explain(err)
		}
	}
	n, err = u.zip.Read(p)
	u.size += int64(n)
	if u.size > min(syntax.MaxUnpacked, syntax.UnpackedAllowance+syntax.UnpackedRatio*u.packed.size) {
		return 0, &syntax.LimitError{File: u.file, Message: fmt.Sprintf(
			"the unpacked size is beyond the limit of %d MiB plus %d times the packed size, or %d GiB; if it is meant, unpack the file first",
			syntax.UnpackedAllowance>>20, syntax.UnpackedRatio, syntax.MaxUnpacked>>30)}
	}
	return n, u.explain(err)
}

func (u *unpacker) explain(err error) error {
	_, corrupt := errors.AsType[flate.CorruptInputError](err)
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return &syntax.Error{File: u.file, Message: "the gzip data ends early: the file is truncated"}
	case corrupt, errors.Is(err, gzip.ErrChecksum), errors.Is(err, gzip.ErrHeader):
		return &syntax.Error{File: u.file, Message: "the gzip data is damaged: " + err.Error()}
	}
	return err
}
