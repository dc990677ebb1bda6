package curve_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/primitive"
)

var (
	square = []r3.Vec{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}
	ell    = []r3.Vec{{}, {X: 2}, {X: 2, Y: 1}, {X: 1, Y: 1}, {X: 1, Y: 2}, {Y: 2}}
)

// shaped returns a polygon, whose edge k is that of dart 2k, after an edit.
func shaped(t *testing.T, points []r3.Vec, shape func(tx *gmap.Tx) error) *gmap.Map {
	t.Helper()
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		if _, err := primitive.Polygon(tx, points); err != nil {
			return err
		}
		return shape(tx)
	})
	if err != nil {
		t.Fatal(err)
	}
	maptest.Sound(t, m)
	return m
}

func mustBeAt(t *testing.T, got, want r3.Vec) {
	t.Helper()
	if !(geom.Distance(got, want) < 1e-9) {
		t.Fatalf("point = %v, want %v", got, want)
	}
}

func TestBezier(t *testing.T) {
	m := shaped(t, ell, func(tx *gmap.Tx) error { return curve.Bend(tx, 0, r3.Vec{Z: 1}, r3.Vec{Y: -1}) })
	if !curve.IsCurved(m, 1) || curve.IsCurved(m, 2) {
		t.Fatal("the wrong edges are curved")
	}
	// The Bernstein weights at ¼ are 27, 27, 9 and 1 of 64.
	mustBeAt(t, curve.At(m, 0, 0.25), r3.Vec{X: 20.0 / 64, Y: -9.0 / 64, Z: 27.0 / 64})
	mustBeAt(t, curve.At(m, 2, 0.25), r3.Vec{X: 2, Y: 0.25})
}

func TestArcsLieOnTheirCircleAlsoAfterSplits(t *testing.T) {
	for _, degrees := range []float64{1, 90, 180, -120, curve.MaxArc} {
		m := shaped(t, ell, func(tx *gmap.Tx) error {
			err := curve.Arc(tx, 0, degrees, r3.Vec{})
			edit.SplitEdge(tx, edit.SplitEdge(tx, 0, 0.3), 0.9)
			return err
		})
		sin, cos := geom.SinCos(degrees / 2)
		for d, piece := gmap.Dart(0), 0; piece < 3; d, piece = m.Follow(d, 0, 1), piece+1 {
			for k := range 11 {
				p := curve.At(m, d, float64(k)/10)
				maptest.Near(t, "radius", geom.Distance(p, r3.Vec{X: 1, Y: cos / sin}), 1/math.Abs(sin))
				if p.Y*degrees > 1e-12 {
					t.Fatalf("an arc of %g° passes %v, on the wrong side", degrees, p)
				}
			}
		}
	}
}

func TestSplittingKeepsABezierCurve(t *testing.T) {
	whole := shaped(t, ell, func(tx *gmap.Tx) error { return curve.Bend(tx, 0, r3.Vec{X: 1, Z: 1}, r3.Vec{Y: -1}) })
	split := whole.Clone()
	if _, err := split.Edit(context.Background(), func(tx *gmap.Tx) error { edit.SplitEdge(tx, 0, 0.25); return nil }); err != nil {
		t.Fatal(err)
	}
	for _, s := range []float64{0, 0.3, 0.8, 1} {
		mustBeAt(t, curve.At(split, 0, s), curve.At(whole, 0, s/4))
		mustBeAt(t, curve.At(split, 1, s), curve.At(whole, 1, s*3/4))
	}
}

func TestArcRefusals(t *testing.T) {
	shaped(t, ell, func(tx *gmap.Tx) error {
		for want, err := range map[string]error{
			"at most":        curve.Arc(tx, 0, 300, r3.Vec{}),
			"along the edge": curve.Arc(tx, 0, 90, r3.Vec{X: 3}),
			"only one end":   curve.Arc(tx, tx.NewDarts(1), 90, r3.Vec{}),
			"no coordinates": curve.Arc(tx, tx.NewLoop(3), 90, r3.Vec{}),
		} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("error = %v, want %q", err, want)
			}
		}
		return nil
	})
}

func area(triangles []curve.Triangle) (sum float64) {
	for _, triangle := range triangles {
		sum += geom.Length(geom.VectorArea(triangle.Points[:]))
	}
	return sum
}

func TestFourArcsMakeAFlatDisc(t *testing.T) {
	m := shaped(t, square, func(tx *gmap.Tx) (err error) {
		for d := gmap.Dart(0); d < 8 && err == nil; d += 2 {
			err = curve.Arc(tx, d+d/2%2, 90, r3.Vec{})
		}
		return err
	})
	if got := area(curve.Patch(m, 1, 64)); got > math.Pi || got < math.Pi-1e-3 {
		t.Fatalf("area = %g, want a little under π", got)
	}
}

func TestTwoArcsAndTwoLinesMakeACylinder(t *testing.T) {
	m := shaped(t, []r3.Vec{{X: 1}, {Y: 1}, {Y: 1, Z: 3}, {X: 1, Z: 3}}, func(tx *gmap.Tx) error {
		return errors.Join(curve.Arc(tx, 0, 90, r3.Vec{X: 1}), curve.Arc(tx, 4, 90, r3.Vec{Y: 1}))
	})
	for _, triangle := range curve.Patch(m, 0, 8) {
		for k, p := range triangle.Points {
			p.Z = 0
			if maptest.Near(t, "radius", geom.Length(p), 1); geom.Distance(triangle.Normals[k], p) > 1e-3 {
				t.Fatalf("the normal at %v is %v", p, triangle.Normals[k])
			}
		}
	}
}

// The sides that only one triangle has must be the samples, as the neighbour
// computes them; and seen from the front, no triangle may be turned over.
func TestPatchesFillExactlyTheirBorder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var many []r3.Vec
	for k := range 20 {
		sin, cos := geom.SinCos(18 * float64(k))
		many = append(many, r3.Vec{X: 4 * cos, Y: 4 * sin})
	}
	for _, points := range [][]r3.Vec{square[:3], square, ell, slices.Delete(slices.Clone(ell), 3, 4), many} {
		for round := range 12 {
			segments, lift := 1+round, float64(round%3)
			m := shaped(t, points, func(tx *gmap.Tx) (err error) {
				for d := range tx.Cells(1) {
					near, far := curve.Handles(tx.Map, d)
					shake := r3.Vec{X: 0.1 * random.Float64(), Y: 0.1 * random.Float64(), Z: 0.2 * lift * random.NormFloat64()}
					err = errors.Join(err, curve.Bend(tx, d, r3.Add(near.Offset, shake), r3.Add(far.Offset, r3.Scale(0.5, shake))))
				}
				return err
			})
			mustFillItsBorder(t, m, segments)
		}
	}
}

func mustFillItsBorder(t *testing.T, m *gmap.Map, segments int) {
	sides := make(map[[2]r3.Vec]int)
	count := func(a, b r3.Vec) { sides[[2]r3.Vec{a, b}]++; sides[[2]r3.Vec{b, a}]-- }
	for _, triangle := range curve.Patch(m, 1, segments) {
		for k, p := range triangle.Points {
			count(p, triangle.Points[(k+1)%3])
			if maptest.Near(t, "length of a normal", geom.Length(triangle.Normals[k]), 1); triangle.Normals[k].Z <= 0 {
				t.Fatalf("degree %d, %d segments: a normal points backwards", m.Len()/2, segments)
			}
		}
		if geom.VectorArea(triangle.Points[:]).Z < -1e-3 {
			t.Fatalf("degree %d, %d segments: %v is turned over", m.Len()/2, segments, triangle.Points)
		}
	}
	for d := range m.Corners(1) {
		for k := range segments {
			count(curve.At(m, d, float64(k)/float64(segments)), curve.At(m, d, float64(k+1)/float64(segments)))
		}
	}
	for side, excess := range sides {
		if excess != 0 {
			t.Fatalf("degree %d, %d segments: a crack at %v", m.Len()/2, segments, side)
		}
	}
}
