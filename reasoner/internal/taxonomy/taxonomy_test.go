package taxonomy

import (
	"slices"
	"testing"
)

func TestBuild(t *testing.T) {
	const everything, animal, beast, pet, dog, ghost, stranger = 2, 3, 4, 5, 6, 7, 99
	subsumers := [][]uint32{
		thing:      {everything},
		everything: {everything},
		animal:     {beast, animal, everything},
		beast:      {everything, animal, beast, stranger},
		pet:        {pet, everything},
		dog:        {everything, beast, dog, pet, animal},
		ghost:      {nothing},
	}
	tax, err := Build(t.Context(), subsumers, 2)
	if err != nil {
		t.Fatal(err)
	}
	animals, pets, dogs := tax.Node(animal), tax.Node(pet), tax.Node(dog)
	for node, want := range map[Node][]uint32{Top: {thing, everything}, Bottom: {nothing, ghost}, animals: {animal, beast}, dogs: {dog}} {
		if got := tax.Members(node); !slices.Equal(got, want) {
			t.Errorf("Members(%d) = %v, want %v", node, got, want)
		}
	}
	tests := []struct {
		name      string
		got, want []Node
	}{
		{"parents of dogs", tax.Parents(dogs), []Node{animals, pets}},
		{"parents of animals", tax.Parents(animals), []Node{Top}},
		{"parents of the bottom", tax.Parents(Bottom), nil},
		{"children of the top", tax.Children(Top), []Node{animals, pets}},
		{"types of a dog", tax.NewReducer().Direct(subsumers[dog]), []Node{dogs}},
		{"types of anything", tax.NewReducer().Direct([]uint32{everything}), []Node{Top}},
	}
	for _, tt := range tests {
		if !slices.Equal(tt.got, tt.want) {
			t.Errorf("%s = %v, want %v", tt.name, tt.got, tt.want)
		}
	}
}
