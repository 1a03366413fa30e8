package calculus

import "github.com/starowl-reasoner/starowl/translate/hpdl"

// A rule is the paper's name for it.
type rule string

const (
	byAnd          rule = "(∧)"
	byOr           rule = "(∨)"
	byAutBox       rule = "(aut□)"
	byAutDiamond   rule = "(aut◇)"
	byBox          rule = "([A])"
	byBoxFinal     rule = "([A]f)"
	byDiamond      rule = "(⟨A⟩)"
	byDiamondFinal rule = "(⟨A⟩f)"
	byBoxTest      rule = "(□?)"
	byDiamondTest  rule = "(◇?)"
	byBoxTrans     rule = "(□trans)"
	byReplNom      rule = "(repl-nom)"
	byNominal      rule = "(nominal)"
	byReExpand     rule = "(re-expand)"
	byFormState    rule = "(form-state)"
	byTrans        rule = "(trans)"
)

// A reduction is what a static rule of Table 1 puts in the place of its principal
// formula: one list of formulas for each possible conclusion. The comments on
// the rules leave out the rest X of the label and the owner o, which stay the same.
type reduction struct {
	rule        rule
	conclusions [][]hpdl.Formula
}

func firm(r rule, formulas ...hpdl.Formula) *reduction {
	return &reduction{r, [][]hpdl.Formula{formulas}}
}

func possible(r rule, formulas ...hpdl.Formula) *reduction {
	return &reduction{r, mapped(formulas, func(f hpdl.Formula) []hpdl.Formula { return []hpdl.Formula{f} })}
}

// reduce returns the reduction of f, or nil for a literal, ⟨σ⟩φ and [σ]φ.
func (l *language) reduce(f hpdl.Formula) *reduction {
	r, ok := l.reductions[f]
	if !ok {
		switch l.Kind(f) {
		case hpdl.KindAnd:
			r = l.ruleAnd(f)
		case hpdl.KindOr:
			r = l.ruleOr(f)
		case hpdl.KindBox:
			r = l.reduceBox(f)
		case hpdl.KindDiamond:
			r = l.reduceDiamond(f)
		}
		l.reductions[f] = r
	}
	return r
}

func (l *language) reduceBox(f hpdl.Formula) *reduction {
	alpha, phi := l.Program(f), l.Body(f)
	switch p, isPair := l.pairOf(f); {
	case isPair && p.final():
		return l.ruleBoxFinal(p, phi)
	case isPair:
		return l.ruleBox(p, phi)
	case l.ProgramKind(alpha) == hpdl.KindTest:
		return ruleBoxTest(l.Tested(alpha), phi)
	case l.ProgramKind(alpha) != hpdl.KindAtomic:
		return l.ruleAutBox(alpha, phi)
	}
	return nil
}

func (l *language) reduceDiamond(f hpdl.Formula) *reduction {
	alpha, phi := l.Program(f), l.Body(f)
	switch p, isPair := l.pairOf(f); {
	case isPair && p.final():
		return l.ruleDiamondFinal(p, phi)
	case isPair:
		return l.ruleDiamond(p, phi)
	case l.ProgramKind(alpha) == hpdl.KindTest:
		return ruleDiamondTest(l.Tested(alpha), phi)
	case l.ProgramKind(alpha) != hpdl.KindAtomic:
		return l.ruleAutDiamond(alpha, phi)
	}
	return nil
}

// ruleAnd is (∧), for any number of operands.
//
//	φ ∧ ψ
//	-----
//	φ, ψ
func (l *language) ruleAnd(f hpdl.Formula) *reduction { return firm(byAnd, operands(l.Store, f)...) }

// ruleOr is (∨), for any number of operands.
//
//	φ ∨ ψ
//	-----
//	φ | ψ
func (l *language) ruleOr(f hpdl.Formula) *reduction { return possible(byOr, operands(l.Store, f)...) }

// ruleAutBox is (aut□). The automata here have the one initial state 0.
//
//	  [α]φ
//	--------
//	[A_α,0]φ
func (l *language) ruleAutBox(alpha hpdl.Program, phi hpdl.Formula) *reduction {
	return firm(byAutBox, l.Box(l.automatonOf(alpha).at[0], phi))
}

// ruleAutDiamond is (aut◇), which with one initial state does not branch.
//
//	  ⟨α⟩φ
//	--------
//	⟨A_α,0⟩φ
func (l *language) ruleAutDiamond(alpha hpdl.Program, phi hpdl.Formula) *reduction {
	return firm(byAutDiamond, l.Diamond(l.automatonOf(alpha).at[0], phi))
}

// ruleBox is ([A]), for q ∉ F and δ(q) = {(ω₁,q₁), …, (ωₖ,qₖ)}.
//
//	           [A,q]φ
//	---------------------------
//	[ω₁][A,q₁]φ, …, [ωₖ][A,qₖ]φ
func (l *language) ruleBox(p pair, phi hpdl.Formula) *reduction {
	return firm(byBox, p.unfold(l.Box, phi)...)
}

// ruleBoxFinal is ([A]f), for q ∈ F.
//
//	            [A,q]φ
//	------------------------------
//	[ω₁][A,q₁]φ, …, [ωₖ][A,qₖ]φ, φ
func (l *language) ruleBoxFinal(p pair, phi hpdl.Formula) *reduction {
	return firm(byBoxFinal, append(p.unfold(l.Box, phi), phi)...)
}

// ruleDiamond is (⟨A⟩), for q ∉ F.
//
//	            ⟨A,q⟩φ
//	-----------------------------
//	⟨ω₁⟩⟨A,q₁⟩φ | … | ⟨ωₖ⟩⟨A,qₖ⟩φ
func (l *language) ruleDiamond(p pair, phi hpdl.Formula) *reduction {
	return possible(byDiamond, p.unfold(l.Diamond, phi)...)
}

// ruleDiamondFinal is (⟨A⟩f), for q ∈ F. As in Section 4, φ comes first.
//
//	              ⟨A,q⟩φ
//	---------------------------------
//	φ | ⟨ω₁⟩⟨A,q₁⟩φ | … | ⟨ωₖ⟩⟨A,qₖ⟩φ
func (l *language) ruleDiamondFinal(p pair, phi hpdl.Formula) *reduction {
	return possible(byDiamondFinal, append([]hpdl.Formula{phi}, p.unfold(l.Diamond, phi)...)...)
}

// unfold returns [ω][A,q′]φ, or the same with diamonds, for each (ω,q′) ∈ δ(q).
func (p pair) unfold(modal func(hpdl.Program, hpdl.Formula) hpdl.Formula, phi hpdl.Formula) []hpdl.Formula {
	return mapped(p.moves(), func(m hpdl.Move) hpdl.Formula { return modal(m.Letter, modal(p.automaton.at[m.To], phi)) })
}

// ruleBoxTest is (□?).
//
//	[ψ?]φ
//	------
//	¬ψ | φ
func ruleBoxTest(psi, phi hpdl.Formula) *reduction { return possible(byBoxTest, psi.Not(), phi) }

// ruleDiamondTest is (◇?).
//
//	⟨ψ?⟩φ
//	-----
//	ψ, φ
func ruleDiamondTest(psi, phi hpdl.Formula) *reduction { return firm(byDiamondTest, psi, phi) }

// ruleBoxTrans applies (□trans) to v, given the assertion b:φ that it adds.
//
//	  a:[σ]φ, σ(a,b)
//	-------------------
//	a:[σ]φ, σ(a,b), b:φ
func (g *graph) ruleBoxTrans(v *node, box, added item) {
	g.begin(v, byBoxTrans, box)
	g.conToSucc(v, contents{nomRepl: v.nomRepl, label: v.label.with(added), reduced: v.reduced}, added)
}

// An instance is a static rule that is applicable to a node.
type instance struct {
	principal item
	reduction *reduction // nil for (□trans)
	added     item       // by (□trans)
}

// applicable lists the instances of static rules for v, valid until the next call.
func (g *graph) applicable(v *node) []instance {
	found := g.instances[:0]
	for _, x := range v.label {
		f := x.formula()
		if r := g.reduce(f); r != nil && !v.reduced.has(x) {
			found = append(found, instance{principal: x, reduction: r})
		} else if r == nil && v.complex() && g.Kind(f) == hpdl.KindBox {
			for _, b := range v.nomRepl.targets[source{x.owner().nominal(), g.roleOf(f)}] {
				if added := at(b).says(g.Body(f)); !g.inFullLabel(&v.contents, added) {
					found = append(found, instance{principal: x, added: added})
				}
			}
		}
	}
	g.instances = found
	return found
}

// applyStatic connects v to a successor for each possible conclusion.
func (g *graph) applyStatic(v *node, in instance) {
	if in.reduction == nil {
		g.ruleBoxTrans(v, in.principal, in.added)
		return
	}
	g.begin(v, in.reduction.rule, in.principal)
	rest, reduced := v.label.minus(set{in.principal}), v.reduced.with(in.principal)
	for _, formulas := range in.reduction.conclusions {
		added := mapped(formulas, in.principal.owner().says)
		g.conToSucc(v, contents{nomRepl: v.nomRepl, label: rest.with(added...), reduced: reduced}, onlyItem(added))
	}
}

// onlyItem returns the label of an edge that adds the items.
func onlyItem(items []item) item {
	if len(items) == 1 {
		return items[0]
	}
	return 0
}
