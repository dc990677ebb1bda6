// Package exchange reads and writes the files of other programs for
// combinatorial and generalized maps: Moka, CGAL and Jerboa.
package exchange

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

// A listing is a map as these files give it. Its links are in range, but need
// not be valid.
type listing struct {
	dimension int
	links     []gmap.Dart // α0 to αn of the first dart, then of the second, and so on
	points    []dartPoint
	colors    []dartColor
}

type dartPoint struct {
	dart  gmap.Dart
	point r3.Vec
}

type dartColor struct {
	dart      gmap.Dart
	dimension int
	color     gmap.Color
}

func (l *listing) count() int { return len(l.links) / (l.dimension + 1) }

// build makes the map, and then calls setFronts to orient its faces.
func (l *listing) build(in *codec.Input, setFronts func(*gmap.Tx)) *gmap.Map {
	return in.Build(l.dimension, func(tx *gmap.Tx) {
		tx.NewDarts(l.count())
		for k, image := range l.links {
			tx.SetAlpha(k%(l.dimension+1), gmap.Dart(k/(l.dimension+1)), image)
		}
		var clashes []gmap.Dart
		for _, p := range l.points {
			if !tx.HasPoint(p.dart) {
				tx.SetPoint(p.dart, p.point)
			} else if tx.Point(p.dart) != p.point {
				clashes = append(clashes, p.dart)
			}
		}
		in.WarnOf(len(clashes), "point", "left out %s, given to a vertex that has another", clashes...)
		clashes = nil
		for _, p := range l.colors {
			if old := tx.Material(p.dimension, p.dart).Color; old == (gmap.Color{}) {
				tx.SetMaterial(p.dimension, p.dart, gmap.Material{Color: p.color})
			} else if old != p.color {
				clashes = append(clashes, p.dart)
			}
		}
		in.WarnOf(len(clashes), "colour", "left out %s, given to a cell that has another", clashes...)
		setFronts(tx)
	})
}

// numberDarts counts the darts from 0, without gaps.
func numberDarts(m *gmap.Map) codec.Numbering { return codec.Number(m, gmap.Alphas()) }

// reportBareVertices is for programs that expect a point on every vertex.
func reportBareVertices(out *codec.Output, m *gmap.Map, program string) {
	var bare []gmap.Dart
	for d := range m.Cells(0) {
		if !m.HasPoint(d) {
			bare = append(bare, d)
		}
	}
	out.WarnOf(len(bare), "vertex", "wrote %s without a point, which "+program+" may need", bare...)
}
