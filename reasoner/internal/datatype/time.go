package datatype

import (
	"fmt"
	"math/big"
	"strings"
	"time"
)

// The position of a time is the number of seconds from 1970 to its start: at
// Greenwich if it has a zone, and by its own clock otherwise. One instant in two
// zones is two values, equal in order.
const (
	maxZone    = 14 * 60
	zoneCount  = 2*maxZone + 1
	daySeconds = 24 * 60 * 60
	// The calendar repeats after a cycle, which lets years be of any size.
	cycleYears   = 400
	cycleSeconds = 146097 * daySeconds
)

// zoned returns the space with zones that goes with a space of times.
func (s space) zoned() space {
	if localSpaces.has(s) {
		return s - 1
	}
	return s
}

// zoneAt lists the zones, Greenwich first.
func zoneAt(i uint64) int16 {
	if i > maxZone {
		return maxZone - int16(i)
	}
	return int16(i)
}

// A clockReader reads the fields of a time.
type clockReader struct {
	text string
	bad  bool
}

// field reads a separator and two digits that are at most limit.
func (r *clockReader) field(separator byte, limit int) int {
	if r.bad = r.bad || len(r.text) < 3 || r.text[0] != separator || !allDigits(r.text[1:3]); r.bad {
		return 0
	}
	n := int(r.text[1]-'0')*10 + int(r.text[2]-'0')
	r.text, r.bad = r.text[3:], n > limit
	return n
}

// digits reads the run of digits that starts at from, with what comes before.
func (r *clockReader) digits(from int) string {
	rest := strings.TrimLeft(r.text[from:], "0123456789")
	read := r.text[:len(r.text)-len(rest)]
	r.text = rest
	return read
}

func (r *clockReader) year() number {
	sign := len(r.text) - len(strings.TrimPrefix(r.text, "-"))
	text := r.digits(sign)
	r.bad = len(text)-sign < 4 || len(text)-sign > 4 && text[sign] == '0'
	year, _ := parseInteger(text)
	return year
}

// clock reads the time of day as whole seconds and a fraction.
func (r *clockReader) clock() (seconds int, fraction number) {
	seconds, fraction = r.field('T', 24)*3600+r.field(':', 59)*60+r.field(':', 59), whole(0)
	if strings.HasPrefix(r.text, ".") {
		var ok bool
		fraction, ok = parseDecimal(r.digits(1))
		r.bad = r.bad || !ok
	}
	r.bad = r.bad || seconds > daySeconds || seconds == daySeconds && fraction != whole(0)
	return seconds, fraction
}

func (r *clockReader) zone() (minutes int, present bool) {
	switch r.text {
	case "":
		return 0, false
	case "Z":
		return 0, true
	}
	sign := r.text[0]
	minutes = r.field(sign, 14)*60 + r.field(':', 59)
	r.bad = r.bad || r.text != "" || minutes > maxZone || sign != '+' && sign != '-'
	if sign == '-' {
		return -minutes, true
	}
	return minutes, true
}

// parseTime reads a value of the space zoned or of its local twin.
func parseTime(text string, zoned space) (value, bool) {
	r := clockReader{text: text}
	year, month, day, seconds, fraction := r.year(), 1, 1, 0, whole(0)
	if zoned != zonedYears {
		month, day = r.field('-', 12), r.field('-', 31)
	}
	if zoned == zonedTimes {
		seconds, fraction = r.clock()
	}
	zone, present := r.zone()
	if r.bad || month == 0 {
		return value{}, false
	}
	at, ok := startOfDay(year, month, day)
	v := value{space: zoned, zone: int16(zone), at: at.plus(int64(seconds - 60*zone)).add(fraction)}
	if !present {
		v.space++
	}
	return v, ok
}

// startOfDay also reports whether the month has that day.
func startOfDay(year number, month, day int) (number, bool) {
	if year.den == 1 && magnitude(year.num) < 1e9 {
		t := time.Date(int(year.num), time.Month(month), day, 0, 0, 0, 0, time.UTC)
		return whole(t.Unix()), t.Day() == day
	}
	cycles, rest := new(big.Int).DivMod(year.floor(), big.NewInt(cycleYears), new(big.Int))
	at, ok := startOfDay(whole(rest.Int64()), month, day)
	return at.add(fromInt(cycles.Mul(cycles, big.NewInt(cycleSeconds)))), ok
}

// calendar returns the year of a second, and a time that agrees with it in all
// but the year.
func calendar(second *big.Int) (*big.Int, time.Time) {
	cycles, rest := new(big.Int).DivMod(second, big.NewInt(cycleSeconds), new(big.Int))
	t := time.Unix(rest.Int64(), 0).UTC()
	cycles.Mul(cycles, big.NewInt(cycleYears))
	return cycles.Add(cycles, big.NewInt(int64(t.Year()))), t
}

func formatTime(v *value) (lexical, datatype string) {
	local := v.at.plus(60 * int64(v.zone))
	second := local.floor()
	year, t := calendar(second)
	lexical, datatype = fmt.Sprintf("%.4d", year), xsd+"gYear"
	switch v.space.zoned() {
	case zonedDates:
		lexical, datatype = lexical+t.Format("-01-02"), xsd+"date"
	case zonedTimes:
		fraction := local.add(fromInt(second.Neg(second)))
		lexical, datatype = lexical+t.Format("-01-02T15:04:05")+decimal(fraction.rat())[1:], xsd+"dateTime"
	default:
	}
	if zonedSpaces.has(v.space) {
		lexical += t.In(time.FixedZone("", 60*int(v.zone))).Format("Z07:00")
	}
	return lexical, datatype
}

// comparedTimes returns the positions in the same space as bound, and in its
// twin, that are in order o to it. Across the two, an order holds only if it
// does in every zone, and nothing is equal.
func comparedTimes(o order, bound *value) (same, twin span) {
	unsure := span{point{bound.at.plus(-60 * maxZone), before}, point{bound.at.plus(60 * maxZone), after}}
	return o.beside(just(bound.at)), order{below: o.below, above: o.above}.beside(unsure)
}

// periodAt numbers the day or the year that a second lies in.
func periodAt(s space, second *big.Int) *big.Int {
	if s.zoned() == zonedDates {
		return new(big.Int).Div(second, big.NewInt(daySeconds))
	}
	year, _ := calendar(second)
	return year
}

func startOfPeriod(s space, period *big.Int) number {
	if s.zoned() == zonedDates {
		return fromInt(new(big.Int).Mul(period, big.NewInt(daySeconds)))
	}
	at, _ := startOfDay(fromInt(period), 1, 1)
	return at
}

// periods returns the days or years of one zone that start within seconds.
func periods(s space, zone int16, seconds run) supply {
	var r run
	if seconds.first != nil {
		r.first = periodAt(s, new(big.Int).Add(seconds.first, big.NewInt(60*int64(zone)-1)))
		r.first.Add(r.first, big.NewInt(1))
	}
	if seconds.last != nil {
		r.last = periodAt(s, new(big.Int).Add(seconds.last, big.NewInt(60*int64(zone))))
	}
	return supply{r.size(), func(i uint64) (value, error) {
		return value{space: s, zone: zone, at: startOfPeriod(s, r.at(i)).plus(-60 * int64(zone))}, nil
	}}
}

// timesIn returns the values of a space of times that lie in a span.
func timesIn(s space, within span) supply {
	zones := uint64(1)
	if zonedSpaces.has(s) {
		zones = zoneCount
	}
	seconds := within.integers()
	var instants supply
	if s.zoned() == zonedTimes {
		instants = concat(seconds.supply(s), denseIn(decimals, within))
	}
	var parts []supply
	for i := range zones {
		part := supply{instants.size, func(j uint64) (value, error) {
			v, err := instants.at(j)
			v.space, v.zone = s, zoneAt(i)
			return v, err
		}}
		if s.zoned() != zonedTimes {
			part = periods(s, zoneAt(i), seconds)
		}
		if parts = append(parts, part); part.size == unlimited {
			break
		}
	}
	return concat(parts...)
}
