package hpdl

// A term is a formula without its sign, a program or a range: a node of the
// graph that a store holds.
type term struct {
	sort termSort
	id   uint32
}

type termSort uint8

const (
	sortFormula termSort = iota
	sortProgram
	sortRange
	sorts
)

// sortNames are the keywords that define a term of each sort.
var sortNames = [sorts]string{"formula", "program", "range"}

func (f Formula) term() term { return term{sortFormula, uint32(f >> 1)} }
func (p Program) term() term { return term{sortProgram, uint32(p)} }
func (r Range) term() term   { return term{sortRange, uint32(r)} }

// A termTable holds a value for each term, zero until it is set.
type termTable[T any] [sorts][]T

// at returns the place of t, which is valid until the next call.
func (tt *termTable[T]) at(t term) *T {
	values := &tt[t.sort]
	if missing := int(t.id) + 1 - len(*values); missing > 0 {
		*values = append(*values, make([]T, missing)...)
	}
	return &(*values)[t.id]
}

// children calls visit for each direct part of t.
func (s *Store) children(t term, visit func(term)) {
	switch t.sort {
	case sortFormula:
		s.formulaChildren(Formula(t.id<<1), visit)
	case sortProgram:
		s.programChildren(Program(t.id), visit)
	default:
		for _, part := range s.RangeSpec(Range(t.id)).Parts {
			visit(part.term())
		}
	}
}

func (s *Store) formulaChildren(f Formula, visit func(term)) {
	switch s.Kind(f) {
	case KindAnd:
		if left, right, ok := s.equivalence(f); ok {
			visit(left.term())
			visit(right.term())
			return
		}
		for i := range s.Arity(f) {
			visit(s.Operand(f, i).term())
		}
	case KindDiamond, KindAtLeast:
		visit(s.Program(f).term())
		visit(s.Body(f).term())
	case KindSelf:
		visit(s.Program(f).term())
	case KindDataAtLeast:
		visit(s.Program(f).term())
		visit(s.Range(f).term())
	}
}

func (s *Store) programChildren(p Program, visit func(term)) {
	switch s.ProgramKind(p) {
	case KindTest:
		visit(s.Tested(p).term())
	case KindSequence, KindChoice, KindStar:
		for _, part := range s.programs.of(uint32(p)) {
			visit(Program(part).term())
		}
	case KindAutomaton:
		for _, state := range s.given(p).States {
			for _, m := range state.Moves {
				visit(m.Letter.term())
			}
		}
	}
}

func (s *Store) iff(left, right Formula) Formula {
	return s.And(s.Or(left.Not(), right), s.Or(left, right.Not()))
}

// equivalence reports whether f is what iff makes. Written with & and |, nested
// equivalences would double in length at each level.
func (s *Store) equivalence(f Formula) (left, right Formula, ok bool) {
	isPair := func(f Formula, kind Kind) bool { return s.Kind(f) == kind && s.Arity(f) == 2 }
	if !isPair(f, KindAnd) {
		return 0, 0, false
	}
	x, y := s.Operand(f, 0), s.Operand(f, 1)
	if !isPair(x, KindOr) || !isPair(y, KindOr) {
		return 0, 0, false
	}
	left, right = s.Operand(y, 0), s.Operand(x, 1)
	if left != s.Operand(x, 0).Not() || right != s.Operand(y, 1).Not() {
		return 0, 0, false
	}
	sign := left & 1
	return left ^ sign, right ^ sign, true
}
