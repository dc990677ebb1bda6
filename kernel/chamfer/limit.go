package chamfer

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// A limit is the first thing that goes wrong as the distance grows.
type limit struct {
	distance   float64
	dart       gmap.Dart
	cell, fate string
}

// limit is exact if it is at most reach. Otherwise it is only known to be above.
func (p *plan) limit(reach float64) limit {
	m, least := p.m, limit{distance: math.Inf(1)}
	for c := range p.allCorners {
		for _, d := range [2]gmap.Dart{c.in, c.out} {
			far := m.Alpha(0, d)
			along := r3.Sub(m.Point(far), m.Point(d))
			if closing := r3.Dot(r3.Sub(p.offset(d), p.offset(far)), along); closing > 0 && r3.Norm2(along)/closing < least.distance {
				least = limit{r3.Norm2(along) / closing, d, "edge", "is used up"}
			}
		}
	}
	var polygon []mover
	for _, face := range p.faces {
		if m.IsOpen(face) {
			continue
		}
		polygon = p.movers(polygon[:0], face)
		// Stop short of the limit so far, where neighbours are bound to touch.
		if distance := firstTouch(polygon, min(reach, least.distance*(1-1e-7))); distance < least.distance {
			least = limit{distance, face, "face", "touches itself"}
		}
	}
	return least
}

// offset returns how far the dart d moves.
func (p *plan) offset(d gmap.Dart) r3.Vec {
	switch c := p.corners[d]; {
	case c == nil:
		return r3.Vec{}
	case c.in == d:
		return c.fan.nodes[c.chain[0]]
	default:
		return c.fan.nodes[c.chain[len(c.chain)-1]]
	}
}

// checkResolution refuses a distance that is lost in the rounding of coordinates.
func (p *plan) checkResolution(distance float64) error {
	for _, fans := range p.vertices {
		if least := 1e-14 * geom.Length(fans[0].origin); distance < least {
			d := fans[0].corners[0].in
			return gmap.Refuse([]gmap.Dart{d}, "the distance %g is too small to tell the new vertices at dart %s apart", distance, p.m.Label(d))
		}
	}
	return nil
}

// A mover is a corner of a chamfered face, in the plane of that face.
type mover struct{ start, velocity r2.Vec }

func (m mover) at(distance float64) r2.Vec { return r2.Add(m.start, r2.Scale(distance, m.velocity)) }
func (m mover) from(other mover) mover {
	return mover{r2.Sub(m.start, other.start), r2.Sub(m.velocity, other.velocity)}
}

// movers appends the corners that a face will have, anticlockwise.
func (p *plan) movers(polygon []mover, face gmap.Dart) []mover {
	m := p.m
	face = m.Forward(face)
	normal := measure.Normal(m, face)
	if normal == (r3.Vec{}) {
		return polygon
	}
	u, v := geom.Basis(normal)
	flat := func(w r3.Vec) r2.Vec { return r2.Vec{X: r3.Dot(w, u), Y: r3.Dot(w, v)} }
	for d := range m.Corners(face) {
		start := flat(r3.Sub(m.Point(d), m.Point(face)))
		c := p.corners[d]
		if c == nil {
			polygon = append(polygon, mover{start: start})
			continue
		}
		for _, offset := range c.offsetsFrom(m.Alpha(1, d)) {
			polygon = append(polygon, mover{start, flat(offset)})
		}
	}
	return polygon
}

// firstTouch returns the least distance up to reach at which a corner of the
// polygon meets one of its sides, or +Inf. It sweeps over the boxes that the
// sides pass through, so that far sides are never compared.
func firstTouch(polygon []mover, reach float64) float64 {
	first, n := math.Inf(1), len(polygon)
	if n < 4 || math.IsInf(reach, 1) || isConvex(polygon, 0) && isConvex(polygon, reach) {
		return first
	}
	type side struct {
		from, to mover
		box      geom.Box
	}
	sides := make([]side, n)
	for k, from := range polygon {
		s := side{from: from, to: polygon[(k+1)%n]}
		for _, at := range [...]r2.Vec{from.start, from.at(reach), s.to.start, s.to.at(reach)} {
			s.box.Include(r3.Vec{X: at.X, Y: at.Y})
		}
		sides[k] = s
	}
	slices.SortFunc(sides, func(a, b side) int { return cmp.Compare(a.box.Min.X, b.box.Min.X) })
	for k, a := range sides {
		for _, b := range sides[k+1:] {
			if b.box.Min.X > a.box.Max.X {
				break
			}
			if b.box.Min.Y <= a.box.Max.Y && a.box.Min.Y <= b.box.Max.Y {
				first = min(first, touch(a.from, b.from, b.to, reach), touch(b.from, a.from, a.to, reach))
			}
		}
	}
	return first
}

func isConvex(polygon []mover, distance float64) bool {
	for k, corner := range polygon {
		in := corner.from(polygon[(k+len(polygon)-1)%len(polygon)]).at(distance)
		out := polygon[(k+1)%len(polygon)].from(corner).at(distance)
		if turn := r2.Cross(in, out); turn < 0 && turn*turn > slack*slack*r2.Norm2(in)*r2.Norm2(out) {
			return false
		}
	}
	return true
}

// touch returns the least distance up to reach at which corner lies on the side
// from a to b, or +Inf. The area of their triangle is quadratic in the distance.
func touch(corner, a, b mover, reach float64) float64 {
	first := math.Inf(1)
	for _, end := range [2]mover{a, b} {
		// The two sides of a bridge to a hole share their ends all along.
		if apart := corner.from(end); apart.start == (r2.Vec{}) && r2.Norm2(apart.velocity) < slack*slack {
			return first
		}
	}
	side, arm := b.from(a), corner.from(a)
	constant, square := r2.Cross(side.start, arm.start), r2.Cross(side.velocity, arm.velocity)
	linear := r2.Cross(side.start, arm.velocity) + r2.Cross(side.velocity, arm.start)
	q := -(linear + math.Copysign(math.Sqrt(linear*linear-4*square*constant), linear)) / 2
	for _, root := range [2]float64{q / square, constant / q} {
		if !(root > 1e-9*r2.Norm(side.start) && root <= reach) {
			continue
		}
		along := side.at(root)
		if share := r2.Dot(arm.at(root), along) / r2.Norm2(along); -1e-9 <= share && share <= 1+1e-9 {
			first = min(first, root)
		}
	}
	return first
}
