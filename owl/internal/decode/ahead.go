package decode

// An Ahead reads a [Text] on a goroutine of its own, so that reading the file,
// unpacking and decoding overlap with parsing.
type Ahead struct {
	full, empty chan *piece
	current     *piece
}

type piece struct {
	store, unread []byte
	warning       func() // called by the reading side, which keeps warnings in order
	err           error
}

// ReadAhead starts to read t, which must not be used again. The caller must call Stop.
func (t *Text) ReadAhead() *Ahead {
	const pieces = 4
	a := &Ahead{full: make(chan *piece, pieces), empty: make(chan *piece, pieces), current: &piece{}}
	for range pieces - 1 {
		a.empty <- &piece{}
	}
	go func() {
		defer close(a.full)
		for p := range a.empty {
			err := t.refill()
			p.store = append(p.store[:0], t.pending...)
			p.unread, p.warning, p.err = p.store, t.warning, err
			t.pending, t.warning = nil, nil
			if a.full <- p; err != nil {
				return
			}
		}
	}()
	return a
}

// Read implements [io.Reader].
func (a *Ahead) Read(into []byte) (int, error) {
	if len(a.current.unread) == 0 && a.current.err == nil {
		a.empty <- a.current
		if a.current = <-a.full; a.current.warning != nil {
			a.current.warning()
		}
	}
	n := copy(into, a.current.unread)
	a.current.unread = a.current.unread[n:]
	return n, a.current.err
}

// Stop ends the goroutine and waits for it.
func (a *Ahead) Stop() {
	close(a.empty)
	for open := true; open; {
		_, open = <-a.full
	}
}
