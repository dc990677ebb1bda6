package query

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// The functions here measure a selection as a whole. The map must be valid and have points.

// Length returns the total length of the edges of a selection.
func Length(m *gmap.Map, s tool.Selection) (length float64) {
	for _, d := range withoutBridges(m, tool.Edge, cellsOf(m, s, tool.Edge)) {
		length += measure.Length(m, d)
	}
	return length
}

// Area returns the total area of the faces of a selection.
func Area(m *gmap.Map, s tool.Selection) (area float64) {
	for _, d := range cellsOf(m, s, tool.Face) {
		area += measure.Area(m, d)
	}
	return area
}

// Volume returns what the volumes of a selection enclose.
func Volume(m *gmap.Map, s tool.Selection) float64 {
	return measure.Enclosed(m, cellsOf(m, s, tool.Volume))
}

// Bounds returns the box around a selection.
func Bounds(m *gmap.Map, s tool.Selection) geom.Box {
	return measure.Bounds(m, m.Expand(s.Darts, s.Kind.Orbit()))
}

// Center returns the centre of mass of a selection. Solids that enclose nothing are
// weighed by their faces, faces without area by their edges, and so on down to vertices.
func Center(m *gmap.Map, s tool.Selection) r3.Vec {
	darts := m.Expand(s.Darts, s.Kind.Orbit())
	// Moments are taken about a point of the selection, to keep their digits far from the origin.
	origin := m.Point(darts[0])
	for kind := min(s.Kind, tool.Volume); ; kind-- {
		if mass := weigh(m, darts, kind, origin); mass.weight != 0 {
			return r3.Add(origin, r3.Scale(1/mass.weight, mass.moment))
		}
	}
}

type mass struct {
	weight float64
	moment r3.Vec
}

func (sum *mass) add(weight float64, corners ...r3.Vec) {
	sum.weight += weight
	sum.moment = r3.Add(sum.moment, r3.Scale(weight, geom.Mean(corners)))
}

func weigh(m *gmap.Map, darts []gmap.Dart, kind tool.Kind, origin r3.Vec) (sum mass) {
	at := func(d gmap.Dart) r3.Vec { return r3.Sub(m.Point(d), origin) }
	orbit := kind.Orbit()
	if kind == tool.Volume {
		var closed []gmap.Dart
		for shell := range measure.ShellsOf(m, slices.Values(darts)) {
			if shell.Closed {
				closed = m.AppendOrbit(closed, shell.Dart, gmap.Surface)
			}
		}
		darts, orbit = closed, gmap.Loop
	}
	for _, d := range withoutBridges(m, kind, m.Distinct(darts, orbit)) {
		switch {
		case kind == tool.Vertex:
			sum.add(1, at(d))
		case kind == tool.Edge:
			sum.add(measure.Length(m, d), at(d), at(m.Alpha(0, d)))
		case !m.IsOpen(d):
			// The signed triangles of a fan add up to any flat face, concave or with holes.
			normal, hub := measure.Normal(m, d), r3.Sub(measure.Center(m, d, gmap.Loop), origin)
			for corner := range m.Corners(m.Forward(d)) {
				a, b := at(corner), at(m.Alpha(0, corner))
				if area := r3.Cross(r3.Sub(a, hub), r3.Sub(b, hub)); kind == tool.Face {
					sum.add(r3.Dot(area, normal), hub, a, b)
				} else {
					sum.add(r3.Dot(area, hub), r3.Vec{}, hub, a, b)
				}
			}
		}
	}
	return sum
}
