package prefix

import (
	"slices"
	"testing"

	"github.com/starowl-reasoner/starowl/owl"
)

func TestAbbreviate(t *testing.T) {
	declared := []owl.Prefix{
		{Name: "GO", Namespace: "http://x/GO_"},
		{Name: "GO", Namespace: "http://second/"},
		{Name: "owl", Namespace: "http://not-owl/"},
		{Name: "1st", Namespace: "http://digit/"},
		{Name: "unused", Namespace: "http://unused/"},
	}
	tests := []struct{ iri, want string }{
		{"http://x/GO_01", "GO:01"},
		{"http://x/GO_01.", ""},
		{"http://x/GO_a/b", ""},
		{"http://second/A", ""},
		{"http://not-owl/A", ""},
		{"http://digit/A", ""},
		{"http://common#A", ":A"},
		{"http://common#B", ":B"},
		{"http://www.w3.org/2004/02/skos/core#note", "skos:note"},
	}
	terms := owl.New().Terms()
	var used []owl.Term
	for _, tt := range tests {
		used = append(used, terms.IRI(tt.iri))
	}
	names := Abbreviate(terms, declared, slices.Values(used))
	for i, tt := range tests {
		if got := names.Short(used[i]); got != tt.want {
			t.Errorf("Short(%s) = %q; want %q", tt.iri, got, tt.want)
		}
	}
	if len(names.Declared) != 3 {
		t.Errorf("declared %v; want only the three that are used", names.Declared)
	}
}
