package table

import "math/bits"

// NewIndex returns an index that takes n entries without growing.
func NewIndex(n int) Index { return Index{slots: make([]slot, 1<<bits.Len(uint(n+n/2+8)))} }
