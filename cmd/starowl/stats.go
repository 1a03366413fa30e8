package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/starowl-reasoner/starowl/reasoner"
)

// phase starts one of the command's own phases, and returns the function that ends it.
func (j *job) phase(name, activity string) (end func()) {
	j.console.progress(activity, 0, 0)
	start := time.Now()
	return func() {
		j.stats = append(j.stats, reasoner.Stat{Name: name, Time: time.Since(start)})
		j.console.progress("reasoning", 0, 0)
	}
}

// printStats lists the phases in the order of their running, then the counters.
func (j *job) printStats() {
	stats := j.stats
	if j.reasoner != nil {
		stats = slices.Insert(stats, 1, j.reasoner.Stats()...) // after reading
	}
	stats = append(stats, reasoner.Stat{Name: "total", Time: time.Since(j.started)})

	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, stat := range stats {
		if stat.Time > 0 {
			fmt.Fprintf(table, "%s\t%12.3f s\n", stat.Name, stat.Time.Seconds())
		}
	}
	for _, stat := range stats {
		if stat.Time == 0 {
			fmt.Fprintf(table, "%s\t%12d\n", stat.Name, stat.Count)
		}
	}
	fmt.Fprintf(table, "memory held\t%12d MB\n", heldMemory()>>20)
	_ = table.Flush() // a Builder does not fail
	j.console.say(text.String())
}

// startProfiles begins the profiles that the environment asks for, for
// "go tool pprof", and returns the function that writes them.
func startProfiles() (stop func() error, err error) {
	path := os.Getenv("STAROWL_CPUPROFILE")
	if path == "" {
		return writeHeapProfile, nil
	}
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	if err := pprof.StartCPUProfile(file); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return func() error {
		pprof.StopCPUProfile()
		return errors.Join(file.Close(), writeHeapProfile())
	}, nil
}

func writeHeapProfile() error {
	path := os.Getenv("STAROWL_MEMPROFILE")
	if path == "" {
		return nil
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	runtime.GC() // the profile shows the heap as of the last collection
	return errors.Join(pprof.WriteHeapProfile(file), file.Close())
}
