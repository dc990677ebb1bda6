package arrange

import (
	"cmp"
	"context"
	"slices"

	"brin/kernel/internal/exact"
	"brin/kernel/internal/parallel"
	"brin/kernel/mesh"
)

// A side is 2p for the front of piece p, and 2p+1 for its back.
type side int32

func (s side) piece() int32 { return int32(s >> 1) }
func (s side) isBack() bool { return s&1 == 1 }
func (s side) other() side  { return s ^ 1 }

// A sideEdge 3s+k is the edge from corner k of a piece to the next, as seen from
// side s. Its mate is the side-edge that it faces across the wedge of space at
// that edge: its α2. At a free border that is the other side of the same piece.
type sideEdge int32

func (s side) edge(k int) sideEdge { return sideEdge(3*int(s) + k) }
func (e sideEdge) side() side      { return side(e / 3) }
func (e sideEdge) corner() int     { return int(e % 3) }
func (e sideEdge) other() sideEdge { return e.side().other().edge(e.corner()) }

// next goes round a side anticlockwise as seen from outside the region that it
// bounds. For a back that is the order of the corners.
func (e sideEdge) next() sideEdge {
	if e.side().isBack() {
		return e.side().edge((e.corner() + 1) % 3)
	}
	return e.side().edge((e.corner() + 2) % 3)
}

// ends returns the ends of a side-edge in the direction of [sideEdge.next].
func (a *Arrangement) ends(e sideEdge) (from, to mesh.Index) {
	corners := &a.Pieces[e.side().piece()].Corners
	from, to = corners[e.corner()], corners[(e.corner()+1)%3]
	if e.side().isBack() {
		return from, to
	}
	return to, from
}

// isSeam reports whether three pieces or more meet at an edge.
func (a *Arrangement) isSeam(e sideEdge) bool { return a.mates[e].other() != a.mates[e.other()] }

// A fin is a piece at one of its edges. With the right thumb pointing from the
// edge's lower end to far, the fingers come out of the side of ahead.
type fin struct {
	far   mesh.Index
	ahead sideEdge
}

// sortAroundEdges finds the mates.
func (a *Arrangement) sortAroundEdges(ctx context.Context) error {
	fins := newBuckets[fin](len(a.Points))
	for _, piece := range a.Pieces {
		for k, v := range piece.Corners {
			fins.count(int32(min(v, piece.Corners[(k+1)%3])))
		}
	}
	fins.allocate()
	for p, piece := range a.Pieces {
		for k, from := range piece.Corners {
			if to := piece.Corners[(k+1)%3]; from < to {
				fins.put(int32(from), fin{to, side(2 * p).edge(k)})
			} else {
				fins.put(int32(to), fin{from, side(2*p + 1).edge(k)})
			}
		}
	}
	a.mates = make([]sideEdge, 6*len(a.Pieces))
	crowded, err := parallel.Chunks(ctx, len(a.Points), 1024, func(calculator *exact.Calculator, from, to int) (crowded []fin) {
		for v := from; v < to; v++ {
			rest := fins.of(int32(v))
			slices.SortFunc(rest, func(f, g fin) int { return cmp.Or(int(f.far-g.far), int(f.ahead-g.ahead)) })
			for len(rest) > 0 {
				count := 1
				for count < len(rest) && rest[count].far == rest[0].far {
					count++
				}
				if count > 2 {
					a.sortFins(rest[:count], calculator)
					crowded = append(crowded, rest[:count]...)
				}
				for k, f := range rest[:count] {
					behind := rest[(k+1)%count].ahead.other()
					a.mates[f.ahead], a.mates[behind] = behind, f.ahead
				}
				rest = rest[count:]
			}
		}
		return crowded
	})
	for _, f := range slices.Concat(crowded...) {
		a.states[a.owner(f.ahead.side()).face].touched = true
	}
	return err
}

func (a *Arrangement) owner(s side) *triangle { return &a.triangles[a.owners[s.piece()]] }

// sortFins sorts the pieces at one edge by their angle from the first. No two have
// the same angle, since overlapping pieces are one.
func (a *Arrangement) sortFins(fins []fin, calculator *exact.Calculator) {
	// turn is +1 if g lies less than half a turn ahead of f, and 0 at half a turn.
	// It takes the plane of f from its triangle, whose corners are short numbers.
	turn := func(f, g fin) int {
		t := a.owner(f.ahead.side())
		if t == a.owner(g.ahead.side()) {
			return 0
		}
		plane := a.cornerPoints(t.corners).Plane()
		apex := a.Pieces[g.ahead.side().piece()].Corners[(g.ahead.corner()+2)%3]
		if f.ahead.side().isBack() {
			return -calculator.Side(&plane, a.point(apex))
		}
		return calculator.Side(&plane, a.point(apex))
	}
	type placed struct {
		fin
		half int
	}
	rest := make([]placed, 0, 8)
	for _, f := range fins[1:] {
		rest = append(rest, placed{f, turn(fins[0], f)})
	}
	slices.SortFunc(rest, func(f, g placed) int {
		if f.half != g.half {
			return g.half - f.half
		}
		return turn(g.fin, f.fin)
	})
	for k, f := range rest {
		fins[k+1] = f.fin
	}
}
