package saturate

import (
	"slices"

	"github.com/starowl-reasoner/starowl/internal/table"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A link is a way into a context: by these steps. It gathers what the context
// demands of any predecessor that comes that way, once for all of them.
type link struct {
	// What each use reads comes first, within one cache line.
	demands []rules.Atom
	draft   *draft // the target, until it is finished
	target  *Context
	ended   uint8 // the target's flags, once it is finished

	steps   []hpdl.Step
	limits  []uint32 // the target's own
	selves  []rules.Atom
	scanned int      // how many atoms of the draft have been gathered
	users   []*draft // those to wake when the draft changes
}

func (l *link) flags() uint8 {
	if l.draft != nil {
		return l.draft.flags
	}
	return l.ended
}

// An edge is a draft's use of a link.
type edge struct {
	link   *link
	pulled int    // the demands before this are in the label
	count  uint64 // 0 if an earlier edge stands for the same successor
}

type linkTable struct {
	byNeed []*link // where no box of the predecessor adds to the key
	all    []*link
	index  table.Index

	key   []rules.Atom
	steps []hpdl.Step
	seen  bitset
}

// linkNeeds gives each need of d its edge, and reports whether any has changed.
func (w *worker) linkNeeds(d *draft) bool {
	v := &w.view
	shapedBy := len(v.outward) + len(v.limits) + len(d.merges) + len(d.gained)
	from := len(d.edges)
	if shapedBy == d.shapedBy && from == len(v.needs) {
		return false
	}
	groups := w.groupNeeds(d)
	if shapedBy != d.shapedBy || groups != nil {
		from, d.shapedBy = 0, shapedBy
	}
	d.edges = append(d.edges, make([]edge, len(v.needs)-len(d.edges))...)
	changed := false
	for i := from; i < len(v.needs); i++ {
		var l *link
		count := w.rules.Need(v.needs[i]).Count
		switch {
		case groups == nil:
			l = w.linkOne(v.needs[i])
		case groups[i] == i:
			l, count = w.linkGroup(d, groups, i)
		default:
			l, count = d.edges[groups[i]].link, 0
		}
		e := &d.edges[i]
		changed = changed || e.link != l || e.count != count
		if e.count = count; e.link != l {
			e.link, e.pulled = l, 0
			if l.draft != nil {
				l.users = append(l.users, d)
			}
		}
	}
	return changed && len(w.rules.Limits) > 0
}

func (w *worker) linkOne(a rules.Atom) *link {
	t, need, index := &w.links, w.rules.Need(a), int(w.rules.Index(a))
	t.key = w.appendBoxes(t.key[:0], need.Step)
	plain := len(t.key) == 0
	if plain && index < len(t.byNeed) && t.byNeed[index] != nil {
		return t.byNeed[index]
	}
	t.key, t.steps = append(t.key, need.Filler), append(t.steps[:0], need.Step)
	l := w.link()
	if plain {
		if index >= len(t.byNeed) {
			t.byNeed = append(t.byNeed, make([]*link, len(w.rules.Needs)-len(t.byNeed))...)
		}
		t.byNeed[index] = l
	}
	return l
}

// appendBoxes appends what the label asks of its neighbours by step.
func (w *worker) appendBoxes(key []rules.Atom, step hpdl.Step) []rules.Atom {
	for _, carrier := range w.view.outward {
		for _, box := range w.rules.Boxes(carrier) {
			if w.rules.Covers(box.Steps, step) {
				key = append(key, box.Filler)
			}
		}
	}
	return key
}

// link returns the link for the table's steps, and its key with what every
// state asks by those steps.
func (w *worker) link() *link {
	t := &w.links
	for _, step := range t.steps {
		t.key = append(t.key, w.rules.TopFillers(step)...)
	}
	t.key = Normalize(t.key)
	hash := table.Hash(uint64(table.Hash(0, t.steps)), t.key)
	id, ok := t.index.Find(hash, func(id uint32) bool {
		return slices.Equal(t.all[id].steps, t.steps) && slices.Equal(t.all[id].target.key, t.key)
	})
	if ok {
		return t.all[id]
	}
	l := &link{steps: slices.Clone(t.steps), target: w.find(t.key)}
	if len(l.steps) > 1 { // for a need's own step, the need implies these
		for _, step := range l.steps {
			l.demands = append(l.demands, w.rules.TopFillers(step.Converse())...)
		}
	}
	if l.target == nil {
		if l.draft = w.findDraft(t.key); l.draft == nil {
			l.draft = w.newDraft(t.key)
		}
		l.target = l.draft.Context
		l.draft.incoming = append(l.draft.incoming, l)
	} else {
		l.ended = l.target.flags
		w.gather(l, l.target.label)
	}
	t.index.Add(hash, uint32(len(t.all)))
	t.all = append(t.all, l)
	return l
}

// Normalize turns atoms into a key, in place.
func Normalize(atoms []rules.Atom) []rules.Atom {
	slices.Sort(atoms)
	return slices.DeleteFunc(slices.Compact(atoms), func(a rules.Atom) bool { return a == rules.Top })
}

// refresh adds the demands of what a draft has gained since the link last looked.
func (w *worker) refresh(l *link) {
	if l.draft != nil && l.scanned < len(l.draft.atoms) {
		w.gather(l, l.draft.atoms[l.scanned:])
		l.scanned = len(l.draft.atoms)
	}
}

func (w *worker) gather(l *link, atoms []rules.Atom) {
	set, seen := w.rules, w.links.seen
	loaded := false
	for _, a := range atoms {
		if kind := set.Kind(a); kind == rules.IsLimit {
			l.limits = append(l.limits, set.Index(a))
		} else if kind == rules.IsSelf && len(set.Limits) > 0 {
			l.selves = append(l.selves, a)
		}
		if !set.Inward(a) {
			continue
		}
		for _, box := range set.Boxes(a) {
			for _, step := range l.steps {
				if !set.Covers(box.Steps, step.Converse()) {
					continue
				}
				if !loaded {
					loaded = true
					for _, demand := range l.demands {
						seen.set(demand)
					}
				}
				if !seen.has(box.Filler) {
					seen.set(box.Filler)
					l.demands = append(l.demands, box.Filler)
				}
			}
		}
	}
	if loaded {
		seen.clearAll(l.demands)
	}
}

// pullDemands adds to d what its successors demand of it.
func (w *worker) pullDemands(d *draft) {
	for i := range d.edges {
		e := &d.edges[i]
		if e.count == 0 {
			continue
		}
		if flags := e.link.flags(); flags&flagClosed != 0 {
			d.flags |= flags & flagNominal
			w.add(d, rules.Bottom)
			return
		}
		w.refresh(e.link)
		w.add(d, e.link.demands[e.pulled:]...)
		e.pulled = len(e.link.demands)
	}
}
