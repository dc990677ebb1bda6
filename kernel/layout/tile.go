package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/unionfind"
)

// A tile cuts the triangle of a dart into flat cells. Its corners and sides are
// numbered as those of a [lattice].
type tile struct {
	weights [][3]float64 // of the corners, at each sample
	cells   [][3]int     // samples, which turn the way that the corners do
	// outward is nil unless the tile lies on a body. It then has the cells as seen from outside.
	outward [][3]int
	sides   [3][]int // the samples on each, in the order that a linked dart has too
	// buckets is a square grid over (u, v), with the cells that reach into each square.
	buckets [][]int32
	columns int
}

// tile returns the cells of the lattice as a tile.
func (l *lattice) tile() *tile {
	weights, n := make([][3]float64, len(l.samples)), float64(l.steps)
	for k, steps := range l.samples {
		weights[k] = [3]float64{float64(steps[0]) / n, float64(steps[1]) / n, float64(steps[2]) / n}
	}
	return newTile(weights, l.cells)
}

// newTile takes the samples of each side in the order of their numbers.
func newTile(weights [][3]float64, cells [][3]int) *tile {
	t := &tile{weights: weights, cells: cells, columns: 1 + int(math.Sqrt(float64(len(cells))))}
	for sample, at := range weights {
		for i, weight := range at {
			if weight == 0 {
				t.sides[i] = append(t.sides[i], sample)
			}
		}
	}
	t.buckets = make([][]int32, t.columns*t.columns)
	for k, cell := range cells {
		a, b, c := weights[cell[0]], weights[cell[1]], weights[cell[2]]
		for row := t.column(min(a[2], b[2], c[2])); row <= t.column(max(a[2], b[2], c[2])); row++ {
			for column := t.column(min(a[1], b[1], c[1])); column <= t.column(max(a[1], b[1], c[1])); column++ {
				t.buckets[row*t.columns+column] = append(t.buckets[row*t.columns+column], int32(k))
			}
		}
	}
	return t
}

func (t *tile) column(weight float64) int {
	return min(max(int(weight*float64(t.columns)), 0), t.columns-1)
}

// locate returns the cell around a point, and the weights of its samples. A point
// outside the triangle gets a cell at the border, which is extended to it.
func (t *tile) locate(u, v float64) (cell [3]int, weights [3]float64) {
	overshoot := max(1, max(u, 0)+max(v, 0))
	deepest := math.Inf(-1)
	for _, k := range t.buckets[t.column(v/overshoot)*t.columns+t.column(u/overshoot)] {
		var areas [3]float64
		for c := range areas {
			a, b := t.weights[t.cells[k][(c+1)%3]], t.weights[t.cells[k][(c+2)%3]]
			areas[c] = (a[1]-u)*(b[2]-v) - (a[2]-v)*(b[1]-u)
		}
		whole := areas[0] + areas[1] + areas[2]
		if depth := min(areas[0], areas[1], areas[2]) / whole; whole > 0 && depth > deepest {
			deepest, cell, weights = depth, t.cells[k], [3]float64{areas[0] / whole, areas[1] / whole, areas[2] / whole}
		}
	}
	return cell, weights
}

// A tiledMesh has a tile for each dart of a surface, with shared samples made one node.
type tiledMesh struct {
	tiles  []*tile
	first  []int // the number of each dart's first sample, among those of all darts
	nodeOf []int32
	nodes  int
}

// weldTiles takes a 2-G-map without deleted darts.
func weldTiles(m *gmap.Map, tiles []*tile) *tiledMesh {
	mesh, samples := &tiledMesh{tiles: tiles}, 0
	for _, t := range tiles {
		mesh.first = append(mesh.first, samples)
		samples += len(t.weights)
	}
	shared := unionfind.New[int32](samples)
	for d := range m.Darts() {
		for i, side := range tiles[d].sides {
			for k, sample := range side {
				other := m.Alpha(i, d)
				shared.Join(int32(mesh.index(d, sample)), int32(mesh.index(other, tiles[other].sides[i][k])))
			}
		}
	}
	mesh.nodeOf, mesh.nodes = unionfind.Number[int32](shared)
	return mesh
}

func (t *tiledMesh) index(d gmap.Dart, sample int) int { return t.first[d] + sample }

func (t *tiledMesh) node(d gmap.Dart, sample int) int32 { return t.nodeOf[t.index(d, sample)] }

// keepOutward turns the outward cells over if their shape has been mirrored.
func (t *tiledMesh) keepOutward(points shape) {
	volume := 0.0
	for d, tile := range t.tiles {
		for _, cell := range tile.outward {
			from := func(k int) r3.Vec { return r3.Sub(points[t.first[d]+cell[k]], points[0]) }
			volume += r3.Dot(from(0), r3.Cross(from(1), from(2)))
		}
	}
	for _, tile := range t.tiles {
		for k := 0; volume < 0 && k < len(tile.outward); k++ {
			slices.Reverse(tile.outward[k][:])
		}
	}
}

// allCells yields each cell with its dart.
func (t *tiledMesh) allCells(yield func(gmap.Dart, [3]int) bool) {
	for d, tile := range t.tiles {
		for _, cell := range tile.cells {
			if !yield(gmap.Dart(d), cell) {
				return
			}
		}
	}
}
