package roles

import (
	"context"
	"slices"

	"github.com/starowl-reasoner/starowl/translate/internal/automata"
)

// maxGuess is the most states of an inexact solution that is worth completing in
// the hope that it proves closed.
const maxGuess = 64

// solveComponent gives each member a template, by Gaussian elimination, and
// reports whether the templates are exact. All lower components must be solved.
func (h *Hierarchy) solveComponent(ctx context.Context, members []Step) bool {
	if sym := &h.symbols[members[0]]; len(members) == 1 && len(sym.chains) == 0 &&
		!slices.ContainsFunc(sym.subs, func(s Step) bool { return h.symbols[s].composite }) {
		return true
	}
	for _, s := range members {
		h.symbols[s].composite, h.symbols[s].template = true, h.productions(s)
	}
	exact := true
	for open := slices.Clone(members); len(open) > 0 && ctx.Err() == nil; {
		i, solution, whole := h.pivot(open)
		x := open[i]
		open, exact = slices.Delete(open, i, i+1), exact && whole
		h.symbols[x].template = solution
		if !exact && (solution == nil || len(solution.States) > maxGuess) {
			return false
		}
		for _, s := range members {
			if template := h.symbols[s].template; s != x && mentions(template, x) {
				h.symbols[s].template = template.Substitute(func(l automata.Letter) (*automata.Automaton, bool) {
					return solution, l == x.Symbol()
				})
			}
		}
	}
	return ctx.Err() == nil && (exact || h.closed(members))
}

// productions returns the right sides of the productions of s.
func (h *Hierarchy) productions(s Step) *automata.Automaton {
	letters := h.ownEdges(s)
	for _, sub := range h.symbols[s].subs {
		letters = append(letters, sub.Symbol())
	}
	if len(h.symbols[s].chains) == 0 {
		return automata.OneOf(letters...)
	}
	b := automata.NewBuilder()
	b.Embed(automata.Start, automata.OneOf(letters...), automata.End)
	for _, i := range h.symbols[s].chains {
		b.Embed(automata.Start, h.chains[i].Path, automata.End)
	}
	return b.Finish()
}

func mentions(a *automata.Automaton, s Step) bool {
	return a != nil && slices.Contains(a.Letters(), s.Symbol())
}

// pivot chooses the next symbol to eliminate and solves its equation. One that is
// not recursive goes first, since its solution puts no other under a star.
func (h *Hierarchy) pivot(open []Step) (index int, solution *automata.Automaton, whole bool) {
	for i, s := range open {
		if template := h.symbols[s].template; !mentions(template, s) {
			return i, template, template != nil || len(open) == 1
		}
	}
	for i, s := range open {
		if template := h.symbols[s].template; !embedded(template, s.Symbol()) {
			return i, arden(template, s.Symbol()), true
		}
	}
	return 0, arden(h.symbols[open[0]].template, open[0].Symbol()), false
}

// embedded reports whether x occurs in a word of a with letters on both sides.
func embedded(a *automata.Automaton, x automata.Letter) bool {
	entered := make([]bool, len(a.States))
	for _, s := range a.States {
		for _, m := range s.Moves {
			entered[m.To] = true
		}
	}
	for q, s := range a.States {
		for _, m := range s.Moves {
			if entered[q] && len(a.States[m.To].Moves) > 0 && slices.Contains(m.On, x) {
				return true
			}
		}
	}
	return false
}

// arden solves the equation x = a, leaving out the words in which x is embedded:
//
//	x = δ + αx + xβ + xγx    gives    x = α*δβ* (γ α*δβ*)*
//
// There are two copies of a without x. A word that does not begin with x is read
// from the start, and one that does from the end; where a word ends in x, the run
// returns to the start.
func arden(a *automata.Automaton, x automata.Letter) *automata.Automaton {
	b := automata.NewBuilder()
	fresh, resumed := b.States(len(a.States)), b.States(len(a.States))
	b.Skip(automata.Start, fresh)
	for q, s := range a.States {
		if s.Final {
			b.Skip(fresh+q, automata.End)
			b.Skip(resumed+q, automata.End)
		}
		for _, m := range s.Moves {
			on := m.On
			if i := slices.Index(on, x); i >= 0 {
				on = slices.Delete(slices.Clone(on), i, i+1)
				if q == 0 {
					b.Skip(automata.End, resumed+m.To)
				}
				if a.States[m.To].Final {
					b.Skip(fresh+q, automata.Start)
					b.Skip(resumed+q, automata.Start)
				}
			}
			b.Read(fresh+q, on, fresh+m.To)
			b.Read(resumed+q, on, resumed+m.To)
		}
	}
	return b.Finish()
}

// closed reports whether the languages of the templates, which hold only words
// that the grammar derives, are closed under the productions, and so hold them all.
func (h *Hierarchy) closed(members []Step) bool {
	for _, s := range members {
		if !h.Language(s).Includes(h.Expand(h.productions(s))) {
			return false
		}
	}
	return true
}

// fits reports whether the languages of a solved component stay within
// [automata.MaxStates]. It builds them only if an estimate leaves that open.
func (h *Hierarchy) fits(members []Step) bool {
	for _, s := range members {
		sym := &h.symbols[s]
		if !sym.composite || sym.language != nil {
			continue
		}
		if sym.template == nil {
			return false
		}
		if sym.size = h.estimate(sym.template); sym.size > automata.MaxStates && h.Language(s) == nil {
			return false
		}
	}
	return true
}

// estimate bounds the states that expanding a template takes.
func (h *Hierarchy) estimate(template *automata.Automaton) int {
	size := len(template.States) + 3
	for _, state := range template.States {
		for _, m := range state.Moves {
			for _, l := range m.On {
				if isSymbol(l) && h.symbols[StepOf(l)].composite {
					size += h.symbols[StepOf(l)].size + 1
				}
			}
		}
	}
	return size
}
