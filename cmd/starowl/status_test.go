package main

import (
	"errors"
	"fmt"
	"testing"

	"github.com/starowl-reasoner/starowl/owl/owlio"
	"github.com/starowl-reasoner/starowl/reasoner"
	"github.com/starowl-reasoner/starowl/translate"
	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

func TestStatusOfErrors(t *testing.T) {
	for err, want := range map[error]status{
		&owlio.SyntaxError{}:                                     statusBadInput,
		translate.ErrUnsupported:                                 statusBadInput,
		&owlio.LimitError{}:                                      statusLimit,
		&hpdl.LimitError{}:                                       statusLimit,
		fmt.Errorf("%w: why", reasoner.ErrUndecided):             statusLimit,
		errors.New("internal error: the model found is not one"): statusInternal,
	} {
		if got := statusOf(err); got != want {
			t.Errorf("%v: status %d, want %d", err, got, want)
		}
	}
}
