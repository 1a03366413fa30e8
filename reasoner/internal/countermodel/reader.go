package countermodel

import (
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/translate"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A reader fills a world from a Kripke model, one entity at a time.
type reader struct {
	*World
	t       *translate.Translation
	model   *hpdl.Model
	sources map[hpdl.Step][]int
	steps   map[hpdl.Program][]hpdl.Step
	tested  map[hpdl.Formula][]bool
}

func newReader(w *World, t *translate.Translation, m *hpdl.Model) *reader {
	r := &reader{w, t, m, map[hpdl.Step][]int{}, map[hpdl.Program][]hpdl.Step{}, map[hpdl.Formula][]bool{}}
	w.links = make([][]link, m.States)
	for role, pairs := range m.Edges {
		step := hpdl.Role(role).Forward()
		for _, p := range pairs {
			r.join(p[0], step, p[1])
			r.join(p[1], step.Converse(), p[0])
		}
	}
	return r
}

func (r *reader) join(from int, step hpdl.Step, to int) {
	r.links[from], r.sources[step] = append(r.links[from], link{step, to}), append(r.sources[step], from)
}

// at returns an entry of a model's table, which may stop short of the store's names.
func at[T any, I ~uint32](table []T, i I) (entry T) {
	if int(i) < len(table) {
		entry = table[i]
	}
	return entry
}

func (r *reader) individual(e owl.Expr) {
	nominal := r.t.Nominal(e)
	if len(r.t.ABox.Keys) > 0 && r.pool.Kind(e) == owl.NamedIndividual && int(nominal) >= len(r.t.Individuals()) {
		nominal = 0 // the model is indifferent to it, but naming one more element could break a key
	}
	r.Individuals[e] = at(r.model.Nominals, nominal)
}

func (r *reader) class(e owl.Expr) {
	f, _ := r.t.Holds(e) // a name always has a formula
	if states := at(r.model.Props, r.t.ABox.Prop(f)); len(states) > 0 {
		r.Classes[e] = states
	}
}

func (r *reader) dataProperty(e owl.Expr) {
	for _, step := range r.stepsOf(r.t.Language(e)) {
		r.Values[e] = append(r.Values[e], at(r.model.Values, step.Role())...)
	}
}

func (r *reader) objectProperty(e owl.Expr) {
	store := r.t.ABox.Store
	own, err := r.t.Holds(r.pool.Make(owl.ObjectSomeValuesFrom, e, owl.Thing))
	if err == nil && store.Kind(own) == hpdl.KindDiamond {
		if steps := r.stepsOf(store.Program(own)); len(steps) == 1 {
			r.named[steps[0]] = append(r.named[steps[0]], e)
		}
	}
	a := store.Automaton(r.t.Language(e))
	for _, x := range r.starts(a) {
		for _, y := range r.ends(a, x) {
			r.Properties[e] = append(r.Properties[e], [2]int{x, y})
		}
	}
}

func (r *reader) stepsOf(p hpdl.Program) []hpdl.Step {
	steps, ok := r.steps[p]
	if !ok {
		steps, _ = r.t.ABox.Steps(p)
		r.steps[p] = steps
	}
	return steps
}

// starts returns the elements at which a run may begin.
func (r *reader) starts(a *hpdl.Automaton) []int {
	var found []int
	anywhere := a.States[0].Final
	for _, m := range a.States[0].Moves {
		anywhere = anywhere || r.t.ABox.ProgramKind(m.Letter) == hpdl.KindTest
		for _, step := range r.stepsOf(m.Letter) {
			found = append(found, r.sources[step]...)
		}
	}
	for x := 0; anywhere && x < r.Size; x++ {
		found = append(found, x)
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// ends returns the elements at which a run from x ends. Some may repeat.
func (r *reader) ends(a *hpdl.Automaton, x int) []int {
	type place struct{ state, element int }
	var found []int
	todo := []place{{0, x}}
	seen := map[place]bool{todo[0]: true}
	visit := func(p place) {
		if !seen[p] {
			seen[p], todo = true, append(todo, p)
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		state, y := a.States[todo[0].state], todo[0].element
		if state.Final {
			found = append(found, y)
		}
		for _, m := range state.Moves {
			if r.t.ABox.ProgramKind(m.Letter) == hpdl.KindTest && r.passes(r.t.ABox.Tested(m.Letter), y) {
				visit(place{m.To, y})
			}
			steps := r.stepsOf(m.Letter)
			for _, l := range r.links[y] {
				if _, ok := slices.BinarySearch(steps, l.step); ok {
					visit(place{m.To, l.to})
				}
			}
		}
	}
	return found
}

// passes evaluates a test of a property's language: a constant or a proposition.
func (r *reader) passes(f hpdl.Formula, x int) bool {
	if r.t.ABox.Kind(f) != hpdl.KindProp {
		return f == hpdl.True
	}
	if r.tested[f] == nil {
		r.tested[f] = make([]bool, r.Size)
		for _, y := range at(r.model.Props, r.t.ABox.Prop(f)) {
			r.tested[f][y] = true
		}
	}
	return r.tested[f][x]
}
