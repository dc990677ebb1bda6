package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A laying is a skin that is being put on its body. Its vertices still have their
// places in the rectangle of [body.at], and its handles are still open.
type laying struct {
	*skin
	chain *chain
	chart []r3.Vec
	twist float64 // the length of the sides of all darts
}

// lay returns the surface on the body that its chain makes of it, one to one but uneven.
func (ch *chain) lay() *laying {
	l := &laying{skin: &skin{body: newBody(ch.slots)}, chain: ch}
	discs := ch.discs()
	for v, node := range ch.origin {
		l.vertices = append(l.vertices, skinVertex{sides: ch.sides[v], origin: node})
	}
	for t, corners := range ch.oriented() {
		l.add(skinCell{corners, ch.darts[t], discs[t]})
	}
	l.spread()
	// Where y is positive, a cell that faces outwards is clockwise in the rectangle.
	l.faceOutwards(func(cell skinCell) float64 {
		a, b, c := l.chart[cell.corners[0]], l.chart[cell.corners[1]], l.chart[cell.corners[2]]
		return -cell.disc * r3.Cross(r3.Sub(b, a), r3.Sub(c, a)).Z
	})
	l.twist = l.sideLength()
	return l
}

// finish returns the skin, closed and ready to settle.
func (l *laying) finish() *skin {
	l.splitRims()
	l.splitLongEdges()
	l.closeHandles()
	return l.skin
}

// spread maps both discs into the rectangle, with the chain on its outline. That is one
// to one for any positive weights (Tutte, "How to draw a graph", 1963), so edges that come
// out long can be made stiffer for the next round.
func (l *laying) spread() {
	ch := l.chain
	const rounds = 4
	chart, pinned := ch.pin()
	weights := slices.Repeat([]float64{1}, len(ch.edges))
	for range rounds {
		springs := &laplacian{diagonal: make([]float64, len(chart))}
		for k, e := range ch.edges {
			springs.edges = append(springs.edges, weightedEdge{e.ends[0], e.ends[1], weights[k]})
			springs.diagonal[e.ends[0]] += weights[k]
			springs.diagonal[e.ends[1]] += weights[k]
		}
		springs.factor(pinned).solve(chart, nil)
		for k, e := range ch.edges {
			const short = 0.01 // keeps a collapsed edge from losing all its weight
			weights[k] *= math.Sqrt(short + geom.Distance(chart[e.ends[0]], chart[e.ends[1]]))
		}
	}
	l.chart = chart
	for v, p := range chart {
		vertex := &l.vertices[v]
		vertex.at = l.onBody(p, vertex.fan[0])
		vertex.normal = l.body.normal(vertex.at)
	}
}

// onBody returns the point for a place in the rectangle, on the disc that a cell is in.
func (l *laying) onBody(place r3.Vec, cell int32) r3.Vec {
	p := l.body.at(place.X, place.Y)
	p.Y *= l.cells[cell].disc
	return p
}

// pin spreads the rims and the paths between them around the rectangle.
func (ch *chain) pin() (chart []r3.Vec, pinned []int32) {
	// A place is a distance along the outline: over the top, down, back underneath, and up.
	const height = 2
	width := float64(len(ch.slots)) - 2*rimMargin
	lap := 2 * (width + height)
	chart = make([]r3.Vec, len(ch.fans))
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
	for k, s := range ch.stops {
		from, next := arrival(s), lap
		if k+1 < len(ch.stops) {
			next = arrival(ch.stops[k+1])
		}
		pin(s.rim[:s.exit+1], from, from+rimLength)
		pin(slices.Concat(s.rim[s.exit:], s.rim[:1]), from+rimLength, from)
		pin(s.onward, from+rimLength, next)
	}
	return chart, pinned
}

// halve splits an edge at its middle in the rectangle.
func (l *laying) halve(a, b int32) int32 {
	cell, _ := l.leftOf(a, b)
	if cell == none {
		cell, _ = l.leftOf(b, a)
	}
	l.chart = append(l.chart, geom.Lerp(l.chart[a], l.chart[b], 0.5))
	return l.split(a, b, l.onBody(l.chart[len(l.chart)-1], cell))
}

// splitRims halves the edges of each rim until it is round. Edges that a cut has parted are
// halved alike, and their middles get one origin.
func (l *laying) splitRims() {
	ch := l.chain
	origins := make(map[[2]int32]int32)
	for _, stop := range ch.stops {
		rim := stop.rim
		for len(rim) < rimEdges[ch.slots[stop.slot]] {
			var finer []int32
			for k, a := range rim {
				b := rim[(k+1)%len(rim)]
				middle, from, to := l.halve(a, b), l.vertices[a].origin, l.vertices[b].origin
				ends := [2]int32{min(from, to), max(from, to)}
				if _, ok := origins[ends]; !ok {
					origins[ends] = middle
				}
				l.vertices[middle].origin = origins[ends]
				finer = append(finer, a, middle)
			}
			rim = finer
		}
		for _, v := range rim {
			l.vertices[v].isOnRim = true
		}
	}
}

// splitLongEdges leaves no edge so long that it could cut through a ring.
func (l *laying) splitLongEdges() {
	// In the rectangle, an edge above the first length may go round the body and have its ends
	// close. One below the second is long only where [body.at] is steep.
	const farApart, near, passes = 0.3, 1e-4, 40
	for pass, count := 0, 0; pass < passes && count < len(l.cells); pass++ {
		count = len(l.cells)
		excess := func(a, b int32) float64 {
			if apart := geom.Distance(l.chart[a], l.chart[b]); apart > near {
				return max(apart/farApart, l.length(a, b)/tubeRadius)
			}
			return 0
		}
		// Splitting the longest first makes far fewer cells.
		worst := 0.0
		for a, b := range l.innerEdges {
			worst = max(worst, excess(a, b))
		}
		for a, b := range l.innerEdges {
			if excess(a, b) > max(1, 0.7*worst) {
				l.halve(a, b)
			}
		}
	}
}

// closeHandles makes one vertex of the two that lie on each point of a handle's rim.
func (l *laying) closeHandles() {
	ch := l.chain
	first := make(map[int32]int32)
	for v := range l.vertices {
		vertex := &l.vertices[v]
		if slot, _ := l.body.nearestSlot(vertex.at); !vertex.isOnRim || ch.slots[slot] != handleSlot {
			continue
		}
		vertex.isOnRim = false
		vertex.at, vertex.normal = l.body.project(vertex.at)
		if twin, ok := first[vertex.origin]; ok {
			l.merge(int32(v), twin)
		}
		first[vertex.origin] = int32(v)
	}
}
