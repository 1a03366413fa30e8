package datatype

import (
	"encoding/binary"
	"math/big"
	"slices"
	"strconv"

	"github.com/starowl-reasoner/starowl/reasoner/internal/counting"
)

const unlimited = counting.Unlimited

// A supply is a set of values that can be counted and listed.
type supply struct {
	size uint64
	at   func(i uint64) (value, error) // for i below size; no value comes twice
}

// concat joins disjoint supplies.
func concat(parts ...supply) supply {
	var size uint64
	for _, p := range parts {
		size = counting.Sum(size, p.size)
	}
	return supply{size, func(i uint64) (value, error) {
		rest := parts
		for i >= rest[0].size {
			i, rest = i-rest[0].size, rest[1:]
		}
		return rest[0].at(i)
	}}
}

// numerals is an endless supply of values that differ in their text.
func numerals(s space, tag string) supply {
	return supply{unlimited, func(i uint64) (value, error) {
		return value{space: s, text: strconv.FormatUint(i, 10), tag: tag}, nil
	}}
}

// A run is the integers from first to last. An end that is nil is open.
type run struct{ first, last *big.Int }

func (r run) size() uint64 {
	if r.first == nil || r.last == nil {
		return unlimited
	}
	n := new(big.Int).Sub(r.last, r.first)
	return sizeOf(n.Add(n, big.NewInt(1)))
}

// at lists the run away from zero, upwards first.
func (r run) at(i uint64) *big.Int {
	n := new(big.Int).SetUint64(i)
	switch {
	case r.first != nil && r.first.Sign() > 0:
		return n.Add(r.first, n)
	case r.last != nil && (r.last.Sign() < 0 || n.Cmp(r.last) > 0):
		return n.Sub(r.last, n)
	}
	return n
}

func (r run) supply(s space) supply {
	return supply{r.size(), func(i uint64) (value, error) { return value{space: s, at: fromInt(r.at(i))}, nil }}
}

// lengths returns the ends of a run that has no negative number and is not
// empty. Facets keep lengths small enough to fit.
func (r run) lengths() (shortest, longest uint64) {
	if r.last == nil {
		return r.first.Uint64(), unlimited
	}
	return r.first.Uint64(), r.last.Uint64()
}

// denseIn returns the decimals, fractions or irrationals of a span that is not
// empty. Each of the three has endless members between any two numbers.
func denseIn(s space, within span) supply {
	if at := within.lo.at; !within.lo.isEnd() && at == within.hi.at {
		if at.space() != s {
			return supply{}
		}
		return supply{1, func(uint64) (value, error) { return value{space: s, at: at}, nil }}
	}
	return supply{unlimited, func(i uint64) (value, error) {
		step, scale := gap(within)
		// The digits of i+1, reversed after a point, are a new decimal below 1.
		digits := []byte(strconv.FormatUint(i+1, 10) + ".0")
		slices.Reverse(digits)
		offset, _ := new(big.Rat).SetString(string(digits))
		if s == fractions {
			offset.SetFrac(big.NewInt(1), new(big.Int).SetUint64(i+1)).Quo(offset, big.NewRat(3, 1))
		}
		offset.Add(offset, new(big.Rat).SetInt(step)).Quo(offset, new(big.Rat).SetInt(scale))
		return value{space: s, at: fromRat(offset)}, nil
	}}
}

// gap returns a power of ten, scale, such that everything from step/scale to
// (step+1)/scale lies in a span of more than one point.
func gap(within span) (step, scale *big.Int) {
	for digits := 0; ; digits = 2*digits + 1 {
		scale = powerOfTen(digits)
		scaled := within
		for _, p := range [...]*point{&scaled.lo, &scaled.hi} {
			if !p.isEnd() {
				p.at = fromRat(new(big.Rat).Mul(p.at.rat(), new(big.Rat).SetInt(scale)))
			}
		}
		steps := scaled.integers()
		if steps.last != nil {
			steps.last.Sub(steps.last, big.NewInt(1))
		}
		if steps.size() > 0 {
			return steps.at(0), scale
		}
	}
}

// maxOctets is the length of the longest binary witness.
const maxOctets = 1 << 20

// octetsIn returns the binary values that have one of some lengths.
func octetsIn(s space, lengths run) supply {
	var parts []supply
	shortest, longest := lengths.lengths()
	for length := shortest; length <= longest; length++ {
		size := uint64(unlimited)
		if length < 8 {
			size = 1 << (8 * length)
		}
		parts = append(parts, supply{size, func(i uint64) (value, error) {
			if length > maxOctets {
				return value{}, ErrTooMany
			}
			octets := binary.BigEndian.AppendUint64(make([]byte, length), i)
			return value{space: s, text: string(octets[8:])}, nil
		}})
		if size == unlimited {
			break
		}
	}
	return concat(parts...)
}
