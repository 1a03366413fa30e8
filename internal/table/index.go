package table

// An Index finds numbered entries, stored elsewhere, by their hash. It is an
// open-addressing table that keeps each hash beside its number, so that a probe
// seldom touches the entry and growing never does.
//
// The zero value is empty and ready to use.
type Index struct {
	slots []slot
	used  int
}

type slot struct {
	hash uint32
	id   uint32 // the entry's number plus one; zero marks a free slot
}

// Find returns the entry with this hash for which same reports true.
func (x *Index) Find(hash uint32, same func(id uint32) bool) (uint32, bool) {
	if len(x.slots) == 0 {
		return 0, false
	}
	mask := uint32(len(x.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		s := x.slots[i]
		if s.id == 0 {
			return 0, false
		}
		if s.hash == hash && same(s.id-1) {
			return s.id - 1, true
		}
	}
}

// Add records an entry that Find did not find.
func (x *Index) Add(hash, id uint32) {
	if 3*(x.used+1) > 2*len(x.slots) {
		old := x.slots
		x.slots = make([]slot, max(16, 2*len(old)))
		for _, s := range old {
			if s.id != 0 {
				x.place(s)
			}
		}
	}
	x.place(slot{hash, id + 1})
	x.used++
}

func (x *Index) place(s slot) {
	mask := uint32(len(x.slots) - 1)
	i := s.hash & mask
	for x.slots[i].id != 0 {
		i = (i + 1) & mask
	}
	x.slots[i] = s
}

// Hash mixes a seed and a sequence of 32-bit words.
func Hash[T ~uint32 | ~int32](seed uint64, words []T) uint32 {
	const odd = 0x9E3779B97F4A7C15
	h := (seed + 1) * odd
	for _, w := range words {
		h = (h ^ h>>32 ^ uint64(uint32(w))) * odd
	}
	return uint32((h ^ h>>32) * odd >> 32)
}
