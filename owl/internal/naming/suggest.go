package naming

import (
	"strings"

	"github.com/starowl-reasoner/starowl/owl"
)

// Suggest returns the label or local name that is nearest to a name that is
// unknown, among entities of the wanted kinds, and the IRI that bears it. The
// IRI is zero if nothing is near.
func (x *Index) Suggest(form Form, name string, want Kinds) (string, owl.Term) {
	if form != Quoted {
		name = localName(name)
	}
	d, terms := x.display(), x.o.Terms()
	typed := []rune(strings.ToLower(name))
	best, bearer, bound := "", owl.Term(0), 1+(len(typed)+1)/3
	for _, term := range d.entities {
		for _, candidate := range [...]string{localName(terms.Text(term)), terms.Text(d.labels[term])} {
			if candidate == "" || len(candidate) <= len(typed)-bound || len(candidate) > len(name)+2*bound {
				continue
			}
			far := distance(typed, []rune(strings.ToLower(candidate)), bound)
			if far < bound && far < len(typed) && len(x.matches([]owl.Term{term}, want)) > 0 {
				best, bearer, bound = candidate, term, far
			}
		}
	}
	return best, bearer
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b. It gives up at bound.
func distance(a, b []rune, bound int) int {
	width := len(b) + 1
	cells := make([]int, 3*width)
	older, last, row := cells[:width], cells[width:2*width], cells[2*width:]
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		least := row[0]
		for j := range b {
			cost := last[j]
			if a[i] != b[j] {
				cost = 1 + min(cost, last[j+1], row[j])
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				cost = min(cost, older[j-1]+1)
			}
			row[j+1], least = cost, min(least, cost)
		}
		if least >= bound {
			return bound
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
