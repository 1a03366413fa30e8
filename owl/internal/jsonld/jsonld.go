// Package jsonld reads JSON-LD.
//
// The library json-gold expands the document, which resolves its contexts. The
// step from there to triples is ours, since the library's gives them in random
// order, rounds large integers, and drops IRIs that it does not take for URLs.
package jsonld

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/piprate/json-gold/ld"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

type object = map[string]any

// An Opener returns the content of a context that a document names by IRI.
type Opener func(iri string) (io.ReadCloser, error)

// Read sends the triples of a document in UTF-8 to sink. It reaches other
// documents only through open.
func Read(ctx context.Context, r io.Reader, open Opener, terms *owl.Terms, sink syntax.Sink, cfg syntax.Config) error {
	document, source, err := decode(ctx, r, cfg.File)
	if err != nil {
		return err
	}
	expanded, err := expand(ctx, document, open, cfg)
	if err != nil {
		return err
	}
	declarePrefixes(document, sink)
	w := walker{ctx: ctx, cfg: cfg, terms: syntax.NewInterner(terms), sink: sink, source: source, written: map[string]bool{}}
	for _, node := range objects(expanded) {
		w.node(node, 0, 0)
	}
	if top, _ := document.(object); w.triples == 0 && top["@context"] == nil && len(top) > 0 && top["@graph"] == nil {
		return &syntax.Error{File: cfg.File, Message: "this is JSON, but not JSON-LD: it has no @context and states nothing"}
	}
	return ctx.Err()
}

type expansion struct {
	nodes []any
	err   error
}

// expand runs the library on a goroutine of its own, since it heeds no context.
func expand(ctx context.Context, document any, open Opener, cfg syntax.Config) ([]any, error) {
	contexts := &loader{ctx: ctx, open: open, loaded: map[string]*ld.RemoteDocument{}}
	try := func(safe bool) ([]any, error) {
		done := make(chan expansion, 1)
		go func() { done <- runLibrary(document, contexts, cfg.Base, safe) }()
		select {
		case result := <-done:
			return result.nodes, result.err
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	nodes, err := try(true)
	if fault, ok := errors.AsType[*ld.JsonLdError](err); ok && fault.Code == ld.InvalidProperty {
		cfg.Warnf(0, "some keys are not defined by the @context, so JSON-LD leaves them out")
		nodes, err = try(false)
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err == nil:
		return nodes, nil
	case contexts.err != nil:
		return nil, contexts.err
	}
	return nil, &syntax.Error{File: cfg.File, Message: "invalid JSON-LD: " + syntax.Clip(err.Error())}
}

func runLibrary(document any, contexts *loader, base string, safe bool) (result expansion) {
	defer func() {
		// The library asserts the types of some values that come from the document.
		if cause := recover(); cause != nil {
			result.err = fmt.Errorf("a keyword has a value of the wrong type (%v)", cause)
		}
	}()
	options := ld.NewJsonLdOptions(base)
	options.DocumentLoader, options.SafeMode = contexts, safe
	result.nodes, result.err = ld.NewJsonLdProcessor().Expand(document, options)
	return result
}

// A loader gives the library its remote contexts.
type loader struct {
	ctx    context.Context
	open   Opener
	loaded map[string]*ld.RemoteDocument
	err    error
}

// LoadDocument implements [ld.DocumentLoader].
func (l *loader) LoadDocument(iri string) (*ld.RemoteDocument, error) {
	if l.loaded[iri] != nil {
		return l.loaded[iri], nil
	}
	var r io.ReadCloser
	if r, l.err = l.open(iri); l.err != nil {
		return nil, l.err
	}
	defer func() { _ = r.Close() }()
	remote := &ld.RemoteDocument{DocumentURL: iri}
	if remote.Document, _, l.err = decode(l.ctx, r, iri); l.err != nil {
		return nil, l.err
	}
	l.loaded[iri] = remote
	return remote, nil
}

func declarePrefixes(document any, sink syntax.Sink) {
	top, _ := document.(object)
	for _, terms := range objects(top["@context"]) {
		for _, name := range slices.Sorted(maps.Keys(terms)) {
			space, _ := terms[name].(string)
			if name == "@vocab" {
				name = ""
			}
			if (name == "" || syntax.IsNCName(name)) && syntax.IsAbsolute(space) && strings.ContainsAny(space[len(space)-1:], "#/_") {
				sink.Prefix(owl.Prefix{Name: name, Namespace: space})
			}
		}
	}
}

// objects returns v if it is an object, or the objects in it if it is an array.
func objects(v any) (found []object) {
	items, isArray := v.([]any)
	if !isArray {
		items = []any{v}
	}
	for _, item := range items {
		if o, ok := item.(object); ok {
			found = append(found, o)
		}
	}
	return found
}
