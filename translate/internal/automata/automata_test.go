package automata

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"
)

// random returns an automaton over a, b and c, and a regular expression for it.
func random(rng *rand.Rand, depth int) (*Automaton, string) {
	if depth == 0 {
		first, second := Letter('a'+rng.IntN(3)), Letter('a'+rng.IntN(3))
		return OneOf(first, second), "[" + string(rune(first)) + string(rune(second)) + "]"
	}
	b := NewBuilder()
	left, leftText := random(rng, depth-1)
	right, rightText := random(rng, rng.IntN(depth))
	switch rng.IntN(4) {
	case 0:
		b.Embed(Start, left, End)
		b.Embed(Start, right, End)
		return b.Finish(), "(" + leftText + "|" + rightText + ")"
	case 1:
		b.Embed(Start, left, Start)
		b.Skip(Start, End)
		return b.Finish(), "(" + leftText + ")*"
	}
	middle := b.States(1)
	b.Embed(Start, left, middle)
	b.Embed(middle, right, End)
	return b.Finish(), leftText + rightText
}

func (a *Automaton) accepts(q int, word []byte) bool {
	if len(word) == 0 {
		return a.States[q].Final
	}
	return slices.ContainsFunc(a.States[q].Moves, func(m Move) bool {
		return slices.Contains(m.On, Letter(word[0])) && a.accepts(m.To, word[1:])
	})
}

func TestOperationsKeepTheLanguage(t *testing.T) {
	words := [][]byte{{}}
	for i := 0; len(words[i]) < 5; i++ {
		for letter := byte('a'); letter <= 'c'; letter++ {
			words = append(words, append(slices.Clone(words[i]), letter))
		}
	}
	rng := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		a, text := random(rng, 5)
		pattern := regexp.MustCompile("^" + text + "$")
		mirror, short := a.Mirror(func(l Letter) Letter { return l }), a.Shortened()
		if !a.Includes(short) {
			t.Fatalf("%s: shortening added words", text)
		}
		for _, word := range words {
			back := slices.Clone(word)
			slices.Reverse(back)
			want, hasPrefix := pattern.Match(word), false
			for n := range len(word) + 1 {
				hasPrefix = hasPrefix || short.accepts(0, word[:n])
			}
			if a.accepts(0, word) != want || mirror.accepts(0, back) != want || want && !hasPrefix {
				t.Fatalf("%s: wrong on %q", text, word)
			}
			if want && !short.accepts(0, word) && short.Includes(a) {
				t.Fatalf("%s: Includes overlooks %q", text, word)
			}
		}
	}
}

// The deterministic automaton for "a is the twelfth letter from the end" has 4,096 states.
func TestDeterminismIsNotForced(t *testing.T) {
	b := NewBuilder()
	b.Read(Start, []Letter{'a', 'b'}, Start)
	first := b.States(12)
	b.Read(Start, []Letter{'a'}, first)
	for q := first; q < first+11; q++ {
		b.Read(q, []Letter{'a', 'b'}, q+1)
	}
	b.Skip(first+11, End)
	if n := len(b.Finish().States); n != 13 {
		t.Errorf("%d states; want 13", n)
	}
}
