package hpdl

// Propositions, nominals and roles are each numbered from zero in the order of
// their making.
type (
	// A Prop is a proposition.
	Prop uint32
	// A Nominal names one state. Two nominals may name the same.
	Nominal uint32
	// A Role is an atomic program.
	Role uint32
)

type nameTable struct {
	names []string
	nodes []uint32 // the formula or program of each
}

func (t *nameTable) add(name string, in *interned, kind uint8) uint32 {
	id := uint32(len(t.names))
	t.names = append(t.names, name)
	t.nodes = append(t.nodes, in.add(kind, id))
	return id
}

// NewProp makes a proposition. Names serve only for printing, and the caller
// keeps them distinct.
func (s *Store) NewProp(name string) Prop {
	return Prop(s.props.add(name, &s.formulas, uint8(KindProp)))
}

// NewNominal makes a nominal, named as by [Store.NewProp].
func (s *Store) NewNominal(name string) Nominal {
	return Nominal(s.nominals.add(name, &s.formulas, uint8(KindNominal)))
}

// NewRole makes a role, named as by [Store.NewProp].
func (s *Store) NewRole(name string) Role {
	return Role(s.roles.add(name, &s.programs, uint8(KindAtomic)))
}

// Props returns the number of propositions.
func (s *Store) Props() int { return len(s.props.names) }

// Nominals returns the number of nominals.
func (s *Store) Nominals() int { return len(s.nominals.names) }

// Roles returns the number of roles.
func (s *Store) Roles() int { return len(s.roles.names) }

// PropName returns the name of p.
func (s *Store) PropName(p Prop) string { return s.props.names[p] }

// NominalName returns the name of a.
func (s *Store) NominalName(a Nominal) string { return s.nominals.names[a] }

// RoleName returns the name of r.
func (s *Store) RoleName(r Role) string { return s.roles.names[r] }

// Holds returns the formula p.
func (s *Store) Holds(p Prop) Formula { return Formula(s.props.nodes[p] << 1) }

// Is returns the formula {a}.
func (s *Store) Is(a Nominal) Formula { return Formula(s.nominals.nodes[a] << 1) }

// Prop returns the proposition of a formula p or ~p.
func (s *Store) Prop(f Formula) Prop { return Prop(s.word(f, 0)) }

// Nominal returns the nominal of a formula {a} or ~{a}.
func (s *Store) Nominal(f Formula) Nominal { return Nominal(s.word(f, 0)) }
