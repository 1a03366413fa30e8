package jsonld

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

// lineIndex starts the @index that a node is given to carry its line through
// expansion. An index has no meaning in RDF.
const lineIndex = "line "

type decoder struct {
	ctx    context.Context
	in     *syntax.Buffer
	tokens *json.Decoder
	marks  bool // whether nodes get their lines
}

// decode parses JSON, keeping numbers as they are written, and returns its text too.
func decode(ctx context.Context, r io.Reader, file string) (document any, source string, err error) {
	in := syntax.NewBuffer(ctx, r, file)
	if err := in.FillAll(); err != nil {
		return nil, "", err
	}
	if !json.Valid(in.Data) {
		return nil, "", locate(in)
	}
	// In a JSON literal, an added key would be content.
	d := decoder{ctx, in, json.NewDecoder(bytes.NewReader(in.Data)), !bytes.Contains(in.Data, []byte(`"@json"`))}
	d.tokens.UseNumber()
	if document, err = d.value(false); err != nil {
		return nil, "", err
	}
	switch document.(type) {
	case object, []any:
		return document, syntax.View(in.Data), nil
	}
	return nil, "", in.Errorf(0, "expected a JSON object or array")
}

// locate returns the error in invalid JSON.
func locate(in *syntax.Buffer) error {
	var ignored json.RawMessage
	fault, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(in.Data, &ignored))
	if !ok || int(fault.Offset) >= len(in.Data) {
		return in.Errorf(len(in.Data), "the file ends inside a JSON value: it may be truncated")
	}
	in.Pos = max(0, int(fault.Offset)-1)
	if strings.Contains(fault.Error(), "max depth") { // which is also ours
		return in.TooDeep()
	}
	return in.Errorf(in.Pos, "%v", fault)
}

func (d *decoder) value(inContext bool) (any, error) {
	token, err := d.tokens.Token()
	if err != nil {
		return nil, err
	}
	if number, ok := token.(json.Number); ok && inContext {
		return number.Float64()
	}
	switch token {
	case json.Delim('{'):
		return d.object(inContext)
	case json.Delim('['):
		items := []any{}
		for d.tokens.More() {
			item, err := d.value(inContext)
			if err != nil {
				return nil, err
			}
			items = append(items, item)
		}
		_, err = d.tokens.Token()
		return items, err
	}
	return token, nil
}

func (d *decoder) object(inContext bool) (any, error) {
	o, line := object{}, d.in.Line(int(d.tokens.InputOffset()))
	for d.tokens.More() {
		token, err := d.tokens.Token()
		if err != nil {
			return nil, err
		}
		key, _ := token.(string)
		if _, repeated := o[key]; repeated {
			return nil, d.in.Errorf(int(d.tokens.InputOffset())-1, "the key %q is given twice: put its values in one array", syntax.Clip(key))
		}
		if o[key], err = d.value(inContext || key == "@context"); err != nil {
			return nil, err
		}
	}
	if d.marks && !inContext && o["@id"] != nil && o["@index"] == nil && len(o) > 1 {
		o["@index"] = lineIndex + strconv.Itoa(line)
	}
	if _, err := d.tokens.Token(); err != nil {
		return nil, err
	}
	return o, d.ctx.Err()
}
