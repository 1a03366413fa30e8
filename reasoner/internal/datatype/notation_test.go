package datatype

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// iri expands a name: one in the map by its local name, and any other as is.
func iri(name string) string {
	for _, namespace := range []string{xsd, owl, rdf, rdfs} {
		if spaces, _ := facet(namespace + name); spaces != 0 || lookup(namespace+name) != nil {
			return namespace + name
		}
	}
	return name
}

// literal reads lexical^datatype, text@language or an integer.
func literal(text string) hpdl.Literal {
	if at := strings.LastIndex(text, "^"); at >= 0 {
		return hpdl.Literal{Lexical: text[:at], Datatype: iri(text[at+1:])}
	}
	if lexical, language, ok := strings.Cut(text, "@"); ok {
		return hpdl.Literal{Lexical: lexical, Datatype: rdf + "langString", Language: language}
	}
	return hpdl.Literal{Lexical: text, Datatype: xsd + "integer"}
}

// restrictionOf reads a datatype and then facets, each a name and a literal.
func restrictionOf(text string) hpdl.RangeSpec {
	symbols := strings.NewReplacer(">=", "minInclusive", ">", "minExclusive", "<=", "maxInclusive", "<", "maxExclusive")
	words := strings.Fields(text)
	spec := hpdl.RangeSpec{Kind: hpdl.RangeDatatype, Datatype: iri(words[0])}
	for pair := range slices.Chunk(words[1:], 2) {
		spec.Facets = append(spec.Facets, hpdl.Facet{Name: iri(symbols.Replace(pair[0])), Value: literal(pair[1])})
	}
	return spec
}

type fixture struct {
	*Map
	t testing.TB
}

func newFixture(t testing.TB) fixture { return fixture{New(hpdl.NewStore()), t} }

// rangeOf reads restrictions and {enumerations} under not, and and or, which
// bind in that order.
func (f fixture) rangeOf(text string) hpdl.Range {
	join := func(kind hpdl.RangeKind, texts ...string) hpdl.Range {
		spec := hpdl.RangeSpec{Kind: kind}
		for _, text := range texts {
			spec.Parts = append(spec.Parts, f.rangeOf(text))
		}
		return f.store.NewRange(spec)
	}
	switch {
	case strings.Contains(text, " or "):
		return join(hpdl.RangeAny, strings.Split(text, " or ")...)
	case strings.Contains(text, " and "):
		return join(hpdl.RangeAll, strings.Split(text, " and ")...)
	case strings.HasPrefix(text, "not "):
		return join(hpdl.RangeNot, text[len("not "):])
	case text[0] == '{' && strings.Contains(text, " "):
		return join(hpdl.RangeAny, strings.Fields(strings.ReplaceAll(text, " ", "} {"))...)
	case text[0] == '{':
		return f.store.NewRange(hpdl.RangeSpec{Kind: hpdl.RangeValue, Literal: literal(text[1 : len(text)-1])})
	}
	spec := restrictionOf(text)
	if err := CheckRestriction(spec.Datatype, spec.Facets); err != nil {
		f.t.Fatal(err)
	}
	return f.store.NewRange(spec)
}

func rolesOf(letters string) (roles []hpdl.Role) {
	for _, letter := range letters {
		roles = append(roles, hpdl.Role(letter-'p'))
	}
	return roles
}

// problem reads "pq min 2 RANGE", "p max 1 RANGE" and "p disjoint qr", with
// semicolons between them. Each letter is a role.
func (f fixture) problem(text string) (cs []Constraint, disjoint [][2][]hpdl.Role) {
	for line := range strings.SplitSeq(text, "; ") {
		words := strings.SplitN(line, " ", 4)
		if words[1] == "disjoint" {
			disjoint = append(disjoint, [2][]hpdl.Role{rolesOf(words[0]), rolesOf(words[2])})
			continue
		}
		count, err := strconv.ParseUint(words[2], 10, 64)
		if err != nil {
			f.t.Fatal(err)
		}
		cs = append(cs, Constraint{words[1] == "max", count, rolesOf(words[0]), f.rangeOf(words[3])})
	}
	return cs, disjoint
}

func (f fixture) solve(cs []Constraint, disjoint [][2][]hpdl.Role) []int {
	f.t.Helper()
	conflict, err := f.Solve(f.t.Context(), cs, disjoint)
	if err != nil {
		f.t.Fatal(err)
	}
	return conflict
}

// through returns the distinct literals that one of roles has.
func through(values []Value, roles []hpdl.Role) map[hpdl.Literal]bool {
	literals := map[hpdl.Literal]bool{}
	for _, v := range values {
		if slices.Contains(roles, v.Role) {
			literals[v.Literal] = true
		}
	}
	return literals
}

// judge returns the first lower bound that canonical values miss, or -1, and
// whether they keep within the upper bounds and the disjointness.
func (f fixture) judge(cs []Constraint, disjoint [][2][]hpdl.Role, values []Value) (missed int, within bool) {
	missed = -1
	for i, c := range cs {
		var count uint64
		for l := range through(values, c.Roles) {
			if f.Contains(c.Range, l) {
				count++
			}
		}
		if c.AtMost && count > c.Count {
			return missed, false
		} else if !c.AtMost && count < c.Count && missed < 0 {
			missed = i
		}
	}
	for _, pair := range disjoint {
		others := through(values, pair[1])
		for l := range through(values, pair[0]) {
			if others[l] {
				return missed, false
			}
		}
	}
	return missed, true
}

// witness returns a witness, having checked it.
func (f fixture) witness(cs []Constraint, disjoint [][2][]hpdl.Role, salt int) []Value {
	f.t.Helper()
	values, err := f.Witness(f.t.Context(), cs, disjoint, salt)
	if missed, within := f.judge(cs, disjoint, values); err != nil || missed >= 0 || !within {
		f.t.Fatalf("the witness %.300v misses %d, is within bounds: %v, error: %v", values, missed, within, err)
	}
	for _, v := range values {
		if CheckLiteral(v.Literal) != nil || f.Canonical(v.Literal) != v.Literal {
			f.t.Fatalf("%v is not canonical", v.Literal)
		}
	}
	return values
}
