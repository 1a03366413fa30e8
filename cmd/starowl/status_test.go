package main

import (
	"fmt"
	"testing"

	"github.com/starowl-reasoner/starowl/internal/bug"
	"github.com/starowl-reasoner/starowl/owl/owlio"
	"github.com/starowl-reasoner/starowl/reasoner"
	"github.com/starowl-reasoner/starowl/translate"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

func TestStatusOfErrors(t *testing.T) {
	for err, want := range map[error]status{
		&owlio.SyntaxError{}:                                  statusBadInput,
		translate.ErrUnsupported:                              statusBadInput,
		&owlio.LimitError{}:                                   statusLimit,
		&hpdl.LimitError{}:                                    statusLimit,
		fmt.Errorf("%w: why", reasoner.ErrUndecided):          statusLimit,
		fmt.Errorf("%w: the model found is not one", bug.Err): statusInternal,
	} {
		if got := statusOf(err); got != want {
			t.Errorf("%v: status %d, want %d", err, got, want)
		}
	}
}
