package tsv

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/starowl-reasoner/starowl/owl"
)

// A rank is a place in the bytewise order of the fields of one index.
type rank int32

// An index orders entities and literals by their fields. No field holds a byte
// as small as a tab or a line end, so lines sort as the ranks of their fields do.
type index struct {
	exprs  []owl.Expr // by rank
	fields []string   // by rank
	ranks  []rank     // by expression
}

func newIndex(pool *owl.Pool, exprs []owl.Expr) *index {
	x := &index{ranks: make([]rank, pool.Size())}
	fields := make([]string, len(exprs))
	items := make([]item, 0, len(exprs))
	for i, e := range exprs {
		if x.ranks[e] == 0 { // so far the ranks only mark what was seen
			x.ranks[e] = 1
			fields[i] = field(pool, e)
			items = append(items, item{at: int32(i)})
		}
	}
	sortFields(items, fields, 0)
	x.exprs, x.fields = make([]owl.Expr, len(items)), make([]string, len(items))
	for r, it := range items {
		x.exprs[r], x.fields[r] = exprs[it.at], fields[it.at]
		x.ranks[exprs[it.at]] = rank(r)
	}
	return x
}

// appendRanks appends the ranks of exprs to list.
func (x *index) appendRanks(list []rank, exprs []owl.Expr) []rank {
	for _, e := range exprs {
		list = append(list, x.ranks[e])
	}
	return list
}

type item struct {
	key uint64 // eight bytes of the field
	at  int32
}

// sortFields sorts items whose fields agree in their first depth bytes. IRIs
// share long prefixes, so it skips those and compares eight bytes at a time as
// one integer, without a visit to the strings for each comparison.
func sortFields(items []item, fields []string, depth int) {
	if len(items) < 16 || depth > 256 {
		slices.SortFunc(items, func(a, b item) int { return strings.Compare(fields[a.at], fields[b.at]) })
		return
	}
	shared := fields[items[0].at][depth:]
	for _, it := range items {
		for !strings.HasPrefix(fields[it.at][depth:], shared) {
			shared = shared[:len(shared)-1]
		}
	}
	depth += len(shared)
	for i, it := range items {
		items[i].key = leadingBytes(fields[it.at][depth:])
	}
	slices.SortFunc(items, func(a, b item) int { return cmp.Compare(a.key, b.key) })
	for len(items) > 0 {
		n := 1
		for n < len(items) && items[n].key == items[0].key {
			n++
		}
		if goesOn := byte(items[0].key) != 0; n > 1 && goesOn {
			sortFields(items[:n], fields, depth+8)
		}
		items = items[n:]
	}
}

// leadingBytes returns the first eight bytes of s, padded with zeros.
func leadingBytes(s string) (key uint64) {
	for i := range min(8, len(s)) {
		key |= uint64(s[i]) << (56 - 8*i)
	}
	return key
}

// field returns an entity as its IRI, and a literal as in N-Triples.
func field(pool *owl.Pool, e owl.Expr) string {
	term, terms := pool.Term(e), pool.Terms()
	if !term.IsLiteral() {
		return escapeControls(terms.Text(term), "%%%02X")
	}
	text := `"` + escapeControls(literalEscapes.Replace(terms.Text(term)), `\u%04X`) + `"`
	if language := terms.Language(term); language != "" {
		return text + "@" + escapeControls(language, `\u%04X`)
	}
	if datatype := terms.Text(terms.Datatype(term)); datatype != xsdString {
		return text + "^^<" + escapeControls(datatype, "%%%02X") + ">"
	}
	return text
}

const xsdString = "http://www.w3.org/2001/XMLSchema#string"

var literalEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`)

// escapeControls rewrites each ASCII control character by a format. No valid IRI
// has one, but the readers let through what editors let through.
func escapeControls(text, format string) string {
	clean := 0
	for clean < len(text) && !isControl(text[clean]) {
		clean++
	}
	if clean == len(text) {
		return text
	}
	var escaped []byte
	for _, b := range []byte(text) {
		if isControl(b) {
			escaped = fmt.Appendf(escaped, format, b)
		} else {
			escaped = append(escaped, b)
		}
	}
	return string(escaped)
}

func isControl(b byte) bool { return b < ' ' || b == 0x7f }
