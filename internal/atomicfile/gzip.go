package atomicfile

import (
	"compress/gzip"
	"io"
	"strings"
)

// CutGzip returns a file's name without a last ".gz", in any case, and whether it had one.
func CutGzip(name string) (string, bool) {
	const suffix = ".gz"
	if at := len(name) - len(suffix); at >= 0 && strings.EqualFold(name[at:], suffix) {
		return name[:at], true
	}
	return name, false
}

// WriteAsNamed is [Write], but compresses the content if the name ends in ".gz".
func WriteAsNamed(path string, write func(io.Writer) error) error {
	if _, packed := CutGzip(path); !packed {
		return Write(path, write)
	}
	return Write(path, func(w io.Writer) error {
		packer := gzip.NewWriter(w)
		if err := write(packer); err != nil {
			return err
		}
		return packer.Close()
	})
}
