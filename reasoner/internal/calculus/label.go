package calculus

import (
	"encoding/binary"
	"slices"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// An owner is the paper's o: a nominal, or null.
type owner uint32

const null owner = 0

func at(a hpdl.Nominal) owner { return owner(a + 1) }

func (o owner) nominal() hpdl.Nominal { return hpdl.Nominal(o - 1) }

// An item is the paper's ξ = o:φ, an assertion or a formula. In the order of
// items, those of one owner lie together, and an item lies next to its negation.
type item uint64

func (o owner) says(f hpdl.Formula) item { return item(o)<<32 | item(f) }

func (x item) owner() owner          { return owner(x >> 32) }
func (x item) formula() hpdl.Formula { return hpdl.Formula(x & (1<<32 - 1)) }
func (x item) not() item             { return x ^ 1 }

// A set is a sorted list of items that is never changed. It leaves out o:⊤,
// which counts as a member of every full label.
type set []item

func newSet(items []item) set {
	items = slices.DeleteFunc(items, func(x item) bool { return x.formula() == hpdl.True })
	slices.Sort(items)
	return slices.Compact(items)
}

func (s set) has(x item) bool {
	_, ok := slices.BinarySearch(s, x)
	return ok
}

func (s set) with(items ...item) set {
	if len(items) > 4 {
		return newSet(slices.Concat(s, items))
	}
	union := append(make(set, 0, len(s)+len(items)), s...)
	for _, x := range items {
		if i, ok := slices.BinarySearch(union, x); !ok && x.formula() != hpdl.True {
			union = slices.Insert(union, i, x)
		}
	}
	return union
}

func (s set) minus(other set) set { return slices.DeleteFunc(slices.Clone(s), other.has) }

// of returns the items of one owner.
func (s set) of(o owner) set {
	from, _ := slices.BinarySearch(s, o.says(0))
	to, _ := slices.BinarySearch(s, (o + 1).says(0))
	return s[from:to]
}

func (s set) hash(seed uint64) uint64 {
	for _, x := range s {
		seed = (seed ^ seed>>29 ^ uint64(x)) * 0x9E3779B97F4A7C15
	}
	return seed + 1
}

// A nomRepl is the paper's NomRepl, with the assertions σ(a,b) of the label. No
// rule but (repl-nom) touches those, so they are Γ's with the nominals replaced,
// and nodes can share them. Equal replacements are one object.
type nomRepl struct {
	number  uint64
	of      []hpdl.Nominal // by nominal: the one that replaced it, or itself
	edges   []hpdl.Edge
	targets map[source][]hpdl.Nominal
}

type source struct {
	from hpdl.Nominal
	role hpdl.Role
}

func (g *graph) nomRepl(of []hpdl.Nominal) *nomRepl {
	var key []byte
	for _, a := range of {
		key = binary.AppendUvarint(key, uint64(a))
	}
	r := g.nomRepls[string(key)]
	if r != nil {
		return r
	}
	r = &nomRepl{number: uint64(len(g.nomRepls)) + 1, of: of, targets: map[source][]hpdl.Nominal{}}
	seen := map[hpdl.Edge]bool{}
	for _, e := range g.edges {
		if e.From, e.To = of[e.From], of[e.To]; !seen[e] {
			seen[e] = true
			r.edges = append(r.edges, e)
			r.targets[source{e.From, e.Role}] = append(r.targets[source{e.From, e.Role}], e.To)
		}
	}
	g.nomRepls[string(key)] = r
	return r
}
