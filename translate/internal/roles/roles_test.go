package roles

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/starowl-reasoner/starowl/translate/internal/automata"
)

// A chain is written "ab<c": lower-case letters are properties, and capitals their inverses.
func stepOf(letter byte) Step {
	if letter >= 'a' {
		return Step(letter-'a') * 2
	}
	return Step(letter-'A')*2 + 1
}

func letterOf(s Step) byte { return "aA"[s&1] + byte(s/2) }

func parse(chains []string) []Rule {
	var rules []Rule
	for i, chain := range chains {
		word, super, _ := strings.Cut(chain, "<")
		b, at := automata.NewBuilder(), automata.Start
		for _, letter := range []byte(word) {
			next := b.States(1)
			b.Read(at, []automata.Letter{stepOf(letter).Symbol()}, next)
			at = next
		}
		b.Skip(at, automata.End)
		rules = append(rules, Rule{Path: b.Finish(), Super: stepOf(super[0]), Axiom: i})
	}
	return rules
}

func inverted(word string) string {
	back := make([]byte, len(word))
	for i, letter := range []byte(word) {
		back[len(word)-1-i] = letterOf(stepOf(letter).Inverse())
	}
	return string(back)
}

// derived rewrites a step in all ways up to a length, and then renames the steps.
func derived(h *Hierarchy, chains []string, s Step, length int) []string {
	words := []string{string(letterOf(s))}
	seen := map[string]bool{words[0]: true}
	for i := 0; i < len(words); i++ {
		for at, letter := range words[i] {
			for _, chain := range chains {
				for _, rule := range [][2]string{
					{chain[:len(chain)-2], chain[len(chain)-1:]},
					{inverted(chain[:len(chain)-2]), inverted(chain[len(chain)-1:])},
				} {
					longer := words[i][:at] + rule[0] + words[i][at+1:]
					if rule[1] == string(letter) && len(longer) <= length && !seen[longer] {
						seen[longer], words = true, append(words, longer)
					}
				}
			}
		}
	}
	return canonical(h, words)
}

func canonical(h *Hierarchy, words []string) []string {
	for i, word := range words {
		words[i] = strings.Map(func(r rune) rune { return rune(letterOf(h.Canonical(stepOf(byte(r))))) }, word)
	}
	slices.Sort(words)
	return slices.Compact(words)
}

func accepted(a *automata.Automaton, q int, prefix string, length int) []string {
	var words []string
	if a.States[q].Final {
		words = append(words, prefix)
	}
	for _, m := range a.States[q].Moves {
		for _, l := range m.On {
			if len(prefix) < length {
				words = append(words, accepted(a, m.To, prefix+string(letterOf(StepOf(l))), length)...)
			}
		}
	}
	return words
}

// settle leaves out what New objects to, checks the languages of the rest against
// their derivations, and returns what it left out.
func settle(t *testing.T, properties int, chains []string) (out []string) {
	t.Helper()
	chains = slices.Clone(chains)
	for {
		h, faults, err := New(t.Context(), properties, parse(chains))
		if err != nil || h == nil && len(faults) == 0 {
			t.Fatalf("New(%v) = no hierarchy, %v", chains, err)
		}
		if h == nil {
			for _, f := range faults {
				out = append(out, chains[f.Axiom])
			}
			chains = slices.DeleteFunc(chains, func(c string) bool { return slices.Contains(out, c) })
			continue
		}
		for s := range Step(2 * properties) {
			const length = 4
			got, want := canonical(h, accepted(h.Language(s), 0, "", length)), derived(h, chains, s, length)
			if !slices.Equal(got, want) {
				t.Fatalf("with %v, the words of %c are %v; want %v", chains, letterOf(s), got, want)
			}
		}
		return out
	}
}

func TestRegularity(t *testing.T) {
	tests := []struct{ name, chains, out string }{
		{"every form that OWL allows", "aa<a ba<a ac<a bc<a A<a", ""},
		{"a cycle through subproperties", "ab<c c<d db<a", ""},
		{"transitivity inside a cycle", "aa<a b<a ac<b", ""},
		{"a chain that transitivity implies", "aa<a aaa<a", ""},
		{"equivalent names", "a<b b<a ab<a", ""},
		{"embedding", "aa<a bac<a", "bac<a"},
		{"the one chain at fault comes first", "bac<a aa<a da<a", "bac<a"},
		{"two faults", "bac<a aa<a cab<a", "bac<a cab<a"},
		{"embedding in two steps", "ca<b bd<a", "bd<a"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			if out := strings.Join(settle(t, 4, strings.Fields(tt.chains)), " "); out != tt.out {
				t.Errorf("left out %q; want %q", out, tt.out)
			}
		})
	}
}

func TestRandomLanguagesAreExact(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	letter := func() string { return string("aaabbbcccABC"[rng.IntN(12)]) }
	for range 250 {
		chains := make([]string, 1+rng.IntN(4))
		for i := range chains {
			for range 1 + rng.IntN(5)/2 {
				chains[i] += letter()
			}
			chains[i] += "<" + letter()
		}
		settle(t, 3, chains)
	}
}

func TestSimplicityAndCollapse(t *testing.T) {
	h, _, _ := New(t.Context(), 5, parse(strings.Fields("B<a a<B c<a cc<d d<E")))
	for letter, want := range map[byte]bool{'a': true, 'b': true, 'c': true, 'd': false, 'D': false, 'e': false, 'z': true} {
		if got := h.Simple(stepOf(letter)); got != want {
			t.Errorf("Simple(%c) = %v", letter, got)
		}
	}
	if got := h.Canonical(stepOf('b')); got != stepOf('A') {
		t.Errorf("Canonical(b) = %c; want A", letterOf(got))
	}
}

func TestExponentialAutomataAreRefused(t *testing.T) {
	var chains []string
	for p := 'a'; p < 'z'; p++ {
		chains = append(chains, fmt.Sprintf("%c%[1]c%[1]c%[1]c%[1]c%[1]c%[1]c%[1]c<%c", p, p+1))
	}
	h, faults, err := New(t.Context(), 26, parse(chains))
	if h != nil || err != nil || len(faults) != 1 || !faults[0].TooLarge {
		t.Errorf("New = %v, %v, %v; want one axiom that is too large", h, faults, err)
	}
}
