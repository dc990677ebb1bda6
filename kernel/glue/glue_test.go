package glue_test

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/glue"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/measure"
	"brin/kernel/primitive"
	"brin/kernel/transform"
)

func xyz(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

// boxes takes two opposite corners for each.
func boxes(t *testing.T, corners ...r3.Vec) *gmap.Map {
	t.Helper()
	m := gmap.New(3)
	for pair := range slices.Chunk(corners, 2) {
		maptest.Edit(t, m, func(tx *gmap.Tx) error { return maptest.ErrorOf(primitive.Box(tx, pair[0], pair[1])) })
	}
	return m
}

func faceAt(m *gmap.Map, x, y, z float64) gmap.Dart { return measure.Nearest(m, 2, xyz(x, y, z)) }

func TestGlueFindsTheOnlyTurnThatFits(t *testing.T) {
	for degrees := 0.0; degrees < 360; degrees += 50 {
		m := boxes(t, xyz(0, 0, 0), xyz(3, 1, 1), xyz(5, 0, 0), xyz(6, 3, 2))
		a, b := faceAt(m, 1, 0.5, 1), faceAt(m, 5.5, 1, 0)
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			return transform.Components(tx, []gmap.Dart{b}, transform.Rotation(xyz(1, 2, 3), degrees, xyz(5, 0, 0)))
		})
		if pairs := glue.Meeting(m, a, b, 0); len(pairs) != 4 {
			t.Fatalf("%d corners would meet, want 4", len(pairs))
		}
		maptest.Edit(t, m, func(tx *gmap.Tx) error { return glue.Faces(tx, a, b, 0) })
		maptest.Cells(t, m, 12, 20, 11, 2)
		maptest.Volume(t, m, 9)
		maptest.Clean(t, m)
	}
}

func TestGlueSplitsWhicheverFaceHasFewerEdges(t *testing.T) {
	for _, swap := range []bool{false, true} {
		m := boxes(t, xyz(0, 0, 0), xyz(1, 1, 1), xyz(3, 0, 0), xyz(4, 1, 1))
		faces := []gmap.Dart{faceAt(m, 0.5, 0.5, 1), faceAt(m, 3.5, 0.5, 0)}
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			edit.SplitEdge(tx, faces[0], 0.3)
			edit.SplitEdge(tx, faces[0], 0.5)
			if swap {
				slices.Reverse(faces)
			}
			return glue.Faces(tx, faces[0], faces[1], 0)
		})
		maptest.Cells(t, m, 14, 22, 11, 2)
		maptest.Volume(t, m, 2)
		maptest.Clean(t, m)
	}
}

func TestBridgeThroughASolidIsATunnel(t *testing.T) {
	m := boxes(t, xyz(0, 0, 0), xyz(3, 3, 1), xyz(1, 1, 1), xyz(2, 2, 2), xyz(1, 1, -1), xyz(2, 2, 0))
	a, b := faceAt(m, 1.5, 1.5, 2), faceAt(m, 1.5, 1.5, -1)
	maptest.Refused(t, m, "look away", func(tx *gmap.Tx) error { return maptest.ErrorOf(glue.Bridge(tx, a, b, 0, true)) })
	maptest.Refused(t, m, "share the vertex", func(tx *gmap.Tx) error { return maptest.ErrorOf(glue.Bridge(tx, a, tx.Alpha(2, a), 0, false)) })

	// The middle square of each side of a slab opens.
	m = gmap.New(3)
	maptest.Edit(t, m, func(tx *gmap.Tx) error { return maptest.ErrorOf(primitive.Grid(tx, 3, 3, 1)) })
	maptest.Edit(t, m, edit.Boundary)
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		return maptest.ErrorOf(glue.Bridge(tx, faceAt(m, 1.5, 1.5, 1), faceAt(m, 1.5, 1.5, 0), 0, false))
	})
	maptest.Cells(t, m, 32, 64, 32)
	maptest.Volume(t, m, 8)
	maptest.Clean(t, m)
}

func TestSoupOfAnyWindingIsSewnOutwards(t *testing.T) {
	for flips := range 64 {
		m := boxes(t, xyz(0, 0, 0), xyz(1, 2, 3))
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			for k, d := range slices.Collect(tx.Cells(2)) {
				tx.SetForward(d, tx.IsForward(d) == (flips>>k&1 == 0))
			}
			return glue.Unsew(tx, 2, slices.Collect(tx.Darts()))
		})
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			seams, crowded, err := glue.Coincident(tx, 2, 0)
			if len(seams) != 12 || len(crowded) != 0 {
				t.Errorf("%d seams and %d crowded edges", len(seams), len(crowded))
			}
			return err
		})
		maptest.Cells(t, m, 8, 12, 6, 1)
		maptest.Clean(t, m)
	}
}

func TestToleranceDecidesWhatCoincides(t *testing.T) {
	for tolerance, components := range map[float64]int{0: 2, 0.0009: 2, 0.0011: 1} {
		m := boxes(t, xyz(0, 0, 0), xyz(1, 1, 1), xyz(1.001, 0, 0), xyz(2, 1, 1))
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			_, _, err := glue.Coincident(tx, 3, tolerance)
			return err
		})
		if got := m.Count(gmap.Component); got != components {
			t.Errorf("a tolerance of %g leaves %d components, want %d", tolerance, got, components)
		}
	}
}

func TestThreeFacesInOnePlaceAreReportedAndStayFree(t *testing.T) {
	m := boxes(t, xyz(0, 0, 0), xyz(1, 1, 1), xyz(1, 0, 0), xyz(2, 1, 1), xyz(1, 0, 0), xyz(3, 1, 1))
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		seams, crowded, err := glue.Coincident(tx, 3, 1e-9)
		if len(seams) != 0 || len(crowded) != 3 {
			t.Errorf("%d seams and %d crowded faces, want 0 and 3", len(seams), len(crowded))
		}
		return err
	})
	maptest.Cells(t, m, 24, 36, 18, 3)
}

func TestClosingBorders(t *testing.T) {
	for name, m := range map[string]*gmap.Map{
		"projective plane": maptest.Moebius(),
		"sphere":           maptest.Quilt(3, 2, maptest.Straight, maptest.Unsewn),
	} {
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			free := slices.DeleteFunc(slices.Collect(tx.Darts()), func(d gmap.Dart) bool { return !tx.IsFree(2, d) })
			return maptest.ErrorOf(glue.CloseBorders(tx, 2, free))
		})
		if got := invariant.Classify(m, 0).Name(); got != name {
			t.Errorf("closing gives a %s, want a %s", got, name)
		}
	}
	// A cube and all the space around it are the 3-sphere.
	m := boxes(t, xyz(0, 0, 0), xyz(1, 1, 1))
	maptest.Edit(t, m, func(tx *gmap.Tx) error { return maptest.ErrorOf(glue.CloseBorders(tx, 3, []gmap.Dart{0})) })
	maptest.Cells(t, m, 8, 12, 6, 2)
}

func TestTwistsAndFlipsReachEveryDartOfAFace(t *testing.T) {
	m := boxes(t, xyz(0, 0, 0), xyz(1, 1, 1))
	var reached []gmap.Dart
	for k := range 8 {
		d, err := glue.Alignment{Twist: k/2 - 2, Flip: k%2 == 1}.From(m, 3, 0)
		if err != nil || !m.SameOrbit(0, d, gmap.Loop) || slices.Contains(reached, d) {
			t.Fatalf("alignment %d gives dart %d after %v; error: %v", k, d, reached, err)
		}
		reached = append(reached, d)
	}
}
