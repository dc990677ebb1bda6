// Package mesh turns indexed polygons into sewn faces of a G-map.
package mesh

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/parallel"
)

// An Index numbers the points of a [Mesh] from 0.
type Index int32

// A Mesh is a list of points and of faces that refer to them.
type Mesh struct {
	Points  []r3.Vec
	corners []Index // of all faces, one after the other
	ends    []int32 // where each face ends in corners
}

// AddPoint appends a point and returns its index.
func (m *Mesh) AddPoint(p r3.Vec) Index {
	m.Points = append(m.Points, p)
	return Index(len(m.Points) - 1)
}

// AddFace appends a face of one corner or more, anticlockwise from its front.
func (m *Mesh) AddFace(corners ...Index) {
	m.corners = append(m.corners, corners...)
	m.ends = append(m.ends, int32(len(m.corners)))
}

// Grow makes room for more faces, with that many corners in all.
func (m *Mesh) Grow(faces, corners int) {
	m.ends, m.corners = slices.Grow(m.ends, faces), slices.Grow(m.corners, corners)
}

// FaceCount returns the number of faces.
func (m *Mesh) FaceCount() int { return len(m.ends) }

// Face returns the corners of face k. The slice is the mesh's own.
func (m *Mesh) Face(k int) []Index { return m.corners[m.start(k):m.ends[k]] }

func (m *Mesh) start(face int) int32 {
	if face == 0 {
		return 0
	}
	return m.ends[face-1]
}

// Sewn tells where a mesh went in a map.
type Sewn struct {
	First gmap.Dart
	// Crowded has one dart for each edge that was left unsewn because three
	// faces or more meet there.
	Crowded []gmap.Dart
	mesh    *Mesh
}

// Dart returns the forward dart that leaves the given corner of a face.
func (s Sewn) Dart(face, corner int) gmap.Dart {
	return s.First + 2*gmap.Dart(int(s.mesh.start(face))+corner)
}

// AddTo adds the faces to a map and sews by α2 every edge that exactly two of
// them share, whichever way they wind. Each face keeps its own front.
func (m *Mesh) AddTo(tx *gmap.Tx) Sewn {
	tx.Raise(2)
	tx.Reserve(2 * len(m.corners))
	for face := range m.ends {
		if len(m.Face(face)) == 0 {
			tx.NewLoop(0) // which refuses
		}
	}
	sewn := Sewn{First: tx.End(), mesh: m}
	var sides []faceSide
	var starts []int32
	var sorting parallel.Group
	sort := func() { sides, starts = sewn.sortedSides() }
	if len(m.corners) < minParallelCorners {
		sort()
	} else {
		sorting.Go(sort)
		defer sorting.Wait() // also if the edit is refused
	}
	refs := make([]gmap.PointRef, len(m.Points))
	for k, p := range m.Points {
		refs[k] = tx.NewPoint(p)
	}
	tx.WriteNew(tx.NewDarts(2*len(m.corners)), func(b *gmap.Batch) {
		for face := range m.ends {
			corners, d := m.Face(face), sewn.Dart(face, 0)
			b.Loop(d, len(corners))
			for k, from := range corners {
				b.Place(d, refs[from])
				b.Place(d+1, refs[following(corners, k)])
				d += 2
			}
		}
		sorting.Wait()
		// A cancelled edit is noticed right after, and must find whole links until then.
		crowded, _ := parallel.Chunks(context.Background(), len(m.Points), pointsPerChunk, func(_ *struct{}, from, to int) (crowded []gmap.Dart) {
			for near := from; near < to; near++ {
				crowded = sewn.sewAround(b, crowded, Index(near), sides[starts[near]:starts[near+1]])
			}
			return crowded
		})
		sewn.Crowded = slices.Concat(crowded...)
	})
	return sewn
}

// pointsPerChunk is enough work to be worth handing to another core.
const pointsPerChunk = 1 << 12

// minParallelCorners is the number of corners from which sorting gets a goroutine of its own.
const minParallelCorners = 1 << 14

// sortedSides returns the sides of all faces by their lower end, which starts gives
// the place of, and then by their other end.
func (s Sewn) sortedSides() (sides []faceSide, starts []int32) {
	m := s.mesh
	sides, starts = make([]faceSide, len(m.corners)), make([]int32, len(m.Points)+2)
	for face := range m.ends {
		corners := m.Face(face)
		for k, from := range corners {
			starts[min(from, following(corners, k))+2]++
		}
	}
	for k := 2; k < len(starts); k++ {
		starts[k] += starts[k-1]
	}
	for face := range m.ends {
		corners := m.Face(face)
		for k, near := range corners {
			far, d := following(corners, k), s.Dart(face, k)
			if far < near {
				near, far, d = far, near, d+1
			}
			sides[starts[near+1]] = faceSide(far)<<32 | faceSide(d)
			starts[near+1]++
		}
	}
	for near := range m.Points {
		slices.Sort(sides[starts[near]:starts[near+1]])
	}
	return sides, starts
}

func following(corners []Index, k int) Index {
	if k+1 == len(corners) {
		return corners[0]
	}
	return corners[k+1]
}

// A faceSide is one use of an edge: its higher end, then its dart at the lower end.
// As one number it sorts quickly.
type faceSide int64

func (s faceSide) far() Index      { return Index(s >> 32) }
func (s faceSide) dart() gmap.Dart { return gmap.Dart(s) }

// sewAround appends a dart of each edge that it finds crowded.
func (s Sewn) sewAround(batch *gmap.Batch, crowded []gmap.Dart, near Index, sides []faceSide) []gmap.Dart {
	alpha0 := func(d gmap.Dart) gmap.Dart { return s.First + ((d - s.First) ^ 1) }
	for len(sides) > 0 {
		uses := 1
		for uses < len(sides) && sides[uses].far() == sides[0].far() {
			uses++
		}
		switch {
		case sides[0].far() == near: // a loop has no end to tell from the other
		case uses == 2:
			a, b := sides[0].dart(), sides[1].dart()
			batch.Link(2, a, b)
			batch.Link(2, alpha0(a), alpha0(b))
		case uses > 2:
			crowded = append(crowded, sides[0].dart())
		}
		sides = sides[uses:]
	}
	return crowded
}
