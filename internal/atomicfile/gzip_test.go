package atomicfile

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestTheNameDecidesOnCompression(t *testing.T) {
	for name, want := range map[string]bool{"a.ttl": false, "gz": false, "a.ttl.gz": true, "B.TTL.GZ": true} {
		path := filepath.Join(t.TempDir(), name)
		if err := WriteAsNamed(path, func(w io.Writer) error { _, err := io.WriteString(w, "text"); return err }); err != nil {
			t.Fatal(err)
		}
		content, err := os.ReadFile(path)
		if packed := bytes.HasPrefix(content, []byte{0x1f, 0x8b}); err != nil || packed != want {
			t.Errorf("%s holds %q, %v", name, content, err)
		}
	}
}
