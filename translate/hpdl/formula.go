// Package hpdl is the language that starowl's engines decide: Hybrid
// Propositional Dynamic Logic, extended with converse, counting, loops and data
// values as far as OWL 2 needs.
//
// Formulas and programs are small integers interned in a [Store]. A formula and
// its negation differ in their lowest bit, so every formula is in negation
// normal form and negating one costs nothing.
package hpdl

import (
	"slices"

	"github.com/starowl-reasoner/starowl/internal/table"
)

// A Formula is a formula of one [Store]. Its number is greater than those of its
// subformulas.
type Formula uint32

// The two constants.
const (
	True  Formula = 0
	False Formula = 1
)

// Not returns the negation of f.
func (f Formula) Not() Formula { return f ^ 1 }

// A Kind is a formula's main connective.
type Kind uint8

// The kinds of formula, in dual pairs.
const (
	KindTrue Kind = iota
	KindFalse
	KindProp
	KindNotProp
	KindNominal
	KindNotNominal
	KindAnd
	KindOr
	KindDiamond
	KindBox
	KindAtLeast // at least Count neighbours by Program satisfy Body
	KindAtMost
	KindSelf // Program leads from the state to itself
	KindNotSelf
	KindDataAtLeast // at least Count values of Program lie in Range
	KindDataAtMost
)

// A Store interns formulas, programs and data ranges. It is not safe for
// concurrent use.
type Store struct {
	formulas interned
	programs interned
	ranges   rangeTable
	automata automatonTable

	props, nominals, roles nameTable
	scratch                []uint32
}

// interned holds nodes that each have a kind and a sequence of words.
type interned struct {
	nodes []node
	words []uint32
	index table.Nodes
}

type node struct {
	start, size uint32
	kind        uint8
}

// intern returns the node with these words. Newest is its newest operand, or zero.
func (t *interned) intern(newest uint32, kind uint8, words ...uint32) uint32 {
	next := uint32(len(t.nodes))
	id := table.Intern(&t.index, newest, kind, words, next, func(id uint32) bool {
		return t.nodes[id].kind == kind && slices.Equal(t.of(id), words)
	})
	if id == next {
		t.add(kind, words...)
	}
	return id
}

func (t *interned) add(kind uint8, words ...uint32) uint32 {
	t.nodes = append(t.nodes, node{uint32(len(t.words)), uint32(len(words)), kind})
	t.words = append(t.words, words...)
	return uint32(len(t.nodes) - 1)
}

func (t *interned) of(id uint32) []uint32 {
	n := t.nodes[id]
	return t.words[n.start : n.start+n.size]
}

// NewStore returns a store that holds only the constants.
func NewStore() *Store {
	s := &Store{automata: newAutomatonTable()}
	s.formulas.add(uint8(KindTrue))
	return s
}

// Formulas returns a number greater than that of every formula made so far.
func (s *Store) Formulas() int { return 2 * len(s.formulas.nodes) }

func (s *Store) formula(kind Kind, newest Formula, words ...uint32) Formula {
	return Formula(s.formulas.intern(uint32(newest), uint8(kind), words...) << 1)
}

// And returns the conjunction of fs. The operands are sorted, repeats and
// constants are dropped, and nested conjunctions stay nested.
func (s *Store) And(fs ...Formula) Formula { return s.and(fs, 0) }

// Or returns the disjunction of fs, simplified as by [Store.And].
func (s *Store) Or(fs ...Formula) Formula { return s.and(fs, 1).Not() }

func (s *Store) and(fs []Formula, flip Formula) Formula {
	words := s.scratch[:0]
	for _, f := range fs {
		if f ^= flip; f == False {
			return False
		} else if f != True {
			words = append(words, uint32(f))
		}
	}
	s.scratch = words
	slices.Sort(words)
	words = slices.Compact(words)
	for i := 1; i < len(words); i++ {
		if words[i] == words[i-1]^1 {
			return False
		}
	}
	switch len(words) {
	case 0:
		return True
	case 1:
		return Formula(words[0])
	}
	return s.formula(KindAnd, Formula(words[len(words)-1]), words...)
}

// Diamond returns ⟨p⟩f.
func (s *Store) Diamond(p Program, f Formula) Formula {
	if f == False {
		return False
	}
	return s.formula(KindDiamond, f, uint32(p), uint32(f))
}

// Box returns [p]f.
func (s *Store) Box(p Program, f Formula) Formula { return s.Diamond(p, f.Not()).Not() }

// MaxCount is the greatest number that a counting formula may hold. Sums of
// thousands of such numbers still fit in 63 bits.
const MaxCount = 1 << 48

// AtLeast returns the formula that holds where at least n states reached by p
// satisfy f. The program must be a single step: see [Store.Steps].
func (s *Store) AtLeast(n uint64, p Program, f Formula) Formula {
	if n == 0 {
		return True
	}
	if n == 1 || f == False {
		return s.Diamond(p, f)
	}
	return s.formula(KindAtLeast, f, uint32(p), uint32(f), uint32(n), uint32(n>>32))
}

// AtMost returns the negation of AtLeast(n+1, p, f).
func (s *Store) AtMost(n uint64, p Program, f Formula) Formula { return s.AtLeast(n+1, p, f).Not() }

// Self returns the formula that holds where the single step p is a loop.
func (s *Store) Self(p Program) Formula { return s.formula(KindSelf, True, uint32(p)) }

// DataAtLeast returns the formula that holds where p, a role or a choice of
// roles, has at least n data values in r. Roles used so have no states as values.
func (s *Store) DataAtLeast(n uint64, p Program, r Range) Formula {
	if n == 0 {
		return True
	}
	return s.formula(KindDataAtLeast, True, uint32(p), uint32(r), uint32(n), uint32(n>>32))
}

// DataAtMost returns the negation of DataAtLeast(n+1, p, r).
func (s *Store) DataAtMost(n uint64, p Program, r Range) Formula {
	return s.DataAtLeast(n+1, p, r).Not()
}

// Kind returns the main connective of f.
func (s *Store) Kind(f Formula) Kind { return Kind(s.formulas.nodes[f>>1].kind) | Kind(f&1) }

func (s *Store) word(f Formula, i uint32) uint32 {
	return s.formulas.words[s.formulas.nodes[f>>1].start+i]
}

// Arity returns the number of operands of a conjunction or a disjunction.
func (s *Store) Arity(f Formula) int { return int(s.formulas.nodes[f>>1].size) }

// Operand returns operand i of a conjunction or a disjunction.
func (s *Store) Operand(f Formula, i int) Formula { return Formula(s.word(f, uint32(i))) ^ f&1 }

// Program returns the program of a modal, counting, loop or data formula.
func (s *Store) Program(f Formula) Program { return Program(s.word(f, 0)) }

// Body returns the formula under a diamond or a box, or the one that a counting
// formula counts.
func (s *Store) Body(f Formula) Formula {
	if s.Kind(f) == KindBox {
		return Formula(s.word(f, 1)).Not()
	}
	return Formula(s.word(f, 1))
}

// Count returns the bound of a counting or data formula.
func (s *Store) Count(f Formula) uint64 {
	return (uint64(s.word(f, 2)) | uint64(s.word(f, 3))<<32) - uint64(f&1)
}

// Range returns the range of the values that a data formula counts.
func (s *Store) Range(f Formula) Range { return Range(s.word(f, 1)) }
