package hpdl

import "slices"

// A Program is a program of one [Store]. Converse is applied to roles only.
type Program uint32

// A ProgramKind is a program's main operator.
type ProgramKind uint8

// The kinds of program.
const (
	KindAtomic ProgramKind = iota
	KindConverse
	KindTest
	KindSequence // with no parts it stays where it is
	KindChoice   // with no parts it leads nowhere
	KindStar
	KindAutomaton // the words of an automaton: see [Store.Run]
)

// A Step is a role or its converse.
type Step uint32

// Forward returns the step along r.
func (r Role) Forward() Step { return Step(r << 1) }

// Role returns the role that the step follows.
func (s Step) Role() Role { return Role(s >> 1) }

// IsConverse reports whether the step goes against its role.
func (s Step) IsConverse() bool { return s&1 != 0 }

// Converse returns the step back.
func (s Step) Converse() Step { return s ^ 1 }

// Step returns the program that takes one step.
func (s *Store) Step(step Step) Program {
	if step.IsConverse() {
		return Program(s.programs.intern(0, uint8(KindConverse), uint32(step.Role())))
	}
	return Program(s.roles.nodes[step.Role()])
}

// Test returns ?f.
func (s *Store) Test(f Formula) Program {
	return Program(s.programs.intern(0, uint8(KindTest), uint32(f)))
}

// Sequence returns the program that runs ps in turn.
func (s *Store) Sequence(ps ...Program) Program { return s.compound(KindSequence, ps) }

// Choice returns the program that runs any one of ps.
func (s *Store) Choice(ps ...Program) Program {
	return s.compound(KindChoice, slices.Compact(slices.Sorted(slices.Values(ps))))
}

func (s *Store) compound(kind ProgramKind, ps []Program) Program {
	if len(ps) == 1 {
		return ps[0]
	}
	s.scratch = s.scratch[:0]
	for _, p := range ps {
		s.scratch = append(s.scratch, uint32(p))
	}
	return Program(s.programs.intern(0, uint8(kind), s.scratch...))
}

// Star returns p*.
func (s *Store) Star(p Program) Program {
	if s.ProgramKind(p) == KindStar {
		return p
	}
	return Program(s.programs.intern(0, uint8(KindStar), uint32(p)))
}

// ProgramKind returns the main operator of p.
func (s *Store) ProgramKind(p Program) ProgramKind { return ProgramKind(s.programs.nodes[p].kind) }

// StepOf returns the step of an atomic or converse program.
func (s *Store) StepOf(p Program) Step {
	step := Role(s.programs.of(uint32(p))[0]).Forward()
	if s.ProgramKind(p) == KindConverse {
		return step.Converse()
	}
	return step
}

// Tested returns the formula of a test.
func (s *Store) Tested(p Program) Formula { return Formula(s.programs.of(uint32(p))[0]) }

// Parts returns the parts of a sequence or a choice, or the one part of a star.
func (s *Store) Parts(p Program) []Program {
	words := s.programs.of(uint32(p))
	parts := make([]Program, len(words))
	for i, w := range words {
		parts[i] = Program(w)
	}
	return parts
}

// Steps reports whether p is a single step, that is a role, a converse or a
// choice of those, and returns the steps in order.
func (s *Store) Steps(p Program) ([]Step, bool) {
	var steps []Step
	seen := map[Program]bool{} // choices may share their parts
	for todo := []Program{p}; len(todo) > 0; {
		p, todo = todo[len(todo)-1], todo[:len(todo)-1]
		switch s.ProgramKind(p) {
		case KindAtomic, KindConverse:
			steps = append(steps, s.StepOf(p))
		case KindChoice:
			if !seen[p] {
				seen[p] = true
				todo = append(todo, s.Parts(p)...)
			}
		default:
			return nil, false
		}
	}
	slices.Sort(steps)
	return slices.Compact(steps), true
}
