package main

import (
	"bufio"
	"context"

	"github.com/starowl-reasoner/starowl/owl/owlio"
)

func translateCommand() *command {
	return &command{
		name:    "translate",
		summary: "Write the ontology as an HPDL ABox",
		details: `Writes the problem that the engine decides, in the text format of "starowl solve".
The ABox is satisfiable exactly if the ontology is consistent.`,
		examples: []string{"starowl translate ontologies/workflow.ttl | starowl solve -"},
		formats:  []format{formatText},
		flags:    inputFlags(),
		run:      runTranslate,
	}
}

func runTranslate(ctx context.Context, j *job) (status, error) {
	if err := j.open(ctx, owlio.NoAnnotations); err != nil {
		return 0, err
	}
	return j.tentative(statusYes), j.write(ctx, func(w *bufio.Writer) error { return j.reasoner.ABox().Write(w) })
}
