package calculus

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// A notation writes in the paper's symbols. A nominal has no braces there.
type notation struct {
	*language
	mentioned []*automaton // in the order of their first mention
	defined   int          // how many of those
	isKnown   map[*automaton]bool
}

func newNotation(l *language) *notation {
	return &notation{language: l, isKnown: map[*automaton]bool{}}
}

var plainName = regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_]*$`)

// quoted keeps a user's name from looking like notation or acting on a terminal.
func quoted(name string) string {
	if plainName.MatchString(name) {
		return name
	}
	return strconv.Quote(name)
}

func (v *node) String() string {
	if v.number == 0 {
		return "ν"
	}
	return "v" + strconv.Itoa(v.number)
}

func (v *node) kind() string {
	subtype, kind := "simple", "non-state"
	if v.complex() {
		subtype = "complex"
	}
	if v.state {
		kind = "state"
	}
	return subtype + " " + kind
}

func (n *notation) nominal(a hpdl.Nominal) string { return quoted(n.NominalName(a)) }

func (n *notation) item(x item) string {
	w := speller{notation: n}
	if x.owner() != null {
		w.WriteString(n.nominal(x.owner().nominal()) + ":")
	}
	w.formula(x.formula(), x.owner() != null)
	return w.String()
}

func braced(members []string) string { return "{" + strings.Join(members, ", ") + "}" }

func (n *notation) set(s set) string { return braced(mapped(s, n.item)) }

// label returns Label(v), with the assertions σ(a,b).
func (n *notation) label(v *node) string {
	members := mapped(v.label, n.item)
	if v.complex() {
		for _, e := range v.nomRepl.edges {
			members = append(members, fmt.Sprintf("%s(%s,%s)", quoted(n.RoleName(e.Role)), n.nominal(e.From), n.nominal(e.To)))
		}
	}
	return braced(members)
}

func (n *notation) automatonName(a *automaton) string {
	if !n.isKnown[a] {
		n.isKnown[a] = true
		n.mentioned = append(n.mentioned, a)
	}
	return "A" + strconv.Itoa(a.number)
}

// definitions defines the automata mentioned since the last call, and those that they mention.
func (n *notation) definitions() (lines []string) {
	for ; n.defined < len(n.mentioned); n.defined++ {
		lines = append(lines, n.definition(n.mentioned[n.defined]))
	}
	return lines
}

func (n *notation) definition(a *automaton) string {
	var moves, finals []string
	for q, state := range a.states {
		if state.Final {
			finals = append(finals, strconv.Itoa(q))
		}
		for _, m := range state.Moves {
			w := speller{notation: n}
			w.program(m.Letter, false)
			moves = append(moves, fmt.Sprintf("(%d,%s,%d)", q, w.String(), m.To))
		}
	}
	return fmt.Sprintf("%s has I = {0}, δ = %s, F = %s", n.automatonName(a), braced(moves), braced(finals))
}

// longestFormula is the length in bytes at which the parts of a formula turn
// into dots. Written out, a formula that shares its parts may be exponentially long.
const longestFormula = 2000

// A speller writes one formula or program. If it is nested, then in parentheses where needed.
type speller struct {
	*notation
	strings.Builder
}

func (w *speller) isFull() bool {
	if w.Len() >= longestFormula && !strings.HasSuffix(w.String(), "…") {
		w.WriteString("…")
	}
	return w.Len() >= longestFormula
}

func (w *speller) formula(f hpdl.Formula, nested bool) {
	if w.isFull() {
		return
	}
	switch w.Kind(f) {
	case hpdl.KindTrue:
		w.WriteString("⊤")
	case hpdl.KindFalse:
		w.WriteString("⊥")
	case hpdl.KindProp:
		w.WriteString(quoted(w.PropName(w.Prop(f))))
	case hpdl.KindNominal:
		w.WriteString(w.nominal(w.Nominal(f)))
	case hpdl.KindAnd:
		spellSeries(w, operands(w.Store, f), " ∧ ", nested, w.formula)
	case hpdl.KindOr:
		spellSeries(w, operands(w.Store, f), " ∨ ", nested, w.formula)
	case hpdl.KindDiamond:
		w.modality(f, "⟨", "⟩")
	case hpdl.KindBox:
		w.modality(f, "[", "]")
	default:
		w.WriteString("¬")
		w.formula(f.Not(), true)
	}
}

func (w *speller) modality(f hpdl.Formula, opening, closing string) {
	w.WriteString(opening)
	w.program(w.Program(f), false)
	w.WriteString(closing)
	w.formula(w.Body(f), true)
}

func (w *speller) program(p hpdl.Program, nested bool) {
	if w.isFull() {
		return
	}
	switch w.ProgramKind(p) {
	case hpdl.KindTest:
		w.formula(w.Tested(p), true)
		w.WriteString("?")
	case hpdl.KindSequence, hpdl.KindChoice:
		w.compound(p, nested)
	case hpdl.KindStar:
		w.program(w.Parts(p)[0], true)
		w.WriteString("*")
	case hpdl.KindAutomaton:
		w.WriteString(w.automatonName(w.automatonOf(p)))
	default:
		w.atomic(p)
	}
}

func (w *speller) compound(p hpdl.Program, nested bool) {
	operator, empty := " ∪ ", "⊥?"
	if w.ProgramKind(p) == hpdl.KindSequence {
		operator, empty = ";", "⊤?"
	}
	if parts := w.Parts(p); len(parts) > 0 {
		spellSeries(w, parts, operator, nested, w.program)
	} else {
		w.WriteString(empty)
	}
}

func (w *speller) atomic(p hpdl.Program) {
	if pair, ok := w.pairs[p]; ok {
		w.WriteString(w.automatonName(pair.automaton) + "," + strconv.Itoa(pair.q))
	} else {
		w.WriteString(quoted(w.RoleName(w.StepOf(p).Role())))
	}
}

func spellSeries[T any](w *speller, parts []T, operator string, nested bool, spell func(T, bool)) {
	if nested {
		w.WriteString("(")
		defer w.WriteString(")")
	}
	for i, part := range parts {
		if w.isFull() {
			return
		}
		if i > 0 {
			w.WriteString(operator)
		}
		spell(part, true)
	}
}
