package main

import (
	"strings"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/plain"
	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/why"
	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/translate"
)

// tentative returns the status of an answer that the axioms left out might change.
func (j *job) tentative(usual status) status {
	if len(j.leftOut) > 0 && !j.flags.Bool("ignore-unsupported") {
		return statusIncomplete
	}
	return usual
}

// listLeftOut names the unsupported axioms on standard error. They are the
// reason for status 3, so with that status even --quiet does not hide them.
func (j *job) listLeftOut(result status) {
	if len(j.leftOut) == 0 || j.console.quiet && result != statusIncomplete {
		return
	}
	lines := []string{"starowl: left out " + plain.Count(len(j.leftOut), "unsupported axiom") + ":"}
	for _, u := range j.leftOut {
		lines = append(lines, "  "+plain.Escape(j.describeLeftOut(u)))
	}
	if result == statusIncomplete {
		lines = append(lines, "The answer may be incomplete. Pass --ignore-unsupported to accept that.")
	}
	j.console.say(strings.Join(lines, "\n"))
}

func (j *job) describeLeftOut(u translate.Unsupported) string {
	return placed(u.Source, u.Reason+": "+j.leftOutText(u))
}

// placed puts a file and line, if they are known, before a message.
func placed(at owl.Source, text string) string {
	if place := at.String(); place != "" {
		return place + ": " + text
	}
	return text
}

func (j *job) leftOutText(u translate.Unsupported) string {
	if u.Text != "" {
		return u.Text
	}
	return j.names().Axiom(u.Axiom)
}

// A caveat is the part of every JSON answer that lists the axioms left out.
type caveat struct {
	Unsupported []why.Unsupported `json:"unsupported"`
}

func (j *job) caveat() caveat {
	list := make([]why.Unsupported, len(j.leftOut))
	for i, u := range j.leftOut {
		list[i] = why.Unsupported{Step: why.Step{Axiom: j.leftOutText(u), File: u.Source.File, Line: u.Source.Line}, Reason: u.Reason}
	}
	return caveat{list}
}
