package datatype

import (
	"math"
	"strconv"
	"strings"
)

// A floatFormat is the width of xsd:float or xsd:double in bits.
//
// The position of a floating-point value is its rank: 0 for +0, -1 for -0, and
// outwards to the infinities. NaN comes just after +INF.
type floatFormat int

const (
	single floatFormat = 32
	double floatFormat = 64
)

func (s space) floatFormat() floatFormat {
	if s == floats {
		return single
	}
	return double
}

func (f floatFormat) infinity() int64 { return f.rank(math.Inf(1)) }

func (f floatFormat) rank(x float64) int64 {
	if math.IsNaN(x) {
		return f.infinity() + 1
	}
	rank := int64(math.Float64bits(math.Abs(x)))
	if f == single {
		rank = int64(math.Float32bits(float32(math.Abs(x))))
	}
	if math.Signbit(x) {
		return ^rank
	}
	return rank
}

func (f floatFormat) float(rank int64) float64 {
	switch {
	case rank < 0:
		return -f.float(^rank)
	case f == single:
		return float64(math.Float32frombits(uint32(rank)))
	}
	return math.Float64frombits(uint64(rank))
}

func (f floatFormat) parse(text string) (number, bool) {
	mantissa, _ := cutSign(text)
	if text != "NaN" && mantissa != "INF" {
		if at := strings.IndexAny(mantissa, "eE"); at >= 0 {
			exponent, _ := cutSign(mantissa[at+1:])
			if mantissa = mantissa[:at]; exponent == "" || !allDigits(exponent) {
				return number{}, false
			}
		}
		if _, _, ok := splitDecimal(mantissa); !ok {
			return number{}, false
		}
	}
	// The only error left is overflow, and the infinity it gives is the value.
	x, _ := strconv.ParseFloat(text, int(f))
	return whole(f.rank(x)), true
}

func (f floatFormat) format(rank int64) string {
	switch x := f.float(rank); {
	case math.IsNaN(x):
		return "NaN"
	case math.IsInf(x, 1):
		return "INF"
	case math.IsInf(x, -1):
		return "-INF"
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(f.float(rank), 'E', -1, int(f)), "E")
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	power, _ := strconv.Atoi(exponent)
	return mantissa + "E" + strconv.Itoa(power)
}

// all is the span of every value.
func (f floatFormat) all() span { return closed(^f.infinity(), f.infinity()+1) }

// compared returns the values that stand in an order to the one of some rank.
// The two zeros are equal in order, and NaN is in no order.
func (f floatFormat) compared(o order, rank int64) span {
	equal := closed(rank, rank)
	switch {
	case rank > f.infinity():
		return closed(1, 0)
	case rank == 0 || rank == -1:
		equal = closed(-1, 0)
	}
	return o.beside(equal).meet(closed(^f.infinity(), f.infinity()))
}
