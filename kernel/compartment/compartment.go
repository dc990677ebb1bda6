// Package compartment counts and measures the parts of space that faces close off,
// and finds the leak between two that should be apart. The faces may be loose, cross
// each other, dangle, end on one another, or be many to an edge: package arrange cuts
// them along each other first.
//
// There are two methods. [Walls.Exact] reads the regions of that arrangement. [ByFaceTree]
// checks it: it builds a compartment octree of the raw faces, and cuts nothing beforehand.
package compartment

import (
	"context"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/compartment/octree"
	"brin/kernel/geom"
	"brin/kernel/internal/unionfind"
	"brin/kernel/mesh"
)

// An ID numbers the compartments: the outside, then the others by rising volume.
type ID int

const (
	// Outside is the compartment that has no bounds.
	Outside ID = 0
	// Unknown stands for one that an octree was too coarse to find.
	Unknown ID = -1
)

// Walls are faces that have been cut along each other.
type Walls struct {
	cut       *arrange.Arrangement
	faces     *mesh.Mesh
	tolerance float64
}

// Cut returns the walls of some faces, which must not change while the walls are in use.
func Cut(ctx context.Context, faces *mesh.Mesh) (*Walls, error) { return CutWithin(ctx, faces, 0) }

// CutWithin is [Cut] with the tolerance of [arrange.OfWithin]: narrower gaps are closed.
func CutWithin(ctx context.Context, faces *mesh.Mesh, tolerance float64) (*Walls, error) {
	cut, err := arrange.OfWithin(ctx, faces, tolerance)
	if err != nil {
		return nil, err
	}
	return &Walls{cut, faces, tolerance}, nil
}

// Faces returns the faces as they were given.
func (w *Walls) Faces() *mesh.Mesh { return w.faces }

// Arrangement returns the pieces of the faces.
func (w *Walls) Arrangement() *arrange.Arrangement { return w.cut }

func (w *Walls) triangle(piece int) [3]r3.Vec {
	c := w.cut.Pieces[piece].Corners
	return [3]r3.Vec{w.cut.Points[c[0]], w.cut.Points[c[1]], w.cut.Points[c[2]]}
}

// A Survey describes the compartments of some walls.
type Survey struct {
	// Volumes has one for each compartment, without those inside it. That of the
	// outside is 0.
	Volumes []float64
	// Neighbours are in rising order.
	Neighbours []Neighbours
	// Dangling has the faces of the input that separate nothing anywhere, in rising order.
	Dangling []int
	// PartlyDangling has those that separate something, but have one compartment on both
	// sides elsewhere, in rising order. Such a face has a gap, or sticks out.
	PartlyDangling []int
	// Beside has the compartments before and behind each piece of the arrangement.
	Beside [][2]ID

	ids []ID // for each of the method's own numbers
}

// Neighbours are two compartments that share a part of a face.
type Neighbours struct {
	// Pair has the lower one first.
	Pair [2]ID
	// Area is that of the wall between them.
	Area float64
}

// Count returns the number of compartments, with the outside.
func (s *Survey) Count() int { return len(s.Volumes) }

// Closed reports whether the faces close off any volume.
func (s *Survey) Closed() bool { return s.Count() > 1 }

// Of returns the compartment of a region of the arrangement if the survey is exact,
// and otherwise that of a compartment of its octree.
func (s *Survey) Of(number int) ID { return s.ids[number] }

// Exact returns the compartments as the arrangement has them. Only the volumes and
// areas are rounded.
func (w *Walls) Exact() *Survey {
	return w.survey(w.cut.Volumes, func(piece int) (front, back int) {
		return int(w.cut.Pieces[piece].Front), int(w.cut.Pieces[piece].Back)
	})
}

// ByOctree returns the compartments as an octree finds them in the pieces of the
// arrangement. The tree tells how good the volumes are and whether anything is in doubt.
// For a check that does not rest on the arrangement, use [ByFaceTree].
func (w *Walls) ByOctree(ctx context.Context, options octree.Options) (*Survey, *octree.Tree, error) {
	tree, err := octree.Build(ctx, w.cut.Mesh(), options)
	if err != nil {
		return nil, nil, err
	}
	return w.survey(tree.Volumes, tree.Beside), tree, nil
}

// survey takes a method's findings, in which the outside is 0.
func (w *Walls) survey(volumes []float64, beside func(piece int) (front, back int)) *Survey {
	t := newTally(volumes, w.faces.FaceCount())
	t.Beside = make([][2]ID, len(w.cut.Pieces))
	var sources []arrange.Source
	for piece := range t.Beside {
		front, back := beside(piece)
		if front == octree.Unknown || back == octree.Unknown {
			t.Beside[piece] = [2]ID{Unknown, Unknown}
			continue
		}
		a, b, corners := t.Of(front), t.Of(back), w.triangle(piece)
		t.Beside[piece] = [2]ID{a, b}
		t.addArea(a, b, geom.Length(geom.VectorArea(corners[:])))
		sources = w.cut.Sources(sources[:0], piece)
		for _, source := range sources {
			t.addFace(a, b, source.Face)
		}
	}
	return t.finish()
}

// Joined returns for each compartment the lowest one that it would be joined to if
// the walls between some pairs were opened.
func (s *Survey) Joined(opened [][2]ID) []ID {
	joined := unionfind.New[ID](s.Count())
	for _, pair := range opened {
		joined.Join(pair[0], pair[1])
	}
	lowest := make([]ID, s.Count())
	for id := range lowest {
		lowest[id] = joined.Root(ID(id))
	}
	return lowest
}
