package datatype

import (
	"context"
	"errors"
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/counting"
	"github.com/starowl-reasoner/starowl/reasoner/internal/pattern"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// maxWitnesses is the most values that one individual is given.
const maxWitnesses = 100_000

// The errors of [Map.Witness].
var (
	ErrTooMany       = errors.New("the data values are too many or too long to write out")
	ErrUnsatisfiable = errors.New("no data values meet the constraints")
)

// A Value is a data value that an individual has through a role.
type Value struct {
	Role    hpdl.Role
	Literal hpdl.Literal
}

// Witness returns canonical literals that meet constraints which [Map.Solve]
// accepts. Where it has a choice, it takes values that no range of the store
// mentions and that this Map has not given out under another salt. If the
// constraints can be met only by reading an unknown datatype in some other way
// than [Map.Contains] does, the values meet them under that reading.
func (m *Map) Witness(ctx context.Context, cs []Constraint, disjoint [][2][]hpdl.Role, salt int) ([]Value, error) {
	var values []Value
	for p := range m.work.split(cs, disjoint) {
		if conflict, decided := m.check(p); decided && conflict == nil {
			for _, a := range m.work.checker.assertions {
				if a.gives {
					values = append(values, Value{a.role, a.value.literal()})
				}
			}
			continue
		} else if decided {
			return nil, ErrUnsatisfiable
		}
		e, conflict, err := m.count(ctx, p)
		if conflict != nil {
			return nil, ErrUnsatisfiable
		}
		if err == nil {
			values, err = e.appendValues(ctx, values, p, salt)
		}
		if errors.Is(err, pattern.ErrTooLarge) {
			return nil, errors.Join(ErrTooMany, err)
		} else if err != nil {
			return nil, err
		}
	}
	return values, nil
}

func (e *encoding) appendValues(ctx context.Context, values []Value, p *part, salt int) ([]Value, error) {
	total := uint64(len(values))
	for _, k := range e.kinds {
		total = counting.Sum(total, k.Count)
	}
	if total > maxWitnesses {
		return nil, ErrTooMany
	}
	e.m.ledger.update(e.m.store)
	pick := picker{ledger: &e.m.ledger, salt: salt, named: e.diagram.named, taken: map[value]bool{}}
	for _, k := range e.kinds {
		picked, err := pick.from(ctx, e.diagram.regions[k.Who], int(k.Count))
		if err != nil {
			return nil, err
		}
		for _, n := range e.literals {
			if slices.Contains(k.Serves, e.features[n]) && !slices.Contains(e.diagram.named, picked[0]) {
				picked = n.values
			}
		}
		for _, need := range k.Serves {
			if i := need - len(p.constraints); i >= 0 && i < len(e.roles) {
				for _, v := range picked {
					values = append(values, Value{e.roles[i], v.literal()})
				}
			}
		}
	}
	return values, nil
}
