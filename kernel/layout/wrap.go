package layout

import (
	"cmp"
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

const (
	// maxSlots is the length of the longest row that is still worth looking at.
	maxSlots = 16
	// seedCells is about how many cells the surface has while it is cut open. Each slot adds
	// cellsPerSlot, to leave room between the cuts.
	seedCells, cellsPerSlot = 800, 300
	// Of so many chains, the one that twists the surface least is taken.
	// The next few stand in if it does not settle.
	chainTries, settleTries = 8, 3
	// The sides of the darts find their way on a coarse skin, which is then made fine.
	coarseSpacing, fineSpacing = 0.3, 0.13
	// plainValence is the most cells around a node that is no corner of a dart.
	plainValence = 8
)

// wrap lays a connected surface on its [body], and returns the tile of each dart and their
// shape. It returns nil if there are too many handles, cross-caps and holes, or no way is found
// to lay it without a fold.
func wrap(ctx context.Context, m *gmap.Map, class invariant.Surface) ([]*tile, shape) {
	handles, crossCaps := 0, 2-class.Euler-class.Boundaries
	if class.Orientable {
		handles, crossCaps = crossCaps/2, 0
	}
	if handles+crossCaps+class.Boundaries > maxSlots {
		return nil, nil
	}
	for s := range skins(ctx, m, handles, crossCaps, class.Boundaries) {
		if ctx.Err() != nil {
			break
		}
		if !s.hasFold() {
			return s.tiles(m.End(), s.points())
		}
	}
	return nil, nil
}

// skins yields ways in which a surface has settled on its body, the best first.
func skins(ctx context.Context, m *gmap.Map, handles, crossCaps, holes int) iter.Seq[*skin] {
	return func(yield func(*skin) bool) {
		if handles == 1 && holes == 1 && !yield(holedTorusSkin(ctx, m)) {
			return
		}
		seed := newSeed(m, seedCells+(handles+crossCaps+holes)*cellsPerSlot)
		ways := layings(ctx, seed, handles, crossCaps)
		for _, l := range ways[:min(len(ways), settleTries)] {
			s := l.finish()
			s.settle(ctx, coarseSpacing, tension{4, 2}, 10)
			s.chooseFront()
			s.settle(ctx, coarseSpacing, tension{8, 2}, 35)
			s.settle(ctx, math.Sqrt(coarseSpacing*fineSpacing), tension{10, 2}, 5)
			s.settle(ctx, fineSpacing, tension{12, 2}, 7)
			if crossCaps > 0 { // they have only now got their finest cells
				s.settle(ctx, fineSpacing, tension{20, 2}, 10)
			}
			if !yield(s) {
				return
			}
		}
	}
}

// newSeed cuts the darts of a map into about so many cells. No edge of them joins two sides
// of a dart: where only two darts meet, theirs would have the same ends.
func newSeed(m *gmap.Map, cells int) *fineMesh {
	l := newLattice(max(3, int(math.Sqrt(float64(cells)/float64(m.Len())))))
	n := l.steps
	for _, corner := range [3][4]int{
		{l.sample(0, 0), l.sample(1, 0), l.sample(0, 1), l.sample(1, 1)},
		{l.sample(n, 0), l.sample(n-1, 1), l.sample(n-1, 0), l.sample(n-2, 1)},
		{l.sample(0, n), l.sample(0, n-1), l.sample(1, n-1), l.sample(1, n-2)},
	} {
		tip, a, b, inner := corner[0], corner[1], corner[2], corner[3]
		l.cells = slices.DeleteFunc(l.cells, func(cell [3]int) bool { return slices.Contains(cell[:], a) && slices.Contains(cell[:], b) })
		l.cells = append(l.cells, [3]int{tip, a, inner}, [3]int{tip, inner, b})
	}
	return l.weld(m)
}

// layings returns some ways to put a surface on its body, the least twisted first.
func layings(ctx context.Context, seed *fineMesh, handles, crossCaps int) (ways []*laying) {
	whole, random := newCutMesh(seed), rand.New(rand.NewPCG(1, 1))
	// Where many cells meet there is a vertex or the centre of a face, which cuts should miss.
	var crowded []int32
	for v, fan := range whole.fans {
		if len(fan) > plainValence {
			crowded = append(crowded, int32(v))
		}
	}
	// A large map gets fewer tries, as each takes longer.
	enough := max(1, chainTries*cellBudget/max(cellBudget, 2*len(whole.triangles)))
	for try := 0; try < chainTries && len(ways) < enough && ctx.Err() == nil; try++ {
		if cut := openLoops(whole, handles, crossCaps, crowded, random); cut != nil {
			if ch := newChain(cut, random); ch != nil {
				ways = append(ways, ch.lay())
			}
		}
	}
	slices.SortStableFunc(ways, func(a, b *laying) int { return cmp.Compare(a.twist, b.twist) })
	return ways
}

// chooseFront finds the quarter of the body that has most of the map's edges. Its mirror
// symmetries will put that on top and in front.
func (s *skin) chooseFront() {
	var facing r3.Vec
	mapVertices := 0
	for _, vertex := range s.vertices {
		if vertex.sides&onMapEdge != 0 {
			// A vertex of the map counts most, since there the darts meet.
			facing = r3.Add(facing, r3.Scale(float64(len(vertex.fan)*len(vertex.fan)), vertex.normal))
		}
		if vertex.sides == atMapVertex {
			mapVertices++
		}
	}
	if s.body.hasRims {
		facing.Z = 1
	}
	s.front = r3.Vec{Y: math.Copysign(0.4, facing.Y), Z: math.Copysign(1, facing.Z)}
	const lift = 0.3 // many vertices must spread all round, so they share it
	s.lift = lift / float64(mapVertices)
}

// points returns where each vertex is shown.
func (s *skin) points() []r3.Vec {
	points := make([]r3.Vec, len(s.vertices))
	for v, vertex := range s.vertices {
		p := vertex.at
		if s.front.Y > 0 {
			p.Y = -p.Y
		}
		if s.front.Z < 0 {
			p.Z = -p.Z
		}
		points[v] = s.body.withCrossCaps(p)
		// A cross-cap reads best from the side, and the rest from above.
		if !slices.Contains(s.body.slots, crossCapSlot) {
			const lean = 0.3 // radians
			points[v] = r3.Rotate(points[v], lean, r3.Vec{X: 1})
		}
	}
	return points
}
