package main

import (
	"bufio"
	"context"
	"errors"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/why"
	"github.com/starowl-reasoner/starowl/owl"
)

func explainCommand() *command {
	return &command{
		name:    "explain",
		summary: "Show why an axiom follows or does not, or what is wrong",
		details: `With --axiom, shows a minimal set of your axioms from which it follows, or else a
model in which it is false. Without, shows why the ontology is inconsistent, or
the root causes of its unsatisfiable classes. An ontology format writes the first
justification as an ontology.`,
		examples: []string{
			"starowl explain ontologies/menu.ttl",
			"starowl explain --axiom 'ada Type Grandmother' --max 3 ontologies/family.ttl",
			"starowl explain --axiom 'TomatoSoup SubClassOf VeganDish' --format dot ontologies/menu.ttl",
		},
		formats: slices.Concat([]format{formatText, formatMarkdown, formatJSON, formatDot}, ontologyFormats),
		flags:   inputFlags(&cli.StringFlag{Name: "axiom", Usage: "explain why `AXIOM` follows, or why not"}, maxFlag()),
		run:     runExplain,
	}
}

func maxFlag() cli.Flag {
	return &cli.IntFlag{
		Name: "max", Value: 1, Usage: "show up to `N` justifications of each thing",
		Action: func(_ *cli.Context, n int) error {
			if n < 1 {
				return errors.New("--max must be at least 1")
			}
			return nil
		},
	}
}

// openAsker reads the files and the typed axioms, and gets ready to explain.
func (j *job) openAsker(ctx context.Context, typed ...string) (why.Asker, []owl.Axiom, error) {
	axioms, err := j.loadWithAxioms(ctx, typed)
	if err == nil {
		err = j.startReasoner(ctx, j.reasonerOptions())
	}
	if err != nil {
		return why.Asker{}, nil, err
	}
	return why.Asker{Ontology: j.ontology, Names: j.names(), Reasoner: j.reasoner, Most: j.flags.Int("max")}, axioms, nil
}

func runExplain(ctx context.Context, j *job) (status, error) {
	if j.flags.IsSet("axiom") {
		return statusYes, explainAxiom(ctx, j)
	}
	if j.format == formatDot {
		return 0, errors.New("--format dot needs --axiom")
	}
	return statusYes, explainFaults(ctx, j)
}

type findingJSON struct {
	*why.Finding
	caveat
}

func explainAxiom(ctx context.Context, j *job) error {
	asker, axioms, err := j.openAsker(ctx, j.flags.String("axiom"))
	if err != nil {
		return err
	}
	finding, err := asker.About(ctx, axioms[0])
	if err != nil {
		return err
	}
	if slices.Contains(ontologyFormats, j.format) {
		return j.writeJustification(ctx, finding.Justifications, "the axiom is not entailed")
	}
	return j.print(ctx, answer{
		formatText:     func(w *bufio.Writer) { finding.Print(w, why.Text{}) },
		formatMarkdown: func(w *bufio.Writer) { finding.Print(w, why.Markdown{}) },
		formatJSON:     func(w *bufio.Writer) { printJSON(w, findingJSON{finding, j.caveat()}) },
		formatDot:      func(w *bufio.Writer) { finding.Picture().WriteDOT(w) },
	})
}

type diagnosisJSON struct {
	*why.Diagnosis
	caveat
}

func explainFaults(ctx context.Context, j *job) error {
	asker, _, err := j.openAsker(ctx)
	if err != nil {
		return err
	}
	diagnosis, err := asker.Diagnose(ctx)
	if err != nil {
		return err
	}
	if slices.Contains(ontologyFormats, j.format) {
		found := diagnosis.Justifications
		if len(diagnosis.Roots) > 0 {
			found = diagnosis.Roots[0].Justifications
		}
		return j.writeJustification(ctx, found, "the ontology is consistent and every class is satisfiable")
	}
	return j.print(ctx, answer{
		formatText:     func(w *bufio.Writer) { diagnosis.Print(w, why.Text{}) },
		formatMarkdown: func(w *bufio.Writer) { diagnosis.Print(w, why.Markdown{}) },
		formatJSON:     func(w *bufio.Writer) { printJSON(w, diagnosisJSON{diagnosis, j.caveat()}) },
	})
}

func (j *job) writeJustification(ctx context.Context, found []why.Justification, otherwise string) error {
	if len(found) == 0 {
		return fail(statusNo, "%s, so there is no justification to write", otherwise)
	}
	return j.writeOntology(ctx, found[0].Extract(j.ontology))
}
