package syntax

// FillAll makes the window hold the rest of the input, for a reader that must
// go over it twice.
func (b *Buffer) FillAll() error {
	for more := true; more; {
		more = b.Fill()
	}
	return b.Err()
}
