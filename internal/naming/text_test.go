package naming

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func same(label string) string { return label }

var samples = []string{
	"component cube1",
	"face prism1:012 at prism1:0102.10*3",
	"edge prism1:010210 part extrude2(side prism1:010210); vertex extrude2:21(dart read1#17)",
	"face a:2(side b:0) + duplicate3(face b) + subdivide4#12~3456",
	"edge difference7[+face prism1:2, face cube6]; vertex difference7[-face a, face b, face c]#1~2",
	"face cube1:2 part split_volume2 above part split_volume3 below(dart cube1:2); component pattern2(component a)#3",
	"face chamfer_edges2{face cube1, face cube1:2}#2~2",
	"every edge",
	"every vertex of face cube1:2",
}

func TestNamesComeBackFromTheirText(t *testing.T) {
	for _, text := range samples {
		if c, err := Parse(text, same); err != nil || c.String() != text {
			t.Errorf("%s comes back as %s, %v", text, c, err)
		}
	}
	for text, want := range map[string]string{
		"":               "a kind of cell",
		"face":           "the label of a step",
		"face a:x":       "a word of digits",
		"face a#0":       "a number",
		"face a(face b":  `")"`,
		"face a b":       "the end of the name",
		"every dart":     "vertex, edge, face or volume",
		"edge a[face b]": `"-"`,
	} {
		if _, err := Parse(text, same); err == nil || !strings.Contains(err.Error(), "expected "+want) {
			t.Errorf("%q: %v, want %s", text, err, want)
		}
	}
}

func TestAWordKeepsItsLettersInRuns(t *testing.T) {
	if got := newWord("21" + strings.Repeat("0123", 500) + "3"); got != "21.0123*500.3" {
		t.Errorf("got %s", got)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var letters, back []byte
		for range random.IntN(60) {
			letters = append(letters, '0'+byte(random.IntN(2)))
		}
		for i := range newWord(string(letters)).letters() {
			back = append(back, '0'+byte(i))
		}
		if string(back) != string(letters) {
			t.Fatalf("%s comes back as %s", letters, back)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range samples {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c, err := Parse(text, same)
		if err != nil {
			return
		}
		if again, err := Parse(c.String(), same); err != nil || again.String() != c.String() {
			t.Errorf("%s comes back as %s, %v", c, again, err)
		}
	})
}
