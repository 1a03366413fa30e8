package tableau

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/starowl-reasoner/starowl/internal/bug"
	"github.com/starowl-reasoner/starowl/reasoner/internal/datatype"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A Witness is a finite Kripke structure read off the graph, and one of its states.
type Witness struct {
	Model *hpdl.Model
	State int
	// Finished is false if counting left no finite model at hand. Model is then
	// only the beginning of one.
	Finished bool
}

// Model returns a model with a state where f is true, or nil if there is none. The
// engine must have been made with Options.Models.
//
// A finished model has passed the model checker. For HPDL with converse it always
// is finished; an error says that it has failed the checker.
func (e *Engine) Model(ctx context.Context, f hpdl.Formula) (w *Witness, err error) {
	var b *builder
	err = e.run(ctx, func() {
		if m := e.restore(); f == hpdl.True {
			b = m.buildModel(m.abox.named[0].state, 0)
		} else if ep := e.witness(f); ep != nil {
			s := ep.target(ep.root)
			b = ep.buildModel(s, s.nominal)
		}
	})
	if b == nil || err != nil {
		return nil, err
	}
	w = &Witness{Model: &b.model, State: b.root, Finished: !b.cut}
	if w.Finished {
		if err := w.Model.Check(e.rules.ABox, b.rules.Datatypes()); err != nil {
			if !b.doubtful && len(e.rules.Data) == 0 {
				return nil, fmt.Errorf("%w: the model found is not one: %w", bug.Err, err)
			}
			w.Finished = false
		}
	}
	return w, nil
}

// A builder unravels the graph just as far as counting needs.
type builder struct {
	*Engine
	model    hpdl.Model
	elements []element
	shared   map[copyKey]int
	ofNamed  []int
	root     int
	cut      bool // it ran out of room
	doubtful bool // it has closed a ring, which may break a statement
}

type element struct {
	copyKey
	named  individual
	parent int // the predecessor of one that can have no other; otherwise -1
	guests int // how many rings close here
}

// A copyKey tells apart the elements that may serve any number of predecessors.
type copyKey struct {
	state *state
	nth   uint64 // among the neighbours of one predecessor
	layer uint8  // the depth modulo layers, where a successor must be neither the element nor its predecessor
}

const layers = 3

// Beyond one element for each state, a model may have this many.
const spareElements = 20000

func (e *Engine) buildModel(root *state, who individual) *builder {
	store := e.rules.ABox
	b := &builder{Engine: e, shared: map[copyKey]int{}, ofNamed: make([]int, len(e.abox.named))}
	b.model = hpdl.Model{
		Props: make([][]int, store.Props()), Edges: make([][][2]int, store.Roles()), Values: make([][]hpdl.Value, store.Roles()),
	}
	for a, n := range e.abox.named {
		if n.rep == individual(a) {
			b.ofNamed[a] = b.add(copyKey{state: n.state}, n.rep)
		}
	}
	for a, n := range e.abox.named {
		b.ofNamed[a] = b.ofNamed[n.rep]
	}
	for name := range hpdl.Nominal(store.Nominals()) {
		b.model.Nominals = append(b.model.Nominals, b.ofNamed[e.rules.IndividualOf(name)])
	}
	for _, edge := range store.Edges {
		b.join(b.model.Nominals[edge.From], edge.Role.Forward(), b.model.Nominals[edge.To])
	}
	if who == rules.Nobody {
		b.root = b.add(copyKey{state: root}, rules.Nobody)
	} else {
		b.root = b.ofNamed[who]
	}
	for x := 0; x < len(b.elements); x++ {
		must(e.ctx.Err())
		b.describe(x)
		b.unravel(x)
	}
	b.model.States = len(b.elements)
	for r, pairs := range b.model.Edges {
		slices.SortFunc(pairs, func(p, q [2]int) int { return slices.Compare(p[:], q[:]) })
		b.model.Edges[r] = slices.Compact(pairs)
	}
	return b
}

func (b *builder) add(key copyKey, named individual) int {
	b.elements = append(b.elements, element{copyKey: key, named: named, parent: -1})
	return len(b.elements) - 1
}

func (b *builder) join(x int, step hpdl.Step, y int) {
	if step.IsConverse() {
		x, y = y, x
	}
	b.model.Edges[step.Role()] = append(b.model.Edges[step.Role()], [2]int{x, y})
}

// describe enters what an element's label says of it alone.
func (b *builder) describe(x int) {
	el := b.elements[x]
	for _, a := range el.state.label {
		if index := b.rules.Index(a); b.rules.Kind(a) == rules.IsProp {
			b.model.Props[index] = append(b.model.Props[index], x)
		} else if b.rules.Kind(a) == rules.IsSelf {
			b.join(x, hpdl.Role(index).Forward(), x)
		}
	}
	values, chosen := b.keys.values[el.named]
	if !chosen || values.state != el.state {
		salt := int(el.named)
		if el.named == rules.Nobody {
			salt = len(b.abox.named) + x
		}
		var err error
		values.values, err = b.rules.DataValues(b.ctx, slices.Collect(b.ofKind(el.state, rules.IsData)), salt)
		if errors.Is(err, datatype.ErrTooMany) {
			b.cut, err = true, nil
		}
		must(err)
	}
	for _, v := range values.values {
		b.model.Values[v.Role] = append(b.model.Values[v.Role], hpdl.Value{State: x, Literal: v.Literal})
	}
}

// unravel gives an element its successors.
func (b *builder) unravel(x int) {
	el := b.elements[x]
	used := map[*state]uint64{}
	for i := range el.state.edges {
		edge := &el.state.edges[i]
		for range edge.count {
			y := b.successor(x, edge, used)
			if y < 0 {
				b.cut = true
				break
			}
			for _, step := range edge.steps {
				b.join(x, step, y)
			}
		}
	}
}

// successor returns an element for an edge's target, or -1 if there is no room.
func (b *builder) successor(x int, edge *edge, used map[*state]uint64) int {
	el := b.elements[x]
	if edge.named != rules.Nobody {
		return b.ofNamed[edge.named]
	}
	key := copyKey{state: edge.target}
	strict := b.rules.Selves()+len(b.rules.ABox.Disjoint) > 0
	if strict || len(b.rules.Limits) > 0 {
		key.layer = (el.layer + 1) % layers
	}
	if strict || edge.several {
		key.nth = used[edge.target]
		used[edge.target]++
	}
	private := b.isPrivate(edge.target)
	if y, ok := b.shared[key]; ok && !private {
		return y
	}
	if y := b.closeRing(x, edge, private); y >= 0 {
		return y
	}
	if len(b.elements) > layers*len(b.graph.states)+len(b.abox.named)+spareElements {
		return -1
	}
	y := b.add(key, rules.Nobody)
	if b.shared[key] = y; private {
		b.elements[y].parent = x
	}
	return y
}

// isPrivate reports whether s counts its predecessor or relies on it, and so can have only the one.
func (e *Engine) isPrivate(s *state) bool {
	return slices.ContainsFunc(s.special, func(a atom) bool { return e.meaningOf(a).sort == upStep })
}

// closeRing ends a line of private states that has begun to repeat. It returns the
// element at the head of the line if that can be the edge's target, or else -1.
func (b *builder) closeRing(x int, edge *edge, private bool) int {
	const longest = 64
	head, length, repeats := x, 0, false
	for ; private && b.elements[head].parent >= 0 && length < longest; length++ {
		repeats = repeats || b.elements[head].state == edge.target
		head = b.elements[head].parent
	}
	host := &b.elements[head]
	if !repeats || length < 2 || length == longest || edge.count > 1 || host.named == rules.Nobody && head != b.root {
		return -1
	}
	for _, l := range edge.goal.lits {
		if b.rules.Kind(atomOf(l)) != rules.IsForeign && host.state.has(atomOf(l)) == l.IsNeg() {
			return -1
		}
	}
	for _, step := range edge.steps {
		if !b.welcomes(host, step.Converse(), b.elements[x].state) {
			return -1
		}
	}
	host.guests, b.doubtful = host.guests+1, true
	return head
}

// welcomes reports whether an element can have one more neighbour by step.
func (b *builder) welcomes(host *element, step hpdl.Step, guest *state) bool {
	if slices.ContainsFunc(b.asks(host.state, step), func(d demand) bool { return !guest.has(d.filler) }) {
		return false
	}
	for limit := range b.rules.LimitsOn(host.state.limits, step) {
		if b.load(host.state, limit)+uint64(host.guests) >= limit.Count {
			return false
		}
	}
	return true
}
