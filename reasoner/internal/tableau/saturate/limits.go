package saturate

import (
	"iter"
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A limit of one merges without a choice: the successors that it counts are one
// state, and if it counts the predecessor too, they are the predecessor. Any
// other limit leaves a context clean only if it is met with nothing merged.

// A gain is a step that a need's edge also takes, since the successor's own need
// by the converse step is served by this state.
type gain struct {
	need int
	step hpdl.Step
}

// groupNeeds returns, for each need, the first need that shares its successor.
// It returns nil if each has its own, by its own step alone.
func (w *worker) groupNeeds(d *draft) []int {
	v := &w.view
	if len(w.rules.Limits) == 0 {
		return nil
	}
	var groups []int
	find := func(i int) int {
		for groups[i] != i {
			i = groups[i]
		}
		return i
	}
	join := func(i, j int) {
		for len(groups) < len(v.needs) {
			groups = append(groups, len(groups))
		}
		i, j = find(i), find(j)
		groups[max(i, j)] = min(i, j)
	}
	first := w.firstCounted
	clear(first)
	meet := func(i int, step hpdl.Step) {
		for limit := range w.rules.LimitsOn(v.limits, step) {
			if limit.Count != 1 || limit.Qualifier != rules.Top {
				continue
			}
			if j, ok := first[limit]; ok {
				join(i, j)
			} else {
				first[limit] = i
			}
		}
	}
	for i, a := range v.needs {
		if need := w.rules.Need(a); need.Count == 1 {
			meet(i, need.Step)
		}
	}
	for _, g := range d.gained {
		join(g.need, g.need)
		meet(g.need, g.step)
	}
	for _, m := range d.merges {
		join(m[0], m[1])
	}
	for i := range groups {
		groups[i] = groups[groups[i]]
	}
	return groups
}

func (w *worker) linkGroup(d *draft, groups []int, leader int) (*link, uint64) {
	t := &w.links
	t.key, t.steps = t.key[:0], t.steps[:0]
	count := uint64(0)
	for i := leader; i < len(groups); i++ {
		if groups[i] == leader {
			need := w.rules.Need(w.view.needs[i])
			t.key, t.steps = append(t.key, need.Filler), append(t.steps, need.Step)
			count = max(count, need.Count)
		}
	}
	for _, g := range d.gained {
		if groups[g.need] == leader {
			t.steps = append(t.steps, g.step)
		}
	}
	slices.Sort(t.steps)
	t.steps = slices.Compact(t.steps)
	for _, step := range t.steps {
		t.key = w.appendBoxes(t.key, step)
	}
	return w.link(), count
}

// applyLimits draws what follows from limits of one, at d and at its successors.
func (w *worker) applyLimits(d *draft) {
	if len(w.rules.Limits) == 0 || w.view.holds.has(rules.Bottom) {
		return
	}
	for _, index := range w.view.limits {
		w.mergeQualified(d, &w.rules.Limits[index])
	}
	for i, e := range d.edges {
		if e.count == 0 {
			continue
		}
		for _, step := range e.link.steps {
			for limit := range w.rules.LimitsOn(nil, step) {
				w.mergeQualified(d, limit)
			}
			for limit := range w.limitsBack(e.link, step) {
				if limit.Count == 1 {
					w.standIn(d, i, limit)
				}
			}
		}
	}
}

// mergeQualified merges the successors of d that a limit of one counts.
func (w *worker) mergeQualified(d *draft, limit *rules.Limit) {
	if limit.Count != 1 || limit.Qualifier == rules.Top {
		return
	}
	first := -1
	for i, e := range d.edges {
		if e.count != 1 || !w.counts(limit, e.link.steps, e.link.target) {
			continue
		}
		if first < 0 {
			first = i
		} else if merge := [2]int{first, i}; !slices.Contains(d.merges, merge) {
			d.merges = append(d.merges, merge)
		}
	}
}

// standIn makes d serve the needs that a limit of its successor i counts.
func (w *worker) standIn(d *draft, i int, limit *rules.Limit) {
	l := d.edges[i].link
	for e := range edgesOf(l) {
		if e.Count != 1 || !w.counts(limit, e.Steps, e.Target) {
			continue
		}
		w.add(d, e.Target.key...)
		for _, step := range e.Steps {
			if g := (gain{i, step.Converse()}); !slices.Contains(l.steps, g.step) && !slices.Contains(d.gained, g) {
				d.gained = append(d.gained, g)
			}
		}
	}
}

// limitsBack yields the limits of a link's target that count the state in view,
// coming by step.
func (w *worker) limitsBack(l *link, step hpdl.Step) iter.Seq[*rules.Limit] {
	return func(yield func(*rules.Limit) bool) {
		if !w.rules.Counted(step.Converse()) {
			return
		}
		for limit := range w.rules.LimitsOn(l.limits, step.Converse()) {
			if w.view.holds.has(limit.Qualifier) && !yield(limit) {
				return
			}
		}
	}
}

func edgesOf(l *link) iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		if l.draft == nil {
			for _, e := range l.target.Edges() {
				if !yield(e) {
					return
				}
			}
			return
		}
		for _, e := range l.draft.edges {
			if e.count > 0 && !yield(Edge{e.link.steps, e.link.target, e.count}) {
				return
			}
		}
	}
}

// counts reports whether a limit counts a successor, as far as is known.
func (w *worker) counts(limit *rules.Limit, steps []hpdl.Step, target *Context) bool {
	return w.rules.CoversAny(limit.Steps, steps) &&
		(limit.Qualifier == rules.Top || slices.Contains(target.label, limit.Qualifier))
}

// withinLimits reports whether the edges of d, with d as each successor's
// predecessor, break no limit and join no pair by disjoint steps.
func (w *worker) withinLimits(d *draft) bool {
	for _, e := range d.edges {
		if e.count == 0 {
			continue
		}
		for _, step := range e.link.steps {
			if slices.ContainsFunc(e.link.steps, func(other hpdl.Step) bool { return w.rules.Clash(step, other) }) {
				return false
			}
			for limit := range w.rules.LimitsOn(w.view.limits, step) {
				if w.counted(d, limit) > limit.Count {
					return false
				}
			}
			for limit := range w.limitsBack(e.link, step) {
				if !w.admits(e.link, limit) {
					return false
				}
			}
		}
	}
	return true
}

// counted returns how many neighbours of d, itself included, a limit counts.
func (w *worker) counted(d *draft, limit *rules.Limit) uint64 {
	n := uint64(0)
	if w.rules.CoversLoop(limit.Steps, w.view.selves) {
		n++
	}
	for _, e := range d.edges {
		if w.counts(limit, e.link.steps, e.link.target) {
			n += e.count
		}
	}
	return n
}

// admits reports whether a limit of a link's target still holds with the state
// in view as its predecessor. It does not look at the qualifier, since the
// labels beyond the target may change unnoticed.
func (w *worker) admits(l *link, limit *rules.Limit) bool {
	n := uint64(1)
	if w.rules.CoversLoop(limit.Steps, l.selves) {
		n++
	}
	for e := range edgesOf(l) {
		replaced := limit.Count == 1 && e.Count == 1 && w.view.holdsAll(e.Target.key) &&
			!slices.ContainsFunc(e.Steps, func(step hpdl.Step) bool { return !slices.Contains(l.steps, step.Converse()) })
		if !replaced && w.rules.CoversAny(limit.Steps, e.Steps) {
			n += e.Count
		}
	}
	return n <= limit.Count
}
