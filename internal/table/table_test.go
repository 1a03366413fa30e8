package table

import (
	"cmp"
	"slices"
	"testing"
)

func TestIndexTellsCollisionsApart(t *testing.T) {
	var x Index
	for id := range uint32(1000) {
		x.Add(id%7, id)
	}
	for want := range uint32(1001) {
		if got, ok := x.Find(want%7, func(id uint32) bool { return id == want }); ok != (want < 1000) || ok && got != want {
			t.Fatalf("Find(%d) = %d, %v", want, got, ok)
		}
	}
}

func TestLogKeepsSlicesAcrossGrowth(t *testing.T) {
	var l Log[int]
	early := l.Slice(l.Append(1, 2, 3), 3)
	for i := range 1000 {
		l.Append(i)
	}
	if !slices.Equal(early, []int{1, 2, 3}) || *l.At(1002) != 999 {
		t.Errorf("early = %v, last = %d", early, *l.At(1002))
	}
}

func TestLists(t *testing.T) {
	lists := Collect(3, func(add func(int32, string)) {
		add(2, "b")
		add(0, "x")
		add(0, "x")
		add(2, "a")
	})
	lists.Sort(cmp.Compare)
	for key, want := range [][]string{{"x"}, nil, {"a", "b"}, nil} {
		if got := lists.Of(int32(key)); !slices.Equal(got, want) {
			t.Errorf("Of(%d) = %v, want %v", key, got, want)
		}
	}
}
