package mapping

const chunkSize = 1 << 11

// chunks is an array that grows without copying, so that its elements never move.
type chunks[T any] struct {
	chunks []*[chunkSize]T
	size   int // the number of elements added
}

func (c *chunks[T]) at(i int) *T { return &c.chunks[uint(i)/chunkSize][uint(i)%chunkSize] }

// reach returns element i, first growing the array to hold it.
func (c *chunks[T]) reach(i int) *T {
	for uint(i)/chunkSize >= uint(len(c.chunks)) {
		c.chunks = append(c.chunks, new([chunkSize]T))
	}
	return c.at(i)
}

// add appends an element and returns its index.
func (c *chunks[T]) add(element T) int {
	*c.reach(c.size) = element
	c.size++
	return c.size - 1
}
