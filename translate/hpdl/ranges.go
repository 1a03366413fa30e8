package hpdl

// Ranges returns a number greater than that of every range made so far.
func (s *Store) Ranges() int { return len(s.ranges.specs) + 1 }
