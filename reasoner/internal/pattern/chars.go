package pattern

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

type charRange struct{ lo, hi rune }

// A charSet is normal if its ranges are sorted and apart.
type charSet []charRange

// chars reads a set from the first and last character of each of its ranges.
func chars(pairs string) charSet {
	var set charSet
	for pair := range slices.Chunk([]rune(pairs), 2) {
		set = append(set, charRange{pair[0], pair[1]})
	}
	return set.normal()
}

func (s charSet) isChar() bool { return len(s) == 1 && s[0].lo == s[0].hi }

// normal reuses the memory of s.
func (s charSet) normal() charSet {
	slices.SortFunc(s, func(a, b charRange) int { return cmp.Compare(a.lo, b.lo) })
	out := s[:0]
	for _, r := range s {
		if last := len(out) - 1; last >= 0 && r.lo <= out[last].hi+1 {
			out[last].hi = max(out[last].hi, r.hi)
		} else {
			out = append(out, r)
		}
	}
	return out
}

// complement needs a normal set.
func (s charSet) complement() charSet {
	var out charSet
	var from rune
	for _, r := range s {
		if from < r.lo {
			out = append(out, charRange{from, r.lo - 1})
		}
		from = r.hi + 1
	}
	if from <= unicode.MaxRune {
		out = append(out, charRange{from, unicode.MaxRune})
	}
	return out
}

// The characters of XML names.
const (
	nameStart = "::AZ__az\u00c0\u00d6\u00d8\u00f6\u00f8\u02ff\u0370\u037d\u037f\u1fff\u200c\u200d\u2070\u218f" +
		"\u2c00\u2fef\u3001\ud7ff\uf900\ufdcf\ufdf0\ufffd\U00010000\U000effff"
	nameRest = "-.09\u00b7\u00b7\u0300\u036f\u203f\u2040"
)

func shorthand(letter rune) charSet {
	switch letter {
	case 's':
		return chars("\t\n\r\r  ")
	case 'i':
		return chars(nameStart)
	case 'c':
		return chars(nameStart + nameRest)
	case 'd':
		return property("Nd")
	}
	return slices.Concat(property("P"), property("Z"), property("C")).normal().complement()
}

// property returns the characters of a category or a block, or nil.
func property(name string) charSet {
	if block, ok := strings.CutPrefix(name, "Is"); ok {
		return blockChars(block)
	}
	table := unicode.Categories[name]
	if table == nil {
		return nil
	}
	var set charSet
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			set = append(set, charRange{lo, hi})
			return
		}
		for r := lo; r <= hi; r += stride {
			set = append(set, charRange{r, r})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return set.normal()
}

func blockChars(name string) charSet {
	var set charSet
	for _, b := range blocks {
		if b.name == name {
			set = append(set, charRange{b.lo, b.hi})
		}
	}
	return set
}
