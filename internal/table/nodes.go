package table

// Nodes finds the nodes of a hash-consed graph. The newest operand of a node has
// usually just been made and is still in the processor's cache, so the first node
// to have an operand as its newest is filed under it. Only the rest need a hash
// table, where nearly every probe of a large graph is a cache miss.
//
// The zero value is empty and ready to use.
type Nodes struct {
	first []uint32 // by operand: a node's number plus one
	rest  Index
}

// Intern returns the node for which same reports true. If there is none, it records
// next as that node's number and returns it. Equal nodes must have the same
// newest operand, kind and words.
func Intern[T ~uint32](x *Nodes, newest uint32, kind uint8, words []T, next uint32, same func(id uint32) bool) uint32 {
	if int(newest) >= len(x.first) {
		x.first = append(x.first, make([]uint32, max(int(newest)+1-len(x.first), len(x.first)/2))...)
	}
	switch first := x.first[newest]; {
	case first == 0:
		x.first[newest] = next + 1
		return next
	case same(first - 1):
		return first - 1
	}
	hash := Hash(uint64(kind), words)
	id, found := x.rest.Find(hash, same)
	if !found {
		x.rest.Add(hash, next)
		return next
	}
	return id
}
