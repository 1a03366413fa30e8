package why

import "testing"

func TestMarkdownKeepsTextAsText(t *testing.T) {
	for _, tt := range [][2]string{
		{prose("<img src=x> [a](b) *c*"), `\<img src=x\> \[a\](b) \*c\*`},
		{prose("1. not a list.\n# nor this"), `1\. not a list.\\n\# nor this`},
		{code("A SubClassOf B"), "`A SubClassOf B`"},
		{code("'a``b`"), "``` 'a``b` ```"},
	} {
		if tt[0] != tt[1] {
			t.Errorf("got %s, want %s", tt[0], tt[1])
		}
	}
}
