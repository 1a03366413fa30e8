package counting

import (
	"slices"
	"testing"
)

func TestCycles(t *testing.T) {
	const huge = 1 << 48
	tests := []struct {
		name             string
		ratios           []Ratio
		empty, equations []int
	}{
		{"no cycle", []Ratio{{0, 1, 5, 1}, {1, 2, 5, 1}}, nil, nil},
		{"a cycle that loses", []Ratio{{0, 1, 3, 1}, {1, 0, 1, 4}}, nil, nil},
		{"a loop that gains", []Ratio{{0, 1, 1, 1}, {1, 1, 3, 2}}, []int{1}, nil},
		{"an even cycle beside one that loses", []Ratio{{0, 1, 6, 1}, {1, 2, 1, 3}, {2, 0, 1, 2}, {1, 0, 1, 7}, {2, 3, 1, 1}}, nil, []int{0, 1, 2}},
		{"a gain empties its whole component", []Ratio{{0, 1, 2, 1}, {1, 0, 1, 1}, {1, 2, 1, 9}, {2, 1, 1, 9}, {3, 3, 1, 1}}, []int{0, 1, 2}, []int{4}},
		{"a gain too small for floating point", []Ratio{{0, 1, huge, huge - 1}, {1, 0, huge, huge + 1}}, []int{0, 1}, nil},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			if empty, equations := Cycles(4, tt.ratios); !slices.Equal(empty, tt.empty) || !slices.Equal(equations, tt.equations) {
				t.Errorf("empty %v and equations %v, want %v and %v", empty, equations, tt.empty, tt.equations)
			}
		})
	}
}
