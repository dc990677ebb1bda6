package sgc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/bvh"
	"brin/kernel/internal/hole"
	"brin/kernel/lens"
	"brin/kernel/measure"
)

// The dimensions of cells.
const (
	vertex = iota
	edge
	face
	volume
)

// touching is how near, as a share of the largest coordinate, a point must be to a cell to
// lie on it. The arrangement moves points by up to 2⁻⁴⁴ of that when it makes faces flush.
const touching = 0x1p-40

// sampleAt is the share of an edge at which it is asked what it lies in. It is no simple
// fraction, so that nothing of a regular drawing meets the edge just there.
const sampleAt = math.Sqrt2 - 1

// A cell is an open cell of the complex. A bridge is none, nor is the face of a wire.
type cell struct {
	dimension int
	dart      gmap.Dart
	// corners has the point of a vertex, the ends of an edge, or the polygon of a face.
	corners []r3.Vec
	// star has the cells of higher dimensions that have this one in their closure, and
	// twins those of its own dimension that lie exactly on it.
	star, twins []int
}

// sample returns a point of a vertex or an edge.
func (c *cell) sample() r3.Vec {
	if c.dimension == vertex {
		return c.corners[0]
	}
	return geom.Lerp(c.corners[0], c.corners[1], sampleAt)
}

func (c *cell) distanceTo(p r3.Vec) float64 {
	switch c.dimension {
	case vertex:
		return geom.Distance(p, c.corners[0])
	case edge:
		return geom.Distance(p, geom.NearestOnSegment(p, c.corners[0], c.corners[1]))
	}
	return geom.DistanceToPolygon(p, c.corners)
}

// A survey lists the cells of some components, and finds them by position. A G-map links
// nothing to a wire inside a solid, nor two solids that touch at a point, so only their
// positions tell that one cell bounds another.
type survey struct {
	m *gmap.Map
	// cells are in falling dimension.
	cells []cell
	// numbers has, for each dimension and dart, 1 + the index of its cell, or 0.
	numbers   [volume + 1][]int32
	tolerance float64

	firstFace int // the tree holds the cells from here on
	grid      bvh.Grid
	tree      *bvh.Tree
}

// surveyOf takes all the darts of some components. It leaves the stars empty.
func surveyOf(m *gmap.Map, darts []gmap.Dart) *survey {
	s := &survey{m: m}
	bridges := hole.NewFinder(m)
	for i := volume; i >= vertex; i-- {
		s.numbers[i] = make([]int32, m.End())
		var seen gmap.Set
		var orbit []gmap.Dart
		for _, d := range darts {
			orbit = m.Visit(orbit[:0], d, gmap.CellOrbit(i), &seen)
			if len(orbit) == 0 || !isCell(m, i, orbit, bridges) {
				continue
			}
			s.cells = append(s.cells, cell{dimension: i, dart: d, corners: cornersOf(m, i, d)})
			for _, member := range orbit {
				s.numbers[i][member] = int32(len(s.cells))
			}
		}
		if i == volume {
			s.firstFace = len(s.cells)
		}
	}
	s.plantTree(measure.Bounds(m, darts))
	return s
}

func isCell(m *gmap.Map, i int, orbit []gmap.Dart, bridges *hole.Finder) bool {
	if i > m.Dimension() {
		return false
	}
	for j := range i {
		if slices.ContainsFunc(orbit, func(d gmap.Dart) bool { return m.IsFree(j, d) }) {
			return false
		}
	}
	return i != edge || !m.Valid() || !bridges.IsBridge(orbit[0]) || len(m.Distinct(orbit, gmap.Face)) > 1
}

func cornersOf(m *gmap.Map, i int, d gmap.Dart) []r3.Vec {
	switch i {
	case vertex:
		return []r3.Vec{m.Point(d)}
	case edge:
		return []r3.Vec{m.Point(d), m.Point(m.Alpha(0, d))}
	case face:
		return measure.Polygon(nil, m, d)
	}
	return nil
}

func (s *survey) plantTree(bounds geom.Box) {
	s.tolerance = touching * max(geom.LargestCoordinate(bounds.Min), geom.LargestCoordinate(bounds.Max))
	s.grid = bvh.NewGrid(coordinates(bounds.Min, 0), coordinates(bounds.Max, 0))
	var boxes []bvh.Box
	for _, c := range s.cells[s.firstFace:] {
		boxes = append(boxes, s.boxAround(c.corners...))
	}
	s.tree = bvh.New(boxes)
}

func coordinates(p r3.Vec, shift float64) [3]float64 {
	return [3]float64{p.X + shift, p.Y + shift, p.Z + shift}
}

func (s *survey) boxAround(points ...r3.Vec) bvh.Box {
	var box geom.Box
	for _, p := range points {
		box.Include(p)
	}
	return bvh.Box{Min: s.grid.Box(coordinates(box.Min, -s.tolerance)).Min, Max: s.grid.Box(coordinates(box.Max, s.tolerance)).Max}
}

// near returns, in rising order, the faces, edges and vertices that reach into the box
// around some points.
func (s *survey) near(points ...r3.Vec) (found []int) {
	box := s.boxAround(points...)
	s.tree.Search(&box, func(item int32) { found = append(found, s.firstFace+int(item)) })
	slices.Sort(found)
	return found
}

// at returns, in falling dimension, the faces, edges and vertices that have p in their closure.
func (s *survey) at(p r3.Vec) []int {
	return slices.DeleteFunc(s.near(p), func(k int) bool { return !(s.cells[k].distanceTo(p) <= s.tolerance) })
}

// volumeAround returns the volume that holds a point which lies on no face.
func (s *survey) volumeAround(p r3.Vec) (index int, found bool) {
	// In the plane of a concave face, rounding decides the angle that the face fills. So the
	// point moves off any such plane, by less than its distance from the faces.
	p = r3.Add(p, r3.Scale(s.tolerance/2, r3.Vec{X: 1 / math.Pi, Y: 1 / math.E, Z: 1 / math.Phi}))
	smallest := math.Inf(1)
	for k, c := range s.cells[:s.firstFace] {
		if !measure.Encloses(s.m, c.dart, p) {
			continue
		}
		if size := measure.ShellOf(s.m, c.dart).Volume; 0 < size && size < smallest {
			index, found, smallest = k, true, size
		}
	}
	// A cavity that nothing is sewn into is empty, and is in no volume.
	isEmptyCavity := func(c cell) bool {
		if !s.m.IsFree(3, c.dart) || !measure.Encloses(s.m, c.dart, p) {
			return false
		}
		size := measure.ShellOf(s.m, c.dart).Volume
		return -smallest < size && size < 0
	}
	return index, found && !slices.ContainsFunc(s.cells[:s.firstFace], isEmptyCavity)
}

// isActiveAt reports whether p is in the point set. Of the cells that hold it, the one of
// the lowest dimension decides: an inactive wire in an active face is a crack.
func (s *survey) isActiveAt(p r3.Vec) bool {
	if holders := s.at(p); len(holders) > 0 {
		return s.isActive(holders[len(holders)-1])
	}
	k, found := s.volumeAround(p)
	return found && s.isActive(k)
}

func (s *survey) isActive(k int) bool {
	return lens.IsActive(s.m, s.cells[k].dimension, s.cells[k].dart)
}

// withStars finds the star and the twins of each cell.
func (s *survey) withStars() *survey {
	for k := range s.cells {
		c := &s.cells[k]
		var around []int
		for d := range s.m.Orbit(c.dart, gmap.CellOrbit(c.dimension)) {
			for _, numbers := range s.numbers[c.dimension+1:] {
				if numbers[d] != 0 {
					around = append(around, int(numbers[d]-1))
				}
			}
		}
		if c.dimension <= edge && s.m.HasPoint(c.dart) {
			around = s.appendTouched(around, k)
		}
		slices.Sort(around)
		around = slices.Compact(around)
		c.star = slices.Clone(around)
		for _, upper := range around {
			c.star = append(c.star, s.cells[upper].star...)
		}
		slices.Sort(c.star)
		c.star = slices.Compact(c.star)
	}
	return s
}

// appendTouched appends the higher cells that a vertex or an edge lies on or in, and notes
// its twins.
func (s *survey) appendTouched(around []int, k int) []int {
	c := &s.cells[k]
	for _, other := range s.at(c.sample()) {
		if dimension := s.cells[other].dimension; dimension > c.dimension {
			around = append(around, other)
		} else if dimension == c.dimension && other != k {
			c.twins = append(c.twins, other)
		}
	}
	if !slices.ContainsFunc(around, func(upper int) bool { return s.cells[upper].dimension == face }) {
		if holder, found := s.volumeAround(c.sample()); found {
			around = append(around, holder)
		}
	}
	return around
}

// isWire reports whether d belongs to a polyline or is a lone vertex.
func isWire(m *gmap.Map, d gmap.Dart) bool { return m.IsFree(2, d) && m.IsFree(3, d) && m.IsOpen(d) }

// splitWires sorts all the darts of some components into those of wires and the others.
func splitWires(m *gmap.Map, darts []gmap.Dart) (wires, others []gmap.Dart) {
	var seen gmap.Set
	var component []gmap.Dart
	for _, d := range darts {
		component = m.Visit(component[:0], d, gmap.Component, &seen)
		if len(component) > 0 && isWire(m, d) && len(m.AppendOrbit(nil, d, gmap.Loop)) == len(component) {
			wires = append(wires, component...)
		} else {
			others = append(others, component...)
		}
	}
	return wires, others
}
