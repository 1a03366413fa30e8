package hpdl

import (
	"strconv"
	"strings"
)

// A level says how tightly the text around a term binds it. A looser term needs parentheses.
type level int

// The levels of formulas and ranges.
const (
	levelIff level = iota
	levelOr
	levelAnd
	levelUnary
)

// The levels of programs.
const (
	levelChoice level = iota
	levelSequence
	levelStar
)

func (p *printer) text(pieces ...string) {
	for _, piece := range pieces {
		p.out.WriteString(piece)
	}
}

func isBare(name string) bool {
	return name != "" && isLetter(name[0]) && nameLength(name) == len(name)
}

func (p *printer) name(name string) {
	if !isBare(name) {
		name = strconv.Quote(name)
	}
	p.text(name)
}

func (p *printer) nominal(a Nominal) { p.name(p.NominalName(a)) }

func (p *printer) bracket(needed bool, inside func()) {
	if needed {
		p.text("(")
	}
	inside()
	if needed {
		p.text(")")
	}
}

func printSeries[T any](p *printer, items []T, separator string, item func(T)) {
	for i, x := range items {
		if i > 0 {
			p.text(separator)
		}
		item(x)
	}
}

func printList[T any](p *printer, items []T, item func(T)) {
	p.bracket(true, func() { printSeries(p, items, ", ", item) })
}

// reference writes the prefix and the name of t, if it has one.
func (p *printer) reference(prefix string, t term) bool {
	number := p.uses[t].number
	if number > 0 {
		p.text(prefix, "$", sortNames[t.sort][:1], strconv.Itoa(number))
	}
	return number > 0
}

func (p *printer) definition(t term) {
	p.reference("", t)
	p.text(" = ")
	switch t.sort {
	case sortFormula:
		p.spellFormula(Formula(t.id<<1), levelIff)
	case sortProgram:
		p.spellProgram(Program(t.id), levelChoice)
	default:
		p.spellRange(Range(t.id), levelOr)
	}
}

func sign(f Formula) string { return "~"[:f&1] }

func (p *printer) formula(f Formula, around level) {
	if !p.reference(sign(f), f.term()) {
		p.spellFormula(f, around)
	}
}

func (p *printer) spellFormula(f Formula, around level) {
	switch p.Kind(f) {
	case KindTrue:
		p.text("true")
	case KindFalse:
		p.text("false")
	case KindProp, KindNotProp:
		p.text(sign(f))
		if name := p.PropName(p.Prop(f)); name == "true" || name == "false" {
			p.text(strconv.Quote(name))
		} else {
			p.name(name)
		}
	case KindNominal, KindNotNominal:
		p.text(sign(f), "{")
		p.nominal(p.Nominal(f))
		p.text("}")
	case KindAnd:
		p.junction(f, " & ", levelAnd, around)
	case KindOr:
		p.junction(f, " | ", levelOr, around)
	case KindDiamond:
		p.modality(f, "<", ">")
	case KindBox:
		p.modality(f, "[", "]")
	case KindSelf, KindNotSelf:
		p.text(sign(f), "@self")
		p.bracket(true, func() { p.program(p.Program(f), levelChoice) })
	default:
		p.counting(f)
	}
}

func (p *printer) junction(f Formula, operator string, own, around level) {
	if left, right, ok := p.equivalence(f &^ 1); ok {
		p.text(sign(f))
		p.bracket(around > levelIff || f&1 != 0, func() {
			p.formula(left, levelOr)
			p.text(" <-> ")
			p.formula(right, levelOr)
		})
		return
	}
	p.bracket(around > own, func() {
		for i := range p.Arity(f) {
			if i > 0 {
				p.text(operator)
			}
			p.formula(p.Operand(f, i), own+1)
		}
	})
}

func (p *printer) modality(f Formula, opening, closing string) {
	p.text(opening)
	p.program(p.Program(f), levelChoice)
	p.text(closing)
	p.formula(p.Body(f), levelUnary)
}

func (p *printer) counting(f Formula) {
	kind := p.Kind(f)
	if p.Count(f) > MaxCount { // the negation of an upper bound of MaxCount
		p.text("~")
		p.counting(f.Not())
		return
	}
	keyword := map[Kind]string{
		KindAtLeast: "min", KindAtMost: "max", KindDataAtLeast: "minvalues", KindDataAtMost: "maxvalues",
	}[kind]
	p.text("@", keyword, "(", strconv.FormatUint(p.Count(f), 10), ", ")
	p.program(p.Program(f), levelChoice)
	p.text(", ")
	if kind == KindAtLeast || kind == KindAtMost {
		p.formula(p.Body(f), levelIff)
	} else {
		p.dataRange(p.Range(f), levelOr)
	}
	p.text(")")
}

func (p *printer) program(x Program, around level) {
	if !p.reference("", x.term()) {
		p.spellProgram(x, around)
	}
}

func (p *printer) spellProgram(x Program, around level) {
	switch p.ProgramKind(x) {
	case KindConverse:
		p.text("^")
		fallthrough
	case KindAtomic:
		p.name(p.RoleName(p.StepOf(x).Role()))
	case KindTest:
		p.text("?")
		p.formula(p.Tested(x), levelUnary)
	case KindSequence:
		p.compound(x, ";", "?true", levelSequence, around)
	case KindChoice:
		p.compound(x, " + ", "@nowhere", levelChoice, around)
	case KindStar:
		p.program(p.Parts(x)[0], levelStar)
		p.text("*")
	case KindAutomaton:
		p.automaton(p.given(x))
	}
}

func (p *printer) compound(x Program, operator, empty string, own, around level) {
	parts := p.Parts(x)
	if len(parts) == 0 {
		p.text(empty)
		return
	}
	p.bracket(around > own, func() {
		printSeries(p, parts, operator, func(part Program) { p.program(part, own+1) })
	})
}

func (p *printer) automaton(a *Automaton) {
	joint := "@automaton("
	for q, state := range a.States {
		p.text(joint, strconv.Itoa(q))
		joint = " | "
		if state.Final {
			p.text(" final")
		}
		if len(state.Moves) > 0 {
			p.text(": ")
		}
		printSeries(p, state.Moves, ", ", func(m Move) {
			p.program(m.Letter, levelChoice)
			p.text(" -> ", strconv.Itoa(m.To))
		})
	}
	p.text(")")
}

func (p *printer) dataRange(r Range, around level) {
	if !p.reference("", r.term()) {
		p.spellRange(r, around)
	}
}

func (p *printer) spellRange(r Range, around level) {
	switch spec := p.RangeSpec(r); spec.Kind {
	case RangeAll:
		p.rangeJunction(spec.Parts, " & ", "true", levelAnd, around)
	case RangeAny:
		p.rangeJunction(spec.Parts, " | ", "false", levelOr, around)
	case RangeNot:
		p.text("~")
		p.dataRange(spec.Parts[0], levelUnary)
	case RangeValue:
		p.text("{")
		p.literal(spec.Literal)
		p.text("}")
	case RangeDatatype:
		p.iri(spec.Datatype)
		if len(spec.Facets) > 0 {
			p.text("[")
			printSeries(p, spec.Facets, ", ", p.facet)
			p.text("]")
		}
	}
}

func (p *printer) rangeJunction(parts []Range, operator, empty string, own, around level) {
	if len(parts) == 0 {
		p.text(empty)
		return
	}
	p.bracket(around > own, func() {
		printSeries(p, parts, operator, func(part Range) { p.dataRange(part, own+1) })
	})
}

func (p *printer) facet(f Facet) {
	p.iri(f.Name)
	p.text(" ")
	p.literal(f.Value)
}

func (p *printer) iri(iri string) {
	if local, ok := strings.CutPrefix(iri, xsd); ok && isBare(local) {
		p.text("xsd:", local)
	} else {
		p.text(strconv.Quote(iri))
	}
}

func (p *printer) literal(l Literal) {
	p.text(strconv.Quote(l.Lexical))
	if l.Language != "" {
		p.text("@")
		p.name(l.Language)
	} else if l.Datatype != xsdString {
		p.text("^^")
		p.iri(l.Datatype)
	}
}
