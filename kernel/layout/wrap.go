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
	// one that is stretched least is finished.
	chainTries, wrapTries    = 12, 3
	firstSweeps, finalSweeps = 60, 400
	// maxSlots is the length of the longest row that the cells can cover smoothly.
	maxSlots = 16
	// edgeStiffness makes the edges of the map pull harder than the cells, and so run straighter.
	edgeStiffness = 3
)

// A wrapping lays a surface on its [body], one to one.
type wrapping struct {
	*chain
	body    *body
	x       []r3.Vec // of the vertices
	springs [][]spring
	stretch float64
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
	const plainValence = 6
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
		if w.slide(ctx, firstSweeps); best == nil || w.stretch < best.stretch {
			best = w
		}
	}
	if best == nil {
		return nil
	}
	best.slide(ctx, finalSweeps)
	return best.shape(fine)
}

// layDiscs maps both discs into the rectangle of [body.at], with the chain on its
// outline. That is one to one for any positive weights (Tutte, "How to draw a
// graph", 1963), so edges that come out long can be made stiffer for the next round.
func (w *wrapping) layDiscs() {
	const rounds, precision = 4, 1e-4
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
		stiffness := 1.0
		if onEdge[w.origin[e.ends[0]]] && onEdge[w.origin[e.ends[1]]] {
			stiffness = edgeStiffness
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

// slide moves the vertices over the body so as to lessen the sum of the fourth
// powers of the edges. Squares would leave a few huge cells around each vertex of the map.
func (w *wrapping) slide(ctx context.Context, sweeps int) {
	// Newton's step is a third to a half of the way to the weighted mean. Going further
	// converges sooner; from two thirds on, it would diverge.
	const step = 0.62
	for sweep := 0; sweep < sweeps && ctx.Err() == nil; sweep++ {
		w.stretch = 0
		for v, springs := range w.springs {
			var pull r3.Vec
			total := 0.0
			for _, s := range springs {
				edge := r3.Sub(w.x[s.to], w.x[v])
				weight := s.stiffness * r3.Norm2(edge)
				pull, total = r3.Add(pull, r3.Scale(weight, edge)), total+weight
				w.stretch += weight * r3.Norm2(edge)
			}
			if total > 0 {
				w.x[v] = w.body.project(w.body.clearOfRims(r3.Add(w.x[v], r3.Scale(step/total, pull))))
			}
		}
	}
}

func (w *wrapping) shape(fine *fineMesh) shape {
	x := make([]r3.Vec, fine.nodes)
	for node := range x {
		x[node] = w.body.withCrossCaps(w.x[node])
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
