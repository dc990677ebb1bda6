package layout

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A sheet is the net of one surface, cut into cells that bend like paper.
// Blending points would pull it through itself. What is blended instead is the
// shape of each cell and its turn relative to its neighbours; the cells are then
// put together again (Lipman, Sorkine, Levin and Cohen-Or, "Linear
// rotation-invariant coordinates for meshes", 2005).
type sheet struct {
	*tiledMesh
	solver  *factoring
	flat    shape
	patches []patch
	order   []int32   // breadth first from the root of each piece
	roots   []int32   // the patch nearest the middle of each piece
	pieces  [][]int32 // the nodes of each
}

// A patch is one cell of one dart, anticlockwise in the net.
type patch struct {
	samples    [3]int
	neighbours []int32
}

// A posture describes a shape patch by patch.
type posture struct {
	turns   []quat.Number // from the net
	sides   [][3]r3.Vec   // with that turn undone
	middles []r3.Vec      // of the pieces
}

// newSheet takes a surface with only the links that its net shows side by side.
func newSheet(open *gmap.Map, tiles []*tile, flat shape, isAnticlockwise func(gmap.Dart) bool) *sheet {
	s := &sheet{tiledMesh: weldTiles(open, tiles), flat: flat}
	waiting := make(map[[2]int32]int32)
	springs := newLaplacian(s.nodes, func(yield func(weightedEdge) bool) {
		for d, cell := range s.allCells {
			if !isAnticlockwise(d) {
				cell[1], cell[2] = cell[2], cell[1]
			}
			p, at := patch{samples: [3]int{s.index(d, cell[0]), s.index(d, cell[1]), s.index(d, cell[2])}}, int32(len(s.patches))
			for k := range 3 {
				side := s.side(p, k)
				if other, ok := waiting[[2]int32{side.to, side.from}]; ok {
					p.neighbours = append(p.neighbours, other)
					s.patches[other].neighbours = append(s.patches[other].neighbours, at)
				}
				if !yield(side) {
					return
				}
			}
			for k := range 3 {
				waiting[[2]int32{s.side(p, k).from, s.side(p, k).to}] = at
			}
			s.patches = append(s.patches, p)
		}
	})
	s.findPieces(open)
	var pinned []int32
	for _, root := range s.roots {
		pinned = append(pinned, s.nodeOf[s.patches[root].samples[0]])
	}
	s.solver = springs.factor(pinned)
	return s
}

func (s *sheet) side(p patch, k int) weightedEdge {
	return weightedEdge{s.nodeOf[p.samples[k]], s.nodeOf[p.samples[(k+1)%3]], 1}
}

// findPieces lists the nodes of each connected piece of the net, picks a root near
// its middle, and orders its patches breadth first from there.
func (s *sheet) findPieces(open *gmap.Map) {
	listed, ordered := make([]bool, s.nodes), make([]bool, len(s.patches))
	firstPatch := make([]int, len(s.tiles)+1)
	for d, tile := range s.tiles {
		firstPatch[d+1] = firstPatch[d] + len(tile.cells)
	}
	for darts := range open.Orbits(gmap.Surface) {
		var nodes []int32
		var box geom.Box
		for _, d := range darts {
			for sample := range s.tiles[d].weights {
				if node := s.node(d, sample); !listed[node] {
					listed[node] = true
					nodes = append(nodes, node)
					box.Include(s.flat[s.index(d, sample)])
				}
			}
		}
		root, nearest := int32(0), math.Inf(1)
		for _, d := range darts {
			for k := firstPatch[d]; k < firstPatch[d+1]; k++ {
				// Aim a little off the middle: that is often a vertex, where cells degenerate.
				aim := r3.Add(box.Center(), r3.Vec{X: 0.11, Y: 0.07})
				if distance := geom.Distance(s.flat[s.patches[k].samples[0]], aim); distance < nearest {
					root, nearest = int32(k), distance
				}
			}
		}
		s.pieces = append(s.pieces, nodes)
		s.roots = append(s.roots, root)
		ordered[root] = true
		s.order = append(s.order, root)
		for next := len(s.order) - 1; next < len(s.order); next++ {
			for _, k := range s.patches[s.order[next]].neighbours {
				if !ordered[k] {
					ordered[k] = true
					s.order = append(s.order, k)
				}
			}
		}
	}
}

func (points shape) sides(p patch) [3]r3.Vec {
	a, b, c := points[p.samples[0]], points[p.samples[1]], points[p.samples[2]]
	return [3]r3.Vec{r3.Sub(b, a), r3.Sub(c, b), r3.Sub(a, c)}
}

// normal is twice as long as the patch's area.
func (points shape) normal(p patch) r3.Vec {
	sides := points.sides(p)
	return r3.Cross(sides[0], sides[1])
}

// turnOf returns the rotation that best takes a patch from the net to a shape: a
// turn about z, then the least tilt that takes z to the patch's normal. With sides
// as complex numbers, the turn of least squares is the phase of their correlation.
func (s *sheet) turnOf(p patch, points shape) quat.Number {
	normal := geom.Unit(points.normal(p))
	tilt := unit(quat.Number{Real: 1 + normal.Z, Imag: -normal.Y, Jmag: normal.X}, quat.Number{Imag: 1})
	var correlation complex128
	flat := s.flat.sides(p)
	for k, side := range points.sides(p) {
		side = rotate(quat.Conj(tilt), side)
		correlation += complex(side.X, side.Y) * complex(flat[k].X, -flat[k].Y)
	}
	sin, cos := math.Sincos(cmplx.Phase(correlation) / 2)
	return quat.Mul(tilt, quat.Number{Real: cos, Kmag: sin})
}

func (s *sheet) postureOf(points shape) posture {
	at := posture{turns: make([]quat.Number, len(s.patches)), sides: make([][3]r3.Vec, len(s.patches))}
	for k, p := range s.patches {
		at.turns[k] = s.turnOf(p, points)
		for c, side := range points.sides(p) {
			at.sides[k][c] = rotate(quat.Conj(at.turns[k]), side)
		}
	}
	x := s.atNodes(points)
	for _, nodes := range s.pieces {
		at.middles = append(at.middles, meanOf(x, nodes))
	}
	return at
}

// atNodes averages the samples of each node.
func (t *tiledMesh) atNodes(points shape) []r3.Vec {
	x, counts := make([]r3.Vec, t.nodes), make([]float64, t.nodes)
	for k, node := range t.nodeOf {
		counts[node]++
		x[node] = geom.Lerp(x[node], points[k], 1/counts[node])
	}
	return x
}

func meanOf(x []r3.Vec, nodes []int32) (mean r3.Vec) {
	for _, node := range nodes {
		mean = r3.Add(mean, r3.Scale(1/float64(len(nodes)), x[node]))
	}
	return mean
}

// bend moves the nodes x to the posture at t between two others. It interpolates
// the sides of each patch, and solves a Poisson equation for the points that have
// the most nearly those sides.
func (s *sheet) bend(x []r3.Vec, from, to posture, t float64) {
	turns, rhs := s.turnsBetween(from, to, t), make([]r3.Vec, s.nodes)
	for k, p := range s.patches {
		for c := range 3 {
			s.side(p, c).addDifference(rhs, rotate(turns[k], geom.Lerp(from.sides[k][c], to.sides[k][c], t)))
		}
	}
	s.solver.solve(x, rhs)
	for k, nodes := range s.pieces {
		offset := r3.Sub(geom.Lerp(from.middles[k], to.middles[k], t), meanOf(x, nodes))
		for _, node := range nodes {
			x[node] = r3.Add(x[node], offset)
		}
	}
}

// turnsBetween interpolates the rotation of each root, and spreads outwards from
// there. Each neighbour that is done predicts a patch's rotation from its own and
// the interpolated hinge between them; the patch takes the mean. A neighbour that
// is not done is still zero, and adds nothing.
func (s *sheet) turnsBetween(from, to posture, t float64) []quat.Number {
	turns := make([]quat.Number, len(s.patches))
	for _, root := range s.roots {
		turns[root] = nlerp(from.turns[root], to.turns[root], t)
	}
	for _, k := range s.order {
		sum := turns[k]
		for _, n := range s.patches[k].neighbours {
			hinge := nlerp(quat.Mul(quat.Conj(from.turns[n]), from.turns[k]), quat.Mul(quat.Conj(to.turns[n]), to.turns[k]), t)
			sum = quat.Add(sum, sameHemisphere(quat.Mul(turns[n], hinge), sum))
		}
		turns[k] = unit(sum, quat.Number{Real: 1})
	}
	return turns
}
