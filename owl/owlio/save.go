package owlio

import (
	"fmt"
	"io"

	"github.com/starowl-reasoner/starowl/internal/atomicfile"
	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/functional"
	"github.com/starowl-reasoner/starowl/owl/internal/grammar"
	"github.com/starowl-reasoner/starowl/owl/internal/owlxml"
	"github.com/starowl-reasoner/starowl/owl/internal/rdfout"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
	"github.com/starowl-reasoner/starowl/owl/internal/tordf"
)

var (
	tripleWriters = map[Format]func(io.Writer, *owl.Terms, *syntax.Dataset) error{
		Turtle: rdfout.Turtle, NTriples: rdfout.NTriples, NQuads: rdfout.NQuads, RDFXML: rdfout.RDFXML,
	}
	axiomWriters = map[Format]func(io.Writer, *owl.Ontology) error{
		OWLXML: owlxml.Write, Functional: functional.Write,
	}
)

func (f Format) checkWritable() error {
	if tripleWriters[f] == nil && axiomWriters[f] == nil {
		return fmt.Errorf("cannot write the format %q: choose turtle, ntriples, nquads, rdfxml, owlxml or functional", f)
	}
	return nil
}

// Write writes an ontology as [Turtle], [NTriples], [NQuads], [RDFXML], [OWLXML]
// or [Functional]. In the RDF syntaxes it adds any missing declarations of
// classes, properties and datatypes.
//
// What the syntax cannot express, such as a path in OWL/XML, is an error.
// Write may add terms and expressions to the ontology's pool.
func Write(w io.Writer, o *owl.Ontology, format Format) error {
	if err := format.checkWritable(); err != nil {
		return err
	}
	o, err := grammar.Standardize(o)
	if err != nil {
		return err
	}
	if write := axiomWriters[format]; write != nil {
		return write(w, o)
	}
	return tripleWriters[format](w, o.Terms(), &syntax.Dataset{Quads: tordf.Triples(o), Prefixes: o.Prefixes})
}

// Save is like [Write], but replaces a file, which a failure leaves as it was.
// An empty format is told from the extension. A name that ends in .gz gets gzip.
func Save(path string, o *owl.Ontology, format Format) error {
	if format == "" {
		var ok bool
		if format, ok = FormatOf(path); !ok {
			return fmt.Errorf("%s: the name tells no format: end it in .ttl, .nt, .nq, .rdf, .owl, .owx or .ofn", syntax.Printable(path))
		}
	}
	return atomicfile.WriteAsNamed(path, func(w io.Writer) error { return Write(w, o, format) })
}
