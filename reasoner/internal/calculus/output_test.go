package calculus

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

func outputs(t *testing.T, text string) (trace, dot string) {
	t.Helper()
	var traced, drawn strings.Builder
	if _, err := Solve(t.Context(), parse(text), Options{Trace: &traced, Dot: &drawn}); err != nil {
		t.Fatal(err)
	}
	return traced.String(), drawn.String()
}

// From v5 to v28, the nodes of these files have the numbers that Section 4 gives them.
func TestThePapersExample(t *testing.T) {
	trace, dot := outputs(t, paperExample)
	for path, got := range map[string]string{"testdata/example.trace": trace, "testdata/example.dot": dot} {
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		want, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(string(want), got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", path, diff)
		}
	}
}

func TestTrace(t *testing.T) {
	tests := []struct{ abox, want string }{
		{"a : p & (q | <r;s>true)", "(∧) on ν, for a:(p ∧ (q ∨ ⟨r;s⟩⊤))"},
		{"a : [?p]false", "(□?) on ν, for a:[p?]⊥"},
		{"a : [r;s]p", "([A]) on v1, for a:[A1,0]p"},
		{"a : <@automaton(0: r -> 1 | 1 final)>p", "where A1 has I = {0}, δ = {(0,r,1)}, F = {1}"},
		{"global p", "ν = {x1:[⊥?*]p}"},
		{"a : ~{a}", "(close) ν is closed: it has a:¬a"},
		{"a : ~p & <r>p & [r]{a}", "(nominal) v3 is closed-wrt(v2): it needs a:p, and v2 has a:¬p"},
		{"a : <r>p & [r](q & ~p)", "(close) v2 is closed: so is its successor v3"},
		{"a : <r><s*>p & [r][s*](q & ~p)", "is closed: ⟨A1,0⟩p is not ◇-realizable"},
		{"a : p", "v1 survives"},
		{`"a\x1b" : "p q"`, `{"a\x1b":"p q"}`},
	}
	for _, tt := range tests {
		if trace, _ := outputs(t, tt.abox); !strings.Contains(trace, tt.want) {
			t.Errorf("the trace of %s lacks %q:\n%s", tt.abox, tt.want, trace)
		}
	}
}

func TestSharedFormulasAreCutShort(t *testing.T) {
	text := "@formula $f0 = p"
	for i := range 60 {
		text += fmt.Sprintf(";; @formula $f%d = [r]$f%d & [s]$f%[2]d", i+1, i)
	}
	if trace, _ := outputs(t, text+";; $f60"); len(trace) > 10*longestFormula || !strings.Contains(trace, "…") {
		t.Errorf("the trace has %d bytes, want it cut short", len(trace))
	}
}

func TestDot(t *testing.T) {
	tests := []struct{ abox, want string }{
		{`a : "\"];&lt;\\N" | q`, `[label=" a:\"\\\"];&amp;lt;\\\\N\""]`},
		{`a : <"<b>"*>p`, `{(0,&#34;&lt;b&gt;&#34;,0)}`},
		{"a : ~p & <r>p & [r]{a}", `simple non-state, closed-wrt({v2})`},
	}
	for _, tt := range tests {
		if _, dot := outputs(t, tt.abox); !strings.Contains(dot, tt.want) {
			t.Errorf("the graph of %s lacks %s:\n%s", tt.abox, tt.want, dot)
		}
	}
}

func TestFailedWritesAreReported(t *testing.T) {
	broken := errors.New("broken")
	r, w := io.Pipe()
	r.CloseWithError(broken)
	for _, options := range []Options{{Trace: w}, {Dot: w}} {
		if _, err := Solve(t.Context(), parse(paperExample), options); !errors.Is(err, broken) {
			t.Errorf("got %v, want %v", err, broken)
		}
	}
}
