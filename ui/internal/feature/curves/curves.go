// Package curves describes, for the window, where the faces of a map meet.
package curves

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// A Study holds the intersection curves of a map. It does not refer to the map,
// so it can be read while a worker has that.
type Study struct {
	Segments [][2]r3.Vec
	Points   []Point
	// Junctions index the points that lie in three simplices or more.
	Junctions []int
}

// A Point is a point of a curve.
type Point struct {
	At r3.Vec
	In []Place
}

// A Place is one vertex, edge or triangle that a point lies in.
type Place struct {
	// Cell is "vertex", "edge" or "face".
	Cell string
	// Corners are those of the simplex, and Weights the point's barycentric coordinates.
	Corners []r3.Vec
	Weights []float64
	// Name tells the face, or the first of those around the place.
	Name string
}

// Of finds the curves among all faces of a valid map.
func Of(ctx context.Context, m *gmap.Map) (*Study, error) {
	faces, err := arrange.Gather(m, slices.Collect(m.Cells(2)))
	if err != nil {
		return nil, err
	}
	a, err := arrange.Of(ctx, &faces.Mesh)
	if err != nil {
		return nil, err
	}
	found, s := a.Curves(), new(Study)
	for _, segment := range found.Segments {
		s.Segments = append(s.Segments, [2]r3.Vec{a.Points[segment[0]], a.Points[segment[1]]})
	}
	for k, point := range found.Points {
		p := Point{At: a.Points[point.Point]}
		for _, simplex := range point.In {
			place := Place{Cell: gmap.CellName(simplex.Dimension), Corners: at(a, simplex.Corners), Weights: simplex.Weights}
			place.Name = nameOf(m, faces.Darts[simplex.Faces[0]])
			p.In = append(p.In, place)
		}
		if s.Points = append(s.Points, p); len(p.In) >= 3 {
			s.Junctions = append(s.Junctions, k)
		}
	}
	return s, nil
}

func at(a *arrange.Arrangement, corners []mesh.Index) (points []r3.Vec) {
	for _, v := range corners {
		points = append(points, a.Points[v])
	}
	return points
}

func nameOf(m *gmap.Map, face gmap.Dart) string {
	name := "the face of dart " + m.Label(face)
	if material := m.Material(2, face).Name; material != "" {
		name += " (" + material + ")"
	}
	return name
}

// Kind returns what the point is the intersection of, such as "edge ∩ face".
func (p Point) Kind() string {
	cells := make([]string, len(p.In))
	for k, place := range p.In {
		cells[k] = place.Cell
	}
	slices.Sort(cells)
	return strings.Join(cells, " ∩ ")
}

// Coordinates writes where the point is.
func (p Point) Coordinates() string { return tuple(p.At.X, p.At.Y, p.At.Z) }

// String says where in its faces the place is.
func (p Place) String() string {
	if p.Cell == "face" && len(p.Corners) == 2 {
		return "On a diagonal of " + p.Name
	}
	return map[string]string{"vertex": "At a vertex of ", "edge": "On an edge of ", "face": "Inside "}[p.Cell] + p.Name
}

// Lambda writes the barycentric coordinates.
func (p Place) Lambda() string { return "λ = " + tuple(p.Weights...) }

func tuple(numbers ...float64) string {
	texts := make([]string, len(numbers))
	for k, x := range numbers {
		texts[k] = fmt.Sprintf("%.3g", x)
	}
	return "(" + strings.Join(texts, ", ") + ")"
}
