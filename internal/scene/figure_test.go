package scene

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/teach/exercise"
	"brin/kernel/gmap"
	"brin/kernel/testdata/maptest"
)

// diagramOf frames a map's diagram with its darts, as brin render does.
func diagramOf(t *testing.T, m *gmap.Map, fold float64) Figure {
	t.Helper()
	scene, style, size := NewScene(m, true), NewStyle(Light), r2.Vec{X: 1200, Y: 900}
	if err := scene.Fold(t.Context(), fold); err != nil {
		t.Fatal(err)
	}
	scene.Update(&style)
	scene.ShowDarts(&style, true)
	camera := scene.SuitedCamera()
	scene.Frame(&camera, size)
	view := camera.View(size)
	style.Scale = scene.SuitedScale(&view, style)
	return Figure{Scene: scene, View: &view, Style: &style}
}

func figureText(t *testing.T, f Figure, ending string) string {
	t.Helper()
	var out bytes.Buffer
	if kind, err := FindFigureFormat(ending); err != nil || kind.Write(&out, f) != nil {
		t.Fatalf("cannot write %s: %v", ending, err)
	}
	return out.String()
}

// svgTexts also asserts that the file is well formed.
func svgTexts(t *testing.T, svg string) (texts []string) {
	t.Helper()
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && len(bytes.TrimSpace(text)) > 0 {
			texts = append(texts, string(text))
		}
	}
}

func assertLabelsApart(t *testing.T, f Figure) (numbered int) {
	t.Helper()
	labels := f.Scene.Labels(f.View, f.Style)
	for k, a := range labels {
		if a.Dart != gmap.NoDart {
			numbered++
		}
		if !(r2.Box{Min: a.half, Max: r2.Sub(f.View.Size, a.half)}).Contains(a.Center) {
			t.Errorf("label %s is cut off at %v", a.Text, a.Center)
		}
		for _, b := range labels[:k] {
			if gap := r2.Sub(a.Center, b.Center); math.Abs(gap.X) < a.half.X+b.half.X && math.Abs(gap.Y) < a.half.Y+b.half.Y {
				t.Errorf("labels %s and %s overlap", a.Text, b.Text)
			}
		}
	}
	return numbered
}

func TestEverySolutionHasAllItsNumbers(t *testing.T) {
	for _, e := range exercise.BuiltIn() {
		for _, part := range e.Parts {
			m := part.Solution
			if m == nil {
				m = part.Given
			}
			if m.Dimension() > 2 {
				continue // sewn volumes are drawn as solids, which hide their backs
			}
			figure := diagramOf(t, m, 0)
			if n := assertLabelsApart(t, figure); n != m.Len() || figure.Style.Scale < 1.4 {
				t.Errorf("%s: %d of %d darts are numbered, at scale %g", part.ID, n, m.Len(), figure.Style.Scale)
			}
			texts := svgTexts(t, figureText(t, figure, ".svg"))
			for d := range m.Darts() {
				if !slices.Contains(texts, m.Label(d)) {
					t.Errorf("%s: the SVG lacks dart %s", part.ID, m.Label(d))
				}
			}
		}
	}
}

func TestRandomNetsNumberEveryDart(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 3))
	for k := range 30 {
		m := maptest.RandomSurface(random, 1+random.IntN(5), 6)
		if n := assertLabelsApart(t, diagramOf(t, m, 0)); n != m.Len() {
			t.Errorf("map %d: %d of %d darts are numbered", k, n, m.Len())
		}
	}
}

func TestAFoldedFigureHidesWhatIsBehind(t *testing.T) {
	m := maptest.Quilt(2, 2, maptest.Straight, maptest.Straight)
	figure := diagramOf(t, m, 1)
	opaque := assertLabelsApart(t, figure)
	if texts := svgTexts(t, figureText(t, figure, ".svg")); opaque < 6 || opaque > m.Len()/2 || len(texts) != opaque {
		t.Errorf("a torus shows %d numbers, and its SVG %v", opaque, texts)
	}
	figure.Style.Shading = SeeThrough
	if through := assertLabelsApart(t, figure); through <= opaque {
		t.Errorf("%d numbers show through, and %d without", through, opaque)
	}
}

func TestLabelsStayText(t *testing.T) {
	labels := []string{"100%s <b>##x", "a_b&c", "α₁{é}", `\input~^$`}
	m, _ := gmap.Build(1, func(tx *gmap.Tx) error {
		tx.SetLabels(tx.NewLoop(2), labels...)
		return nil
	})
	figure := diagramOf(t, m, 0)
	if got := svgTexts(t, figureText(t, figure, ".svg")); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(labels))) {
		t.Errorf("the SVG says %q", got)
	}
	tikz := figureText(t, figure, ".tex")
	for _, want := range []string{
		`{100\%s \textless{}b\textgreater{}\#\#x}`, `{a\_b\&c}`, `{α₁\{é\}}`, `\DeclareUnicodeCharacter{03B1}{\ensuremath{\alpha}}`,
		`{\textbackslash{}input\textasciitilde{}\textasciicircum{}\$}`,
	} {
		if !strings.Contains(tikz, want) {
			t.Errorf("the TikZ lacks %s", want)
		}
	}
}

func TestOverlaysDrawTheirCells(t *testing.T) {
	// Two squares with four free edges, two that they share, and one loop of two edges.
	scene := diagramOf(t, maptest.Moebius(), 0).Scene
	want := map[string]int{"boundary": 4, "dual": 8, "barycentric": 16}
	for _, overlay := range Overlays() {
		lines, highlights := 0, overlay.Draw(scene, Light)
		for _, stroke := range highlights[0].Strokes {
			if stroke.From.At != stroke.To.At {
				lines++
			}
		}
		if count, exact := want[overlay.Name]; len(highlights) != 1 || lines < 2 || exact && lines != count {
			t.Errorf("%s: %d lines in %d colours", overlay.Name, lines, len(highlights))
		}
		if overlay.Draw(NewScene(maptest.Table("2 2", "1 2"), true), Light) != nil {
			t.Errorf("%s is drawn on an invalid map", overlay.Name)
		}
	}
}
