package main

import (
	"bufio"
	"context"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/outline"
	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/plain"
	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/tsv"
	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/reasoner"
)

func queryCommand() *command {
	return &command{
		name:    "query",
		summary: "Ask about a class expression",
		details: `Answers one question about a class expression in Manchester syntax. Write a name
with its prefix, as <IRI>, as a unique local name or as 'its label'. Write a path
as in SPARQL: r/s, r|s, r*, r+, r?, ^r, and [C] for a test.`,
		examples: []string{
			"starowl query --instances '(hasParent+) value ada' ontologies/family.ttl",
			"starowl query --subclasses Person --direct ontologies/family.ttl",
		},
		formats: answerFormats,
		flags: inputFlags(
			&cli.StringFlag{Name: "instances", Usage: "list the named individuals in `CLASS`"},
			&cli.StringFlag{Name: "subclasses", Usage: "list the named classes below `CLASS`"},
			&cli.StringFlag{Name: "superclasses", Usage: "list the named classes above `CLASS`"},
			&cli.StringFlag{Name: "equivalents", Usage: "list the named classes equivalent to `CLASS`"},
			&cli.StringFlag{Name: "satisfiable", Usage: "tell whether `CLASS` can have an instance"},
			newSwitch("direct", "list only direct instances, subclasses or superclasses"),
		),
		run: runQuery,
	}
}

type queryJSON struct {
	Results []outline.Entity `json:"results"`
	caveat
}

func runQuery(ctx context.Context, j *job) (status, error) {
	question, err := j.oneFlag("instances", "subclasses", "superclasses", "equivalents", "satisfiable")
	if err != nil {
		return 0, err
	}
	if err := j.load(ctx, j.annotationsFor(true)); err != nil {
		return 0, err
	}
	class, err := j.names().ParseClass(j.flags.String(question))
	if err != nil {
		return 0, fmt.Errorf("--%s: %w", question, err)
	}
	if err := j.startReasoner(ctx, j.reasonerOptions()); err != nil {
		return 0, err
	}
	if question == "satisfiable" {
		satisfiable, err := j.reasoner.Satisfiable(ctx, class)
		if err != nil {
			return 0, err
		}
		return j.printSatisfiable(ctx, satisfiable)
	}
	found, err := list(ctx, j.reasoner, question, class, j.flags.Bool("direct"))
	if err != nil {
		return 0, err
	}
	return j.tentative(statusYes), j.print(ctx, answer{
		formatText: func(w *bufio.Writer) {
			for _, e := range j.entities(found) {
				plain.Line(w, e.Label)
			}
		},
		formatTSV:  func(w *bufio.Writer) { tsv.List(w, j.ontology.Pool, found) },
		formatJSON: func(w *bufio.Writer) { printJSON(w, queryJSON{j.entities(found), j.caveat()}) },
	})
}

func list(ctx context.Context, r *reasoner.Reasoner, question string, class owl.Expr, direct bool) ([]owl.Expr, error) {
	switch question {
	case "instances":
		return r.Instances(ctx, class, direct)
	case "subclasses":
		return r.Subclasses(ctx, class, direct)
	case "superclasses":
		return r.Superclasses(ctx, class, direct)
	default:
		return r.Equivalents(ctx, class)
	}
}

type satisfiableJSON struct {
	Satisfiable bool `json:"satisfiable"`
	caveat
}

func (j *job) printSatisfiable(ctx context.Context, satisfiable bool) (status, error) {
	result := statusNo
	if satisfiable {
		result = j.tentative(statusYes)
	}
	line := func(w *bufio.Writer) { plain.Line(w, choose(satisfiable, "satisfiable", "unsatisfiable")) }
	return result, j.print(ctx, answer{
		formatText: line,
		formatTSV:  line,
		formatJSON: func(w *bufio.Writer) { printJSON(w, satisfiableJSON{satisfiable, j.caveat()}) },
	})
}
