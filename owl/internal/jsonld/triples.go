package jsonld

import (
	"context"
	"encoding/json"
	"maps"
	"math"
	"math/big"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/starowl-reasoner/starowl/owl"
	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
	"github.com/starowl-reasoner/starowl/owl/internal/vocab"
)

// A walker emits the triples of an expanded document.
type walker struct {
	ctx     context.Context
	cfg     syntax.Config
	terms   *syntax.Interner
	sink    syntax.Sink
	triples int

	source  string
	written map[string]bool // whether source has each run of escapes seen
}

func (w *walker) emit(q syntax.Quad) {
	if q.S != 0 && q.P.IsIRI() && q.O != 0 {
		w.triples++
		w.sink.Add(q)
	}
}

// node emits the triples of a node object and returns the node.
func (w *walker) node(node object, graph owl.Term, line int32) owl.Term {
	if w.ctx.Err() != nil {
		return 0
	}
	index, _ := node["@index"].(string)
	if digits, ok := strings.CutPrefix(index, lineIndex); ok {
		n, _ := strconv.ParseInt(digits, 10, 32)
		line = int32(n)
	}
	q := syntax.Quad{G: graph, Line: line}
	if id, ok := node["@id"].(string); ok {
		q.S = w.name(id)
	} else {
		q.S = w.terms.Blank()
	}
	for _, key := range slices.Sorted(maps.Keys(node)) {
		w.entry(q, key, node[key])
	}
	return q.S
}

// entry emits what one key of a node says about it.
func (w *walker) entry(q syntax.Quad, key string, values any) {
	switch {
	case key == "@type":
		types, _ := values.([]any)
		for _, t := range types {
			iri, _ := t.(string)
			q.P, q.O = vocab.RDFType, w.name(iri)
			w.emit(q)
		}
	case key == "@graph", key == "@included":
		if key == "@graph" {
			q.G = q.S
		}
		for _, inner := range objects(values) {
			w.node(inner, q.G, q.Line)
		}
	case key == "@reverse":
		reversed, _ := values.(object)
		for _, property := range slices.Sorted(maps.Keys(reversed)) {
			for _, subject := range objects(reversed[property]) {
				w.emit(syntax.Quad{S: w.node(subject, q.G, q.Line), P: w.name(property), O: q.S, G: q.G, Line: q.Line})
			}
		}
	case !strings.HasPrefix(key, "@"):
		q.P = w.name(key)
		for _, value := range objects(values) {
			w.value(q, value)
		}
	}
}

// value emits q with a literal, a list or a node as its object.
func (w *walker) value(q syntax.Quad, value object) {
	if _, isLiteral := value["@value"]; isLiteral {
		q.O = w.literal(value)
	} else if members, isList := value["@list"]; isList {
		for _, member := range objects(members) {
			q.O = w.terms.Blank()
			w.emit(q)
			q.S, q.P = q.O, vocab.RDFFirst
			w.value(q, member)
			q.P = vocab.RDFRest
		}
		q.O = vocab.RDFNil
	} else {
		q.O = w.node(value, q.G, q.Line)
	}
	w.emit(q)
}

var wideEscapes = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(%[89A-F][0-9A-F])+`) })

func (w *walker) name(id string) owl.Term {
	if label, ok := strings.CutPrefix(id, "_:"); ok {
		return w.terms.Labelled(label)
	}
	if strings.Contains(id, "%") {
		id = wideEscapes().ReplaceAllStringFunc(id, w.restore)
	}
	return w.terms.Resolve(w.cfg.Base, id)
}

// restore undoes the percent-encoding that the library gives to characters
// beyond ASCII when it resolves a relative IRI.
func (w *walker) restore(escapes string) string {
	written, known := w.written[escapes]
	if !known {
		written = strings.Contains(w.source, escapes) || strings.Contains(w.cfg.Base, escapes)
		w.written[escapes] = written
	}
	if text, err := url.PathUnescape(escapes); err == nil && !written {
		return strings.ToValidUTF8(text, "\uFFFD")
	}
	return escapes
}

func (w *walker) literal(value object) owl.Term {
	iri, typed := value["@type"].(string)
	if iri == "@json" {
		var text strings.Builder
		encoder := json.NewEncoder(&text)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(value["@value"]) // it was decoded from JSON
		return w.terms.Literal(strings.TrimSuffix(text.String(), "\n"), vocab.RDFJSON, "")
	}
	var lexical string
	var datatype owl.Term
	switch v := value["@value"].(type) {
	case string:
		lexical = v
	case bool:
		lexical, datatype = strconv.FormatBool(v), vocab.XSDBoolean
	case json.Number:
		lexical, datatype = number(v, iri)
	default:
		return 0
	}
	if typed {
		datatype = w.terms.Resolve(w.cfg.Base, iri)
	}
	language, _ := value["@language"].(string)
	return w.terms.Literal(lexical, datatype, language)
}

// number returns the lexical form of a JSON number, and its datatype if none is given.
func number(n json.Number, datatype string) (string, owl.Term) {
	f, _ := n.Float64()
	switch {
	case datatype == vocab.XSD+"decimal" && !strings.ContainsAny(n.String(), "eE"):
		return n.String(), vocab.XSDDecimal // the form of a double would be ill-typed
	case datatype != vocab.XSD+"double" && f == math.Trunc(f) && math.Abs(f) < 1e21:
		if exact, ok := new(big.Int).SetString(n.String(), 10); ok {
			return exact.String(), vocab.XSDInteger
		}
		return strconv.FormatFloat(f, 'f', 0, 64), vocab.XSDInteger
	case math.IsInf(f, 0):
		return n.String(), vocab.XSDDouble
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(f, 'E', -1, 64), "E")
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	power, _ := strconv.Atoi(exponent)
	return mantissa + "E" + strconv.Itoa(power), vocab.XSDDouble
}
