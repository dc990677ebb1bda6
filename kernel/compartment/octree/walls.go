package octree

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/unionfind"
	"brin/kernel/mesh"
)

// walls are the triangles of the input. The paper's faces are flat polygons, which
// here are the triangles that hang together by flat edges.
type walls struct {
	points    []vector
	triangles []triangle
	edges     []edge
	bounds    geom.Box
	// sides has the side of a sheet that each side of each triangle is a part of, front
	// first. A sheet ends where an edge has other than two triangles.
	sides     []side
	sideCount int
	// featureTolerance is the distance below which two edges or vertices count as one feature,
	// as those do that rounding has made of one. It connects and separates nothing.
	featureTolerance float64
}

// The two parts of the feature tolerance.
const (
	// featureShareOfSize is far above what a chain of constructions leaves of rounding,
	// and far below the smallest cube, which is 2⁻²⁰ of the model.
	featureShareOfSize = 1e-11
	// featureShareOfOffset is 64 units in the last place, for a model far from the origin.
	featureShareOfOffset = 0x1p-46
)

type side = int32

type triangle struct {
	corners [3]mesh.Index
	edges   [3]int32 // edge k leaves corner k
}

type edge struct {
	ends   [2]mesh.Index
	degree int32
	// flat is true between two triangles that continue each other.
	flat bool
}

func newWalls(m *mesh.Mesh) (*walls, error) {
	w := &walls{points: make([]vector, len(m.Points)), triangles: make([]triangle, m.FaceCount())}
	for k := range w.triangles {
		if len(m.Face(k)) != 3 {
			return nil, fmt.Errorf("face %d has %d corners, and an octree takes triangles", k, len(m.Face(k)))
		}
		w.triangles[k].corners = [3]mesh.Index(m.Face(k))
		for _, v := range m.Face(k) {
			w.points[v] = toVector(m.Points[v])
			w.bounds.Include(m.Points[v])
		}
	}
	w.featureTolerance = featureShareOfSize*w.bounds.Diagonal() + featureShareOfOffset*geom.LargestCoordinate(w.bounds.Center())
	w.findSheets(w.findEdges())
	return w, nil
}

// A use is an edge as one of its triangles has it.
type use struct{ triangle, corner int32 }

// findEdges returns the first and the last use of each edge.
func (w *walls) findEdges() (uses [][2]use) {
	numbers := make(map[[2]mesh.Index]int32, 3*len(w.triangles)/2)
	for t := range w.triangles {
		corners := w.triangles[t].corners
		for k, from := range corners {
			to, here := corners[(k+1)%3], use{int32(t), int32(k)}
			ends := [2]mesh.Index{min(from, to), max(from, to)}
			e, known := numbers[ends]
			if !known {
				e = int32(len(w.edges))
				numbers[ends] = e
				w.edges = append(w.edges, edge{ends: ends})
				uses = append(uses, [2]use{here})
			}
			w.triangles[t].edges[k], uses[e][1] = e, here
			w.edges[e].degree++
		}
	}
	return uses
}

func (w *walls) findSheets(uses [][2]use) {
	sheets := unionfind.New[int32](2 * len(w.triangles))
	corner := func(u use, ahead int32) mesh.Index { return w.triangles[u.triangle].corners[(u.corner+ahead)%3] }
	for e, pair := range uses {
		if a, b := pair[0], pair[1]; w.edges[e].degree == 2 {
			turned := int32(0)
			if corner(a, 0) == corner(b, 0) {
				turned = 1
			}
			sheets.Join(2*a.triangle, 2*b.triangle+turned)
			sheets.Join(2*a.triangle+1, 2*b.triangle+1-turned)
			w.edges[e].flat = w.isFlat(w.edges[e].ends, corner(a, 2), corner(b, 2))
		}
	}
	w.sides, w.sideCount = unionfind.Number[int32](sheets)
}

// isFlat reports whether the triangles from an edge to two tips lie in one plane,
// on either side of it. A sliver has no plane, and may hide a crease.
func (w *walls) isFlat(ends [2]mesh.Index, tipA, tipB mesh.Index) bool {
	from := w.points[ends[0]].r3()
	along := r3.Sub(w.points[ends[1]].r3(), from)
	direction := geom.Unit(along)
	var heights [2]r3.Vec
	for k, tip := range [...]mesh.Index{tipA, tipB} {
		offset := r3.Sub(w.points[tip].r3(), from)
		heights[k] = r3.Cross(direction, offset)
		if geom.Length(heights[k]) <= w.featureTolerance {
			return false
		}
	}
	longer := max(geom.Length(heights[0]), geom.Length(heights[1]))
	return r3.Dot(heights[0], heights[1]) < 0 && geom.Length(r3.Cross(heights[0], heights[1])) <= w.featureTolerance*longer
}

func (w *walls) corners(t int32) [3]*vector {
	c := &w.triangles[t].corners
	return [3]*vector{&w.points[c[0]], &w.points[c[1]], &w.points[c[2]]}
}

func (w *walls) sideOf(triangle int32, back bool) side {
	if back {
		return w.sides[2*triangle+1]
	}
	return w.sides[2*triangle]
}
