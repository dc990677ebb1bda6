package layout

import (
	"math"
	"math/rand/v2"
	"slices"

	"brin/kernel/internal/unionfind"
)

// A chain takes a surface apart as the classification theorem does. Cut once
// through each handle and each cross-cap, the surface is a sphere with holes. One
// closed path through all those holes then parts it into two discs, as the plane
// y = 0 parts the [body]:
//
//	top      ┌──( 0 )───( 1 )───( 2 )──┐     0 and 2 are handles, which have
//	bottom   └──( 0 )───────────( 2 )──┘     a second rim underneath
type chain struct {
	*cutMesh
	slots    []slotKind
	stops    []stop
	cost     float64           // of the paths
	isOnPath map[[2]int32]bool // by the ends of an edge, the lower first
}

// A stop is a rim on the chain.
type stop struct {
	slot     int
	isBottom bool
	rim      []int32 // from the vertex at which the chain arrives
	exit     int     // the index in rim at which it leaves
	onward   []int32 // the path to the next stop, with both ends
}

// openLoops cuts so many handles or cross-caps. It returns nil if the mesh has no room.
func openLoops(c *cutMesh, handles, crossCaps int, shunned []int32, random *rand.Rand) *cutMesh {
	const roots = 12 // tried for each loop
	for left, tries := handles+crossCaps, 0; left > 0; tries++ {
		if tries == roots {
			return nil
		}
		rims, root := c.rims(), int32(random.IntN(len(c.fans)))
		blocked := c.marked(rims)
		if blocked[root] {
			continue
		}
		for _, loop := range c.essentialLoops(c.pathsFrom(root, blocked, shunned), blocked) {
			cut := c.cutAlong(loop)
			// A one-sided loop leaves one rim. Only the last may leave the rest orientable.
			if handles > 0 || len(cut.rims()) == len(rims)+1 && cut.isOrientable() == (left == 1) {
				c, left, tries = cut.widened(cut.marked(cut.rims()), nil), left-1, -1
				break
			}
		}
	}
	return c
}

func (c *cutMesh) marked(lists [][]int32) []bool {
	marks := make([]bool, len(c.fans))
	for _, v := range slices.Concat(lists...) {
		marks[v] = true
	}
	return marks
}

// newChain goes from rim to nearest rim, and back through the other rims of the
// handles. It returns nil if the mesh has no room for a path.
func newChain(c *cutMesh, random *rand.Rand) *chain {
	rims := c.rims()
	if len(rims) == 0 {
		return nil
	}
	ch, blocked := &chain{cutMesh: c, isOnPath: make(map[[2]int32]bool)}, c.marked(rims)
	first := rims[random.IntN(len(rims))]
	// take removes the rim of a vertex from those that wait, and starts it there.
	take := func(v int32) []int32 {
		k := slices.IndexFunc(rims, func(rim []int32) bool { return slices.Contains(rim, v) })
		rim, at := rims[k], slices.Index(rims[k], v)
		rims = slices.Delete(rims, k, k+1)
		return slices.Concat(rim[at:], rim[:at])
	}
	// walk leaves the last stop for the nearest of some vertices.
	walk := func(goals ...int32) int32 {
		last := &ch.stops[len(ch.stops)-1]
		tree, goal := ch.pathsFrom(last.rim[last.exit], blocked, nil), goals[0]
		for _, v := range goals {
			if tree.cost[v] < tree.cost[goal] {
				goal = v
			}
		}
		last.onward, ch.cost = tree.to(goal), ch.cost+tree.cost[goal]
		for k, v := range last.onward[1:] {
			blocked[v], ch.isOnPath[[2]int32{min(v, last.onward[k]), max(v, last.onward[k])}] = true, true
		}
		ch.cutMesh = ch.widened(blocked, ch.isOnPath)
		blocked = append(blocked, make([]bool, len(ch.fans)-len(blocked))...)
		return goal
	}
	var bottoms []stop
	for entry := first[random.IntN(len(first))]; ; entry = walk(slices.Concat(rims...)...) {
		top := stop{slot: len(ch.slots), rim: take(entry)}
		top.exit = len(top.rim) / 2
		kind := holeSlot
		if twin := c.twin(top.rim[top.exit]); twin == entry {
			kind = crossCapSlot
		} else if twin != none {
			kind = handleSlot
			rim := take(twin)
			bottoms = append(bottoms, stop{slot: top.slot, isBottom: true, rim: rim, exit: slices.Index(rim, c.twin(entry))})
		}
		ch.slots, ch.stops = append(ch.slots, kind), append(ch.stops, top)
		if len(rims) == 0 {
			break
		}
	}
	for _, bottom := range slices.Backward(bottoms) {
		walk(bottom.rim[0])
		ch.stops = append(ch.stops, bottom)
	}
	if walk(ch.stops[0].rim[0]); math.IsInf(ch.cost, 1) {
		return nil
	}
	return ch
}

// twin returns the vertex that a cut has parted from v, or none.
func (c *cutMesh) twin(v int32) int32 {
	for w, node := range c.origin {
		if node == c.origin[v] && int32(w) != v {
			return int32(w)
		}
	}
	return none
}

// discs returns 1 for the triangles of one disc and −1 for those of the other.
func (ch *chain) discs() []float64 {
	discs := unionfind.New[int32](len(ch.triangles))
	for _, e := range ch.edges {
		if e.triangles[1] != none && !ch.isOnPath[e.ends] {
			discs.Join(e.triangles[0], e.triangles[1])
		}
	}
	signs := slices.Repeat([]float64{1}, len(ch.triangles))
	for t := range signs {
		if discs.Root(int32(t)) != discs.Root(0) {
			signs[t] = -1
		}
	}
	return signs
}
