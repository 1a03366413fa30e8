package hpdl

import "slices"

// NewABoxFor returns an empty ABox whose store has room for about this many
// propositions, nominals and other formulas. Growing a large store step by step
// costs as much as filling it.
func NewABoxFor(props, nominals, formulas int) *ABox {
	a := NewABox()
	a.formulas.nodes = slices.Grow(a.formulas.nodes, props+nominals+formulas)
	a.formulas.words = slices.Grow(a.formulas.words, props+nominals+2*formulas+formulas/4)
	a.props = nameTable{names: make([]string, 0, props), nodes: make([]uint32, 0, props)}
	a.nominals = nameTable{names: make([]string, 0, nominals), nodes: make([]uint32, 0, nominals)}
	return a
}
