package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"starowl": main})
}

// TestScripts runs testdata/*.txtar, in which $EXAMPLES is the ontologies folder.
func TestScripts(t *testing.T) {
	examples, err := filepath.Abs("../../ontologies")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", examples)
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return addPrefixes(env.WorkDir)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "json": validJSON,
		},
	})
}

// exits runs "exits STATUS ARG...": starowl must end with that exit status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	if err := ts.Exec("starowl", args[1:]...); err != nil {
		exit, ok := errors.AsType[*exec.ExitError](err)
		if !ok {
			ts.Fatalf("%v", err)
		}
		got = exit.ExitCode()
	}
	if got != want {
		ts.Fatalf("exit status %d, want %d", got, want)
	}
}

const prefixes = `@prefix : <http://x/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . ` +
	`@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . `

// addPrefixes declares the usual prefixes on the first line of each Turtle file.
func addPrefixes(dir string) error {
	files, err := filepath.Glob(filepath.Join(dir, "*.ttl"))
	for _, file := range files {
		text, readErr := os.ReadFile(file)
		err = errors.Join(err, readErr, os.WriteFile(file, append([]byte(prefixes), text...), 0o600))
	}
	return err
}

// validJSON runs "json FILE", which prints the JSON of a file on one line.
func validJSON(ts *testscript.TestScript, _ bool, args []string) {
	var compact bytes.Buffer
	ts.Check(json.Compact(&compact, []byte(ts.ReadFile(args[0]))))
	fmt.Fprintln(ts.Stdout(), compact.String())
}

// TestExamples runs every example of the help, from a copy of the project's top.
func TestExamples(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the examples are written for a POSIX shell")
	}
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "ontologies"), os.DirFS("../../ontologies")); err != nil {
		t.Fatal(err)
	}
	for _, c := range commands() {
		if len(c.examples) == 0 {
			t.Errorf("%s has no example", c.name)
		}
		for _, example := range c.examples {
			shell := exec.CommandContext(t.Context(), "sh", "-c", example)
			shell.Dir = dir
			out, err := shell.CombinedOutput()
			if code := status(shell.ProcessState.ExitCode()); code != statusYes && code != statusNo {
				t.Errorf("%s: %v\n%s", example, err, out)
			}
		}
	}
}

func TestManualNamesEveryFlag(t *testing.T) {
	manual, err := os.ReadFile("../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range commands() {
		wanted := []string{"## " + c.name + "\n"}
		for _, flag := range c.define(nil).Flags {
			wanted = append(wanted, "`"+dashed(flag.Names()[0]))
		}
		for _, text := range wanted {
			if !bytes.Contains(manual, []byte(text)) {
				t.Errorf("docs/commands.md lacks %q", text)
			}
		}
	}
}
