package main

import (
	"bufio"
	"context"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/outline"
	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/plain"
	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/tsv"
	"github.com/starowl-reasoner/starowl/owl"
)

func realizeCommand() *command {
	return &command{
		name:    "realize",
		summary: "Print the direct types of each individual",
		details: `Prints each named individual with its most specific classes, and the individuals
that are the same as it. What no axiom states is marked "(inferred)".`,
		examples: []string{
			"starowl realize ontologies/family.ttl",
			"starowl realize --values --format tsv ontologies/family.ttl",
		},
		formats: answerFormats,
		flags:   inputFlags(newSwitch("values", "add the entailed property values")),
		run:     runRealize,
	}
}

type realizeJSON struct {
	Individuals []outline.Individual `json:"individuals"`
	caveat
}

func runRealize(ctx context.Context, j *job) (status, error) {
	if err := j.open(ctx, j.annotationsFor(false)); err != nil {
		return 0, err
	}
	z, err := j.reasoner.Realize(ctx)
	if err != nil {
		return 0, err
	}
	var values []owl.Axiom
	if j.flags.Bool("values") {
		if values, err = j.reasoner.Values(ctx); err != nil {
			return 0, err
		}
	}
	return j.tentative(statusYes), j.print(ctx, answer{
		formatText: func(w *bufio.Writer) {
			for _, individual := range j.arranger().Individuals(z, values) {
				printIndividual(w, individual)
			}
		},
		formatTSV: func(w *bufio.Writer) {
			if j.flags.Bool("values") {
				tsv.Facts(w, j.ontology.Pool, z, values)
			} else {
				tsv.Types(w, j.ontology.Pool, z)
			}
		},
		formatJSON: func(w *bufio.Writer) {
			printJSON(w, realizeJSON{j.arranger().Individuals(z, values), j.caveat()})
		},
	})
}

func printIndividual(w *bufio.Writer, individual outline.Individual) {
	plain.Line(w, individual.Label)
	for _, class := range individual.Types {
		plain.Line(w, "  type ", class.Label, outline.Mark(class.Inferred))
	}
	for _, other := range individual.Same {
		plain.Line(w, "  same as ", other.Label, outline.Mark(other.Inferred))
	}
	for _, value := range individual.Values {
		plain.Line(w, "  ", value.Property.Label, " ", value.Text, outline.Mark(value.Inferred))
	}
}
