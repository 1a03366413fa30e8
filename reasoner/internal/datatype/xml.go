package datatype

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
)

// canonicalXML returns one spelling for all that mean the same XML content, after
// exclusive canonicalization with comments, or false if it is not well-formed.
func canonicalXML(content string) (string, bool) {
	decoder := xml.NewDecoder(strings.NewReader(content))
	var c canonicalizer
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return c.out.String(), errors.Is(err, io.EOF) && len(c.open) == 0
		}
		if !c.write(token) {
			return "", false
		}
	}
}

// A scope maps prefixes to namespaces: as the input declares them, and as the
// output has so far. Elements share a map until one changes it.
type scope struct {
	name              xml.Name
	declared, written map[string]string
}

func with(m map[string]string, prefix, namespace string) map[string]string {
	changed := map[string]string{}
	maps.Copy(changed, m)
	changed[prefix] = namespace
	return changed
}

type canonicalizer struct {
	out  strings.Builder
	open []scope
}

var (
	textEscapes      = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#xD;")
	attributeEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;", "\t", "&#x9;", "\n", "&#xA;", "\r", "&#xD;")
)

func qualified(n xml.Name) string {
	if n.Space == "" {
		return n.Local
	}
	return n.Space + ":" + n.Local
}

func (c *canonicalizer) write(token xml.Token) bool {
	switch t := token.(type) {
	case xml.StartElement:
		c.start(t)
	case xml.EndElement:
		last := len(c.open) - 1
		if last < 0 || c.open[last].name != t.Name {
			return false
		}
		c.open = c.open[:last]
		c.out.WriteString("</" + qualified(t.Name) + ">")
	case xml.CharData:
		c.out.WriteString(textEscapes.Replace(string(t)))
	case xml.Comment:
		c.out.WriteString("<!--" + string(t) + "-->")
	case xml.ProcInst:
		c.out.WriteString("<?" + strings.TrimSuffix(t.Target+" "+string(t.Inst), " ") + "?>")
	default:
		return false
	}
	return true
}

func (c *canonicalizer) start(t xml.StartElement) {
	var s scope
	if len(c.open) > 0 {
		s = c.open[len(c.open)-1]
	}
	s.name = t.Name
	var attributes []xml.Attr
	used := []string{t.Name.Space}
	for _, a := range t.Attr {
		switch {
		case a.Name.Space == "xmlns":
			s.declared = with(s.declared, a.Name.Local, a.Value)
		case a.Name == xml.Name{Local: "xmlns"}:
			s.declared = with(s.declared, "", a.Value)
		default:
			if attributes = append(attributes, a); a.Name.Space != "" {
				used = append(used, a.Name.Space)
			}
		}
	}
	c.out.WriteString("<" + qualified(t.Name))
	slices.Sort(used)
	for _, prefix := range used {
		if namespace := s.declared[prefix]; namespace != s.written[prefix] {
			s.written = with(s.written, prefix, namespace)
			c.attribute(strings.TrimSuffix("xmlns:"+prefix, ":"), namespace)
		}
	}
	slices.SortFunc(attributes, func(a, b xml.Attr) int {
		return cmp.Or(cmp.Compare(a.Name.Space, b.Name.Space), cmp.Compare(a.Name.Local, b.Name.Local))
	})
	for _, a := range attributes {
		c.attribute(qualified(a.Name), a.Value)
	}
	c.out.WriteString(">")
	c.open = append(c.open, s)
}

func (c *canonicalizer) attribute(name, text string) {
	c.out.WriteString(" " + name + `="` + attributeEscapes.Replace(text) + `"`)
}
