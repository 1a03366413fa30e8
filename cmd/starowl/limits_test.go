package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

func TestParseLimits(t *testing.T) {
	for text, want := range map[string]time.Duration{"30": 30 * time.Second, "0.5": time.Second / 2, "1m30s": 90 * time.Second} {
		if got, err := parseTime(text); got != want || err != nil {
			t.Errorf("parseTime(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]int64{"4096": 4096, "512M": 512 << 20, "2gb": 2 << 30, "1.5GiB": 3 << 29, "8 KB": 8 << 10} {
		if got, err := parseSize(text); got != want || err != nil {
			t.Errorf("parseSize(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "soon", "-1s", "-1", "G", "NaN", "1e99"} {
		_, timeErr := parseTime(text)
		_, sizeErr := parseSize(text)
		if timeErr == nil || sizeErr == nil {
			t.Errorf("%q: errors %v and %v, want both", text, timeErr, sizeErr)
		}
	}
}

func TestPanicIsNoAnswer(t *testing.T) {
	ended := limits{}.supervise(func(context.Context) (status, error) { panic("oops") })
	if statusOf(ended.err) != statusInternal || !strings.Contains(ended.err.Error(), "internal error: oops") {
		t.Errorf("got %+v", ended)
	}
}

func TestBlockedWorkIsAbandoned(t *testing.T) {
	ended := limits{time: time.Nanosecond}.supervise(func(context.Context) (status, error) {
		<-t.Context().Done()
		return statusYes, nil
	})
	if statusOf(ended.err) != statusLimit || !ended.abandoned {
		t.Errorf("got %+v", ended)
	}
}

// TestStopWhileReading stops a run whose standard input never ends.
func TestStopWhileReading(t *testing.T) {
	tests := map[string]struct {
		flags []string
		want  status
	}{
		"timeout":   {[]string{"--timeout", "50ms"}, statusLimit},
		"interrupt": {nil, statusSignal + 2},
	}
	for name, tt := range tests {
		t.Run(name, func(t *testing.T) {
			if tt.flags == nil && runtime.GOOS == "windows" {
				t.Skip("Windows cannot send an interrupt")
			}
			dir := t.TempDir()
			cmd := exec.CommandContext(t.Context(), "starowl", append([]string{"convert", "-o", filepath.Join(dir, "out.nt"), "-"}, tt.flags...)...)
			in, err := cmd.StdinPipe()
			if err != nil {
				t.Fatal(err)
			}
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			if tt.flags == nil {
				// This is more than a pipe holds, so the write ends only once starowl is reading.
				if _, err := in.Write([]byte(strings.Repeat("# comment\n", 1<<17))); err != nil {
					t.Fatal(err)
				}
				if err := cmd.Process.Signal(os.Interrupt); err != nil {
					t.Fatal(err)
				}
			}
			if err := cmd.Wait(); status(cmd.ProcessState.ExitCode()) != tt.want {
				t.Errorf("got %v, want exit status %d", err, tt.want)
			}
			if left, err := os.ReadDir(dir); len(left) > 0 || err != nil {
				t.Errorf("left behind %v (%v)", left, err)
			}
		})
	}
}
