package datatype

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A Constraint asks for at least, or at most, Count distinct values in Range
// among the values of all of Roles.
type Constraint struct {
	AtMost bool
	Count  uint64
	Roles  []hpdl.Role
	Range  hpdl.Range
}

// Solve decides whether one individual can have data values that meet cs, when
// for each pair of disjoint no value is had both through a role of its first list
// and through one of its second. If it cannot, the conflict holds the sorted
// indices of constraints that cannot be met together; one of a few dozen or less
// is minimal. Besides that of ctx, an error says that patterns are too large.
func (m *Map) Solve(ctx context.Context, cs []Constraint, disjoint [][2][]hpdl.Role) (conflict []int, err error) {
	for p := range m.work.split(cs, disjoint) {
		if conflict, err := m.decide(ctx, p); conflict != nil || err != nil {
			for i, at := range conflict {
				conflict[i] = p.origins[at]
			}
			return conflict, err
		}
	}
	return nil, nil
}

// maxVerdicts bounds the memory of verdicts, which starts afresh when full.
const maxVerdicts = 1 << 14

// decide returns a conflict of p, as indices into p.
func (m *Map) decide(ctx context.Context, p *part) ([]int, error) {
	if conflict, decided := m.check(p); decided {
		return conflict, nil
	}
	key := m.work.keyOf(p)
	if conflict, ok := m.verdicts[string(key)]; ok {
		return slices.Clone(conflict), nil
	}
	_, conflict, err := m.count(ctx, p)
	if err == nil {
		conflict, err = m.minimize(ctx, p, conflict)
	}
	if err != nil {
		return nil, err
	}
	if len(m.verdicts) >= maxVerdicts {
		clear(m.verdicts)
	}
	m.verdicts[string(key)] = slices.Clone(conflict)
	return conflict, nil
}

func (w *workspace) keyOf(p *part) []byte {
	w.key = binary.AppendUvarint(w.key[:0], uint64(len(p.constraints)))
	addRoles := func(roles []hpdl.Role) {
		w.key = binary.AppendUvarint(w.key, uint64(len(roles)))
		for _, r := range roles {
			w.key = binary.AppendUvarint(w.key, uint64(r))
		}
	}
	for _, c := range p.constraints {
		head := 2 * uint64(c.Range)
		if c.AtMost {
			head++
		}
		w.key = binary.AppendUvarint(binary.AppendUvarint(w.key, head), c.Count)
		addRoles(c.Roles)
	}
	for _, pair := range p.disjoint {
		addRoles(pair[0])
		addRoles(pair[1])
	}
	return w.key
}

// maxMinimized is the size of the largest conflict that is worth a solver's run
// for each of its members.
const maxMinimized = 48

// minimize drops each constraint that a conflict can do without.
func (m *Map) minimize(ctx context.Context, p *part, conflict []int) ([]int, error) {
	for i := len(conflict) - 1; i >= 0 && len(conflict) > 1 && len(conflict) <= maxMinimized; i-- {
		fewer := slices.Delete(slices.Clone(conflict), i, i+1)
		trial := &part{disjoint: p.disjoint}
		for _, at := range fewer {
			trial.constraints = append(trial.constraints, p.constraints[at])
		}
		_, again, err := m.count(ctx, trial)
		if err != nil {
			return nil, err
		}
		if again != nil {
			conflict = fewer
		}
	}
	return conflict, nil
}
