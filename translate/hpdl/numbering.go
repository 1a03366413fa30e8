package hpdl

// A numbering numbers items from zero in the order in which they are first met.
// The zero value is ready to use.
type numbering[T comparable] struct {
	items []T
	index map[T]int
}

func (n *numbering[T]) of(item T) int {
	i, ok := n.index[item]
	if !ok {
		if n.index == nil {
			n.index = map[T]int{}
		}
		i = len(n.items)
		n.index[item] = i
		n.items = append(n.items, item)
	}
	return i
}

// all yields the items in order, with those that are met meanwhile. So a
// numbering serves as the queue of a search.
func (n *numbering[T]) all(yield func(int, T) bool) {
	for i := 0; i < len(n.items) && yield(i, n.items[i]); {
		i++
	}
}
