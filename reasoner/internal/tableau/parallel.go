package tableau

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/starowl-reasoner/starowl/internal/bug"
)

// A division shares independent tests among engines. A search changes its graph
// and clauses all the time, so each goroutine needs an engine of its own, and that
// must first redo what this one did before the tests. More engines are therefore
// started only once the tests that are left look like taking several times as long
// as that. Every engine gives the same answers, so timing changes none.
type division struct {
	prepare func(*Engine) (test func(i int))
	next    atomic.Int64
	done    []bool

	testing sync.RWMutex // read-held by a helper during a test
	helpers errgroup.Group
}

// divide runs the tests below n. It calls prepare for each engine that takes part.
func (e *Engine) divide(n int, progress Progress, prepare func(*Engine) (test func(i int))) {
	d := &division{prepare: prepare, done: make([]bool, n)}
	ctx, cancel := context.WithCancel(e.ctx)
	defer func() {
		cancel()
		_ = d.helpers.Wait() // only an abort leaves them running, and it has its own error
	}()
	// Keys add formulas to the store, which the engines share.
	mayStart := e.opts.Workers > 1 && len(e.rules.Keys) == 0
	test, start := prepare(e), time.Now()
	for i := d.take(); i < n; i = d.take() {
		if i%16 == 0 {
			progress(i, n)
		}
		test(i)
		d.done[i] = true
		if mayStart && e.worthHelp(time.Since(start), i+1, n) {
			mayStart = false
			d.startHelpers(ctx, e, min(e.opts.Workers-1, n-i-1))
		}
	}
	d.testing.Lock()
	cancel()
	d.testing.Unlock()
	if err := d.helpers.Wait(); errors.Is(err, bug.Err) {
		must(err)
	}
	// Whatever else has stopped a helper, the answer is that of this engine.
	for i, done := range d.done {
		if !done {
			test(i)
		}
	}
	progress(n, n)
}

func (e *Engine) worthHelp(spent time.Duration, done, total int) bool {
	const least, times = 20 * time.Millisecond, 3
	left := spent / time.Duration(done) * time.Duration(total-done)
	return e.opts.alwaysHelp || spent > least && left > times*(e.warmUp+least)
}

func (d *division) take() int { return int(d.next.Add(1)) - 1 }

func (d *division) startHelpers(ctx context.Context, e *Engine, n int) {
	helpers := make([]*Engine, n)
	for i := range helpers {
		// Compiling may add to a store that has grown, so it is done before any helper runs.
		helpers[i] = e.twin(ctx, Options{Without: e.opts.Without, alwaysPause: e.opts.alwaysPause})
	}
	for _, helper := range helpers {
		d.helpers.Go(bug.Guard(func() error {
			return helper.run(ctx, func() {
				for test := d.prepare(helper); d.runNext(test); {
					must(ctx.Err())
				}
			})
		}))
	}
}

func (d *division) runNext(test func(int)) bool {
	d.testing.RLock()
	defer d.testing.RUnlock()
	i := d.take()
	if i < len(d.done) {
		test(i)
		d.done[i] = true
	}
	return i < len(d.done)
}
