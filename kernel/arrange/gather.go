package arrange

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// Faces are faces of maps, as input for [Of]. The zero value has none.
type Faces struct {
	Mesh mesh.Mesh
	// Darts has for each face the dart that leaves its first corner for its second.
	Darts []gmap.Dart

	// indices has for the number of each point of the last map 1 + its index in Mesh.
	indices []mesh.Index
	last    *gmap.Map
	corners []mesh.Index
}

// Gather returns the closed faces of the components of some darts, each once and
// with its front. It refuses what [Faces.Add] refuses.
func Gather(m *gmap.Map, darts []gmap.Dart) (*Faces, error) {
	if err := m.CheckDarts(darts...); err != nil {
		return nil, err
	}
	faces := new(Faces)
	var reached, listed gmap.Set
	var loops, sides []gmap.Dart
	for _, first := range darts {
		loops = m.VisitLoops(loops[:0], first, gmap.Component, &reached)
		slices.Sort(loops)
		faces.Grow(len(loops))
		for _, d := range loops {
			sides = m.VisitLoops(sides[:0], d, gmap.Face, &listed)
			if len(sides) == 0 || m.IsOpen(d) {
				continue
			}
			if err := faces.Add(m, m.Forward(d)); err != nil {
				return nil, err
			}
		}
	}
	return faces, nil
}

// Grow makes room for more faces.
func (f *Faces) Grow(count int) {
	f.Mesh.Grow(count, 3*count)
	f.Mesh.Points, f.Darts = slices.Grow(f.Mesh.Points, count/2+2), slices.Grow(f.Darts, count)
}

// Add appends the closed face of d, whose front is taken to be the side from which
// d runs anticlockwise. It refuses a vertex without a point, and a face that is
// sewn by α4 or above.
func (f *Faces) Add(m *gmap.Map, d gmap.Dart) error {
	if err := m.CheckDarts(d); err != nil {
		return err
	}
	for i := 4; i <= m.Dimension(); i++ {
		if !m.IsFree(i, d) {
			return gmap.Refuse([]gmap.Dart{d}, "the volume of dart %s is sewn by α%d: unsew it first", m.Label(d), i)
		}
	}
	if m != f.last {
		f.last, f.indices = m, nil
	}
	f.corners = f.corners[:0]
	for corner, again := d, true; again; again = corner != d {
		number := m.PointRef(corner).Number()
		if number == 0 {
			return gmap.Refuse([]gmap.Dart{corner}, "the vertex of dart %s has no coordinates", m.Label(corner))
		}
		if number >= len(f.indices) {
			f.indices = append(f.indices, make([]mesh.Index, 2*number-len(f.indices))...)
		}
		if f.indices[number] == 0 {
			f.indices[number] = 1 + f.Mesh.AddPoint(m.Point(corner))
		}
		f.corners, corner = append(f.corners, f.indices[number]-1), m.Alpha(1, m.Alpha(0, corner))
	}
	f.Mesh.AddFace(f.corners...)
	f.Darts = append(f.Darts, d)
	return nil
}
