package compartment

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/compartment/octree"
	"brin/kernel/geom"
)

// A band is a path as a chain of empty balls, each of which holds the centres of its
// neighbours (Quinlan and Khatib, "Elastic bands", 1993). A centre can move within its
// ball without the path passing through a wall. Shortening the integral of
// 1/clearance² draws the band into the middle of each passage.
type band struct {
	tree    *octree.Tree
	bubbles []bubble
	// Bubbles count as no smaller than finest, and no larger than maxRadius.
	finest, maxRadius float64
}

type bubble struct {
	centre r3.Vec
	radius float64
}

// spacing is the largest distance between neighbours, as a share of the smaller radius.
const spacing = 0.5

// dropSpacing is the distance between its neighbours at which a bubble is dropped. It is
// less than spacing, so that the next small move does not bring the bubble back.
const dropSpacing = 0.8 * spacing

func newBand(tree *octree.Tree, path []r3.Vec) *band {
	var bounds geom.Box
	for _, p := range path {
		bounds.Include(p)
	}
	b := &band{tree: tree, finest: tree.Resolution(), maxRadius: max(bounds.Diagonal(), tree.Resolution())}
	for _, p := range path {
		b.bubbles = b.extend(b.bubbles, b.bubbleAt(p, b.maxRadius))
	}
	return b
}

// bubbleAt takes an upper bound of the radius, which speeds up the search.
func (b *band) bubbleAt(p r3.Vec, atMost float64) bubble {
	return bubble{p, b.tree.Clearance(p, min(atMost, b.maxRadius))}
}

func (b *band) near(p r3.Vec, known bubble) bubble {
	return b.bubbleAt(p, known.radius+geom.Distance(p, known.centre))
}

func (b *band) isSpaced(p, q bubble, share float64) bool {
	return geom.Distance(p.centre, q.centre) <= share*max(b.finest, min(p.radius, q.radius))
}

// extend appends a bubble to a chain, and as many before it as the spacing asks for.
func (b *band) extend(chain []bubble, next bubble) []bubble {
	// Only a path that grazes a wall for a long way comes to this many.
	const mostBubbles = 20_000
	if n := len(chain); n > 0 && n < mostBubbles && !b.isSpaced(chain[n-1], next, spacing) {
		return b.extend(b.extend(chain, b.near(geom.Lerp(chain[n-1].centre, next.centre, 0.5), next)), next)
	}
	return append(chain, next)
}

// relax goes on while the tightest place still widens. At last it gives up smoothness
// for room there, so that the gap stands out from the corners that lead to it.
func (b *band) relax(ctx context.Context) error {
	const (
		mostRounds = 30
		// leastGain is the widening that earns another round. A leak's width is only
		// promised within a few per cent.
		leastGain = 1.03
	)
	tightestRadius := func() float64 {
		k, _ := b.tightest()
		return b.bubbles[k].radius
	}
	b.round(ctx, pull{power: 2, below: math.Inf(1), step: 0.25})
	for range mostRounds {
		before := tightestRadius()
		b.round(ctx, pull{power: 4, below: 4 * before, step: 0.25})
		b.round(ctx, pull{power: 2, below: math.Inf(1), step: 0.15})
		if tightestRadius() < leastGain*before {
			break
		}
	}
	b.round(ctx, pull{power: 2, below: math.Inf(1), step: 0.04})
	for _, step := range [...]float64{0.15, 0.06, 0.02} {
		b.round(ctx, pull{power: 10, below: 2 * tightestRadius(), step: step})
	}
	return ctx.Err()
}

func (b *band) round(ctx context.Context, p pull) {
	const sweeps = 20
	for ; p.turn < sweeps && ctx.Err() == nil; p.turn++ {
		b.sweep(p)
	}
}

// A pull shortens the integral of 1/clearance to some power.
type pull struct {
	power float64
	// below is the radius up to which bubbles move.
	below float64
	// They try steps of this share of their radius, in directions that begin at this angle.
	step, turn float64
}

func (b *band) sweep(p pull) {
	chain := b.bubbles[:1:1]
	for k := 1; k < len(b.bubbles)-1; k++ {
		previous, here, next := chain[len(chain)-1], b.bubbles[k], b.bubbles[k+1]
		if b.isSpaced(previous, next, dropSpacing) {
			continue
		}
		if here.radius < p.below {
			here = b.moved(previous, here, next, p)
		}
		chain = b.extend(chain, here)
	}
	b.bubbles = b.extend(chain, b.bubbles[len(b.bubbles)-1])
}

// moved tries the middle of the neighbours, and then four steps across the band.
func (b *band) moved(previous, here, next bubble, p pull) bubble {
	crowding := func(at bubble) float64 { return math.Pow(max(b.finest, here.radius)/max(b.finest, at.radius), p.power) }
	before, after := crowding(previous), crowding(next)
	cost := func(at bubble) float64 {
		own := crowding(at)
		return geom.Distance(previous.centre, at.centre)*(before+own) + geom.Distance(at.centre, next.centre)*(own+after)
	}
	best, least := here, cost(here)
	try := func(centre r3.Vec) {
		if at := b.near(centre, here); canMove(previous, here, at, next) && cost(at) < least {
			best, least = at, cost(at)
		}
	}
	try(geom.Lerp(previous.centre, next.centre, 0.5))
	from := best.centre
	for _, direction := range directionsAcross(r3.Sub(next.centre, previous.centre), p.turn) {
		try(r3.Add(from, r3.Scale(p.step*here.radius, direction)))
	}
	return best
}

// canMove reports whether both new segments lie within the old bubble.
func canMove(previous, old, moved, next bubble) bool {
	return max(geom.Distance(old.centre, previous.centre), geom.Distance(old.centre, moved.centre), geom.Distance(old.centre, next.centre)) < old.radius
}

func directionsAcross(along r3.Vec, turn float64) []r3.Vec {
	if geom.Unit(along) == (r3.Vec{}) {
		return nil
	}
	u, v := geom.Basis(geom.Unit(along))
	sin, cos := math.Sincos(turn)
	u, v = r3.Add(r3.Scale(cos, u), r3.Scale(sin, v)), r3.Sub(r3.Scale(cos, v), r3.Scale(sin, u))
	return []r3.Vec{u, v, r3.Scale(-1, u), r3.Scale(-1, v)}
}

// settle puts a bubble at the tightest place between the neighbours of the k-th, and
// returns its index.
func (b *band) settle(k int) int {
	const samples = 8
	best, before := b.bubbles[k], -1
	for _, segment := range [...]int{k - 1, k} {
		from, to := b.bubbles[segment], b.bubbles[segment+1]
		for n := 1; n < samples; n++ {
			if at := b.near(geom.Lerp(from.centre, to.centre, float64(n)/samples), from); at.radius < best.radius {
				best, before = at, segment+1
			}
		}
	}
	if before < 0 {
		return k
	}
	b.bubbles = slices.Insert(b.bubbles, before, best)
	return before
}
