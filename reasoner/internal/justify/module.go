package justify

import (
	"context"
	"math/bits"

	"github.com/starowl-reasoner/starowl/owl"
)

// An index extracts locality modules from a set of axioms, each in time near the
// size of the module. Axioms are known by their numbers in the ontology.
type index struct {
	o        *owl.Ontology
	outside  extent
	triggers map[owl.Expr][]int // the axioms that an entity's entering may make non-local
	always   []int              // those that no signature makes local
}

func newIndex(ctx context.Context, o *owl.Ontology, axioms []int, outside extent) *index {
	x := &index{o: o, outside: outside, triggers: map[owl.Expr][]int{}}
	none := newLocality(o.Pool, outside)
	var entities []owl.Expr
	for _, i := range axioms {
		if ctx.Err() != nil {
			break
		}
		a := o.Axiom(i)
		args := a.Args
		if !none.isLocal(a) {
			x.always = append(x.always, i)
		} else if outside == empty && a.Kind == owl.SubClassOf && o.Kind(args[0]) == owl.Class && none.of(args[1]) != full {
			args = args[:1] // or every class would wake all its subclasses
		}
		entities = signature(o.Pool, entities[:0], args...)
		for _, e := range entities {
			if list := x.triggers[e]; len(list) == 0 || list[len(list)-1] != i {
				x.triggers[e] = append(list, i)
			}
		}
	}
	return x
}

func isAssertion(a owl.Axiom) bool { return a.Kind >= owl.SameIndividual }

// An extraction grows a module outwards from a signature.
type extraction struct {
	*index
	locality *locality
	taken    map[int]bool
	waiting  [][]int // non-local axioms, by how much further from the signature they are than the last taken
	module   []int
}

// module returns the axioms that may matter to some entities, nearest first. It
// passes over the removed ones, and stops short if ctx ends.
func (x *index) module(ctx context.Context, entities []owl.Expr, removed []int) []int {
	e := &extraction{index: x, locality: newLocality(x.o.Pool, x.outside), taken: map[int]bool{}}
	for _, i := range removed {
		e.taken[i] = true
	}
	e.enter(entities)
	for _, i := range x.always {
		if !isAssertion(x.o.Axiom(i)) {
			e.offer(i, 1)
		}
	}
	e.drain(ctx)
	for _, i := range x.always {
		if !e.taken[i] {
			e.offer(i, 0)
			e.drain(ctx)
		}
	}
	return e.module
}

// enter adds entities to the signature. An assertion counts as far, and the
// farther the more there are like it, so that a large ABox comes in piece by piece.
func (e *extraction) enter(entities []owl.Expr) {
	for _, entity := range entities {
		if e.locality.inside[entity] {
			continue
		}
		e.locality.inside[entity] = true
		far := 4 + bits.Len(uint(len(e.triggers[entity])))
		if kind := e.o.Kind(entity); kind != owl.NamedIndividual && kind != owl.AnonymousIndividual {
			far *= 2
		}
		for _, i := range e.triggers[entity] {
			switch a := e.o.Axiom(i); {
			case e.taken[i] || e.locality.isLocal(a):
			case isAssertion(a):
				e.offer(i, far)
			default:
				e.offer(i, 1)
			}
		}
	}
}

func (e *extraction) offer(axiom, further int) {
	for len(e.waiting) <= further {
		e.waiting = append(e.waiting, nil)
	}
	e.waiting[further] = append(e.waiting[further], axiom)
}

func (e *extraction) drain(ctx context.Context) {
	var entities []owl.Expr
	for ; len(e.waiting) > 0 && ctx.Err() == nil; e.waiting = e.waiting[1:] {
		for _, i := range e.waiting[0] {
			if !e.taken[i] && ctx.Err() == nil {
				e.taken[i], e.module = true, append(e.module, i)
				entities = signature(e.o.Pool, entities[:0], e.o.Axiom(i).Args...)
				e.enter(entities)
			}
		}
	}
}
