package plain

import "testing"

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"café 'x' \\ 猫":   "café 'x' \\ 猫",
		"a\tb\r\n":        `a\tb\r\n`,
		"\x1b[2J\x7f":     `\x1b[2J\x7f`,
		"\u009b\u2028":    `\u009b\u2028`,
		"left\u202eright": `left\u202eright`,
		"bad\x9b":         "bad\ufffd",
	} {
		if got := Escape(text); got != want {
			t.Errorf("Escape(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestCount(t *testing.T) {
	got := [...]string{Count(1, "class"), Count(1234567, "class"), Count(0, "axiom"), Count(3, "entity")}
	if want := [...]string{"1 class", "1,234,567 classes", "0 axioms", "3 entities"}; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
