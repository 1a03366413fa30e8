package hpdl_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// allNames says nothing, but numbers the names a, b, c; p, q; and r, s, d, e in that order.
const allNames = "true | {a} | {b} | {c} | p | q | <r;s>true | @minvalues(1, d + e, true)\n"

func randomModel(r *rand.Rand) *hpdl.Model {
	n := 1 + r.IntN(4)
	m := &hpdl.Model{States: n, Nominals: []int{r.IntN(n), r.IntN(n), r.IntN(n)}, Props: make([][]int, 2), Edges: make([][][2]int, 2)}
	for i := range 2 {
		for range n {
			m.Props[i] = append(m.Props[i], r.IntN(n))
			m.Edges[i] = append(m.Edges[i], [2]int{r.IntN(n), r.IntN(n)})
		}
	}
	return m
}

// numerals takes lexical forms for numbers, and knows only the ranges of one value and of all.
type numerals struct{ *hpdl.Store }

func (numerals) Canonical(l hpdl.Literal) hpdl.Literal {
	return hpdl.Literal{Lexical: strings.TrimLeft(l.Lexical, "0")}
}

func (n numerals) Contains(r hpdl.Range, l hpdl.Literal) bool {
	return r == hpdl.AnyValue || n.Canonical(n.RangeSpec(r).Literal) == n.Canonical(l)
}

func value(state int, lexical string) hpdl.Value {
	return hpdl.Value{State: state, Literal: hpdl.Literal{Lexical: lexical, Datatype: "urn:n"}}
}

// sample has a = 0 -r-> b = 1 -r-> c = 2 -r-> 3 -r-> 3, and s from a and b to both c and 3.
func sample() *hpdl.Model {
	return &hpdl.Model{
		States: 4, Nominals: []int{0, 1, 2}, Props: [][]int{{2, 0, 1}, {3}},
		Edges:  [][][2]int{{{0, 1}, {1, 2}, {2, 3}, {3, 3}}, {{0, 2}, {0, 2}, {1, 2}, {0, 3}, {1, 3}}},
		Values: [][]hpdl.Value{2: {value(0, "1"), value(0, "01"), value(0, "2"), value(1, "02")}, 3: {value(1, "2"), value(2, "7")}},
	}
}

func TestCheck(t *testing.T) {
	tests := []struct{ holds, fails string }{
		{"a : p & ~q", "a : q"},
		{"r(a, b)", "r(b, a)"},
		{"global p | q", "global p"},
		{"global q -> [r]q", "global p -> [r]p"},
		{"global <s>true | {c} -> p", "global <s>true | {c} -> <r>p"},
		{"q & <^s>{a}", "q & p"},
		{"a : <r;r>{c} & [r*](p | q)", "a : [r*]p"},
		{"global <r*>q", "global <r*>p"},
		{"a : <(?p;r)*;?~p>q", "a : <(?q;r)*>q"},
		{"c : <(^r;^r)*>{a}", "c : <(^r;^r)*>{b}"},
		{"a : <(r*;s)*>{a}", "a : <(r;r*;s)*>{b}"},
		{"a : [@nowhere]false", "a : <@nowhere>true"},
		{"a : <@automaton(0: r -> 0, s -> 1 | 1 final)>q", "c : <@automaton(0: r -> 0, s -> 1 | 1 final)>q"},
		{"a : @min(2, s, true) & @max(2, s, true)", "a : @min(3, s, true)"},
		{"b : @min(3, r + s + ^r, true)", "b : @min(2, r + s, {c})"},
		{"q & @self(s + ^r)", "p & @self(r)"},
		{"@distinct(a, b, c)", "@distinct(a, b, a)"},
		{"@disjoint(s, ^r)", "@disjoint(r, s)"},
		{"@disjoint(d, r)", "@disjoint(d, e)"},
		{"a : @minvalues(2, d, true)", "a : @minvalues(3, d, true)"},
		{`b : @maxvalues(1, d + e, {"2"})`, `global @maxvalues(0, e, {"007"})`},
		{"@key(false, (), (e)) ;; @keyed(a, b, c)", "@key(false, (), (d)) ;; @keyed(a, b, c)"},
		{"@key({a}, (), (d)) ;; @keyed(a, b)", "@key({c}, (), (d)) ;; @keyed(a, b)"},
		{"@key(false, (s), ()) ;; @keyed(a, b)", "@key(false, (s), ()) ;; @keyed(a, b, c)"},
		{"@key(false, (r), (d)) ;; @keyed(a, b, c)", "@key(false, (r*), (d)) ;; @keyed(a, b, c)"},
		{"@key(false, (), ()) ;; @keyed(a, a)", "@key(false, (), ()) ;; @keyed(a, b)"},
	}
	for _, tt := range tests {
		for text, want := range map[string]bool{tt.holds: true, tt.fails: false} {
			abox := parse(t, allNames+text)
			if err := sample().Check(abox, numerals{abox.Store}); (err == nil) != want {
				t.Errorf("Check(%s) = %v, want it to hold: %v", text, err, want)
			}
		}
	}
}

func TestCheckRefusesMalformedModels(t *testing.T) {
	tests := []struct {
		model hpdl.Model
		want  string
	}{
		{hpdl.Model{}, "no state"},
		{hpdl.Model{States: 1}, `no state for the nominal "a"`},
		{hpdl.Model{States: 1, Nominals: []int{1}}, "outside 0 to 0"},
		{hpdl.Model{States: 1, Nominals: []int{0}, Props: [][]int{{-1}}}, "outside"},
		{hpdl.Model{States: 1, Nominals: []int{0}, Edges: [][][2]int{{{0, 1}}}}, "outside"},
		{hpdl.Model{States: 1, Nominals: []int{0}, Values: [][]hpdl.Value{{value(0, "1")}}}, "no datatype map"},
	}
	for _, tt := range tests {
		if err := tt.model.Check(parse(t, "a : true"), nil); err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("Check(%v) = %v, want %q", tt.model, err, tt.want)
		}
	}
}

// Any pass over the model for each statement, or for each step of a star, would take minutes.
func TestCheckScalesToLongChains(t *testing.T) {
	const n = 50_000
	m := &hpdl.Model{States: n, Nominals: make([]int, n), Props: make([][]int, n), Edges: make([][][2]int, 1)}
	var text strings.Builder
	for i := range n {
		m.Nominals[i], m.Props[i] = i, []int{i}
		m.Edges[0] = append(m.Edges[0], [2]int{i, min(i+1, n-1)})
		fmt.Fprintf(&text, "a%d : p%[1]d\n", i)
	}
	for i := range n - 2 {
		fmt.Fprintf(&text, "a%d : [r;r]{a%d}\nglobal p%[1]d -> <r>p%[3]d\n", i, i+2, i+1)
	}
	fmt.Fprintf(&text, "global <(r;(r;r)*)*>p%d", n-1)
	if err := m.Check(parse(t, text.String()), nil); err != nil {
		t.Error(err)
	}
}

func TestWriteJSON(t *testing.T) {
	abox := parse(t, `b : "<q>" & p & <r>{a} & [d]z`)
	m := &hpdl.Model{States: 2, Nominals: []int{0, 1}, Props: [][]int{{0}, {0, 1}, {}}, Edges: [][][2]int{{{0, 1}}}}
	plain := `{"states":2,"nominals":{"a":1,"b":0},"props":{"<q>":[0],"p":[0,1]},"edges":{"r":[[0,1]]}`
	for _, rest := range []string{"}\n", `,"values":{"d":[{"state":1,"lexical":"5","datatype":"urn:n"}]}}` + "\n"} {
		var got strings.Builder
		if err := m.WriteJSON(&got, abox.Store); err != nil || got.String() != plain+rest {
			t.Errorf("WriteJSON gave %s, %v; want %s", got.String(), err, plain+rest)
		}
		m.Values = [][]hpdl.Value{1: {value(1, "5")}}
	}
}
