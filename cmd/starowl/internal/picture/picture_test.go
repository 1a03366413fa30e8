package picture

import (
	"bufio"
	"image"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestDOTKeepsTextAsText(t *testing.T) {
	g := Graph{Boxes: []Box{{Name: `a"] x [\N`, Lines: []string{"&lt;\n"}}}, Arrows: []Arrow{{0, 0, "r"}}}
	var out strings.Builder
	w := bufio.NewWriter(&out)
	g.WriteDOT(w)
	want := `n0 [label="a\"] x [\\N\n&amp;lt;\\n"]` + "\n  n0 -> n0 [label=\"r\"]\n}"
	if err := w.Flush(); err != nil || !strings.Contains(out.String(), want) {
		t.Errorf("got %s (%v), want it to hold %s", out.String(), err, want)
	}
}

func TestNothingOverlaps(t *testing.T) {
	text := rapid.StringMatching(`[a-z猫]{1,60}`)
	rapid.Check(t, func(t *rapid.T) {
		var g Graph
		for range rapid.IntRange(1, 8).Draw(t, "boxes") {
			g.Boxes = append(g.Boxes, Box{text.Draw(t, "name"), rapid.SliceOfN(text, 0, 3).Draw(t, "lines"), rapid.Bool().Draw(t, "marked")})
		}
		box := rapid.IntRange(0, len(g.Boxes)-1)
		for range rapid.IntRange(0, 12).Draw(t, "arrows") {
			g.Arrows = append(g.Arrows, Arrow{box.Draw(t, "from"), box.Draw(t, "to"), text.Draw(t, "label")})
		}

		l := g.Arrange()
		var frames []image.Rectangle
		for _, b := range l.Boxes {
			frames = append(frames, image.Rect(b.X, b.Y, b.X+b.Width, b.Y+b.Height))
		}
		for _, a := range l.Arrows {
			_, long := newText(a.Label.Full)
			frames = append(frames, image.Rect(a.Label.X, a.Label.Y-lineHeight*3/4, a.Label.X+long, a.Label.Y+lineHeight/4))
		}
		for i, frame := range frames {
			if !frame.In(image.Rect(0, 0, l.Width, l.Height)) {
				t.Fatalf("%v is outside the picture", frame)
			}
			for _, other := range frames[:i] {
				if frame.Overlaps(other) {
					t.Fatalf("%v overlaps %v", frame, other)
				}
			}
		}
	})
}
