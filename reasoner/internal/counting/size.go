package counting

import (
	"math"
	"math/bits"
)

// Unlimited is the size of a supply that never runs out. It stands for every
// number from itself up.
const Unlimited = math.MaxUint64

// Sum adds two sizes.
func Sum(a, b uint64) uint64 { return a + min(b, Unlimited-a) }

// Product multiplies two sizes.
func Product(a, b uint64) uint64 {
	if hi, lo := bits.Mul64(a, b); hi == 0 {
		return lo
	}
	return Unlimited
}
