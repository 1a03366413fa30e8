package hpdl

import (
	"encoding/binary"
)

// A Range is a set of data values, described in one [Store]. The store keeps
// only the description; what it denotes is the datatype map's business.
type Range uint32

// AnyValue is the range of all data values.
const AnyValue Range = 0

// A Literal is a data value as written. Datatype is an IRI: rdf:langString if
// there is a language tag.
type Literal struct {
	Lexical, Datatype, Language string
}

// A Facet restricts a datatype, as xsd:minInclusive does. Name is an IRI.
type Facet struct {
	Name  string
	Value Literal
}

// A RangeKind is a range's main operator.
type RangeKind uint8

// The kinds of range.
const (
	RangeAll      RangeKind = iota // the values in all of Parts; with no parts, every value
	RangeAny                       // the values in any of Parts
	RangeNot                       // the values outside Parts[0]
	RangeValue                     // the value of Literal
	RangeDatatype                  // the values of Datatype that meet Facets
)

// A RangeSpec describes a range. Only the fields that its kind names are set.
type RangeSpec struct {
	Kind     RangeKind
	Parts    []Range
	Literal  Literal
	Datatype string
	Facets   []Facet
}

type rangeTable struct {
	specs []RangeSpec // without AnyValue
	index map[string]Range
	key   []byte
}

// NewRange interns a range. The slices of spec must not be changed afterwards.
func (s *Store) NewRange(spec RangeSpec) Range {
	if spec.Kind == RangeAll && len(spec.Parts) == 0 {
		return AnyValue
	}
	t := &s.ranges
	t.key = appendTexts(append(t.key[:0], byte(spec.Kind)),
		spec.Datatype, spec.Literal.Lexical, spec.Literal.Datatype, spec.Literal.Language)
	for _, part := range spec.Parts {
		t.key = binary.AppendUvarint(t.key, uint64(part))
	}
	for _, f := range spec.Facets {
		t.key = appendTexts(t.key, f.Name, f.Value.Lexical, f.Value.Datatype, f.Value.Language)
	}
	r, ok := t.index[string(t.key)]
	if !ok {
		if t.index == nil {
			t.index = map[string]Range{}
		}
		t.specs = append(t.specs, spec)
		r = Range(len(t.specs))
		t.index[string(t.key)] = r
	}
	return r
}

func appendTexts(key []byte, texts ...string) []byte {
	for _, text := range texts {
		key = append(binary.AppendUvarint(key, uint64(len(text))), text...)
	}
	return key
}

// RangeSpec returns the description of r.
func (s *Store) RangeSpec(r Range) RangeSpec {
	if r == AnyValue {
		return RangeSpec{}
	}
	return s.ranges.specs[r-1]
}

// Ranges returns a number greater than that of every range made so far.
func (s *Store) Ranges() int { return len(s.ranges.specs) + 1 }
