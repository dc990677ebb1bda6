package arrange

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange/internal/exact"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// Faces are faces of a map, as input for [Of]. The zero value has none.
type Faces struct {
	Mesh mesh.Mesh
	// Darts has for each face the dart that leaves its first corner for its second.
	Darts []gmap.Dart

	points  exact.Set
	corners []mesh.Index
}

// Gather returns the closed faces of the components of some darts, each once and
// with its front. It refuses what [Faces.Add] refuses.
func Gather(m *gmap.Map, darts []gmap.Dart) (*Faces, error) {
	faces := new(Faces)
	var reached, listed gmap.Set
	var component, face []gmap.Dart
	for _, first := range darts {
		component = m.Visit(component[:0], first, gmap.Component, &reached)
		for _, d := range component {
			if face = m.Visit(face[:0], d, gmap.Face, &listed); len(face) == 0 || m.IsOpen(d) {
				continue
			}
			if err := faces.Add(m, m.Forward(d)); err != nil {
				return nil, err
			}
		}
	}
	return faces, nil
}

// Add appends the closed face of d, whose front is taken to be the side from which
// d runs anticlockwise. It refuses a vertex without a point, and a face that is
// sewn by α4 or above.
func (f *Faces) Add(m *gmap.Map, d gmap.Dart) error {
	for i := 4; i <= m.Dimension(); i++ {
		if !m.IsFree(i, d) {
			return gmap.Refuse([]gmap.Dart{d}, "the volume of dart %s is sewn by α%d: unsew it first", m.Label(d), i)
		}
	}
	f.corners = f.corners[:0]
	for corner := range m.Corners(d) {
		if !m.HasPoint(corner) {
			return gmap.Refuse([]gmap.Dart{corner}, "the vertex of dart %s has no coordinates", m.Label(corner))
		}
		f.corners = append(f.corners, f.index(m.Point(corner)))
	}
	f.Mesh.AddFace(f.corners...)
	f.Darts = append(f.Darts, d)
	return nil
}

func (f *Faces) index(p r3.Vec) mesh.Index {
	k := mesh.Index(f.points.Add(exact.At(p)))
	if int(k) == len(f.Mesh.Points) {
		f.Mesh.AddPoint(p)
	}
	return k
}
