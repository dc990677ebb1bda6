package layout

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

const (
	// Of so many chains, the cheapest few are wrapped and slid a little, and the
	// one that lies best on the body is finished.
	chainTries, wrapTries    = 12, 3
	firstSweeps, finalSweeps = 40, 250
	// maxSlots is the length of the longest row that the cells can cover smoothly.
	maxSlots = 16
	// plainValence is the number of cells around a node inside a dart.
	plainValence = 6
	// edgeStiffness makes the edges of the map pull harder than the cells, and so run straighter.
	edgeStiffness = 3
)

// A wrapping lays a surface on its [body], one to one.
type wrapping struct {
	*chain
	body    *body
	x       []r3.Vec // of the vertices
	springs [][]spring
}

type spring struct {
	to        int32
	stiffness float64
}

// wrap returns the shape of a connected surface with handles or cross-caps, and holes.
// It returns nil if there are too many of them for its cells.
func wrap(ctx context.Context, m *gmap.Map, l *lattice, handles, crossCaps, holes int) shape {
	if handles+crossCaps+holes > maxSlots {
		return nil
	}
	fine := l.weld(m)
	whole, random := newCutMesh(fine), rand.New(rand.NewPCG(1, 1))
	// Where many cells meet there is a vertex or the centre of a face, which cuts should miss.
	var crowded []int32
	for v, fan := range whole.fans {
		if len(fan) > plainValence {
			crowded = append(crowded, int32(v))
		}
	}
	var chains []*chain
	for try := 0; try < chainTries && ctx.Err() == nil; try++ {
		if cut := openLoops(whole, handles, crossCaps, crowded, random); cut != nil {
			if ch := newChain(cut, random); ch != nil {
				chains = append(chains, ch)
			}
		}
	}
	slices.SortStableFunc(chains, func(a, b *chain) int { return cmp.Compare(a.cost, b.cost) })
	var best *wrapping
	for _, ch := range chains[:min(wrapTries, len(chains))] {
		w := &wrapping{chain: ch, body: newBody(ch.slots)}
		w.layDiscs()
		w.tieSprings(fine)
		// The chain holds each disc in place until the longest edges have shrunk.
		w.slide(ctx, firstSweeps, w.held())
		if w.slide(ctx, firstSweeps, nil); best == nil || w.flaw() < best.flaw() {
			best = w
		}
	}
	if best == nil {
		return nil
	}
	best.slide(ctx, finalSweeps, nil)
	best.bringEdgesForward(fine)
	return best.shape(fine)
}

// layDiscs maps both discs into the rectangle of [body.at], with the chain on its
// outline. That is one to one for any positive weights (Tutte, "How to draw a
// graph", 1963), so edges that come out long can be made stiffer for the next round.
func (w *wrapping) layDiscs() {
	const rounds, precision = 8, 1e-5
	chart, pinned := w.pinChain()
	sides := w.sides()
	weights := slices.Repeat([]float64{1}, len(w.edges))
	w.x = make([]r3.Vec, len(chart))
	for range rounds {
		springs := &laplacian{diagonal: make([]float64, len(chart))}
		for k, e := range w.edges {
			springs.edges = append(springs.edges, weightedEdge{e.ends[0], e.ends[1], weights[k]})
			springs.diagonal[e.ends[0]] += weights[k]
			springs.diagonal[e.ends[1]] += weights[k]
		}
		springs.solve(chart, nil, pinned, precision)
		for v, p := range chart {
			w.x[v] = w.body.at(p.X, p.Y)
			w.x[v].Y *= sides[v]
		}
		for k, e := range w.edges {
			const shortEdge = 0.02 // keeps a collapsed edge from losing all its weight
			weights[k] *= math.Sqrt(shortEdge + geom.Distance(w.x[e.ends[0]], w.x[e.ends[1]]))
		}
	}
}

// pinChain spreads the rims and the paths between them around the rectangle.
func (w *wrapping) pinChain() (chart []r3.Vec, pinned []int32) {
	// A place is a distance along the outline: over the top, down, back underneath, and up.
	const height = 2
	width := float64(len(w.slots)) - 2*rimMargin
	lap := 2 * (width + height)
	chart = make([]r3.Vec, len(w.fans))
	pin := func(vertices []int32, from, to float64) {
		for k, v := range vertices {
			place := math.Mod(from+(to-from)*float64(k)/float64(len(vertices)-1), lap)
			gone := func(start, length float64) float64 { return min(max(place-start, 0), length) }
			chart[v] = r3.Vec{X: rimMargin + gone(0, width) - gone(width+height, width), Y: 1 - gone(width, height) + gone(lap-height, height)}
		}
		pinned = append(pinned, vertices...)
	}
	const rimLength = 1 - 2*rimMargin
	arrival := func(s stop) float64 {
		if s.isBottom {
			return lap - height - float64(s.slot) - rimLength
		}
		return float64(s.slot)
	}
	for k, s := range w.stops {
		from, next := arrival(s), lap
		if k+1 < len(w.stops) {
			next = arrival(w.stops[k+1])
		}
		pin(s.rim[:s.exit+1], from, from+rimLength)
		pin(slices.Concat(s.rim[s.exit:], s.rim[:1]), from+rimLength, from)
		pin(s.onward, from+rimLength, next)
	}
	for v, fan := range w.fans {
		if len(fan) == 0 {
			pinned = append(pinned, int32(v))
		}
	}
	return chart, pinned
}

// tieSprings closes the handles again. The other rims get no springs, and so stay put.
func (w *wrapping) tieSprings(fine *fineMesh) {
	onEdge := make([]bool, fine.nodes)
	for k, node := range fine.nodeOf {
		onEdge[node] = fine.samples[k%len(fine.samples)][2] == 0
	}
	// Around a node where very many cells meet, ring j would settle at a radius of j^⅔.
	// Springs that stiffen as 1/j make that j, and keep the first ring from spanning a handle.
	tightness := slices.Repeat([]float64{1}, fine.nodes)
	for d := range fine.darts {
		for corner, tip := range [3]int{fine.sample(0, 0), fine.sample(fine.steps, 0), fine.sample(0, fine.steps)} {
			if len(w.fans[fine.node(d, tip)]) <= 2*plainValence {
				continue
			}
			for sample, steps := range fine.samples {
				node := fine.node(d, sample)
				tightness[node] = max(tightness[node], float64(fine.steps)/max(0.5, float64(fine.steps-steps[corner])))
			}
		}
	}
	isFixed := make([]bool, len(w.x))
	for _, s := range w.stops {
		for _, v := range s.rim {
			isFixed[v] = w.slots[s.slot] != handleSlot
		}
	}
	closed := func(v int32) int32 {
		if isFixed[v] {
			return v
		}
		return w.origin[v]
	}
	w.springs = make([][]spring, len(w.x))
	for _, e := range w.edges {
		stiffness := (tightness[w.origin[e.ends[0]]] + tightness[w.origin[e.ends[1]]]) / 2
		if onEdge[w.origin[e.ends[0]]] && onEdge[w.origin[e.ends[1]]] {
			stiffness *= edgeStiffness
		}
		if e.triangles[1] == none {
			stiffness /= 2 // the other rim has the other half
		}
		for k, v := range e.ends {
			if !isFixed[v] {
				w.springs[closed(v)] = append(w.springs[closed(v)], spring{closed(e.ends[1-k]), stiffness})
			}
		}
	}
}

// held marks the vertices of the chain.
func (w *wrapping) held() []bool {
	var lists [][]int32
	for _, s := range w.stops {
		lists = append(lists, s.rim, s.onward)
	}
	return w.marked(lists)
}

// slide moves the vertices over the body so as to lessen the sum of the fourth
// powers of the edges. Squares would leave a few huge cells around each vertex of the map.
func (w *wrapping) slide(ctx context.Context, sweeps int, held []bool) {
	// Newton's step is a third to a half of the way to the weighted mean. Going further
	// converges sooner; from two thirds on, it would diverge.
	const step = 0.62
	// A longer move could land nearer to the far side of a handle than to its own.
	const longestMove = tubeRadius / 5
	for sweep := 0; sweep < sweeps && ctx.Err() == nil; sweep++ {
		for v, springs := range w.springs {
			var pull r3.Vec
			total := 0.0
			for _, s := range springs {
				edge := r3.Sub(w.x[s.to], w.x[v])
				weight := s.stiffness * r3.Norm2(edge)
				pull, total = r3.Add(pull, r3.Scale(weight, edge)), total+weight
			}
			if total > 0 && (held == nil || !held[v]) {
				share := min(step/total, longestMove/geom.Length(pull))
				w.x[v] = w.body.project(w.body.clearOfRims(r3.Add(w.x[v], r3.Scale(share, pull))))
			}
		}
	}
}

// flaw is the area of the cells, weighted by how far each leans away from the body. Cells
// that have slipped across a handle make it large.
func (w *wrapping) flaw() (flaw float64) {
	for _, corners := range w.triangles {
		var at [3]r3.Vec
		for k, v := range corners {
			if at[k] = w.x[v]; w.springs[v] == nil && w.springs[w.origin[v]] != nil {
				at[k] = w.x[w.origin[v]] // a handle is closed again
			}
		}
		_, outward := w.body.level(geom.Lerp(geom.Lerp(at[0], at[1], 0.5), at[2], 1.0/3))
		area := geom.VectorArea(at[:])
		flaw += geom.Length(area) - math.Abs(r3.Dot(area, geom.Unit(outward)))
	}
	return flaw
}

// bringEdgesForward uses the body's mirror symmetries to put most of the map's edges
// on top and in front.
func (w *wrapping) bringEdgesForward(fine *fineMesh) {
	var sum r3.Vec
	for k, node := range fine.nodeOf {
		// Near its vertex an edge counts most, since there the darts meet.
		if steps := fine.samples[k%len(fine.samples)]; steps[2] == 0 {
			_, outward := w.body.level(w.x[node])
			sum = r3.Add(sum, r3.Scale(float64(1+steps[0]), geom.Unit(outward)))
		}
	}
	hasTop := slices.ContainsFunc(w.slots, func(kind slotKind) bool { return kind != handleSlot })
	for v := range w.x {
		if sum.Y > 0 {
			w.x[v].Y = -w.x[v].Y
		}
		if sum.Z < 0 && !hasTop {
			w.x[v].Z = -w.x[v].Z
		}
	}
}

func (w *wrapping) shape(fine *fineMesh) shape {
	x := make([]r3.Vec, fine.nodes)
	for node := range x {
		x[node] = w.body.withCrossCaps(w.x[node])
		// A cross-cap reads best from the side, and the rest from above.
		if !slices.Contains(w.slots, crossCapSlot) {
			const lean = 0.3 // radians
			x[node] = r3.Rotate(x[node], lean, r3.Vec{X: 1})
		}
	}
	// A tip that the mesh left out lies between its two neighbours.
	for d, cell := range fine.allCells {
		for k, sample := range cell {
			if tip := fine.node(d, sample); len(w.fans[tip]) == 0 {
				x[tip] = geom.Lerp(x[fine.node(d, cell[(k+1)%3])], x[fine.node(d, cell[(k+2)%3])], 0.5)
			}
		}
	}
	points := make(shape, len(fine.nodeOf))
	for k, node := range fine.nodeOf {
		points[k] = x[node]
	}
	return points
}
