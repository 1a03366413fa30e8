package tableau

import (
	"iter"
	"slices"

	"github.com/starowl-reasoner/starowl/reasoner/internal/tableau/rules"
)

// Where counting merges successors, one of them inherits several eventualities, and
// there may never be a state that has none left. So a goal has a focus: those that
// must end below it. Their paths are in focus at the successors that they reach. Any
// other successor begins a new focus, of all the paths that enter it. If every focus
// runs out, every path ends.

// A thread is a move by which the path for an eventuality leaves a state.
type thread struct {
	rules.Move
	origin atom // the eventuality
	back   atom // the exit by which the path has come back first, or Bottom
}

func (e *Engine) event(a atom) *rules.Event { return &e.rules.Events[e.rules.Index(a)] }

// stopsAt reports whether the eventuality is fulfilled at s itself.
func (e *Engine) stopsAt(s *state, event atom) bool { return s.has(e.event(event).Final) }

// moves yields the ways in which s has chosen to put an eventuality off.
func (e *Engine) moves(s *state, event atom) iter.Seq[rules.Move] {
	return func(yield func(rules.Move) bool) {
		for _, move := range e.event(event).Moves {
			if s.has(move.Option) && !yield(move) {
				return
			}
		}
	}
}

// passedOn returns the eventuality that a need passes on, or Bottom.
func (e *Engine) passedOn(need atom) atom {
	if filler := e.rules.Need(need).Filler; e.rules.Kind(filler) == rules.IsEvent {
		return filler
	}
	return rules.Bottom
}

// edgeFor returns the edge of s that serves a move, or nil if no successor does.
func (s *state) edgeFor(move rules.Move) *edge {
	for i := range s.edges {
		if slices.Contains(s.edges[i].serves, move.Need) {
			return &s.edges[i]
		}
	}
	return nil
}

// threads returns the moves by which the paths for some eventualities of s take an edge.
func (e *Engine) threads(s *state, events []atom, edge *edge) []thread {
	var threads []thread
	leave := func(origin, back, as atom) {
		if !s.has(as) || e.stopsAt(s, as) {
			return
		}
		for move := range e.moves(s, as) {
			if slices.Contains(edge.serves, move.Need) {
				threads = append(threads, thread{move, origin, back})
			}
			break
		}
	}
	for _, event := range events {
		leave(event, rules.Bottom, event)
		for back, m := range e.exitsOf(s, event) {
			if m.where == here && !e.stopsAt(s, event) {
				leave(event, back, m.next)
			}
		}
	}
	return threads
}

// focusBeyond returns the focus of an edge that may serve several needs.
func (e *Engine) focusBeyond(s *state, edge *edge) []atom {
	threads := e.threads(s, s.focus, edge)
	if threads == nil {
		threads = e.threads(s, slices.Collect(e.ofKind(s, rules.IsEvent)), edge)
	}
	var focus []atom
	for _, t := range threads {
		focus = append(focus, e.passedOn(t.Need))
	}
	slices.Sort(focus)
	return slices.Compact(focus)
}
