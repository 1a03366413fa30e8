package main

import (
	"bufio"
	"context"

	"github.com/starowl-reasoner/starowl/owl/owlio"
)

func convertCommand() *command {
	return &command{
		name:    "convert",
		summary: "Write the same content in another syntax",
		details: `Keeps annotations and imports declarations. Between RDF syntaxes the triples stay
as they are. Unlike the reasoning commands, it rejects all that the input's
syntax forbids.`,
		examples: []string{
			"starowl convert --format functional ontologies/family.ttl",
			"starowl convert ontologies/family.ttl -o family.owl",
		},
		formats: ontologyFormats,
		flags:   inputFlags(),
		run:     runConvert,
	}
}

func runConvert(ctx context.Context, j *job) (status, error) {
	return statusYes, j.write(ctx, func(w *bufio.Writer) error {
		return owlio.Convert(ctx, w, owlio.Format(j.format), j.inputOptions(ctx, j.files...), j.files...)
	})
}
