// Package roles turns a hierarchy of properties into one regular language for
// each: the words of steps that the hierarchy forces to lie in the property.
//
// The inclusions are read as a grammar, in which w ⊑ r is the production r → w.
// Properties that include each other share one symbol. The grammar is solved one
// strongly connected component at a time, and an automaton is built only when it
// is asked for.
package roles

import (
	"context"
	"slices"

	"github.com/starowl-reasoner/starowl/internal/digraph"
	"github.com/starowl-reasoner/starowl/translate/internal/automata"
)

// A Step is a property or its inverse. Property p has the steps 2p and 2p+1.
type Step int32

// Inverse returns the step back.
func (s Step) Inverse() Step { return s ^ 1 }

// Symbol returns the letter that stands for all the words of s in a path.
func (s Step) Symbol() automata.Letter { return automata.Letter(s<<1 | 1) }

// edge returns the letter that stands for one edge of s in a language.
func (s Step) edge() automata.Letter { return automata.Letter(s << 1) }

// Test returns the letter of the caller's test number i.
func Test(i int) automata.Letter { return automata.Letter(^i) }

// TestOf returns the number of a test, if the letter is one.
func TestOf(l automata.Letter) (int, bool) { return int(^l), l < 0 }

// StepOf returns the step of a letter that is no test.
func StepOf(l automata.Letter) Step { return Step(l >> 1) }

func isSymbol(l automata.Letter) bool { return l >= 0 && l&1 != 0 }

// Inverse returns the automaton of the words that lead back along those of a.
func Inverse(a *automata.Automaton) *automata.Automaton {
	return a.Mirror(func(l automata.Letter) automata.Letter {
		if l < 0 {
			return l
		}
		return l ^ 2
	})
}

// A Rule says that the words of a path, over symbols and tests, lie in a step.
type Rule struct {
	Path  *automata.Automaton
	Super Step
	// Defines says that Super is exactly the path, with no edges of its own. No
	// other rule may lead into it, and definitions must not form a cycle.
	Defines bool
	Axiom   int // the caller's number for the rule's source
}

// A Hierarchy answers questions about the steps of a set of rules. A step that
// they do not mention is a simple property on its own.
type Hierarchy struct {
	canonical []Step
	symbols   []symbol // by canonical step
	chains    []Rule   // the rules that are more than an inclusion of steps
	unsolved  [][]Step // the irregular components
	oversized []Step   // the first component whose automata are too large
}

type symbol struct {
	subs      []Step
	chains    []int
	symmetric bool
	defined   bool
	composite bool
	template  *automata.Automaton // over edges, tests and the symbols of lower components
	language  *automata.Automaton
	size      int // at least the number of states of the language; -1 if too many
}

// A Fault is an axiom to leave out. Unless it makes an automaton too large, it
// makes the hierarchy irregular.
type Fault struct {
	Axiom    int
	TooLarge bool
}

// New solves the rules over this many properties. If it cannot, it returns no
// hierarchy but axioms to leave out before the next try.
func New(ctx context.Context, properties int, rules []Rule) (*Hierarchy, []Fault, error) {
	h := solve(ctx, properties, rules)
	var faults []Fault
	for i, component := range h.unsolved {
		if overlaps(h.unsolved[:i], component) {
			continue // it is the inverse of an earlier one
		}
		for _, axiom := range h.culprits(ctx, component, rules) {
			faults = append(faults, Fault{Axiom: axiom})
		}
	}
	if len(faults) == 0 && h.oversized != nil {
		faults = h.enlargers(rules)
	}
	if err := ctx.Err(); err != nil || len(faults) > 0 {
		return nil, faults, err
	}
	return h, nil, nil
}

func solve(ctx context.Context, properties int, rules []Rule) *Hierarchy {
	h := &Hierarchy{symbols: make([]symbol, 2*properties)}
	subs := h.sortRules(rules)
	h.collapse(subs)
	for i, rule := range h.chains {
		super := h.Canonical(rule.Super)
		h.chains[i].Path, h.chains[i].Super = h.renamed(rule.Path), super
		h.symbols[super].chains = append(h.symbols[super].chains, i)
	}
	for _, component := range digraph.Components(len(h.symbols), h.uses) {
		exact := h.solveComponent(ctx, component)
		if ctx.Err() != nil {
			break
		}
		if !exact {
			h.unsolved = append(h.unsolved, component)
		} else if !h.fits(component) {
			h.oversized = component
			break
		}
	}
	return h
}

// sortRules records the chains and returns the steps directly under each step.
// Each rule counts twice, as written and inverted.
func (h *Hierarchy) sortRules(rules []Rule) [][]Step {
	for _, rule := range rules {
		if rule.Defines {
			h.symbols[rule.Super].defined, h.symbols[rule.Super.Inverse()].defined = true, true
		}
	}
	subs := make([][]Step, len(h.symbols))
	for _, rule := range rules {
		letters, single := rule.Path.Single()
		if !single || rule.Defines || slices.ContainsFunc(letters, h.standsForPath) {
			h.chains = append(h.chains, rule, Rule{Inverse(rule.Path), rule.Super.Inverse(), rule.Defines, rule.Axiom})
			continue
		}
		for _, l := range letters {
			subs[rule.Super] = append(subs[rule.Super], StepOf(l))
			subs[rule.Super.Inverse()] = append(subs[rule.Super.Inverse()], StepOf(l).Inverse())
		}
	}
	return subs
}

func (h *Hierarchy) standsForPath(l automata.Letter) bool {
	return l < 0 || h.symbols[StepOf(l)].defined
}

// collapse gives the steps that include each other the least of them as their
// canonical step. The inverses of a set form a set too, with the same property least.
func (h *Hierarchy) collapse(subs [][]Step) {
	h.canonical = make([]Step, len(subs))
	for _, set := range digraph.Components(len(subs), func(s Step) []Step { return subs[s] }) {
		least := slices.Min(set)
		h.symbols[least].symmetric = slices.Contains(set, least.Inverse())
		for _, s := range set {
			h.canonical[s] = least
		}
		for _, s := range set {
			for _, sub := range subs[s] {
				if h.canonical[sub] != least {
					h.symbols[least].subs = append(h.symbols[least].subs, h.canonical[sub])
				}
			}
		}
	}
}

// renamed returns a path with canonical symbols.
func (h *Hierarchy) renamed(path *automata.Automaton) *automata.Automaton {
	changes := func(l automata.Letter) bool { return l >= 0 && h.Canonical(StepOf(l)) != StepOf(l) }
	if !slices.ContainsFunc(path.Letters(), changes) {
		return path
	}
	return path.Substitute(func(l automata.Letter) (*automata.Automaton, bool) {
		if !changes(l) {
			return nil, false
		}
		return automata.OneOf(h.Canonical(StepOf(l)).Symbol()), true
	})
}

// uses returns the symbols in the productions of s.
func (h *Hierarchy) uses(s Step) []Step {
	used := slices.Clone(h.symbols[s].subs)
	for _, i := range h.symbols[s].chains {
		for _, l := range h.chains[i].Path.Letters() {
			if isSymbol(l) {
				used = append(used, StepOf(l))
			}
		}
	}
	return used
}

// Canonical returns the step that stands for all those equivalent to s.
func (h *Hierarchy) Canonical(s Step) Step {
	if int(s) >= len(h.canonical) {
		return s
	}
	return h.canonical[s]
}

// Simple reports whether every word of s is a single edge.
func (h *Hierarchy) Simple(s Step) bool {
	return int(s) >= len(h.canonical) || !h.symbols[h.canonical[s]].composite
}

// Language returns the words of s, over edges and tests.
func (h *Hierarchy) Language(s Step) *automata.Automaton {
	if int(s) >= len(h.canonical) {
		return automata.OneOf(s.edge())
	}
	s = h.canonical[s]
	sym := &h.symbols[s]
	if sym.language == nil && sym.size >= 0 {
		if sym.composite {
			sym.language = h.Expand(sym.template)
		} else {
			sym.language = automata.OneOf(h.edgesUnder(s)...)
		}
		if sym.size = -1; sym.language != nil {
			sym.size = len(sym.language.States)
		}
	}
	return sym.language
}

// Expand returns the words of a path, over edges and tests.
func (h *Hierarchy) Expand(path *automata.Automaton) *automata.Automaton {
	return path.Substitute(func(l automata.Letter) (*automata.Automaton, bool) {
		if !isSymbol(l) {
			return nil, false
		}
		return h.Language(StepOf(l)), true
	})
}

func (h *Hierarchy) ownEdges(s Step) []automata.Letter {
	switch {
	case h.symbols[s].defined:
		return nil
	case h.symbols[s].symmetric:
		return []automata.Letter{s.edge(), s.Inverse().edge()}
	}
	return []automata.Letter{s.edge()}
}

func (h *Hierarchy) edgesUnder(s Step) []automata.Letter {
	var edges []automata.Letter
	seen := map[Step]bool{s: true}
	for todo := []Step{s}; len(todo) > 0; todo = todo[1:] {
		edges = append(edges, h.ownEdges(todo[0])...)
		for _, sub := range h.symbols[todo[0]].subs {
			if !seen[sub] {
				seen[sub] = true
				todo = append(todo, sub)
			}
		}
	}
	return edges
}
