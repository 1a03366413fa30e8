package pattern

import (
	"strings"

	"github.com/starowl-reasoner/starowl/reasoner/internal/counting"
)

// A Class is the strings, within some bounds on length, that the same automata
// match. It is not safe for concurrent use.
type Class struct {
	Matches []bool // by automaton
	Size    uint64 // [counting.Unlimited] if it is at least that

	product  *Product
	index    int
	shortest uint64
	ways     []tally // by length: how many strings lead from each state into the class
}

// At returns string i of the class, shorter ones first; i must be below Size.
func (c *Class) At(i uint64) (string, error) {
	for length := c.shortest; length < uint64(maxWork/(len(c.product.graph)+8)); length++ {
		for uint64(len(c.ways)) <= length {
			c.lengthen()
		}
		if i < c.ways[length][0] {
			return c.spell(i, int(length)), nil
		}
		i -= c.ways[length][0]
	}
	return "", ErrTooLarge
}

func (c *Class) lengthen() {
	p := c.product
	ways := make(tally, len(p.graph))
	for state := range ways {
		if len(c.ways) > 0 {
			for _, a := range p.arcs[state] {
				ways[state] = counting.Sum(ways[state], counting.Product(a.chars, c.ways[len(c.ways)-1][a.to]))
			}
		} else if p.class[state] == c.index {
			ways[state] = 1
		}
	}
	c.ways = append(c.ways, ways)
}

// spell returns string i of those with the given length.
func (c *Class) spell(i uint64, length int) string {
	var text strings.Builder
	var state int32
	for rest := length - 1; rest >= 0; rest-- {
		for r, to := range c.product.graph.moves(state) {
			each := c.ways[rest][to]
			if all := counting.Product(each, uint64(r.hi-r.lo+1)); i >= all {
				i -= all
				continue
			}
			text.WriteRune(r.lo + rune(i/each))
			i, state = i%each, to
			break
		}
	}
	return text.String()
}
