package tools_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tooltest"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/soundness"
	"brin/tools"
)

// roughParts have faces far smaller than a wall of 0.06, and walls thinner than that.
var roughParts = map[string]string{
	"a boss over the rim of a bore": `difference(box((-2, -1.5, -0.5), (2, 1.5, 0.5)), cylinder(0.54, 3, 16, (-0.39, -0.11, 0)))
union(cells(3)[0], cylinder(0.22, 1.2, 12, (-0.11, -0.43, -0.5)))`,
	"a drill that grazes a chamfer": `cube(2.1); chamfer_edges(cells(1), 0.06)
difference(cells(3)[0], cylinder(0.31, 12, 8, (0.7, 0.08, 0)))`,
	"two bores that meet, chamfered": `difference(box((-2, -1.5, -0.5), (2, 1.5, 0.5)), cylinder(0.69, 3, 16, (-0.09, 0.31, 0)))
difference(cells(3)[0], cylinder(0.27, 12, 8, (0.34, 0.14, 0))); chamfer_edges(cells(1), 0.06)`,
	"chamfers of chamfers": `cylinder(1.34, 1.2, 12); chamfer_edges(edge_at((0.6, -0.25, -0.6)), 0.1)
difference(cells(3)[0], box((-0.3, -2, -0.2), (0.3, -1.2, 0.2))); chamfer_edges(cells(1), 0.04); chamfer_edges(cells(1), 0.03)`,
	"rounded volumes that are sewn": `prism(1.5, 1.76, 3); split_volume(cells(3), (0.29, 0.18, -0.3), (1, 2, 3)); chamfer_edges(cells(1), 0.1, 3)`,
}

// skinOf returns the outer faces of a map.
func skinOf(m *gmap.Map) (faces [][]r3.Vec) {
	for d := range m.Representatives(gmap.Face) {
		if m.IsFree(3, d) {
			faces = append(faces, measure.Polygon(nil, m, m.Forward(d)))
		}
	}
	return faces
}

func isWithin(skin [][]r3.Vec, p r3.Vec) bool {
	angle := 0.0
	for _, face := range skin {
		angle += geom.SolidAngle(p, face)
	}
	return angle > 2*math.Pi
}

// wantWallOver wants the wall half a thickness from the middle of a face, if that point is on
// the wall's side of the part. On the other side nothing changes.
func wantWallOver(t *testing.T, skin, wall [][]r3.Vec, thickness float64, isSewn bool) {
	t.Helper()
	const facesTried = 400
	for k := 0; k < len(skin); k += 1 + len(skin)/facesTried {
		face := skin[k]
		middle, normal := geom.Mean(face), geom.Unit(geom.VectorArea(face))
		p := r3.Add(middle, r3.Scale(thickness/2, normal))
		if geom.DistanceToPolygon(middle, face) > 1e-6 {
			continue
		}
		want := isWithin(skin, p) == (thickness < 0) || isSewn && thickness > 0
		touches := func(other []r3.Vec) bool { return geom.DistanceToPolygon(p, other) < 0.005 }
		if isWithin(wall, p) != want && !slices.ContainsFunc(skin, touches) {
			t.Fatalf("the point %v is in the wall: %v, want %v", p, !want, want)
		}
	}
}

func TestWallsOfRoughPartsAreSoundAndWhole(t *testing.T) {
	for name, source := range roughParts {
		part := tooltest.Modelled(t, source+"; rotate(cells(3), (1, 2, 3), 37)")
		skin, isSewn := skinOf(part), part.Count(gmap.Volume) > 1
		for _, thickness := range []float64{-0.06, 0.06} {
			t.Run(fmt.Sprint(name, thickness), func(t *testing.T) {
				var warnings strings.Builder
				session := tools.NewSet("").NewSession(part.Clone())
				session.Warnings = &warnings
				if err := session.Run(t.Context(), "wall", fmt.Sprintf("thicken(cells(3)[0], %g)", thickness)); err != nil || warnings.Len() > 0 {
					t.Fatal(err, &warnings)
				}
				if report, err := soundness.Check(t.Context(), session.Map()); err != nil || !report.IsSound() {
					t.Fatal(err, report.Problems)
				}
				if volumes := session.Map().Count(gmap.Volume); volumes > 4 {
					t.Errorf("the wall has %d shells", volumes)
				}
				wantWallOver(t, skin, skinOf(session.Map()), thickness, isSewn)
			})
		}
	}
}

func TestAPocketAsDeepAsAWallIsAHoleAtAnyAngle(t *testing.T) {
	for _, depth := range []string{"0.04", "0.04 - 1e-11"} {
		for angle := 5; angle < 90; angle += 10 {
			m := tooltest.Modelled(t, fmt.Sprintf(`thicken(cube(2.5), -0.04); lid = face_at((0, 0, 9))
rotate(cells(3), (-0.78, -0.96, 1), %d); extrude(inset(lid, 0.07), -(%s))`, angle, depth))
			if shells := m.Count(gmap.Volume); shells != 1 {
				t.Errorf("turned by %d°, a pocket of %s leaves %d shells", angle, depth, shells)
			}
		}
	}
}

func TestAChamferLeavesNoLooseSplinters(t *testing.T) {
	m := tooltest.Modelled(t, `box((-2, -1.5, -0.5), (2, 1.5, 0.51)); chamfer_edges(cells(1), 0.02)
chamfer_edges(orbit(face_at((-2, 0, 0)), [0, 1]), 0.04, 3); chamfer_edges(cells(1), 0.03, 3)`)
	if shells := m.Count(gmap.Volume); shells != 1 {
		t.Errorf("the box is in %d pieces", shells)
	}
}
