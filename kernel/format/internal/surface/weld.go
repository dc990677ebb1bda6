package surface

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// defaultWeld is the default tolerance, as a share of the model's diagonal. That
// is about ten roundings of single precision, or one unit in the last of the six
// digits that text STL often has.
const defaultWeld = 1e-6

// minCellRatio is the smallest cell of the grid, as a share of the diagonal. It is
// about the resolution of a float64, and keeps the cells' numbers within an int64.
const minCellRatio = 1e-15

// A welder collects polygons that share no indices, and finds their vertices.
type welder struct {
	mesh    mesh.Mesh
	colors  []gmap.Color   // of each face, if of any
	names   codec.NameRuns // of the faces
	known   map[r3.Vec]mesh.Index
	corners []mesh.Index
}

func (w *welder) add(polygon ...r3.Vec) {
	if w.known == nil {
		w.known = map[r3.Vec]mesh.Index{}
	}
	w.corners = w.corners[:0]
	for _, p := range polygon {
		k, ok := w.known[p]
		if !ok {
			k = w.mesh.AddPoint(p)
			w.known[p] = k
		}
		w.corners = append(w.corners, k)
	}
	w.mesh.AddFace(w.corners...)
}

// weld merges points within a tolerance. By default it only closes cracks, so
// that the fine detail of a sound mesh is never lost.
func (w *welder) weld(tolerance float64, report *codec.Report) *Soup {
	var box geom.Box
	for _, p := range w.mesh.Points {
		box.Include(p)
	}
	movable := slices.Repeat([]bool{tolerance > 0}, len(w.mesh.Points))
	if tolerance == 0 {
		tolerance = defaultWeld * box.Diagonal()
		markBorder(&w.mesh, movable)
	}
	soup := &Soup{IsWelded: true}
	g := grid{origin: box.Min, size: max(2*tolerance, minCellRatio*box.Diagonal()), cells: map[[3]int64][]mesh.Index{}}
	merged := make([]mesh.Index, len(w.mesh.Points))
	for k, p := range w.mesh.Points {
		if movable[k] && g.size > 0 && !math.IsInf(g.size, 0) {
			merged[k] = g.findOrAdd(&soup.Mesh, p, tolerance)
		} else {
			merged[k] = soup.AddPoint(p)
		}
	}
	if moved := len(merged) - len(soup.Points); moved > 0 {
		report.Warn(nil, "welded %s to another within %.3g", codec.Count(moved, "point"), tolerance)
	}
	for face := range w.mesh.FaceCount() {
		corners := w.mesh.Face(face)
		for k, point := range corners {
			corners[k] = merged[point]
		}
		var material gmap.Material
		if w.colors != nil {
			material.Color = w.colors[face]
		}
		soup.BeginObject(w.names.At(face))
		soup.AddPolygon(corners, material)
	}
	return soup
}

// markBorder marks the ends of the edges that an odd number of faces use, without
// a table of edges. Each point gets the XOR of a hash of its neighbour along each
// side of each face. Where every edge is used an even number of times, that is 0.
func markBorder(faces *mesh.Mesh, onBorder []bool) {
	around := make([]uint64, len(onBorder))
	for face := range faces.FaceCount() {
		corners := faces.Face(face)
		for k, from := range corners {
			to := corners[(k+1)%len(corners)]
			around[from] ^= scramble(to)
			around[to] ^= scramble(from)
		}
	}
	for k, rest := range around {
		onBorder[k] = rest != 0
	}
}

// scramble is the mixing step of SplitMix64 (Steele, Lea and Flood, 2014).
func scramble(k mesh.Index) uint64 {
	x := uint64(k+1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// A grid finds points near one another. Its cells are at least twice the
// tolerance, so a ball meets at most eight.
type grid struct {
	origin r3.Vec
	size   float64
	cells  map[[3]int64][]mesh.Index
}

func (g grid) cell(p r3.Vec, shift float64) (cell [3]int64) {
	for axis := range cell {
		cell[axis] = int64(math.Floor((geom.Coordinate(r3.Sub(p, g.origin), axis) + shift) / g.size))
	}
	return cell
}

// findOrAdd returns the nearest point within the tolerance, or else adds p.
func (g grid) findOrAdd(to *mesh.Mesh, p r3.Vec, tolerance float64) mesh.Index {
	nearest, low := mesh.Index(-1), g.cell(p, -tolerance)
	for corner := range int64(8) {
		for _, k := range g.cells[[3]int64{low[0] + corner&1, low[1] + corner>>1&1, low[2] + corner>>2}] {
			if distance := geom.Distance(p, to.Points[k]); distance <= tolerance {
				nearest, tolerance = k, distance
			}
		}
	}
	if nearest < 0 {
		nearest = to.AddPoint(p)
		g.cells[g.cell(p, 0)] = append(g.cells[g.cell(p, 0)], nearest)
	}
	return nearest
}
