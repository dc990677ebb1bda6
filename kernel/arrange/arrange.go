// Package arrange cuts faces along each other and finds the regions of space
// between them. The faces may be loose, cross or overlap each other, end in the
// middle of others, or be given twice. What coincides within the rounding of its
// coordinates is first made to coincide. After that every decision is exact and is
// taken on the unrounded points. The result does not depend on the number of cores.
//
// The cutting follows Dazy, Lévy and Mallet, "Ensembles simpliciaux hiérarchisés
// et intersection de surfaces". The files are in the order of the stages:
//
//	triangles.go  faces become triangles
//	tolerance.go  the distance within which things coincide is chosen
//	near.go       what lies that near to something else is found
//	snap.go       and is made to coincide, with imprint.go and retriangulate.go
//	contact.go    pairs of triangles meet in points and segments
//	cut.go        each triangle is remeshed around those
//	radial.go     the pieces are sorted around each edge, which gives the shells
//	refine.go     seams that nearly coincide send the pieces back to be snapped
//	region.go     shells are nested, which gives the regions
//	select.go     a plan keeps some sides of the pieces, with patch.go
//	simplify.go   those merge into faces again, with coplanar.go
//	flatten.go    faces that merged within a given tolerance are made flat
//	sew.go        the faces become volumes of a 3-G-map
//	rounding.go   what rounding to float64 has broken is repaired or reported
package arrange

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/bvh"
	"brin/kernel/internal/exact"
	"brin/kernel/mesh"
)

// An Arrangement is a set of faces cut into triangles that meet only in whole
// edges and in vertices. It must not be changed, and can then be read by any
// number of goroutines.
type Arrangement struct {
	// Points has the distinct points of the input in their order, then those that
	// were constructed, each rounded to the nearest float64. Points that differ by
	// less than that rounding have the same coordinates. Points of the input that
	// coincide within the tolerance are one.
	Points []r3.Vec
	Pieces []Piece
	// Volumes has the volume of each region, without that of the regions inside it.
	// That of [Outside] is 0.
	Volumes []float64

	faces   *mesh.Mesh
	states  []faceState
	points  exact.Set
	welded  []mesh.Index // for each point of the input, its index in points
	grid    bvh.Grid
	tree    *bvh.Tree // of the triangles
	given   int       // how many points were not constructed
	mates   []sideEdge
	shells  []Shell  // for each side
	regions []Region // for each shell

	tolerance float64 // the distance within which things coincide
	isCoarse  bool    // whether the caller gave one
	snapped   bool    // whether anything had to be made to coincide
	snapping  snapping
	unsettled bool    // whether snapping gave up before all was made to coincide
	scale     float64 // see [Arrangement.scaled]
	extent    float64 // the longest side of the box around the input

	lastSurveys  []survey
	lastSurveyed int // how many triangles there were then

	triangles []triangle
	uncut     []triangle // those that imprinting has replaced by their parts
	// The pieces of triangle t begin at firstPiece[t]. A piece that several triangles
	// share belongs to the first, its owner; the others are in sharers.
	firstPiece, owners []int32
	sharers            map[int32][]int32
}

// A Region is a connected part of the space that the faces leave free.
type Region int32

// Outside is the region that has no bounds.
const Outside Region = 0

// A Shell is a connected part of the boundary of a region: the sides of pieces
// that one can reach by passing over edges. A region has one for its outline,
// and one for each group of faces that floats in it.
type Shell int32

// A Piece is one triangle of an arrangement.
type Piece struct {
	// Corners run anticlockwise as seen from the front of the piece's first source.
	Corners [3]mesh.Index
	// Front and Back are the same where the piece separates nothing.
	Front, Back Region
}

// A Source is a face of the input that covers a piece.
type Source struct {
	Face int
	// Reversed is true if the front of the face is the back of the piece.
	Reversed bool
}

// Of returns the arrangement of some faces, which need not share their points.
// A face without area leaves no piece. One that is not flat counts as a fan
// around its centre, as it does for package measure.
//
// Points, edges and faces that meet within the rounding of their coordinates are taken
// to meet exactly, so flush faces stay flush when they are turned or moved.
func Of(ctx context.Context, faces *mesh.Mesh) (*Arrangement, error) { return OfWithin(ctx, faces, 0) }

// OfWithin is [Of] for coordinates that are worse than their rounding, as those from a file
// in single precision are. What lies within the tolerance, a distance, coincides.
// With a tolerance above 0, [Arrangement.AddTo] merges all neighbours that lie in one plane
// within it, unless the plan merges nothing, and makes the merged faces flat.
//
// It refuses a tolerance of more than a tenth of the extent of the faces.
func OfWithin(ctx context.Context, faces *mesh.Mesh, tolerance float64) (*Arrangement, error) {
	if tolerance < 0 || math.IsNaN(tolerance) || math.IsInf(tolerance, 0) {
		return nil, gmap.Refuse(nil, "the tolerance must be a distance of 0 or more, not %g", tolerance)
	}
	a, err := triangulated(ctx, faces, tolerance)
	if err != nil {
		return nil, err
	}
	if len(a.triangles) > 0 && tolerance > coarsestTolerance*a.extent {
		return nil, gmap.Refuse(nil, "a tolerance of %g would blur the whole model, which is %.3g across: give a distance a little above the error of its coordinates", tolerance, a.extent)
	}
	a.isCoarse = tolerance > 0
	if err := a.arrange(ctx); err != nil {
		return nil, err
	}
	return a, nil
}

// arrange runs the stages that follow the triangles.
func (a *Arrangement) arrange(ctx context.Context) error {
	for round := 1; ; round++ {
		if err := a.cut(ctx); err != nil {
			return err
		}
		if err := a.sortAroundEdges(ctx); err != nil {
			return err
		}
		if round == cuttingRounds || a.snapping == snapNothing || a.unsettled || !a.hasNearSeams() {
			a.lastSurveys = nil
			return a.findRegions(ctx)
		}
		a.restartFromPieces()
	}
}

// triangulated returns an arrangement that has its triangles and its tolerance.
func triangulated(ctx context.Context, faces *mesh.Mesh, tolerance float64) (*Arrangement, error) {
	a := &Arrangement{faces: faces, welded: make([]mesh.Index, len(faces.Points))}
	a.points.Grow(len(faces.Points))
	var bounds geom.Box
	for k, p := range faces.Points {
		if !geom.IsFinite(p) {
			return nil, fmt.Errorf("the point (%g, %g, %g) is not finite", p.X, p.Y, p.Z)
		}
		bounds.Include(p)
		a.welded[k] = mesh.Index(a.points.Add(exact.At(p)))
	}
	if err := a.triangulate(ctx); err != nil {
		return nil, err
	}
	a.grid, a.scale = bvh.NewGrid(exact.At(bounds.Min).At, exact.At(bounds.Max).At), scaleOf(bounds)
	a.chooseTolerance(tolerance)
	a.extent = geom.LargestCoordinate(r3.Sub(bounds.Max, bounds.Min))
	return a, nil
}

// Sources appends the faces that cover a piece, in rising order. There are
// several where faces overlap in one plane. The first is never reversed.
func (a *Arrangement) Sources(sources []Source, piece int) []Source {
	view := a.triangles[a.owners[piece]].view
	for t := range a.covering(int32(piece)) {
		sources = append(sources, Source{int(a.triangles[t].face), a.triangles[t].view != view})
	}
	return sources
}

// covering yields the triangles that a piece lies in, its owner first.
func (a *Arrangement) covering(piece int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		if owner := a.owners[piece]; yield(owner) && a.triangles[owner].overlaps {
			slices.Values(a.sharers[piece])(yield)
		}
	}
}

// Shells returns the shells of the two sides of a piece. They are numbered from 0.
func (a *Arrangement) Shells(piece int) (front, back Shell) {
	return a.shells[2*piece], a.shells[2*piece+1]
}

// Mesh returns the pieces as faces, in their order. It shares Points.
func (a *Arrangement) Mesh() *mesh.Mesh {
	m := &mesh.Mesh{Points: slices.Clip(a.Points)}
	m.Grow(len(a.Pieces), 3*len(a.Pieces))
	for _, piece := range a.Pieces {
		m.AddFace(piece.Corners[:]...)
	}
	return m
}

func (a *Arrangement) point(v mesh.Index) *exact.Point { return &a.points.Points[v] }

func (a *Arrangement) cornerPoints(corners [3]mesh.Index) exact.Triangle {
	return exact.Triangle{a.point(corners[0]), a.point(corners[1]), a.point(corners[2])}
}

func (a *Arrangement) box(corners [3]mesh.Index) (box bvh.Box) {
	a.findBox(&box, &corners)
	return box
}

func (a *Arrangement) findBox(box *bvh.Box, corners *[3]mesh.Index) {
	p, q, r := &a.point(corners[0]).At, &a.point(corners[1]).At, &a.point(corners[2]).At
	a.grid.Round(&box.Min, min(p[0], q[0], r[0]), min(p[1], q[1], r[1]), min(p[2], q[2], r[2]))
	a.grid.Round(&box.Max, max(p[0], q[0], r[0]), max(p[1], q[1], r[1]), max(p[2], q[2], r[2]))
}
