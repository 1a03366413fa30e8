package tableau

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/sat"
	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/saturate"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A Class is Nothing, Thing, or a proposition that the store had when the engine
// was made. They are numbered in that order.
type Class = rules.Atom

// The two classes that are no propositions.
const (
	Nothing Class = rules.Bottom
	Thing   Class = rules.Top
)

// ClassOf returns the class of a proposition.
func ClassOf(p hpdl.Prop) Class { return Thing + 1 + Class(p) }

// Progress is told how much of a task is done.
type Progress func(done, total int)

// Subsumers returns, for Thing and each class from from up to end, the propositions that are true
// wherever it is, or just Nothing if it is true nowhere. The lists are in no order,
// may hold classes outside that range, and must not be changed. The ABox must have a model.
//
// What saturation or propagation derives is a subsumer, and what a model of the
// class lacks is none. Only the rest is tested.
func (e *Engine) Subsumers(ctx context.Context, from, end Class, progress Progress) (subsumers [][]Class, err error) {
	err = e.run(ctx, func() {
		subsumers = make([][]Class, end)
		e.eachClass(from, end, progress, func(c Class, context *saturate.Context) {
			switch {
			case context.Closed():
				subsumers[c] = onlyNothing
			case context.Clean() && e.uses(Saturation):
				subsumers[c] = context.Props()
			default:
				subsumers[c] = e.searchSubsumers(c, context, from, end)
			}
		})
	})
	return subsumers, err
}

var onlyNothing = []Class{Nothing}

// Unsatisfiable returns the propositions below end that are true nowhere.
func (e *Engine) Unsatisfiable(ctx context.Context, end Class, progress Progress) (classes []Class, err error) {
	err = e.run(ctx, func() {
		e.eachClass(ClassOf(0), end, progress, func(c Class, context *saturate.Context) {
			if context.Closed() || !context.Clean() && e.test(sat.Pos(c)) == nil {
				classes = append(classes, c)
			}
		})
	})
	return classes, err
}

// eachClass saturates Thing and a range of classes, in parallel, and visits them in turn.
func (e *Engine) eachClass(from, end Class, progress Progress, visit func(Class, *saturate.Context)) {
	classes := make([]Class, 0, end-from)
	for c := from; c < end; c++ {
		classes = append(classes, c)
	}
	total := 2 * len(classes)
	var done atomic.Int64
	contexts, err := e.saturator.Each(e.ctx, classes, e.opts.Workers, func(n int) { progress(int(done.Add(int64(n))), total) })
	must(err)
	top, err := e.saturator.Context(e.ctx, nil)
	must(err)
	visit(Thing, top)
	for i, c := range classes {
		if visit(c, contexts[i]); i%64 == 0 {
			progress(len(classes)+i, total)
		}
	}
	progress(total, total)
}

func (e *Engine) searchSubsumers(c Class, context *saturate.Context, from, end Class) []Class {
	s := e.test(sat.Pos(c))
	if s == nil {
		return onlyNothing
	}
	possible := slices.DeleteFunc(slices.Clone(classesOf(s, from, end)), context.Has)
	if len(possible) == 0 {
		return context.Props()
	}
	known := slices.Clone(context.Props())
	for len(possible) > 0 {
		known, possible = e.promote(known, possible, e.consequences(context.Label()))
		if len(possible) == 0 {
			break
		}
		d := possible[0]
		if s = e.test(sat.Pos(c), sat.Neg(d)); s == nil {
			known, possible = append(known, d), possible[1:]
		} else {
			possible = slices.DeleteFunc(possible, func(d Class) bool { return !s.has(d) })
		}
	}
	return known
}

func classesOf(s *state, from, end Class) []Class {
	i, _ := slices.BinarySearch(s.label, from)
	j, _ := slices.BinarySearch(s.label, end)
	return s.label[i:j]
}

// consequences returns what propagation, with all that has been learned, derives
// from a satisfiable label. It is valid until the solver is next used.
func (e *Engine) consequences(label []atom) []atom { return e.labeller().Propagate(label) }

// promote moves the proved classes from possible, which is in order, to known.
func (e *Engine) promote(known, possible []Class, proved []atom) (_, _ []Class) {
	for _, a := range proved {
		if at, found := slices.BinarySearch(possible, a); found {
			known, possible = append(known, a), slices.Delete(possible, at, at+1)
		}
	}
	return known, possible
}
