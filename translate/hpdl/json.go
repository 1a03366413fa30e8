package hpdl

import (
	"encoding/json"
	"fmt"
	"io"
)

type modelJSON struct {
	States   int                    `json:"states"`
	Nominals map[string]int         `json:"nominals"`
	Props    map[string][]int       `json:"props"`
	Edges    map[string][][2]int    `json:"edges"`
	Values   map[string][]valueJSON `json:"values,omitempty"`
}

type valueJSON struct {
	State    int    `json:"state"`
	Lexical  string `json:"lexical"`
	Datatype string `json:"datatype"`
	Language string `json:"language,omitempty"`
}

// WriteJSON writes the model as one line of JSON, with the names of s in sorted
// order. Propositions and roles that hold nowhere are left out.
func (m *Model) WriteJSON(w io.Writer, s *Store) error {
	if err := m.validate(s); err != nil {
		return err
	}
	values := make([][]valueJSON, len(m.Values))
	for r, list := range m.Values {
		for _, v := range list {
			values[r] = append(values[r], valueJSON{v.State, v.Literal.Lexical, v.Literal.Datatype, v.Literal.Language})
		}
	}
	out := modelJSON{m.States, map[string]int{}, byName(s.props, m.Props), byName(s.roles, m.Edges), byName(s.roles, values)}
	for a, name := range s.nominals.names {
		out.Nominals[name] = m.Nominals[a]
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(out); err != nil {
		return fmt.Errorf("writing the model: %w", err)
	}
	return nil
}

func byName[T any](t nameTable, lists [][]T) map[string][]T {
	named := map[string][]T{}
	for i, items := range lists[:min(len(lists), len(t.names))] {
		if len(items) > 0 {
			named[t.names[i]] = items
		}
	}
	return named
}
