package chord

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/unionfind"
)

// BridgeHoles joins each hole to the outline around it by a bridge edge, perhaps
// by way of other holes. The loops lie in one plane. In the direction of their
// darts, outlines run anticlockwise around normal and holes do not. A hole with
// no outline around it is left alone. It returns a dart of each bridge.
//
// A hole is bridged from its leftmost corner to the nearest corner that it sees
// further left. Such a corner belongs to the outline or to a hole that reaches
// further left, so the bridges form a tree, and no test of containment is needed.
func BridgeHoles(tx *gmap.Tx, loops []gmap.Dart, normal r3.Vec) []gmap.Dart {
	if len(loops) < 2 {
		return nil
	}
	b := bridger{tx: tx}
	var holes []int // the leftmost corner of each
	for _, d := range loops {
		first := b.addLoop(d, normal)
		if !b.outlined[len(b.outlined)-1] {
			holes = append(holes, b.leftmost(first))
		}
	}
	b.makeStrips()
	slices.SortStableFunc(holes, func(j, k int) int { return compareLeft(b.corners[j].at, b.corners[k].at) })
	for _, hole := range holes {
		b.bridgeFrom(hole, func(to corner) bool { return compareLeft(to.at, b.corners[hole].at) < 0 })
	}
	// A hole that touches its outline may see nothing from its leftmost corner.
	outlined := func(c corner) bool { return b.outlined[b.groups.Root(c.loop)] }
	for _, hole := range holes {
		for from, tries := hole, 0; !outlined(b.corners[hole]) && tries < maxOtherCorners; tries++ {
			from = b.corners[from].next
			b.bridgeFrom(from, outlined)
		}
	}
	return b.bridges
}

// maxOtherCorners bounds the search for a hole that has no outline at all.
const maxOtherCorners = 8

type corner struct {
	at             r2.Vec
	leaving        gmap.Dart
	previous, next int
	loop           int
}

type bridger struct {
	tx       *gmap.Tx
	corners  []corner
	groups   unionfind.Forest[int] // the loops that bridges have joined
	outlined []bool                // at the root of a group: whether it has an outline
	bridges  []gmap.Dart

	// Each horizontal strip lists the corners whose leaving edges meet it.
	strips         [][]int
	bottom, height float64
	span           float64 // no two corners are further apart
}

func compareLeft(a, b r2.Vec) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) }

// flatLoop is the share of its terms below which an area is rounding noise: a
// loop that runs along a slit and back has no area, and is a hole.
const flatLoop = 1e-12

func (b *bridger) addLoop(d gmap.Dart, normal r3.Vec) (first int) {
	first, loop := len(b.corners), b.groups.Add()
	for leaving := range b.tx.Corners(d) {
		k := len(b.corners)
		b.corners = append(b.corners, corner{geom.Flatten(b.tx.Point(leaving), normal), leaving, k - 1, k + 1, loop})
	}
	last := len(b.corners) - 1
	b.corners[first].previous, b.corners[last].next = last, first
	var area, terms float64
	origin := b.corners[first].at
	for _, c := range b.corners[first:] {
		u, v := r2.Sub(c.at, origin), r2.Sub(b.corners[c.next].at, origin)
		area, terms = area+r2.Cross(u, v), terms+math.Abs(u.X*v.Y)+math.Abs(u.Y*v.X)
	}
	b.outlined = append(b.outlined, area > flatLoop*terms)
	return first
}

// leftmost returns the corner of the last loop, which begins at first, that lies
// furthest left and opens that way.
func (b *bridger) leftmost(first int) int {
	best := first
	for k := first; k < len(b.corners); k++ {
		c := b.corners[k]
		left := r2.Vec{X: c.at.X - 1 - math.Abs(c.at.X), Y: c.at.Y}
		if order := compareLeft(c.at, b.corners[best].at); order < 0 || order == 0 && b.opensTo(k, left) {
			best = k
		}
	}
	return best
}

func (b *bridger) opensTo(k int, p r2.Vec) bool {
	c := b.corners[k]
	return geom.InCorner(b.corners[c.previous].at, c.at, b.corners[c.next].at, p)
}

func (b *bridger) makeStrips() {
	var box geom.Box
	for _, c := range b.corners {
		box.Include(r3.Vec{X: c.at.X, Y: c.at.Y})
	}
	b.strips = make([][]int, 1+int(math.Sqrt(float64(len(b.corners)))))
	b.bottom, b.height, b.span = box.Min.Y, (box.Max.Y-box.Min.Y)/float64(len(b.strips)), box.Diagonal()
	for k := range b.corners {
		b.register(k)
	}
}

func (b *bridger) strip(y float64) int {
	if !(b.height > 0) {
		return 0
	}
	return int(max(0, min(float64(len(b.strips)-1), (y-b.bottom)/b.height)))
}

func (b *bridger) register(k int) {
	from, to := b.strip(b.corners[k].at.Y), b.strip(b.corners[b.corners[k].next].at.Y)
	for s := min(from, to); s <= max(from, to); s++ {
		b.strips[s] = append(b.strips[s], k)
	}
}

// near returns the corners whose leaving edges may come within reach of p.
func (b *bridger) near(p r2.Vec, reach float64) (found []int) {
	for _, strip := range b.strips[b.strip(p.Y-reach) : b.strip(p.Y+reach)+1] {
		for _, k := range strip {
			if from, to := b.corners[k].at.X, b.corners[b.corners[k].next].at.X; min(from, to) <= p.X+reach && max(from, to) >= p.X-reach {
				found = append(found, k)
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// bridgeFrom searches ever further for a wanted corner that can be seen.
func (b *bridger) bridgeFrom(from int, wanted func(corner) bool) {
	p, own := b.corners[from].at, b.groups.Root(b.corners[from].loop)
	distance := func(k int) float64 { return r2.Norm(r2.Sub(b.corners[k].at, p)) }
	for tried, reach := 0.0, b.span/float64(len(b.strips)); tried < b.span; tried, reach = reach, 2*reach {
		near := b.near(p, reach)
		candidates := slices.DeleteFunc(slices.Clone(near), func(k int) bool {
			c := b.corners[k]
			return !wanted(c) || distance(k) <= tried || distance(k) > reach || b.groups.Root(c.loop) == own ||
				!b.opensTo(from, c.at) || !b.opensTo(k, p)
		})
		slices.SortStableFunc(candidates, func(j, k int) int { return cmp.Compare(distance(j), distance(k)) })
		for _, to := range candidates {
			blocks := func(k int) bool {
				return geom.Blocks(b.corners[k].at, b.corners[b.corners[k].next].at, p, b.corners[to].at)
			}
			if !slices.ContainsFunc(near, blocks) {
				b.bridge(from, to)
				return
			}
		}
	}
}

func (b *bridger) bridge(from, to int) {
	n := Insert(b.tx, b.corners[from].leaving, b.corners[to].leaving)
	b.bridges = append(b.bridges, n)
	hole, target := b.groups.Root(b.corners[from].loop), b.groups.Root(b.corners[to].loop)
	b.groups.Join(hole, target)
	b.outlined[b.groups.Root(hole)] = b.outlined[target]
	b.divide(from, to, b.tx.Alpha(2, n))
	b.divide(to, from, b.tx.Alpha(0, n))
	last := len(b.corners) - 1
	b.corners[to].previous, b.corners[from].previous = last-1, last
}

// divide adds the part of a corner that comes before the bridge and leaves by it.
func (b *bridger) divide(k, farEnd int, leaving gmap.Dart) {
	part := b.corners[k]
	part.leaving, part.next = leaving, farEnd
	b.corners[part.previous].next = len(b.corners)
	b.corners = append(b.corners, part)
	b.register(len(b.corners) - 1)
}
