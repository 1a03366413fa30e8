package xmlscan

import (
	"strings"

	"github.com/starowl-reasoner/starowl/owl/internal/syntax"
)

// namespaces holds the bindings in force. An empty Space means none.
type namespaces struct {
	bound    map[string]string
	shadowed []Binding   // what each declaration in force replaced
	recent   [32]Binding // spares most names the map
}

func newNamespaces() namespaces { return namespaces{bound: map[string]string{"xml": Namespace}} }

func (n *namespaces) slot(prefix string) *Binding {
	if prefix == "" {
		return &n.recent[0]
	}
	return &n.recent[(len(prefix)+3*int(prefix[0])+int(prefix[len(prefix)-1]))%len(n.recent)]
}

func (n *namespaces) lookup(prefix string) string {
	slot := n.slot(prefix)
	if slot.Prefix == prefix {
		return slot.Space
	}
	return n.bound[prefix]
}

func (n *namespaces) set(b Binding) {
	n.bound[b.Prefix] = b.Space
	// The first prefix keeps its slot, unless that is unbound; only the default
	// namespace may take slot zero, which an unused slot cannot be told from.
	if slot := n.slot(b.Prefix); slot.Prefix == b.Prefix || slot.Space == "" && slot != &n.recent[0] {
		*slot = b
	}
}

func (n *namespaces) declare(b Binding) {
	n.shadowed = append(n.shadowed, Binding{b.Prefix, n.bound[b.Prefix]})
	n.set(b)
}

// restore undoes all but the first count declarations.
func (n *namespaces) restore(count int) {
	for last := len(n.shadowed) - 1; last >= count; last-- {
		n.set(n.shadowed[last])
		n.shadowed = n.shadowed[:last]
	}
}

// resolveNames moves the declarations of a start tag from Attrs to Bindings,
// and gives its names their namespaces.
func (s *Scanner) resolveNames() error {
	if err := s.checkDistinct(); err != nil {
		return err
	}
	s.Bindings = s.Bindings[:0]
	kept := 0
	for i := range s.Attrs {
		switch a := &s.Attrs[i]; {
		case a.Prefix == "xmlns":
			s.bind(a.Local, a.Value)
		case a.Prefix == "" && a.Local == "xmlns":
			s.bind("", a.Value)
		default:
			if kept != i {
				s.Attrs[kept] = *a
			}
			kept++
		}
	}
	s.Attrs = s.Attrs[:kept]
	if s.Name.Space = s.spaces.lookup(s.Name.Prefix); s.Name.Space == "" && s.Name.Prefix != "" {
		return s.undefined(s.Name.Prefix)
	}
	for i := range s.Attrs {
		if a := &s.Attrs[i]; a.Prefix != "" {
			if a.Space = s.spaces.lookup(a.Prefix); a.Space == "" {
				return s.undefined(a.Prefix)
			}
		}
	}
	return nil
}

func (s *Scanner) bind(prefix, space string) {
	b := Binding{strings.Clone(prefix), strings.Clone(space)}
	s.Bindings = append(s.Bindings, b)
	s.spaces.declare(b)
}

func (s *Scanner) undefined(prefix string) error {
	return s.Errorf("undefined prefix %q: declare it with xmlns:%[1]s=\"...\"", syntax.Clip(prefix))
}

func (s *Scanner) checkDistinct() error {
	const few = 16
	var seen map[Name]bool
	if len(s.Attrs) > few {
		seen = make(map[Name]bool, len(s.Attrs))
	}
	for i := range s.Attrs {
		name, repeated := &s.Attrs[i].Name, false
		if seen != nil {
			repeated, seen[*name] = seen[*name], true
		} else {
			for j := range i {
				repeated = repeated || s.Attrs[j].Local == name.Local && s.Attrs[j].Prefix == name.Prefix
			}
		}
		if repeated {
			return s.Errorf("the attribute %s is given twice", syntax.Clip(name.String()))
		}
	}
	return nil
}
