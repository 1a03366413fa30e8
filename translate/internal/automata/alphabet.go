package automata

import (
	"maps"
	"slices"
)

// An alphabet groups the letters that no move tells apart into classes. An
// automaton over a thousand letters seldom has more than a few dozen.
type alphabet struct {
	letters []Letter
	classOf map[Letter]int
	classes int
	labels  map[letterSet]bitset
}

// A letterSet identifies a slice of letters. Copies of an automaton share theirs.
type letterSet struct {
	first *Letter
	size  int
}

func newAlphabet(moves [][]Move) *alphabet {
	a := &alphabet{classOf: map[Letter]int{}, labels: map[letterSet]bitset{}}
	// Each set moves its letters from their old class to a new one.
	splitBy, splitInto := []int{0}, []int{0}
	for _, from := range moves {
		for _, m := range from {
			set := letterSet{&m.On[0], len(m.On)}
			if _, seen := a.labels[set]; seen {
				continue
			}
			a.labels[set] = nil
			for _, l := range m.On {
				old := a.classOf[l]
				if splitBy[old] != len(a.labels) {
					splitBy[old], splitInto[old] = len(a.labels), len(splitBy)
					splitBy, splitInto = append(splitBy, 0), append(splitInto, 0)
				}
				a.classOf[l] = splitInto[old]
			}
		}
	}
	a.letters = slices.Sorted(maps.Keys(a.classOf))
	dense := make([]int, len(splitBy))
	for _, l := range a.letters {
		class := a.classOf[l]
		if dense[class] == 0 {
			a.classes++
			dense[class] = a.classes
		}
		a.classOf[l] = dense[class] - 1
	}
	return a
}

// label returns the classes that make up the letters of a move.
func (a *alphabet) label(on []Letter) bitset {
	set := letterSet{&on[0], len(on)}
	label := a.labels[set]
	if label == nil {
		label = newBitset(a.classes)
		for _, l := range on {
			label.add(a.classOf[l])
		}
		a.labels[set] = label
	}
	return label
}

// speller returns the inverse of label. Equal labels share one slice.
func (a *alphabet) speller() func(bitset) []Letter {
	classes := make([]int, len(a.letters))
	for i, l := range a.letters {
		classes[i] = a.classOf[l]
	}
	spelt := map[string][]Letter{}
	var key []byte
	return func(label bitset) []Letter {
		key = label.appendTo(key[:0])
		on, ok := spelt[string(key)]
		if !ok {
			for i, class := range classes {
				if label.has(class) {
					on = append(on, a.letters[i])
				}
			}
			spelt[string(key)] = on
		}
		return on
	}
}
