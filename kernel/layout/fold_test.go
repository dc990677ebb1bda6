package layout_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/layout"
	"brin/kernel/word"
)

func ofWord(t *testing.T, text string) *gmap.Map {
	t.Helper()
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		_, err := word.Add(tx, text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// fold also asserts that the folding starts at the net and ends with every link closed.
func fold(t *testing.T, m *gmap.Map) *layout.Folding {
	t.Helper()
	if testing.Short() && m.Len() > 8 {
		t.Skip("folding more than a square takes minutes under the race detector")
	}
	f, err := layout.Fold(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	sides := [3][2]float64{{0.6, 0.4}, {0, 0.4}, {0.4, 0}} // a point of the side that αi crosses
	for d := range m.Darts() {
		if p := f.At(d, 0, 0, 0); geom.Distance(p, f.Net().Point(d)) > 1e-6 {
			t.Fatalf("dart %d starts at %v, but its net at %v", d, p, f.Net().Point(d))
		}
		for i, at := range sides {
			if gap := geom.Distance(f.At(d, at[0], at[1], 1), f.At(m.Alpha(i, d), at[0], at[1], 1)); !(gap < 1e-9) {
				t.Fatalf("α%d(%d) is left open by %g", i, d, gap)
			}
		}
		if p := f.At(d, 0.3, 0.3, 0.55); !geom.IsFinite(p) {
			t.Fatalf("dart %d passes through %v", d, p)
		}
	}
	return f
}

// measures returns the area of the folded surface, and the volume inside it.
func measures(m *gmap.Map, f *layout.Folding) (area, volume float64) {
	for _, cell := range foldedCells(m, f) {
		normal := geom.VectorArea(cell[:])
		area, volume = area+geom.Length(normal), volume+r3.Dot(cell[0], normal)/3
	}
	return area, volume
}

// A surface that folds over itself anywhere has too much area for its volume.
func TestFamiliarShapes(t *testing.T) {
	sphere, torus := 1.0, 1.5*math.Sqrt(0.42/math.Pi) // the torus has the radii 1 and 0.42
	for text, want := range map[string]float64{
		"a A": sphere, "a b, B A": sphere, "a b A B": torus, "a b c A B C": torus,
	} {
		m := ofWord(t, text)
		area, volume := measures(m, fold(t, m))
		if roundness := 6 * math.Sqrt(math.Pi) * volume / math.Pow(area, 1.5); math.Abs(roundness-want) > 0.02 {
			t.Errorf("%s: roundness %.3f, want %.3f", text, roundness, want)
		}
	}
}

func TestEveryKindOfSurfaceCloses(t *testing.T) {
	for _, text := range []string{"a", "a b A c", "a b a c", "a b a B", "a a", "a a b b c c"} {
		t.Run(text, func(t *testing.T) { fold(t, ofWord(t, text)) })
	}
	random := rand.New(rand.NewPCG(5, 6))
	for range 3 {
		fold(t, maptest.Shuffled(random, maptest.RandomSurface(random, 1+random.IntN(5), 5)))
	}
}

func TestOpenFaceStaysFlat(t *testing.T) {
	m := maptest.Table("2 1 4 3", "1 3 2 4", "1 2 3 4")
	if p := fold(t, m).At(1, 0.2, 0.2, 1); p.Z != 0 {
		t.Errorf("an open face rose to %v", p)
	}
}

func TestFoldRefuses(t *testing.T) {
	for want, m := range map[string]*gmap.Map{
		"not valid":  maptest.Table("2 2", "1 2", "1 2"),
		"no surface": maptest.Table("2 1", "2 1"),
		"only up to": maptest.Quilt(40, 40, maptest.Unsewn, maptest.Unsewn),
	} {
		if _, err := layout.Fold(t.Context(), m); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := layout.Fold(ctx, maptest.Moebius()); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled folding gave %v", err)
	}
}
