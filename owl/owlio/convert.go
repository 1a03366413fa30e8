package owlio

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/grammar"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
	"github.com/starowl-reasoner/starowl/owl/internal/tordf"
)

// Convert writes the content of files in a format that [Write] knows. Unlike
// [Load], it rejects whatever a file's syntax forbids, keeps all annotations,
// and does not follow imports. Between RDF syntaxes the triples stay as they are.
//
// What the format has no place for is reported to [Options.Warn]: the names of
// graphs in any but N-Quads, and triples that are no part of an axiom.
func Convert(ctx context.Context, w io.Writer, format Format, opts Options, files ...string) error {
	if err := format.checkWritable(); err != nil {
		return err
	}
	if len(files) == 0 {
		return errors.New("no file to convert")
	}
	opts.Annotations, opts.Premise = AllAnnotations, nil
	if opts.Warn == nil {
		opts.Warn = func(owl.Source, string) {}
	}
	w = interruptible{ctx, w}
	if write := tripleWriters[format]; write != nil {
		c := converter{ctx: ctx, opts: opts, keepsGraphs: format == NQuads, axioms: owl.New()}
		if err := c.readAll(files); err != nil {
			return err
		}
		return write(w, c.axioms.Terms(), &c.data)
	}
	o, err := loadAlone(ctx, opts, files)
	if err != nil {
		return err
	}
	for _, u := range o.Unmapped {
		opts.Warn(u.Source, syntax.Printable("left out, as it is no axiom: "+u.Text+": "+u.Reason))
	}
	return Write(w, o, format)
}

// An interruptible fails once its context is done, which stops a writer.
type interruptible struct {
	ctx context.Context
	w   io.Writer
}

func (i interruptible) Write(p []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.w.Write(p)
}

// loadAlone loads files strictly, and without their imports.
func loadAlone(ctx context.Context, opts Options, files []string) (*owl.Ontology, error) {
	l := newLoader(ctx, opts, false)
	l.cfg.Strict = true
	for _, file := range files {
		if err := l.read(givenOrigin(opts, file, nil)); err != nil {
			return l.result(err)
		}
	}
	l.adoptHeaders()
	for _, d := range l.documents { // the ontology has them now
		d.imports, d.annotations = nil, nil
	}
	return l.result(l.finish())
}

// A converter gathers the triples of files.
type converter struct {
	ctx         context.Context
	opts        Options
	keepsGraphs bool
	data        syntax.Dataset
	axioms      *owl.Ontology // of the files that are not RDF
	hasAxioms   bool
}

func (c *converter) readAll(files []string) error {
	for _, file := range files {
		if err := c.read(file); err != nil {
			return err
		}
	}
	if !c.hasAxioms {
		return nil
	}
	o, err := grammar.Standardize(c.axioms)
	if err == nil {
		c.data.Quads, c.data.Prefixes = append(c.data.Quads, tordf.Triples(o)...), append(c.data.Prefixes, o.Prefixes...)
	}
	return err
}

func (c *converter) read(file string) error {
	in, err := openStrict(c.ctx, c.opts, file)
	if err != nil {
		return err
	}
	defer in.close()
	if !in.format.isRDF() {
		iri, versionIRI := c.axioms.IRI, c.axioms.VersionIRI
		if err = in.readAxioms(c.ctx, c.axioms); c.hasAxioms { // the first file names the ontology
			c.axioms.IRI, c.axioms.VersionIRI = iri, versionIRI
		}
		c.hasAxioms = true
		return err
	}
	before := len(c.data.Quads)
	if err := readQuads(c.ctx, c.opts, in, c.axioms.Terms(), &c.data); err != nil || c.keepsGraphs {
		return err
	}
	read := c.data.Quads[before:]
	if i := slices.IndexFunc(read, func(q syntax.Quad) bool { return q.G != 0 }); i >= 0 {
		c.opts.Warn(owl.Source{File: in.name, Line: int(read[i].Line)}, "named graphs are merged into one: write N-Quads to keep them apart")
	}
	return nil
}
