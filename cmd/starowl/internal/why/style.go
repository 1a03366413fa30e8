package why

import (
	"bufio"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/plain"
)

// A Style is a way to set an explanation: [Text] or [Markdown].
type Style interface {
	title(w *bufio.Writer, words, axiom string)
	heading(w *bufio.Writer, words string)
	paragraph(w *bufio.Writer, words string)
	item(w *bufio.Writer, level int, words string)
	steps(w *bufio.Writer, marks []string, steps []Step)
}

// Text is for a terminal.
type Text struct{}

func (Text) title(w *bufio.Writer, words, axiom string) { plain.Line(w, words, axiom) }

func (t Text) heading(w *bufio.Writer, words string) { t.paragraph(w, words) }

func (Text) paragraph(w *bufio.Writer, words string) {
	plain.Line(w)
	plain.Line(w, words)
}

func (Text) item(w *bufio.Writer, level int, words string) {
	plain.Line(w, strings.Repeat("  ", level+1), words)
}

// steps lines the places up, except after an axiom that would push them far out.
func (Text) steps(w *bufio.Writer, marks []string, steps []Step) {
	const longest = 72
	width := 0
	for _, step := range steps {
		if n := utf8.RuneCountInString(step.Axiom); n <= longest {
			width = max(width, n)
		}
	}
	plain.Line(w)
	for i, step := range steps {
		plain.Line(w, strings.TrimRight(fmt.Sprintf("%4s %-*s  %s", marks[i], width, step.Axiom, step.Place()), " "))
	}
}

// Markdown is for a pull request or a build's summary.
type Markdown struct{}

func (Markdown) title(w *bufio.Writer, words, axiom string) {
	fmt.Fprintf(w, "## %s%s\n", prose(words), code(axiom))
}

func (Markdown) heading(w *bufio.Writer, words string) { fmt.Fprintf(w, "\n### %s\n", prose(words)) }

func (Markdown) paragraph(w *bufio.Writer, words string) { fmt.Fprintf(w, "\n%s\n", prose(words)) }

func (Markdown) item(w *bufio.Writer, level int, words string) {
	fmt.Fprintf(w, "%s- %s\n", strings.Repeat("  ", level), prose(words))
}

func (Markdown) steps(w *bufio.Writer, marks []string, steps []Step) {
	plain.Line(w)
	for i, step := range steps {
		mark := marks[i]
		if !strings.HasSuffix(mark, ".") { // not the number of a list item
			mark = "- " + mark
		}
		fmt.Fprintf(w, "%s %s (%s)\n", mark, code(step.Axiom), prose(step.Place()))
	}
}

// prose escapes what Markdown would take for markup.
func prose(words string) string {
	var b strings.Builder
	opening := true // so far the text could be the marker of a list item
	for _, r := range plain.Escape(words) {
		if strings.ContainsRune("\\`*_[]<>&#|~!$", r) || opening && strings.ContainsRune("-+.)=", r) {
			b.WriteByte('\\')
		}
		opening = opening && (r == ' ' || '0' <= r && r <= '9')
		b.WriteRune(r)
	}
	return b.String()
}

// code returns a code span, fenced by more backticks than the text has in a row.
func code(text string) string {
	if text == "" {
		return ""
	}
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + plain.Escape(text) + fence
}
