package main

import (
	"bufio"
	"context"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/outline"
	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/plain"
	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/tsv"
	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/owlio"
	"github.com/starowl-reasoner/starowl/reasoner"
)

func checkCommand() *command {
	return &command{
		name:    "check",
		summary: "Is the ontology consistent, and which classes are unsatisfiable?",
		details: `Prints "consistent" or "inconsistent", then the classes that can have no
instance. Exits 1 if the ontology is inconsistent or has such a class.`,
		examples: []string{
			"starowl check ontologies/menu.ttl",
			"starowl check --consistency-only ontologies/family.ttl",
		},
		formats: answerFormats,
		flags:   inputFlags(engineFlags(newSwitch("consistency-only", "do not look for unsatisfiable classes"))...),
		run:     runCheck,
	}
}

type checkJSON struct {
	Consistent    bool             `json:"consistent"`
	Unsatisfiable []outline.Entity `json:"unsatisfiable,omitzero"`
	caveat
}

func runCheck(ctx context.Context, j *job) (status, error) {
	thorough, keep := !j.flags.Bool("consistency-only"), owlio.NoAnnotations
	if thorough {
		keep = j.annotationsFor(false)
	}
	var consistent bool
	var empty []owl.Expr
	err := j.withEngine(ctx, func(opts reasoner.Options) (err error) {
		if err = j.load(ctx, keep); err != nil {
			return err
		}
		if err = j.startReasoner(ctx, opts); err != nil {
			return err
		}
		if consistent, err = j.reasoner.Consistent(ctx); err == nil && consistent && thorough {
			empty, err = j.reasoner.Unsatisfiable(ctx)
		}
		return err
	})
	if err != nil {
		return 0, err
	}

	result, verdict := j.tentative(statusYes), choose(consistent, "consistent", "inconsistent")
	if !consistent || len(empty) > 0 {
		result = statusNo
	}
	return result, j.print(ctx, answer{
		formatText: func(w *bufio.Writer) {
			plain.Line(w, verdict)
			if len(empty) > 0 {
				printUnsatisfiable(w, j.entities(empty), "class")
			}
			if result == statusNo {
				plain.Line(w, "To see why: ", j.explainCall())
			}
		},
		formatTSV: func(w *bufio.Writer) {
			if !consistent || !thorough {
				plain.Line(w, verdict)
			}
			tsv.Unsatisfiable(w, j.ontology.Pool, empty)
		},
		formatJSON: func(w *bufio.Writer) {
			out := checkJSON{Consistent: consistent, caveat: j.caveat()}
			if consistent && thorough {
				out.Unsatisfiable = j.entities(empty)
			}
			printJSON(w, out)
		},
	})
}

// entities returns the names of entities, in the order of their labels.
func (j *job) entities(list []owl.Expr) []outline.Entity {
	return outline.Entities(j.ontology, j.names(), list)
}

func printUnsatisfiable(w *bufio.Writer, list []outline.Entity, noun string) {
	plain.Line(w, plain.Count(len(list), "unsatisfiable "+noun), ":")
	for _, e := range list {
		plain.Line(w, "  ", e.Label)
	}
}
