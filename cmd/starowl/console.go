package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/starowl-reasoner/starowl/cmd/starowl/internal/plain"
)

const (
	progressDelay  = 500 * time.Millisecond // quicker work shows no bar
	progressPeriod = 100 * time.Millisecond
)

// A console owns standard error, where messages and the progress bar take turns.
// It is safe for concurrent use.
type console struct {
	quiet bool

	mu          sync.Mutex
	timer       *time.Timer // nil unless progress is shown
	bar         *progressbar.ProgressBar
	phase       string
	done, total int
}

// say prints a message of one or more lines.
func (c *console) say(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	lines := strings.Split(strings.TrimRight(message, "\n"), "\n")
	for i, line := range lines {
		// Tabs stay, so that a caret still points at its column.
		parts := strings.Split(line, "\t")
		for k, part := range parts {
			parts[k] = plain.Escape(part)
		}
		lines[i] = strings.Join(parts, "\t")
	}
	fmt.Fprintln(os.Stderr, strings.Join(lines, "\n"))
}

func (c *console) warn(message string) {
	if !c.quiet {
		c.say("starowl: warning: " + message)
	}
}

// startProgress shows progress from now on, if standard error is a terminal.
func (c *console) startProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.quiet && term.IsTerminal(int(os.Stderr.Fd())) {
		c.timer = time.AfterFunc(progressDelay, c.draw)
	}
}

func (c *console) showsProgress() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.timer != nil
}

func (c *console) stopProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer != nil {
		c.timer.Stop()
		c.timer = nil
	}
	c.erase()
}

// progress notes how far a phase has come. A total of zero is unknown.
func (c *console) progress(phase string, done, total int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if phase != c.phase || total != c.total {
		c.erase()
	}
	c.phase, c.done, c.total = phase, done, total
}

func (c *console) draw() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer == nil {
		return
	}
	if c.bar == nil {
		c.bar = newBar(c.total)
	}
	c.bar.Describe(c.phase)                       // which draws even if nothing has moved
	_ = c.bar.Set(min(c.done, max(c.total-1, 0))) // a full bar would stop drawing
	c.timer.Reset(progressPeriod)
}

func (c *console) erase() {
	if c.bar != nil {
		_ = c.bar.Clear()
		c.bar = nil
	}
}

func newBar(total int) *progressbar.ProgressBar {
	if total <= 0 {
		total = -1 // a spinner
	}
	return progressbar.NewOptions(total,
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionSetWidth(30),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetSpinnerChangeInterval(0), // or it would draw from a goroutine of its own
	)
}
