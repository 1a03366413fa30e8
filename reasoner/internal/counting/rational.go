package counting

import (
	"math"
	"math/big"
	"math/bits"
)

// A rational is an exact number, held in two words while it fits. The zero value
// is 0.
type rational struct {
	num, denLess1 int64 // in lowest terms, with magnitudes below smallLimit
	large         *big.Rat
}

// smallLimit leaves room to add two small numbers.
const smallLimit = 1 << 62

var one = rational{num: 1}

func whole(n uint64) rational {
	if n < smallLimit {
		return rational{num: int64(n)}
	}
	return rational{large: new(big.Rat).SetUint64(n)}
}

func fromBig(r *big.Rat) rational {
	if r.Num().BitLen() <= 62 && r.Denom().BitLen() <= 62 {
		return rational{num: r.Num().Int64(), denLess1: r.Denom().Int64() - 1}
	}
	return rational{large: r}
}

func fraction(num, den int64) rational {
	if den > 1 {
		a, b := den, max(num, -num)
		for b != 0 {
			a, b = b, a%b
		}
		num, den = num/a, den/a
	}
	if num <= -smallLimit || num >= smallLimit {
		return rational{large: big.NewRat(num, den)}
	}
	return rational{num: num, denLess1: den - 1}
}

func (a rational) den() int64 { return a.denLess1 + 1 }

func (a rational) big() *big.Rat {
	if a.large != nil {
		return a.large
	}
	return big.NewRat(a.num, a.den())
}

// fits reports whether a·b is small.
func fits(a, b int64) bool {
	hi, lo := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return hi == 0 && lo < smallLimit
}

func (a rational) sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return int(max(-1, min(a.num, 1)))
}

func (a rational) neg() rational {
	if a.large != nil {
		return rational{large: new(big.Rat).Neg(a.large)}
	}
	return rational{num: -a.num, denLess1: a.denLess1}
}

func (a rational) add(b rational) rational {
	if a.large == nil && b.large == nil {
		if a.denLess1 == b.denLess1 {
			return fraction(a.num+b.num, a.den())
		}
		if fits(a.num, b.den()) && fits(b.num, a.den()) && fits(a.den(), b.den()) {
			return fraction(a.num*b.den()+b.num*a.den(), a.den()*b.den())
		}
	}
	return fromBig(new(big.Rat).Add(a.big(), b.big()))
}

func (a rational) sub(b rational) rational { return a.add(b.neg()) }

func (a rational) mul(b rational) rational {
	if a.large == nil && b.large == nil && fits(a.num, b.num) && fits(a.den(), b.den()) {
		return fraction(a.num*b.num, a.den()*b.den())
	}
	return fromBig(new(big.Rat).Mul(a.big(), b.big()))
}

// inverse returns 1/a for a positive a.
func (a rational) inverse() rational {
	if a.large != nil {
		return fromBig(new(big.Rat).Inv(a.large))
	}
	return rational{num: a.den(), denLess1: a.num - 1}
}

func (a rational) isWhole() bool {
	if a.large != nil {
		return a.large.IsInt()
	}
	return a.denLess1 == 0
}

func (a rational) floor() rational {
	if a.large != nil {
		return fromBig(new(big.Rat).SetInt(new(big.Int).Div(a.large.Num(), a.large.Denom())))
	}
	if a.num < 0 {
		return rational{num: (a.num - a.denLess1) / a.den()}
	}
	return rational{num: a.num / a.den()}
}

func (a rational) fractionalPart() rational { return a.sub(a.floor()) }

// count rounds down a number that is not negative, saturating.
func (a rational) count() uint64 {
	switch a = a.floor(); {
	case a.large == nil:
		return uint64(a.num)
	case a.large.Num().IsUint64():
		return a.large.Num().Uint64()
	}
	return math.MaxUint64
}
