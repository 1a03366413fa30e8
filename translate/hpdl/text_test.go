package hpdl_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/starowl-reasoner/starowl/internal/randabox"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

var everything = randabox.Options{Stars: true, Converse: true, Counting: true, Self: true, Disjoint: true}

// parse reads a text in which " ;; " stands for the end of a line.
func parse(t testing.TB, text string) *hpdl.ABox {
	t.Helper()
	abox, err := hpdl.Parse("test", strings.NewReader(strings.ReplaceAll(text, " ;; ", "\n")))
	if err != nil {
		t.Fatal(err)
	}
	return abox
}

func written(t testing.TB, abox *hpdl.ABox) string {
	t.Helper()
	var text strings.Builder
	if err := abox.Write(&text); err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(strings.TrimSuffix(text.String(), "\n"), "\n", " ;; ")
}

// samples pairs a text with what Write makes of it, if that differs.
var samples = [][2]string{
	{"a : [r*]p ;; b : <(r + ?{a})*>~p ;; r(a, b)"},
	{"global p -> <r>q # a comment", "global ~p | <r>q"},
	{"p & q | s & ~(t | u)", "p & q | s & (~t & ~u)"},
	{"p -> q -> s", "~p | ~q | s"},
	{"(p -> q) -> s", "p & ~q | s"},
	{"p <-> q -> s", "p <-> ~q | s"},
	{"~(p <-> q) & s"},
	{"~~~<r>~p", "[r]p"},
	{"<r;s + ^r*;?p*>q"},
	{"<(r + s);(r;s)*;?(p & q)>true"},
	{"<r**>p", "<r*>p"},
	{"a : true ;; b : false"},
	{"\ufeffa:p\r\n\r\n\tb:q\rc:p", "a : p ;; b : q ;; c : p"},
	{"\xff\xfep\x00", "p"},
	{""},

	// No name is reserved.
	{"global global ;; global : global ;; global(global, true) ;; (global)"},
	{"global & p", "(global & p)"},
	{"global <-> p", "(global <-> p)"},
	{"global(p)", "global p"},
	{"true : self & <true;min>{false} ;; distinct(a, b) ;; key"},

	// The extensions.
	{`"http://x/y#a" : "true" & <"a b">{"\"\n"} & "" & "é"`, `"http://x/y#a" : "true" & <"a b">{"\"\n"} & "" & "é"`},
	{`"p" & ~p`, "false"},
	{"@min(2, r, p) & @max(3, r + ^s, true) & ~@self(^r)"},
	{"@min(1, r, p) | @max(0, s, q)", "<r>p | [s]~q"},
	{"~@max(281474976710656, r, p)"},
	{`@minvalues(1, age, xsd:integer[xsd:minInclusive "18"^^xsd:integer, "urn:f" "x"])`},
	{`@maxvalues(0, d + e, ~({"a"} | {"b"@fr} | {"c"@"en-GB"}) & ("urn:t" | true) & false)`},
	{"@distinct(a, b, c) ;; @disjoint(r, ^s) ;; @key(~p, (r, r;s), ()) ;; @key(false, (), (d)) ;; @keyed(a, b)"},
	{"[@nowhere]p"},
	{"@program $p1 = @automaton(0: r + s -> 1, ?p -> 0 | 1 final: ^r -> 2 | 2) ;; [$p1]p & <$p1*>q"},
	{"@formula $f = p | q ;; @program $p = r;s ;; @range $d = true ;; ~$f & [$p]@minvalues(2, d, $d)",
		"(~p & ~q) & [r;s]@minvalues(2, d, true)"},
}

func TestParseAndWrite(t *testing.T) {
	for _, sample := range samples {
		text, want := sample[0], sample[1]
		if want == "" {
			want = text
		}
		if got := written(t, parse(t, text)); got != want {
			t.Errorf("%q is written as\n%s, want\n%s", text, got, want)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	tests := []struct{ text, want string }{
		{"a : p &", "1:8: expected a formula, found the end of the line"},
		{"p\r\n\r\na : <r p", `3:8: expected '>', found "p"`},
		{"p q", `1:3: expected an operator or the end of the line, found "q"`},
		{"r(a b)", `1:5: expected ',', found "b"`},
		{"[]p", `1:2: expected a program, found "]"`},
		{"<^(r;s)>p", "1:3: expected a role"},
		{`"é" & é`, "1:7: expected a formula, found \"é\" (a name that does not match"},
		{"a : 1p", "needs double quotes"},
		{`a : "p`, `1:5: expected a closing '"'`},
		{"\"\xe9\"", "1:1: expected UTF-8"},
		{"@count(r)", "1:2: expected min, max"},
		{"@min(x, r, p)", "1:6: expected a number"},
		{"@min(2, r;s, p)", "1:9: expected a single step"},
		{"@self(r + ?p)", "1:7: expected a single step"},
		{"@minvalues(1, ^d, true)", "1:15: expected a role or a choice of roles"},
		{"<(r;d)*>p\n@minvalues(1, e + d, true)", `2:15: expected roles with data values only, but "d" also leads to states`},
		{"@key(p, (), (d))\nd(a, b)", `1:14: expected roles with data values only`},
		{"@minvalues(1, d, integer)", "1:18: expected a data range"},
		{"@minvalues(1, d, {5})", "1:19: expected a literal"},
		{"@distinct(a b)", "1:13: expected ',' or ')'"},
		{"@formula $f = $f", `1:16: expected a defined name, but no earlier line has @formula for "f"`},
		{"@formula $f = p\n<$f>p", "2:3: expected a defined name, but no earlier line has @program"},
		{"@formula $f = p\n@formula $f = q", "2:11: expected a new name"},
		{"<@loop>p", "1:3: expected automaton or nowhere"},
		{"<@automaton(1)>p", "1:13: expected '0'"},
		{"<@automaton(0: r -> 2 | 1)>p", "1:21: expected a state from 0 to 1, found 2"},
		{"<@automaton(0: r* -> 0)>p", "1:16: expected a letter"},
	}
	for _, tt := range tests {
		_, err := hpdl.Parse("x.hpdl", strings.NewReader(tt.text))
		if syntax := new(*hpdl.SyntaxError); !errors.As(err, syntax) || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("Parse(%q): %v\nwant a syntax error with %s", tt.text, err, tt.want)
		}
	}
}

func TestErrorShowsAHarmlessExcerpt(t *testing.T) {
	_, err := hpdl.Parse("x.hpdl", strings.NewReader(strings.Repeat("p & ", 1000)+"\t\x1b[2J"+strings.Repeat("q", 1000)))
	want := "x.hpdl:1:4002: expected a formula, found \"\\x1b\"\n" +
		"    ... & " + strings.Repeat("p & ", 14) + " \ufffd[2J" + strings.Repeat("q", 56) + "...\n" +
		"    " + strings.Repeat(" ", 63) + "^"
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

func TestErrorsOfInputAndOutput(t *testing.T) {
	broken := errors.New("broken")
	if _, err := hpdl.Parse("x", iotest.ErrReader(broken)); !errors.Is(err, broken) {
		t.Errorf("Parse: %v, want %v", err, broken)
	}
	r, w := io.Pipe()
	r.CloseWithError(broken)
	if err := parse(t, "p").Write(w); !errors.Is(err, broken) {
		t.Errorf("Write: %v, want %v", err, broken)
	}
}

// definitions returns n lines that each define $xi from $x(i-1), which the pattern calls X.
func definitions(sort, first, pattern string, n int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "@%s $x0 = %s\n", sort, first)
	for i := range n {
		fmt.Fprintf(&text, "@%s $x%d = %s\n", sort, i+1, strings.ReplaceAll(pattern, "X", fmt.Sprint("$x", i)))
	}
	return text.String()
}

func TestLimits(t *testing.T) {
	const over = hpdl.MaxNesting + 1
	for name, text := range map[string]string{
		"parentheses":  strings.Repeat("(", over) + "p",
		"modalities":   strings.Repeat("<r>", over) + "p",
		"programs":     "<" + strings.Repeat("(", over),
		"equivalences": strings.Repeat("p <-> q <-> ", over/2+1) + "s",
		"ranges":       "@minvalues(1, d, " + strings.Repeat("~", over),
		"definitions":  definitions("formula", "p", "<r>X", over),
		"letters":      definitions("program", "r", "X;X", 25),
		"number":       "@min(99999999999999999999, r, p)",
	} {
		if _, err := hpdl.Parse("x", strings.NewReader(text)); !errors.Is(err, hpdl.ErrLimit) || !strings.Contains(err.Error(), "more than") {
			t.Errorf("%s: %.200v, want a limit", name, err)
		}
	}
}

func TestEverythingWorksUpToTheLimit(t *testing.T) {
	const n = hpdl.MaxNesting
	loop := &hpdl.Model{States: 1, Props: [][]int{{0}}, Edges: [][][2]int{{{0, 0}}}}
	for name, text := range map[string]string{
		"modalities":   strings.Repeat("<r>", n) + "p",
		"negations":    strings.Repeat("~~", n) + "p",
		"implications": strings.Repeat("p -> q -> ", n) + "s",
		"junctions":    strings.Repeat("p & (q | ", n/2) + "p" + strings.Repeat(")", n/2),
		"tests":        strings.Repeat("<?", n/2) + "p" + strings.Repeat(">p", n/2),
		"sequences":    "<" + strings.Repeat("(r;", n-1) + "r" + strings.Repeat(")", n-1) + ">p",
		"stars":        "<" + strings.Repeat("(r*;", n/2-2) + "?p" + strings.Repeat(")*", n/2-2) + ">p",
	} {
		abox := parse(t, written(t, parse(t, text)))
		if err := loop.Check(abox, nil); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if f := abox.Somewhere[0]; abox.Kind(f) == hpdl.KindDiamond && len(abox.Guarded(abox.Converse(abox.Program(f))).States) == 0 {
			t.Errorf("%s: the automaton has no state", name)
		}
	}
}

func TestSharedPartsAreNamedOnlyWhenTheyBlowUp(t *testing.T) {
	for name, text := range map[string]string{
		"formulas": definitions("formula", "p", "<r>X & [s]X", 60) + "~$x60",
		"programs": definitions("program", "r", "(X + a) + (X + b)", 60) + "<$x60>p",
		"ranges":   definitions("range", "xsd:int", "X | ~X", 60) + "@minvalues(1, d, $x60)",
	} {
		abox := parse(t, text)
		out := written(t, abox)
		if again := parse(t, out); len(out) > 2*len(text) || again.Formulas() != abox.Formulas() {
			t.Errorf("%s: %d formulas became %d in %d bytes", name, abox.Formulas(), again.Formulas(), len(out))
		}
		if one := abox.Format(abox.Somewhere[0]); len(one) > 2*len(text) || !strings.Contains(one, " where $") {
			t.Errorf("%s: Format gave %.200s", name, one)
		}
	}
	for _, text := range []string{
		definitions("formula", "p", "<r>X & [s]X", 8) + "$x8",
		strings.Repeat("p <-> q <-> ", 100) + "s",
	} {
		if out := written(t, parse(t, text)); strings.ContainsAny(out, "@$") {
			t.Errorf("plain HPDL is written as %.200s", out)
		}
	}
}

func TestWritingKeepsTheMeaning(t *testing.T) {
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 0))
		for _, line := range randabox.Generate(r, everything) {
			abox := parse(t, allNames+line)
			again := parse(t, allNames+written(t, abox))
			for range 4 {
				m := randomModel(r)
				if before, after := m.Check(abox, nil), m.Check(again, nil); (before == nil) != (after == nil) {
					t.Fatalf("%s\nis written as\n%s\nbut on %v: %v, then %v", line, written(t, abox), m, before, after)
				}
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, sample := range samples {
		f.Add(strings.ReplaceAll(sample[0], " ;; ", "\n"))
	}
	f.Fuzz(func(t *testing.T, text string) {
		abox, err := hpdl.Parse("fuzz", strings.NewReader(text))
		if err != nil {
			if syntax := new(*hpdl.SyntaxError); !errors.As(err, syntax) && !errors.Is(err, hpdl.ErrLimit) || err.Error() == "" {
				t.Fatalf("an error of no known type: %v", err)
			}
			return
		}
		var out strings.Builder
		if err := abox.Write(&out); err != nil {
			t.Fatal(err)
		}
		again, err := hpdl.Parse("written", strings.NewReader(out.String()))
		if err != nil {
			t.Fatal(err)
		}
		point := &hpdl.Model{States: 1, Nominals: make([]int, abox.Nominals())}
		if before, after := point.Check(abox, nil), point.Check(again, nil); (before == nil) != (after == nil) {
			t.Fatalf("written as %q, the verdict %v became %v", out.String(), before, after)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	var text strings.Builder
	for i := range 20_000 {
		fmt.Fprintf(&text, "a%d : <r>{a%d} & [(r + s)*](p%d -> ~q)\n", i, i+1, i%100)
	}
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		parse(b, text.String())
	}
}
