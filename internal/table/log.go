// Package table holds the flat, pointer-free containers behind starowl's
// interned terms, expressions and formulas. The garbage collector never scans
// their contents.
package table

import "sync/atomic"

// A Log is an append-only array. One goroutine at a time may append; any other
// may meanwhile read the elements whose indices it was handed.
//
// The zero value is empty and ready to use.
type Log[T any] struct {
	items  []T
	shared atomic.Pointer[[]T] // items at full capacity, for readers
}

// Len returns the number of elements. Only the appending side may call it.
func (l *Log[T]) Len() int { return len(l.items) }

// Append adds items and returns the index of the first.
func (l *Log[T]) Append(items ...T) uint32 {
	at := len(l.items)
	if at+len(items) > cap(l.items) {
		grown := make([]T, at, max(64, 2*at, at+len(items)))
		copy(grown, l.items)
		l.items = grown
		whole := grown[:cap(grown)]
		l.shared.Store(&whole)
	}
	l.items = append(l.items, items...)
	return uint32(at)
}

// At returns element i, which must not be changed.
func (l *Log[T]) At(i uint32) *T { return &(*l.shared.Load())[i] }

// Slice returns the n elements from index i on, which must not be changed.
func (l *Log[T]) Slice(i, n uint32) []T {
	if n == 0 {
		return nil
	}
	return (*l.shared.Load())[i : i+n : i+n]
}
