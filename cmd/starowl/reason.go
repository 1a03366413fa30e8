package main

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/plain"
	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/release"
	"github.com/starowl-reasoner/starowl/owl/owlio"
)

func reasonCommand() *command {
	return &command{
		name:    "reason",
		summary: "Write the ontology with its inferred axioms",
		details: `Writes the given files with what follows from them and their imports, as a step of
a release pipeline. The flags have the names and meanings of "robot reason". On an
inconsistency, an unsatisfiable class or a forbidden equivalence it names them,
writes nothing and exits 1.`,
		examples: []string{
			"starowl reason ontologies/family.ttl -o family-reasoned.owl",
			"starowl reason --axiom-generators 'SubClass ClassAssertion' --create-new-ontology true ontologies/family.ttl",
		},
		formats: ontologyFormats,
		flags: inputFlags(
			&cli.StringFlag{
				Name: "axiom-generators", Value: string(release.SubClass),
				Usage: "`KINDS` of axiom to add, among " + release.GeneratorNames(),
			},
			newSwitch("include-indirect", "add indirect superclasses, types and superproperties too"),
			&cli.BoolFlag{
				Name: "remove-redundant-subclass-axioms", Value: true,
				Usage: "drop links to indirect superclasses that have no annotation",
			},
			newSwitch("create-new-ontology", "write only the inferences"),
			newSwitch("annotate-inferred-axioms", `annotate each added axiom with oboInOwl:is_inferred "true"`),
			newChoice("equivalent-classes-allowed", "`WHICH` named classes may be equivalent", string(release.All),
				release.All, release.None, release.AssertedOnly),
		),
		run: runReason,
	}
}

func runReason(ctx context.Context, j *job) (status, error) {
	generators, err := release.ParseGenerators(j.flags.String("axiom-generators"))
	if err != nil {
		return 0, err
	}
	if err := j.open(ctx, owlio.AllAnnotations); err != nil {
		return 0, err
	}
	out, err := release.Build(ctx, j.ontology, j.reasoner, release.Options{
		IsOwn:           func(file string) bool { return file == stdinName || slices.Contains(j.files, file) },
		Generators:      generators,
		IncludeIndirect: j.flags.Bool("include-indirect"),
		RemoveRedundant: j.flags.Bool("remove-redundant-subclass-axioms"),
		NewOntology:     j.flags.Bool("create-new-ontology"),
		Annotate:        j.flags.Bool("annotate-inferred-axioms"),
		Equivalences:    release.Equivalences(j.flags.String("equivalent-classes-allowed")),
	})
	if refusal, ok := errors.AsType[*release.Refusal](err); ok {
		return 0, fail(statusNo, "%s", j.describeRefusal(refusal))
	}
	if err != nil {
		return 0, err
	}
	return j.tentative(statusYes), j.writeOntology(ctx, out)
}

func (j *job) describeRefusal(refusal *release.Refusal) string {
	lines := []string{"nothing was written: " + refusal.Error()}
	for _, class := range j.entities(refusal.Unsatisfiable) {
		lines = append(lines, plain.Escape("  "+class.Label+" <"+class.IRI+">"))
	}
	for _, set := range refusal.Equivalent {
		var members []string
		for _, class := range j.entities(set) {
			members = append(members, class.Label+" <"+class.IRI+">")
		}
		lines = append(lines, plain.Escape("  "+strings.Join(members, " = ")))
	}
	if len(refusal.Unsatisfiable) > 0 {
		lines = append(lines, "To see why: "+j.explainCall())
	}
	return strings.Join(lines, "\n")
}
