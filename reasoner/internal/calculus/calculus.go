// Package calculus decides whether an ABox of Hybrid PDL has a model, by the
// calculus of L. A. Nguyen, "ExpTime Tableaux with Global Caching for Hybrid PDL".
//
// An and-or graph grows from the ABox, one node for each rule applied, and a node
// that is needed twice is built once. The code is meant to be held against
// Section 3 of the paper, and to check the tuned engine, with which it shares no
// search code. As printed, the calculus gives wrong verdicts: comments that begin
// with "Repair" mark the changes, and docs/calculus.md explains them.
//
// The contents of a node never change. The order of the rules may change the
// running time and the model found, but never the verdict.
package calculus

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/starowl-reasoner/starowl/internal/bug"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

// ErrBeyondHPDL is wrapped by the error for an ABox that the calculus does not cover.
var ErrBeyondHPDL = errors.New("the paper's calculus decides HPDL only")

// Options say what [Solve] produces beside the verdict.
type Options struct {
	Trace io.Writer // if set, gets each application of a rule
	Dot   io.Writer // if set, gets the final graph for Graphviz
	Model bool      // build a model of a satisfiable ABox

	// Shuffle, if set, applies the rules in a random order. It is for tests.
	Shuffle *rand.Rand
}

// A Result is the verdict on an ABox.
type Result struct {
	Satisfiable bool
	Model       *hpdl.Model // if asked for and satisfiable; the model checker has accepted it
	Nodes       int         // how many the tableau made
}

// Solve decides the ABox, which it only reads. If ctx ends first, it returns ctx's error.
func Solve(ctx context.Context, abox *hpdl.ABox, options Options) (Result, error) {
	in, err := prepare(ctx, abox)
	if err != nil {
		return Result{}, err
	}
	g := newGraph(in, options)
	if g.random != nil {
		g.applyRandomRules(ctx)
	}
	survivor := g.search(ctx)
	if err := g.trace.flush(); err != nil {
		return Result{}, fmt.Errorf("writing the trace: %w", err)
	}
	if survivor == nil && !g.root.closed {
		return Result{Nodes: g.made}, ctx.Err()
	}
	if options.Dot != nil {
		if err := g.writeDot(options.Dot); err != nil {
			return Result{}, fmt.Errorf("writing the graph: %w", err)
		}
	}
	result := Result{Satisfiable: survivor != nil, Nodes: g.made}
	if result.Satisfiable && options.Model {
		result.Model = survivor.model(in)
		if err := result.Model.Check(abox, nil); err != nil {
			return Result{}, fmt.Errorf("%w: the calculus built a false model: %w", bug.Err, err)
		}
	}
	return result, nil
}
