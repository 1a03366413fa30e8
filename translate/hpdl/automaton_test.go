package hpdl_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/starowl-reasoner/starowl/internal/randabox"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

func parseProgram(t *testing.T, text string) (*hpdl.Store, hpdl.Program) {
	t.Helper()
	abox := parse(t, "<"+text+">goal")
	return abox.Store, abox.Program(abox.Somewhere[0])
}

// show writes a program as Format does, with an automaton in place.
func show(s *hpdl.Store, p hpdl.Program) string {
	text := s.Format(s.Diamond(p, hpdl.True))
	if _, automaton, ok := strings.Cut(text, "= @automaton"); ok {
		return automaton
	}
	return strings.TrimSuffix(text[1:], ">true")
}

func TestAutomaton(t *testing.T) {
	tests := []struct{ program, want string }{
		{"r", "(0: r -> 1 | 1 final)"},
		{"r*", "(0 final: r -> 0)"},
		{"(?{a} + r)*", "(0 final: ?{a} -> 0, r -> 0)"},
		{"r*;r*", "(0 final: r -> 0)"},
		{"r;r*", "(0: r -> 1 | 1 final: r -> 1)"},
		{"(r;r)*", "(0 final: r -> 1 | 1: r -> 0)"},
		{"r;t + ^s;t", "(0: r + ^s -> 1 | 1: t -> 2 | 2 final)"},
		{"(a*;(a*;(?true)*;b*)*;b*)*", "(0 final: a + b -> 0)"},
		{"?true", "(0 final)"},
		{"r;?false", "(0)"},
		{"r;@nowhere + s", "(0: s -> 1 | 1 final)"},
		{"@automaton(0: r -> 1 | 1: r -> 1)", "(0: r -> 1 | 1: r -> 1)"},
		{"@automaton(0: r -> 1 | 1 final: r -> 1)*", "(0 final: r -> 0)"},
	}
	for _, tt := range tests {
		s, p := parseProgram(t, tt.program)
		if got := show(s, s.Run(s.Automaton(p))); got != tt.want {
			t.Errorf("Automaton(%s) = %s, want %s", tt.program, got, tt.want)
		}
	}
}

func TestGuarded(t *testing.T) {
	tests := []struct{ program, want string }{
		{"(?p + r)*", "0 true: true r 0"},
		{"(?p;r)*;?~p", "0 ~p: p r 0"},
		{"?p;r + ?q;r", "0 false: p | q r 1 / 1 true:"},
		{"((?p + ?~p);(?q + ?~q) + r)*", "0 true: true r 0"},
		{"(r;?p)*", "0 true: true r 1 / 1 p: p r 1"},
		{"?p;?~p;r", "0 false:"},
	}
	for _, tt := range tests {
		s, p := parseProgram(t, tt.program)
		var states []string
		for q, state := range s.Guarded(p).States {
			text := fmt.Sprintf("%d %s:", q, s.Format(state.Final))
			for _, m := range state.Moves {
				text += fmt.Sprintf(" %s %s %d", s.Format(m.Guard), s.RoleName(m.Step.Role()), m.To)
			}
			states = append(states, text)
		}
		if got := strings.Join(states, " / "); got != tt.want {
			t.Errorf("Guarded(%s) = %s, want %s", tt.program, got, tt.want)
		}
	}
}

func TestConverse(t *testing.T) {
	tests := []struct{ program, want string }{
		{"r;?<r>p;^s*", "s*;?<r>p;^r"},
		{"r + ^r", "r + ^r"},
		{"@automaton(0: r -> 1 | 1 final: s -> 1)", "(0: ^s -> 0, ^r -> 1 | 1 final)"},
	}
	for _, tt := range tests {
		s, p := parseProgram(t, tt.program)
		if got := show(s, s.Converse(p)); got != tt.want || s.Converse(s.Converse(p)) != p {
			t.Errorf("Converse(%s) = %s, want %s and the way back", tt.program, got, tt.want)
		}
	}
}

// unguarded returns g as a program, with a test before each step and before the end.
func unguarded(s *hpdl.Store, g *hpdl.Guarded) hpdl.Program {
	end := len(g.States)
	states := make([]hpdl.State, end+1)
	states[end].Final = true
	for q, state := range g.States {
		states[q].Moves = []hpdl.Move{{Letter: s.Test(state.Final), To: end}}
		for _, m := range state.Moves {
			states[q].Moves = append(states[q].Moves, hpdl.Move{Letter: s.Test(m.Guard), To: len(states)})
			states = append(states, hpdl.State{Moves: []hpdl.Move{{Letter: s.Step(m.Step), To: m.To}}})
		}
	}
	return s.Run(&hpdl.Automaton{States: states})
}

// checkAutomata has the model checker compare p with what is built from it.
func checkAutomata(t *testing.T, r *rand.Rand, s *hpdl.Store, p hpdl.Program) {
	t.Helper()
	from, to := s.Is(0), s.Is(1)
	joined := func(p hpdl.Program, from, to hpdl.Formula, m *hpdl.Model) bool {
		return m.Check(&hpdl.ABox{Store: s, Somewhere: []hpdl.Formula{s.And(from, s.Diamond(p, to))}}, nil) == nil
	}
	automaton, guarded := s.Run(s.Automaton(p)), unguarded(s, s.Guarded(p))
	for range 6 {
		m := randomModel(r)
		got := []bool{
			joined(automaton, from, to, m), joined(guarded, from, to, m),
			joined(s.Converse(p), to, from, m), joined(s.Converse(automaton), to, from, m),
		}
		if want := joined(p, from, to, m); slices.Contains(got, !want) {
			t.Fatalf("%s on %v: automaton, guarded and converses say %v, want %v", show(s, p), m, got, want)
		}
	}
}

func TestAutomataAgreeWithTheChecker(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		s := parse(t, allNames+strings.Join(randabox.Generate(r, everything), "\n")).Store
		last := s.Sequence()
		for f := range hpdl.Formula(s.Formulas()) {
			if s.Kind(f) == hpdl.KindDiamond {
				p := s.Program(f)
				checkAutomata(t, r, s, p)
				checkAutomata(t, r, s, s.Sequence(s.Star(s.Sequence(p, last)), s.Choice(p, last)))
				last = p
			}
		}
	}
}

// tangle returns an automaton in which random tests join its states in many loops.
func tangle(r *rand.Rand, s *hpdl.Store, size, tests int) hpdl.Program {
	states := make([]hpdl.State, size)
	states[size-1].Final = true
	for q := range states {
		states[q].Moves = []hpdl.Move{{Letter: s.Step(hpdl.Step(r.IntN(4))), To: r.IntN(size)}}
		for range tests {
			f := s.Holds(hpdl.Prop(r.IntN(s.Props()))) ^ hpdl.Formula(r.IntN(2))
			states[q].Moves = append(states[q].Moves, hpdl.Move{Letter: s.Test(f), To: r.IntN(size)})
		}
	}
	return s.Run(&hpdl.Automaton{States: states})
}

func TestGuardsOfTangledTests(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		s := parse(t, allNames).Store
		checkAutomata(t, r, s, tangle(r, s, 6, 2))
	}
}

func TestGuardsArePolynomial(t *testing.T) {
	const size = 20
	s := parse(t, allNames).Store
	for i := range 1000 {
		s.NewProp(fmt.Sprint("t", i))
	}
	s.Guarded(tangle(rand.New(rand.NewPCG(1, 0)), s, size, size))
	if most := 2 * size * size * size * size; s.Formulas() > most {
		t.Errorf("the guards take %d formulas, want at most %d", s.Formulas(), most)
	}
}
