package hpdl

// A support is a bound on where a formula holds: in lists, or anywhere. With it
// an axiom such as A -> B is checked only where A holds, not at every state.
type support struct {
	lists    [][]int
	size     int
	anywhere bool
}

// maxSupportLists keeps supports cheap to store; beyond it they are given up.
const maxSupportLists = 1 << 10

// witness returns a state where f holds.
func (e *evaluator) witness(f Formula) (int, bool) {
	s := e.support(f)
	for x := 0; s.anywhere && x < e.model.States; x++ {
		if e.holds(f, x) {
			return x, true
		}
	}
	for _, states := range s.lists {
		for _, x := range states {
			if e.holds(f, x) {
				return x, true
			}
		}
	}
	return 0, false
}

func (e *evaluator) anywhere() support { return support{size: e.model.States, anywhere: true} }

func within(states []int) support { return support{lists: [][]int{states}, size: len(states)} }

func (e *evaluator) support(f Formula) support {
	switch e.Kind(f) {
	case KindFalse:
		return support{}
	case KindProp:
		return within(e.extent[e.Prop(f)])
	case KindNominal:
		return within([]int{e.model.Nominals[e.Nominal(f)]})
	case KindAnd, KindOr:
		s, ok := e.supports[f]
		if !ok {
			s = e.junctionSupport(f)
			e.supports[f] = s
		}
		return s
	case KindDiamond, KindAtLeast, KindSelf, KindDataAtLeast:
		if steps := e.stepsOf(e.Program(f)); steps != nil {
			var s support
			for _, step := range steps {
				s = e.union(s, within(e.sources[step]))
			}
			return s
		}
	}
	return e.anywhere()
}

func (e *evaluator) junctionSupport(f Formula) support {
	var s support
	for i := range e.Arity(f) {
		part := e.support(e.Operand(f, i))
		if e.Kind(f) == KindOr {
			s = e.union(s, part)
		} else if i == 0 || part.size < s.size {
			s = part
		}
	}
	return s
}

// union may reuse the lists of s.
func (e *evaluator) union(s, t support) support {
	if s.size+t.size >= e.model.States || len(s.lists)+len(t.lists) > maxSupportLists {
		return e.anywhere()
	}
	return support{lists: append(s.lists, t.lists...), size: s.size + t.size}
}
