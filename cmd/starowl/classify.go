package main

import (
	"bufio"
	"context"
	"slices"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/outline"
	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/plain"
	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/tsv"
	"github.com/starowl-reasoner/starowl/owl"
)

func classifyCommand() *command {
	return &command{
		name:    "classify",
		summary: "Print the class hierarchy",
		details: `Prints each class under its direct superclasses. A link that no axiom states is
marked "(inferred)", and equivalent classes share a line.`,
		examples: []string{
			"starowl classify ontologies/family.ttl",
			"starowl classify --properties --format tsv ontologies/family.ttl",
		},
		formats: answerFormats,
		flags:   inputFlags(newSwitch("properties", "print the hierarchies of object and data properties instead")),
		run:     runClassify,
	}
}

type classesJSON struct {
	Classes       []outline.Entry  `json:"classes"`
	Unsatisfiable []outline.Entity `json:"unsatisfiable"`
	caveat
}

type propertiesJSON struct {
	ObjectProperties []outline.Entry  `json:"objectProperties"`
	DataProperties   []outline.Entry  `json:"dataProperties"`
	Unsatisfiable    []outline.Entity `json:"unsatisfiable"`
	caveat
}

func runClassify(ctx context.Context, j *job) (status, error) {
	if err := j.open(ctx, j.annotationsFor(false)); err != nil {
		return 0, err
	}
	classify := classifyClasses
	if j.flags.Bool("properties") {
		classify = classifyProperties
	}
	a, err := classify(ctx, j)
	if err != nil {
		return 0, err
	}
	return j.tentative(statusYes), j.print(ctx, a)
}

func classifyClasses(ctx context.Context, j *job) (answer, error) {
	h, err := j.reasoner.Classify(ctx)
	if err != nil {
		return nil, err
	}
	return answer{
		formatText: func(w *bufio.Writer) { printOutline(w, j.arranger().Hierarchy(h), "class") },
		formatTSV:  func(w *bufio.Writer) { tsv.Hierarchies(w, j.ontology.Pool, "subclass", h) },
		formatJSON: func(w *bufio.Writer) {
			classes := j.arranger().Hierarchy(h)
			printJSON(w, classesJSON{classes.Entries(), classes.Unsatisfiable(), j.caveat()})
		},
	}, nil
}

func classifyProperties(ctx context.Context, j *job) (answer, error) {
	object, err := j.reasoner.ClassifyProperties(ctx, owl.ObjectProperty)
	if err != nil {
		return nil, err
	}
	data, err := j.reasoner.ClassifyProperties(ctx, owl.DataProperty)
	if err != nil {
		return nil, err
	}
	return answer{
		formatText: func(w *bufio.Writer) {
			arrange := j.arranger()
			printOutline(w, arrange.Hierarchy(object), "object property")
			plain.Line(w)
			printOutline(w, arrange.Hierarchy(data), "data property")
		},
		formatTSV: func(w *bufio.Writer) { tsv.Hierarchies(w, j.ontology.Pool, "subproperty", object, data) },
		formatJSON: func(w *bufio.Writer) {
			arrange := j.arranger()
			o, d := arrange.Hierarchy(object), arrange.Hierarchy(data)
			empty := append(slices.Clip(o.Unsatisfiable()), d.Unsatisfiable()...)
			printJSON(w, propertiesJSON{o.Entries(), d.Entries(), empty, j.caveat()})
		},
	}, nil
}

func (j *job) arranger() *outline.Arranger { return outline.NewArranger(j.ontology, j.names()) }

func printOutline(w *bufio.Writer, o *outline.Outline, noun string) {
	o.PrintTree(w)
	if empty := o.Unsatisfiable(); len(empty) > 0 {
		plain.Line(w)
		printUnsatisfiable(w, empty, noun)
	}
}
