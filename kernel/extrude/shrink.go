package extrude

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/unionfind"
)

// Where faces are far smaller than the distance, the mitres of their corners point every
// way, and their tops become needles that pierce the wall. A shrinker finds other tops. It
// moves the surface in small steps, and lets each edge go when it has no length left. A face
// that has gone then no longer steers the vertices around it.
type shrinker struct {
	*layer
	clusters unionfind.Forest[int32] // the vertices that have become one
	// These have an entry for the root of each cluster.
	at, next []r3.Vec
	cellsOf  [][]int32
	// isGone and isWide have an entry for each cell. A wide face keeps its plane exactly.
	isGone, isWide []bool
}

const (
	shrinkSteps = 16
	// shrinkDamping keeps a vertex from running far for a small gain. It is the square of the
	// sine, about 6°, below which two normals count more as one than as two.
	shrinkDamping = 0.01
	// wideShare is the mean width, as a share of the distance, from which a face is wide.
	wideShare = 1
	// worstMiss is the share of the distance by which a cluster may miss the plane of a wide
	// face. Beyond it the edge stays and turns round, which the winding numbers make good.
	worstMiss = 0.4
	// A face has a say in a compromise by the root of its area, up to so many distances.
	fullSay = 2
	// excessSay is the share of that which it keeps where the wall would be too thick.
	excessSay = 0.1
)

const (
	// A mitre is wild if it is so many times as long as the distance.
	wildMitre = 3
	// So many of those are worth a try. Hundreds cut each other into a million pieces.
	maxWildMitres = 40
)

func (l *layer) hasWildMitres() bool {
	count := 0
	for v, p := range l.top {
		if geom.Distance(p, l.base[v]) > wildMitre*math.Abs(l.distance) {
			count++
		}
	}
	return count > maxWildMitres
}

// shrink replaces the tops. The vertices that isPinned names stay apart from all others.
func (l *layer) shrink(isPinned []bool) {
	s := shrinker{
		layer: l, clusters: unionfind.New[int32](len(l.base)), at: slices.Clone(l.base), next: make([]r3.Vec, len(l.base)),
		cellsOf: make([][]int32, len(l.base)), isGone: make([]bool, len(l.cells)), isWide: make([]bool, len(l.cells)),
	}
	for k := range l.cells {
		s.isWide[k] = l.cells[k].meanWidth(l.base) > wideShare*math.Abs(l.distance)
	}
	for v := range l.base {
		s.cellsOf[v] = s.largestFirst(slices.Clone(l.cellsAt(v)))
	}
	for step := 1; step <= shrinkSteps; step++ {
		advance := l.distance * float64(step) / shrinkSteps
		for again := true; again; again = s.dropEdges(advance, isPinned) {
			for v := range int32(len(l.base)) {
				if s.clusters.Root(v) == v {
					s.next[v], _ = s.settle(s.at[v], s.cellsOf[v], l.rims[int(v)], advance)
				}
			}
		}
		copy(s.at, s.next)
		s.dropFaces()
	}
	for v := range l.top {
		l.top[v] = s.at[s.clusters.Root(int32(v))]
	}
}

func (c *cell) meanWidth(points []r3.Vec) float64 {
	perimeter := 0.0
	for k, v := range c.vertices {
		perimeter += geom.Distance(points[v], points[c.vertices[(k+1)%len(c.vertices)]])
	}
	return 2 * c.area / perimeter
}

// settle moves p towards the advanced planes of the cells that are left, and into those of
// the wide ones and of the rims. It also returns by how much it misses the wide ones.
func (s *shrinker) settle(p r3.Vec, cells []int32, rims []r3.Vec, advance float64) (_ r3.Vec, miss float64) {
	shortfall := func(k int32) float64 {
		c := &s.cells[k]
		return advance - r3.Dot(r3.Sub(p, s.base[s.nearestCorner(c, p)]), c.normal)
	}
	var rows [3]r3.Vec
	var pull r3.Vec
	var wide []int32
	weights, start := 0.0, p
	for _, k := range cells {
		if s.isGone[k] {
			continue
		}
		normal, short := s.cells[k].normal, shortfall(k)
		weight := min(math.Sqrt(s.cells[k].area)/math.Abs(s.distance), fullSay)
		if short*s.distance < 0 {
			weight *= excessSay
		}
		for axis := range rows {
			rows[axis] = r3.Add(rows[axis], r3.Scale(weight*geom.Coordinate(normal, axis), normal))
		}
		if pull, weights = r3.Add(pull, r3.Scale(weight*short, normal)), weights+weight; s.isWide[k] {
			wide = append(wide, k)
		}
	}
	if weights == 0 {
		return p, 0
	}
	damping := shrinkDamping * weights
	rows[0].X, rows[1].Y, rows[2].Z = rows[0].X+damping, rows[1].Y+damping, rows[2].Z+damping
	p = r3.Add(p, solve(rows, pull))
	var served freedom
	for _, normal := range rims {
		p = r3.Add(p, served.step(normal, r3.Dot(r3.Sub(start, p), normal), math.Inf(1)))
	}
	for _, k := range wide {
		p = r3.Add(p, served.step(s.cells[k].normal, shortfall(k), math.Abs(s.distance)/2))
	}
	for _, k := range wide {
		miss = max(miss, math.Abs(shortfall(k)))
	}
	return p, miss
}

// nearestCorner serves as the origin of a face's plane, since the face may be warped.
func (s *shrinker) nearestCorner(c *cell, p r3.Vec) int32 {
	if !c.isWarped {
		return c.vertices[0]
	}
	return slices.MinFunc(c.vertices, func(v, w int32) int {
		return cmp.Compare(r3.Norm2(r3.Sub(s.base[v], p)), r3.Norm2(r3.Sub(s.base[w], p)))
	})
}

// dropEdges joins the ends of the edges that the next step would turn round, and reports
// whether there were any.
func (s *shrinker) dropEdges(advance float64, isPinned []bool) (dropped bool) {
	for _, c := range s.cells {
		for k, v := range c.vertices {
			w := c.vertices[(k+1)%len(c.vertices)]
			from, to := s.clusters.Root(v), s.clusters.Root(w)
			was := r3.Sub(s.base[w], s.base[v])
			if from == to || isPinned[v] || isPinned[w] || r3.Dot(r3.Sub(s.next[to], s.next[from]), was) > minEdgeRatio*r3.Norm2(was) {
				continue
			}
			cells := s.largestFirst(slices.Concat(s.cellsOf[from], s.cellsOf[to]))
			cells = slices.DeleteFunc(slices.Compact(cells), func(k int32) bool { return s.isGone[k] || s.hasTwoCorners(&s.cells[k], from, to) })
			middle := geom.Lerp(s.at[from], s.at[to], 0.5)
			if next, miss := s.settle(middle, cells, nil, advance); miss <= worstMiss*math.Abs(s.distance) {
				s.clusters.Join(from, to)
				root := s.clusters.Root(from)
				s.at[root], s.next[root], s.cellsOf[root], dropped = middle, next, cells, true
			}
		}
	}
	return dropped
}

// hasTwoCorners reports whether a face would have fewer than three, if two clusters were one.
func (s *shrinker) hasTwoCorners(c *cell, from, to int32) bool {
	other := int32(none)
	for _, v := range c.vertices {
		if root := s.clusters.Root(v); root != from && root != to {
			if other != none && other != root {
				return false
			}
			other = root
		}
	}
	return true
}

// dropFaces marks the faces that have no area left, or have turned over.
func (s *shrinker) dropFaces() {
	var polygon []r3.Vec
	for k, c := range s.cells {
		polygon = polygon[:0]
		for _, v := range c.vertices {
			polygon = append(polygon, s.at[s.clusters.Root(v)])
		}
		s.isGone[k] = s.isGone[k] || !s.isWide[k] && r3.Dot(geom.VectorArea(polygon), c.normal) <= minEdgeRatio*c.area
	}
}
