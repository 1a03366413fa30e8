package calculus

import (
	"slices"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// expand applies to the unexpanded node v the one kind of rule that the paper
// allows there. Below a complex state, u is that state.
func (g *graph) expand(v, u *node) {
	if v.state {
		g.ruleTrans(v)
	} else if x, ok := g.nominalIn(v); ok && v.complex() {
		g.ruleReplNom(v, x)
	} else if ok {
		g.ruleNominal(v, u)
	} else if instances := g.applicable(v); len(instances) > 0 {
		g.applyStatic(v, g.choose(v, instances))
	} else {
		g.ruleFormState(v)
	}
}

// nominalIn returns the first nominal a of a simple label, or the first a:b with
// a ≠ b of a complex one.
func (g *graph) nominalIn(v *node) (item, bool) {
	for _, x := range v.label {
		if g.Kind(x.formula()) == hpdl.KindNominal && x.owner() != at(g.Nominal(x.formula())) {
			return x, true
		}
	}
	return 0, false
}

// ownerOf returns the nominal in the label of a blocked node.
func (g *graph) ownerOf(v *node) owner {
	x, _ := g.nominalIn(v)
	return at(g.Nominal(x.formula()))
}

// ruleReplNom applies (repl-nom) to v for the assertion a:b of its label: the
// successor has a in the place of b everywhere, even in automata.
//
// Repair 6: the new NomRepl is computed before the successor is looked up.
//
// A reduced formula that the store simplifies to one of its parts has not been
// reduced in its new shape, so it returns to the label.
func (g *graph) ruleReplNom(v *node, same item) {
	g.begin(v, byReplNom, same)
	a, b := same.owner().nominal(), g.Nominal(same.formula())
	rename := func(c hpdl.Nominal) hpdl.Nominal {
		if c == b {
			return a
		}
		return c
	}
	renaming := g.renaming(b, a)
	replace := func(x item) item { return at(rename(x.owner().nominal())).says(renaming.formula(x.formula())) }
	label := mapped(v.label.minus(set{same}), replace)
	var reduced []item
	for _, x := range v.reduced {
		if renaming.keepsShape(x.formula()) {
			reduced = append(reduced, replace(x))
		} else {
			label = append(label, replace(x))
		}
	}
	repl := g.nomRepl(mapped(v.nomRepl.of, rename))
	g.conToSucc(v, contents{nomRepl: repl, label: newSet(label), reduced: newSet(reduced)}, 0)
}

// ruleNominal applies (nominal) to a simple node v with a nominal a in its label,
// and to one complex state u through which v may affect the root. The node v is
// the state that a names, so u must agree with all else that v requires.
func (g *graph) ruleNominal(v, u *node) {
	if v.unexpanded() { // step 2
		g.begin(v, byNominal, 0)
	}
	a := g.ownerOf(v)
	var missing set
	for _, phi := range v.label { // step 1(a); a:a is in every full label
		x := a.says(phi.formula())
		if g.inFullLabel(&u.contents, x.not()) { // step 1(b)
			g.trace.contradicted(v, u, x)
			g.setClosedWrt(v, u)
			return
		}
		if !g.inFullLabel(&u.contents, x) {
			missing = append(missing, x)
		}
	}
	if missing != nil { // step 1(c)
		u.assSugByNom = missing
		g.changes++
		g.trace.suggested(v, u)
		g.retire(u)
	}
}

// ruleReExpand applies (re-expand) to v if its state has become incomplete:
// either all the suggested assertions hold, or one of them fails.
func (g *graph) ruleReExpand(v *node) {
	if v.expandedBy != byFormState || v.closed || !v.successors[0].to.incomplete() {
		return
	}
	w := v.successors[0].to
	v.successors, v.deleted = nil, w
	g.begin(v, byReExpand, 0)
	extended := func(items ...item) contents {
		return contents{nomRepl: v.nomRepl, label: v.label.with(items...), reduced: v.reduced}
	}
	g.conToSucc(v, extended(w.assSugByNom...), onlyItem(w.assSugByNom))
	for _, x := range w.assSugByNom {
		g.conToSucc(v, extended(x.not()), x.not())
	}
}

// ruleFormState applies (form-state) to a non-state to which no other rule applies.
//
// Repair 3: a simple state forgets Reduced, so it must also drop the formulas
// that were reduced and came back. They would look unrealizable there.
func (g *graph) ruleFormState(v *node) {
	g.begin(v, byFormState, 0)
	if v.complex() {
		g.conToSucc(v, contents{state: true, nomRepl: v.nomRepl, label: v.label, reduced: v.reduced}, 0)
	} else {
		g.conToSucc(v, contents{state: true, label: v.label.minus(v.reduced)}, 0)
	}
}

// ruleTrans applies (trans) to the state v. For each diamond in the label:
//
//	o:⟨σ⟩φ, o:[σ]ψ₁, …, o:[σ]ψₙ
//	---------------------------
//	       φ, ψ₁, …, ψₙ
func (g *graph) ruleTrans(v *node) {
	g.begin(v, byTrans, 0)
	for _, diamond := range v.label {
		f := diamond.formula()
		if !g.alongRole(hpdl.KindDiamond, f) {
			continue
		}
		label := []item{null.says(g.Body(f))}
		for _, x := range v.label.of(diamond.owner()) {
			if box := x.formula(); g.Kind(box) == hpdl.KindBox && g.Program(box) == g.Program(f) {
				label = append(label, null.says(g.Body(box)))
			}
		}
		g.conToSucc(v, contents{label: slices.Clip(newSet(label))}, diamond)
	}
}
