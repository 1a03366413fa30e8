package owl

import (
	"encoding/binary"
	"unsafe"

	"github.com/starowl-reasoner/starowl/internal/table"
)

// texts stores strings in large blocks, each after its size and a note of its
// owner's. Blocks never move, so the strings that point into them stay valid.
type texts struct {
	blocks table.Log[[]byte]
	free   []byte // the unused end of the last block
}

// A place locates a text: its block, then its offset in units of textAlignment.
// That reaches 32 GiB.
type place uint32

const (
	textHeader    = 8
	textAlignment = 8
	maxBlockBits  = 20 // a longer text has a block to itself
	offsetBits    = maxBlockBits - 3
)

// keep copies a and b, side by side, into a block.
func (t *texts) keep(a, b string, note uint32) place {
	size := (textHeader + len(a) + len(b) + textAlignment - 1) &^ (textAlignment - 1)
	if size > len(t.free) {
		t.free = make([]byte, max(size, 1<<min(14+t.blocks.Len(), maxBlockBits)))
		t.blocks.Append(t.free)
	}
	block := uint32(t.blocks.Len() - 1)
	offset := len(*t.blocks.At(block)) - len(t.free)
	binary.LittleEndian.PutUint64(t.free, uint64(len(a)+len(b))|uint64(note)<<32)
	copy(t.free[textHeader+copy(t.free[textHeader:], a):], b)
	t.free = t.free[size:]
	return place(block<<offsetBits | uint32(offset/textAlignment))
}

func (t *texts) at(p place) (text string, note uint32) {
	stored := (*t.blocks.At(uint32(p >> offsetBits)))[p%(1<<offsetBits)*textAlignment:]
	header := binary.LittleEndian.Uint64(stored)
	return unsafe.String(unsafe.SliceData(stored[textHeader:]), uint32(header)), uint32(header >> 32)
}
