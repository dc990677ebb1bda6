package curve

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// A Triangle runs anticlockwise as seen from the side of its unit normals.
type Triangle struct{ Points, Normals [3]r3.Vec }

// maxCoonsDegree bounds the faces that get a Coons patch, whose cost grows with
// the square of the degree.
const maxCoonsDegree = 12

// Patch returns a surface that spans the edges of d's face, facing its front.
// Each edge, curved or not, is cut at exactly the points [At](k/segments), so
// neighbouring patches leave no crack. A face whose curves lie in one plane is
// flat. An open face has no patch.
func Patch(m *gmap.Map, d gmap.Dart, segments int) []Triangle {
	if m.IsOpen(d) {
		return nil
	}
	segments = max(1, segments)
	sides := slices.Collect(m.Corners(m.Forward(d)))
	s := sheet{points: make([]r3.Vec, 0, len(sides)*segments)}
	for _, side := range sides {
		for k := range segments {
			s.points = append(s.points, At(m, side, float64(k)/float64(segments)))
		}
	}
	normal := geom.Unit(geom.VectorArea(s.points))
	switch {
	case isFlat(s.points, normal):
		s.triangles = geom.Triangulate(nil, s.points)
		s.normals = slices.Repeat([]r3.Vec{normal}, len(s.points))
	case len(sides) <= maxCoonsDegree && isConvex(measure.Polygon(nil, m, sides[0]), normal):
		s.coons(m, sides, segments)
	default:
		s.drape(normal, segments)
	}
	triangles := make([]Triangle, len(s.triangles))
	for k, corners := range s.triangles {
		for j, corner := range corners {
			triangles[k].Points[j], triangles[k].Normals[j] = s.points[corner], s.normals[corner]
		}
	}
	return triangles
}

// A sheet is the triangle mesh of a patch. Its first points are its border.
type sheet struct {
	points, normals []r3.Vec
	triangles       [][3]int
}

// shapeTolerance is the relative height up to which a border is flat, and the sine
// up to which a corner is straight. It is several roundings of single precision
// (1.2e-7), in which many files store their points.
const shapeTolerance = 1e-6

func isFlat(border []r3.Vec, normal r3.Vec) bool {
	size, height := 0.0, 0.0
	for _, p := range border {
		offset := r3.Sub(p, border[0])
		size, height = max(size, geom.Length(offset)), max(height, math.Abs(r3.Dot(offset, normal)))
	}
	return height <= shapeTolerance*size
}

func isConvex(polygon []r3.Vec, normal r3.Vec) bool {
	for k, p := range polygon {
		q, r := polygon[(k+1)%len(polygon)], polygon[(k+2)%len(polygon)]
		if r3.Dot(r3.Cross(geom.Unit(r3.Sub(q, p)), geom.Unit(r3.Sub(r, q))), normal) < -shapeTolerance {
			return false
		}
	}
	return len(polygon) > 2
}
