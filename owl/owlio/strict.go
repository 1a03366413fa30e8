package owlio

import (
	"context"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

// openStrict opens a file, or "-", for a reading that rejects whatever its
// syntax forbids. The caller closes it, and can tell from its format whether to
// go on with readQuads.
func openStrict(ctx context.Context, opts Options, file string) (*input, error) {
	return givenOrigin(opts, file, nil).open(ctx, syntax.Config{Strict: true, Warn: opts.Warn})
}

// readQuads appends the quads and prefixes of an input in an RDF syntax to a dataset.
func readQuads(ctx context.Context, opts Options, in *input, terms *owl.Terms, into *syntax.Dataset) error {
	return in.readTriples(ctx, newFinder(ctx, opts, opts.Warn).contexts(in.origin), terms, into)
}
