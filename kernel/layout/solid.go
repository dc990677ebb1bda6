package layout

import (
	"encoding/binary"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

// maxSolidDarts is the size above which a volume is drawn as a net.
const maxSolidDarts = 2000

// A solid is a polyhedron around the origin, with the darts of a volume in
// breadth-first order.
type solid struct {
	darts  []drawnDart
	radius float64
}

// A solidMaker makes each kind of volume once, however many there are.
type solidMaker struct {
	m     *gmap.Map
	place []gmap.Dart
	made  map[string]*solid
	code  []byte
}

// solidOf returns nil for a volume that is no polyhedron.
func (s *solidMaker) solidOf(darts []gmap.Dart) *solid {
	if len(darts) > maxSolidDarts {
		return nil
	}
	for k, d := range darts {
		s.place[d] = gmap.Dart(k)
	}
	s.code = s.code[:0]
	for _, d := range darts {
		for i := range 3 {
			if s.m.IsFree(i, d) {
				return nil
			}
			s.code = binary.LittleEndian.AppendUint16(s.code, uint16(s.place[s.m.Alpha(i, d)]))
		}
	}
	made, known := s.made[string(s.code)]
	if !known {
		made = newSolid(extract(s.m, darts, s.place, everyLink))
		s.made[string(s.code)] = made
	}
	return made
}

func newSolid(m *gmap.Map) *solid {
	if invariant.Classify(m, 0).Euler != 2 {
		return nil
	}
	s := newHarmonicMesh(m, newLattice(1), regularSlopes(m), 0)
	var faces [][]int32
	for d := range m.Cells(2) {
		var corners []int32
		for e := range m.Corners(d) {
			corners = append(corners, s.node(e, 0))
		}
		faces = append(faces, corners)
		if len(corners) < 3 {
			return nil
		}
	}
	x := s.sphere()
	length := 0.0
	for d := range m.Darts() {
		length += geom.Distance(x[s.node(d, 0)], x[s.node(m.Alpha(0, d), 0)]) / float64(m.Len())
	}
	for k := range x {
		x[k] = r3.Scale(1/length, x[k])
	}
	// Where no polyhedron has regular faces, as for a pyramid on a hexagon, it
	// takes some roundness not to go flat.
	for _, roundness := range [...]float64{0.02, 0.3, 1} {
		if made := s.polyhedron(regularize(x, faces, roundness), faces); made.isWellShaped(m) {
			return made
		}
	}
	return nil
}

func (s *harmonicMesh) polyhedron(x []r3.Vec, faces [][]int32) *solid {
	m := s.m
	made := &solid{darts: make([]drawnDart, m.End())}
	middle, face := meanOf(x, slices.Concat(faces...)), 0
	for k := range x {
		x[k] = r3.Sub(x[k], middle)
	}
	for darts := range m.Orbits(gmap.Loop) {
		center := meanOf(x, faces[face])
		for _, d := range darts {
			point := x[s.node(d, 0)]
			made.darts[d] = drawnDart{point: point, middle: geom.Lerp(point, x[s.node(m.Alpha(0, d), 0)], 0.5), center: center}
			made.radius = max(made.radius, geom.Length(point))
		}
		face++
	}
	return made
}

// regularize draws the corners of each face towards the nearest regular polygon
// (Bouaziz and others, "Shape-Up", 2012), and by roundness towards where they began.
func regularize(round []r3.Vec, faces [][]int32, roundness float64) []r3.Vec {
	x, next, counts := slices.Clone(round), make([]r3.Vec, len(round)), make([]float64, len(round))
	for range 40 {
		clear(counts)
		for _, corners := range faces {
			center, degree := meanOf(x, corners), float64(len(corners))
			// The first Fourier coefficients of the corners are the axes of the nearest
			// ellipse. Made orthonormal, they are those of the regular polygon.
			var a, b r3.Vec
			for k, node := range corners {
				spoke := around(float64(k)/degree, 1, 0)
				a, b = r3.Add(a, r3.Scale(spoke.X, x[node])), r3.Add(b, r3.Scale(spoke.Y, x[node]))
			}
			normal := geom.Unit(r3.Cross(a, b))
			a = geom.Unit(r3.Add(a, r3.Cross(b, normal)))
			b = r3.Cross(normal, a)
			for k, node := range corners {
				spoke := around(float64(k)/degree, 0.5/math.Sin(math.Pi/degree), 0)
				counts[node]++
				next[node] = geom.Lerp(next[node], r3.Add(center, r3.Add(r3.Scale(spoke.X, a), r3.Scale(spoke.Y, b))), 1/counts[node])
			}
		}
		for k := range x {
			x[k] = geom.Lerp(next[k], round[k], roundness)
		}
	}
	return x
}

// A polyhedron is drawn only if each dart reaches about a quarter of the length, and
// a tenth of the determinant, that it has in a unit cube (½ and ⅛).
const (
	minDartLength = 0.12
	minDartVolume = 0.015
)

// isWellShaped reports whether every dart is long enough to see and faces outwards.
func (s *solid) isWellShaped(m *gmap.Map) bool {
	for d := range m.Darts() {
		dart := s.darts[d]
		if !(geom.Distance(dart.point, dart.middle) > minDartLength && math.Abs(dart.volume()) > minDartVolume) {
			return false
		}
		for i := range 3 {
			if dart.volume()*s.darts[m.Alpha(i, d)].volume() > 0 {
				return false
			}
		}
	}
	return true
}

// volume is positive if the dart runs anticlockwise as seen from outside.
func (d drawnDart) volume() float64 { return r3.Dot(d.point, r3.Cross(d.middle, d.center)) }
