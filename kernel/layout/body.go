package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A slotKind is what one place in the row of a [body] has.
type slotKind int

const (
	handleSlot slotKind = iota
	crossCapSlot
	holeSlot
)

// The measures of a body. The middle circle of a handle has the radius 1.
const (
	slotPitch  = 2.3  // from one slot to the next
	tubeRadius = 0.46 // of a handle
	rimRadius  = 0.52 // of the opening in a slot
	capRadius  = 1.08 // out to which the body rises into a cross-cap
	capHeight  = 1.1
	// rimMargin is the share of a slot that lies on either side of its rim, in a chart.
	rimMargin = 0.15
)

// rimEdges is the least number of edges on the rim of each kind of slot.
var rimEdges = [...]int{handleSlot: 12, crossCapSlot: 72, holeSlot: 36}

// A body is the closed surface that a textbook draws: a row of rings along x that
// melt into one another, or an ellipsoid if there is no handle. Holes and cross-caps
// have their slots in the same row, on top.
type body struct {
	slots    []slotKind
	hasRings bool
	hasRims  bool   // of holes or cross-caps
	axes     r3.Vec // of the ellipsoid
}

func newBody(slots []slotKind) *body {
	n := float64(len(slots))
	girth := 1.1 + 0.35*min(n, 4)
	hasRims := slices.ContainsFunc(slots, func(kind slotKind) bool { return kind != handleSlot })
	return &body{slots, slices.Contains(slots, handleSlot), hasRims, r3.Vec{X: 0.62*slotPitch*(n-1) + 1.45, Y: girth, Z: 0.72 * girth}}
}

func (b *body) center(slot int) r3.Vec {
	return r3.Vec{X: slotPitch * (float64(slot) - float64(len(b.slots)-1)/2)}
}

// minSquaredDistance keeps the level finite on the axis and the middle circle of a ring.
const minSquaredDistance = 1e-12

// level is negative inside the body and positive outside, and grows about as the distance does.
func (b *body) level(p r3.Vec) (level float64, gradient r3.Vec) {
	if !b.hasRings {
		q := r3.Vec{X: p.X / b.axes.X, Y: p.Y / b.axes.Y, Z: p.Z / b.axes.Z}
		radius := math.Sqrt(r3.Norm2(q) + minSquaredDistance)
		return radius - 1, r3.Scale(1/radius, r3.Vec{X: q.X / b.axes.X, Y: q.Y / b.axes.Y, Z: q.Z / b.axes.Z})
	}
	// (Σ d⁻⁴)^−¼ is a smooth minimum of the distances d to the middle circles. A slot
	// with no handle has the whole disc in place of the circle.
	sum := 0.0
	for slot, kind := range b.slots {
		away := r3.Sub(p, b.center(slot))
		outside := 1 - 1/math.Sqrt(away.X*away.X+away.Y*away.Y+minSquaredDistance)
		if kind != handleSlot {
			outside = max(outside, 0)
		}
		away.X, away.Y = outside*away.X, outside*away.Y
		inverse := 1 / (r3.Norm2(away) + minSquaredDistance)
		sum += inverse * inverse
		gradient = r3.Add(gradient, r3.Scale(inverse*inverse*inverse, away))
	}
	distance := 1 / math.Sqrt(math.Sqrt(sum))
	return distance - tubeRadius, r3.Scale(distance/sum, gradient)
}

func (b *body) normal(p r3.Vec) r3.Vec {
	_, gradient := b.level(p)
	return geom.Unit(gradient)
}

// project takes one step of Newton's method towards the surface, and returns the normal too.
func (b *body) project(p r3.Vec) (at, normal r3.Vec) {
	level, gradient := b.level(p)
	const leastSlope = 0.04 // squared; bounds the step where two rings pull equally
	return r3.Sub(p, r3.Scale(level/max(r3.Norm2(gradient), leastSlope), gradient)), geom.Unit(gradient)
}

// detail returns the spacing that a point needs, where the rest has another: less near a
// rim, and above all on a cross-cap, which is stretched when it rises.
func (b *body) detail(p r3.Vec, spacing float64) float64 {
	widest := spacing
	if !b.hasRings {
		widest *= b.axes.Z // an ellipsoid is far less curved than a ring
	}
	if !b.hasRims || p.Z < 0 {
		return widest
	}
	slot, away := b.nearestSlot(p)
	beyond := max(0, geom.Length(away)-rimRadius)
	atRim := 2 * math.Pi * rimRadius / float64(rimEdges[b.slots[slot]])
	if b.slots[slot] == crossCapSlot && spacing <= fineSpacing {
		return min(widest, atRim+spacing*beyond*beyond)
	}
	return min(widest, atRim+beyond/2)
}

// exit returns where a ray from inside leaves the body, or its start if that is outside.
func (b *body) exit(from, direction r3.Vec) r3.Vec {
	const halvings = 12
	for k, step := 0, max(b.axes.X, b.axes.Y); k < halvings; k, step = k+1, step/2 {
		ahead := r3.Add(from, r3.Scale(step, direction))
		if level, _ := b.level(ahead); level < 0 {
			from = ahead
		}
	}
	return from
}

// at maps a rectangle onto the half of the body where y ≥ 0. Slot k has s from k to
// k+1, less [rimMargin] at the two ends of the row. t runs from the rims on top (1)
// over the outline (0) to those underneath (−1).
func (b *body) at(s, t float64) r3.Vec {
	slot := min(max(int(s), 0), len(b.slots)-1)
	center, share := b.center(slot), s-float64(slot)
	onRim := min(max(share, rimMargin), 1-rimMargin)
	turns := 0.5 - 0.5*(onRim-rimMargin)/(1-2*rimMargin)
	inner := r3.Add(center, around(turns, rimRadius, 0))
	inner.X += (share - onRim) / rimMargin * (slotPitch/2 - rimRadius)
	if t < 0 && b.slots[slot] != handleSlot {
		inner.Y = 0
	}
	// The outline is met from within the body: straight across, or fanning out at the ends.
	from, direction := r3.Vec{X: center.X + slotPitch*(share-0.5)}, r3.Vec{Y: 1}
	if slot == 0 && share < 0.5 || slot == len(b.slots)-1 && share > 0.5 {
		direction = around(turns, 1, 0)
		from = r3.Add(center, direction)
	} else if b.hasRings {
		from.Y = math.Sqrt(max(0, 1-(from.X-center.X)*(from.X-center.X)))
	}
	// The cosine spaces the points evenly where the surface is steep.
	p := geom.Lerp(inner, b.exit(from, direction), (1+math.Cos(math.Pi*t))/2)
	return b.exit(p, r3.Vec{Z: math.Copysign(1, t)})
}

// nearestSlot returns the slot under a point, and the way from its centre as seen from above.
func (b *body) nearestSlot(p r3.Vec) (slot int, away r3.Vec) {
	slot = min(max(int(p.X/slotPitch+float64(len(b.slots))/2), 0), len(b.slots)-1)
	return slot, r3.Vec{X: p.X - b.center(slot).X, Y: p.Y}
}

// clearOfRims moves a point that has slid into a hole or a cross-cap back to its rim.
func (b *body) clearOfRims(p r3.Vec) r3.Vec {
	slot, away := b.nearestSlot(p)
	if b.slots[slot] != handleSlot && p.Z > 0 && r3.Norm2(away) < rimRadius*rimRadius {
		return r3.Add(p, r3.Sub(r3.Scale(rimRadius, geom.Unit(away)), away))
	}
	return p
}

// withCrossCaps draws the rim of each cross-cap together onto an upright segment,
// at a height that goes as cos 2θ. So opposite points of the rim meet, and the
// surface passes through itself along that segment, as Plücker's conoid does.
func (b *body) withCrossCaps(p r3.Vec) r3.Vec {
	slot, away := b.nearestSlot(p)
	radius := geom.Length(away)
	if b.slots[slot] != crossCapSlot || p.Z <= 0 || radius >= capRadius {
		return p
	}
	t, direction := max(0, (radius-rimRadius)/(capRadius-rimRadius)), geom.Unit(away)
	// The spread is steep at the rim, for round lobes, and ends at the body's own slope.
	spread := capRadius*t + (1-t)*(1-t)*t*1.3*capRadius + rimRadius*t*t*(1-t)
	foot := r3.Add(b.center(slot), r3.Scale(spread, direction))
	foot.Z = b.axes.Z * math.Sqrt(max(0, 1-foot.X*foot.X/(b.axes.X*b.axes.X)-foot.Y*foot.Y/(b.axes.Y*b.axes.Y)))
	lobes := 0.62 + 0.38*(direction.X*direction.X-direction.Y*direction.Y)
	foot.Z += capHeight * lobes * (1 - t*t) * (1 - t*t)
	return foot
}
