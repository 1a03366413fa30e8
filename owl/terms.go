package owl

import (
	"hash/maphash"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/starowl-reasoner/starowl/internal/table"
	"github.com/starowl-reasoner/starowl/owl/internal/vocab"
)

// A Term is an RDF term of one [Terms] table: an IRI, a literal or a blank
// node. Equal terms have equal numbers, and zero is no term.
type Term uint32

const (
	literalBit Term = 1 << 30
	blankBit   Term = 1 << 31
	indexMask       = literalBit - 1
)

// IsIRI reports whether t is an IRI.
func (t Term) IsIRI() bool { return t != 0 && t < literalBit }

// IsLiteral reports whether t is a literal.
func (t Term) IsLiteral() bool { return t&literalBit != 0 }

// IsBlank reports whether t is a blank node.
func (t Term) IsBlank() bool { return t&blankBit != 0 }

// Index numbers the terms of each of the three sorts densely, for use as an
// index into a slice.
func (t Term) Index() int { return int(t & indexMask) }

// Terms interns IRIs and literals, and numbers blank nodes.
type Terms struct {
	guard
	seed     maphash.Seed
	blocks   table.Log[[]byte]
	free     []byte // the unused end of the last block
	iris     table.Log[span]
	literals table.Log[literal]
	iriIndex table.Index
	litIndex table.Index
	blanks   Term
}

// A span locates text in the blocks.
type span struct{ block, start, size uint32 }

type literal struct {
	text     span // the lexical form, then the language tag
	tagSize  uint32
	datatype Term
}

// A guard is a lock that costs nothing until its owner is shared, since loading
// interns millions of times from one goroutine.
type guard struct {
	shared atomic.Bool
	mu     sync.Mutex
}

func (t *Terms) init() {
	t.seed = maphash.MakeSeed()
	t.iris.Append(span{})
	for _, iri := range vocab.IRIs[1:] {
		t.IRI(iri)
	}
}

// IRI interns an IRI. It keeps no reference to its argument.
func (t *Terms) IRI(iri string) Term {
	if t.shared.Load() {
		t.mu.Lock()
		defer t.mu.Unlock()
	}
	hash := uint32(maphash.String(t.seed, iri))
	id, ok := t.findIRI(hash, iri)
	if !ok {
		id = t.iris.Append(t.keep(iri, ""))
		t.iriIndex.Add(hash, id)
	}
	return Term(id)
}

// LookupIRI returns the term of an IRI, or zero if it was never interned.
func (t *Terms) LookupIRI(iri string) Term {
	if t.shared.Load() {
		t.mu.Lock()
		defer t.mu.Unlock()
	}
	id, _ := t.findIRI(uint32(maphash.String(t.seed, iri)), iri)
	return Term(id)
}

func (t *Terms) findIRI(hash uint32, iri string) (uint32, bool) {
	return t.iriIndex.Find(hash, func(id uint32) bool { return t.text(*t.iris.At(id)) == iri })
}

// Literal interns a literal. One with a language tag has the datatype
// rdf:langString; otherwise a zero datatype stands for xsd:string. It keeps no
// reference to its arguments.
func (t *Terms) Literal(lexical string, datatype Term, language string) Term {
	if t.shared.Load() {
		t.mu.Lock()
		defer t.mu.Unlock()
	}
	if language != "" {
		datatype = vocab.RDFLangString
	} else if datatype == 0 {
		datatype = vocab.XSDString
	}
	hash := uint32(maphash.String(t.seed, lexical)) + uint32(datatype)
	id, ok := t.litIndex.Find(hash, func(id uint32) bool {
		term := Term(id) | literalBit
		return t.Datatype(term) == datatype && t.Text(term) == lexical && t.Language(term) == language
	})
	if !ok {
		id = t.literals.Append(literal{t.keep(lexical, language), uint32(len(language)), datatype})
		t.litIndex.Add(hash, id)
	}
	return Term(id) | literalBit
}

// Blank returns a new blank node.
func (t *Terms) Blank() Term {
	if t.shared.Load() {
		t.mu.Lock()
		defer t.mu.Unlock()
	}
	t.blanks++
	return t.blanks | blankBit
}

// Text returns an IRI, or the lexical form of a literal. A blank node has none.
func (t *Terms) Text(term Term) string {
	switch {
	case term.IsIRI():
		return t.text(*t.iris.At(uint32(term)))
	case term.IsLiteral():
		l := t.literals.At(uint32(term & indexMask))
		return t.text(l.text)[:l.text.size-l.tagSize]
	}
	return ""
}

// Datatype returns the datatype IRI of a literal.
func (t *Terms) Datatype(term Term) Term {
	return t.literals.At(uint32(term & indexMask)).datatype
}

// Language returns the language tag of a literal, if it has one.
func (t *Terms) Language(term Term) string {
	l := t.literals.At(uint32(term & indexMask))
	return t.text(l.text)[l.text.size-l.tagSize:]
}

func (t *Terms) text(s span) string {
	if s.size == 0 {
		return ""
	}
	return unsafe.String(&(*t.blocks.At(s.block))[s.start], s.size)
}

// keep copies a and b, side by side, into a block. Blocks never move, so the
// strings that point into them stay valid.
func (t *Terms) keep(a, b string) span {
	size := len(a) + len(b)
	if size == 0 {
		return span{}
	}
	if size > len(t.free) {
		t.free = make([]byte, max(size, 1<<min(14+t.blocks.Len(), 20)))
		t.blocks.Append(t.free)
	}
	block := uint32(t.blocks.Len() - 1)
	start := len(*t.blocks.At(block)) - len(t.free)
	copy(t.free[copy(t.free, a):], b)
	t.free = t.free[size:]
	return span{block, uint32(start), uint32(size)}
}
