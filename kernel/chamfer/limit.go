package chamfer

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
	"brin/kernel/internal/parallel"
	"brin/kernel/measure"
)

// A limit is the first thing that goes wrong as the distance grows.
type limit struct {
	distance   float64
	dart       gmap.Dart
	cell, fate string
}

// limit returns the first fault as the distance grows: an edge whose ends meet, or
// a face that touches itself. The result is exact if it is at most reach;
// otherwise it only shows that the true limit is above reach.
func (p *plan) limit(reach float64) limit {
	leasts, _ := parallel.Chunks(context.Background(), len(p.corners), itemsPerChunk, func(_ *struct{}, from, to int) limit {
		return p.limitOfEdges(p.corners[from:to])
	})
	least := limit{distance: math.Inf(1)}
	for _, l := range leasts {
		if l.distance < least.distance {
			least = l
		}
	}
	// Each face that touches itself narrows the search in the next. Mostly none does, and
	// the cores can share finding that out.
	touches, _ := parallel.Chunks(context.Background(), len(p.faces), itemsPerChunk, func(_ *struct{}, from, to int) bool {
		return len(p.faces) <= itemsPerChunk || p.limitOfFaces(p.faces[from:to], reach, least) != least
	})
	if !slices.Contains(touches, true) {
		return least
	}
	return p.limitOfFaces(p.faces, reach, least)
}

func (p *plan) limitOfEdges(corners []*corner) limit {
	m, least := p.m, limit{distance: math.Inf(1)}
	for _, c := range corners {
		for _, d := range [2]gmap.Dart{c.in, c.out} {
			far := m.Alpha(0, d)
			along := r3.Sub(m.Point(far), m.Point(d))
			// The ends approach each other by closing/|along| for each unit of distance.
			closing := r3.Dot(r3.Sub(c.offset(d), p.offset(far)), along)
			if closing > 0 && r3.Norm2(along)/closing < least.distance {
				least = limit{r3.Norm2(along) / closing, d, "edge", "is used up"}
			}
		}
	}
	return least
}

// limitOfFaces returns least, unless a face touches itself before that.
func (p *plan) limitOfFaces(faces []gmap.Dart, reach float64, least limit) limit {
	var polygon []movingPoint
	var ends []int
	for _, face := range faces {
		if p.m.IsOpen(face) {
			continue
		}
		polygon, ends = p.movingPolygon(polygon[:0], ends[:0], face)
		if distance := firstTouch(polygon, ends, min(reach, least.distance*(1-searchMargin))); distance < least.distance {
			least = limit{distance, face, "face", "touches itself"}
		}
	}
	return least
}

// checkLimit refuses a distance at which the drawing does not fit.
func (p *plan) checkLimit(distance float64) error {
	reach := distance * (1 + limitMargin)
	if limit := p.limit(reach); limit.distance <= reach {
		return gmap.Refuse([]gmap.Dart{limit.dart}, "the distance %g is too large: it must be less than %.6g, where the %s of dart %s %s",
			distance, limit.distance, limit.cell, p.m.Label(limit.dart), limit.fate)
	}
	return nil
}

// offset returns how far the dart d moves.
func (p *plan) offset(d gmap.Dart) r3.Vec {
	if c := p.cornerAt(d); c != nil {
		return c.offset(d)
	}
	return r3.Vec{}
}

func (c *corner) offset(d gmap.Dart) r3.Vec {
	if c.in == d {
		return c.fan.nodes[c.chain[0]]
	}
	return c.fan.nodes[c.chain[len(c.chain)-1]]
}

// checkResolution refuses a distance that is lost in the rounding of coordinates.
func (p *plan) checkResolution(distance float64) error {
	for _, fans := range p.vertices {
		if least := minRelativeDistance * geom.Length(fans[0].origin); distance < least {
			d := fans[0].corners[0].in
			return gmap.Refuse([]gmap.Dart{d}, "the distance %g is too small to tell the new vertices at dart %s apart", distance, p.m.Label(d))
		}
	}
	return nil
}

// A movingPoint is a corner of a chamfered face, in the plane of that face. It moves
// along a straight line as the distance grows.
type movingPoint struct{ start, velocity r2.Vec }

func (m movingPoint) at(distance float64) r2.Vec {
	return r2.Add(m.start, r2.Scale(distance, m.velocity))
}
func (m movingPoint) relativeTo(other movingPoint) movingPoint {
	return movingPoint{r2.Sub(m.start, other.start), r2.Sub(m.velocity, other.velocity)}
}

// movingPolygon appends the corners that a face will have, anticlockwise, and then those
// of its holes. It appends to ends where each of those loops ends.
func (p *plan) movingPolygon(polygon []movingPoint, ends []int, face gmap.Dart) ([]movingPoint, []int) {
	m := p.m
	face = m.Forward(face)
	normal := measure.Normal(m, face)
	if normal == (r3.Vec{}) {
		return polygon, ends
	}
	u, v := geom.Basis(normal)
	flat := func(w r3.Vec) r2.Vec { return r2.Vec{X: r3.Dot(w, u), Y: r3.Dot(w, v)} }
	add := func(d gmap.Dart) {
		start := flat(r3.Sub(m.Point(d), m.Point(face)))
		c := p.cornerAt(d)
		if c == nil {
			polygon = append(polygon, movingPoint{start: start})
			return
		}
		for k := range c.chain {
			if c.in == d {
				k = len(c.chain) - 1 - k
			}
			polygon = append(polygon, movingPoint{start, flat(c.fan.nodes[c.chain[k]])})
		}
	}
	if !p.isPierced(face) {
		for d := range m.Corners(face) {
			add(d)
		}
		return polygon, append(ends, len(polygon))
	}
	for _, loop := range hole.Loops(m, face) {
		for _, d := range loop {
			add(d)
		}
		ends = append(ends, len(polygon))
	}
	return polygon, ends
}

// firstTouch returns the least distance up to reach at which a corner of the
// polygon meets one of its sides, or +Inf. It sweeps over the boxes that the
// sides pass through, so that far sides are never compared.
func firstTouch(polygon []movingPoint, ends []int, reach float64) float64 {
	first, n := math.Inf(1), len(polygon)
	if n < 4 || math.IsInf(reach, 1) || len(ends) == 1 && isConvex(polygon, 0) && isConvex(polygon, reach) {
		return first
	}
	type side struct {
		from, to movingPoint
		box      geom.Box
	}
	sides := make([]side, n)
	start := 0
	for k, from := range polygon {
		next := k + 1
		if next == ends[0] {
			next, start, ends = start, next, ends[1:]
		}
		s := side{from: from, to: polygon[next]}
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

func isConvex(polygon []movingPoint, distance float64) bool {
	for k, corner := range polygon {
		in := corner.relativeTo(polygon[(k+len(polygon)-1)%len(polygon)]).at(distance)
		out := polygon[(k+1)%len(polygon)].relativeTo(corner).at(distance)
		if turn := r2.Cross(in, out); turn < 0 && turn*turn > tolerance*tolerance*r2.Norm2(in)*r2.Norm2(out) {
			return false
		}
	}
	return true
}

// touch returns the least distance up to reach at which corner lies on the side
// from a to b, or +Inf. The area of their triangle is quadratic in the distance.
func touch(corner, a, b movingPoint, reach float64) float64 {
	first := math.Inf(1)
	for _, end := range [2]movingPoint{a, b} {
		// A corner stays on its own sides, and on the other side of a seam.
		if apart := corner.relativeTo(end); apart.start == (r2.Vec{}) && r2.Norm2(apart.velocity) < tolerance*tolerance {
			return first
		}
	}
	side, arm := b.relativeTo(a), corner.relativeTo(a)
	constant, square := r2.Cross(side.start, arm.start), r2.Cross(side.velocity, arm.velocity)
	linear := r2.Cross(side.start, arm.velocity) + r2.Cross(side.velocity, arm.start)
	// This form of the quadratic formula never subtracts nearly equal numbers. Roots
	// that are not real come out as NaN, and fail the test below.
	q := -(linear + math.Copysign(math.Sqrt(linear*linear-4*square*constant), linear)) / 2
	for _, root := range [2]float64{q / square, constant / q} {
		if !(root > contactTolerance*r2.Norm(side.start) && root <= reach) {
			continue
		}
		along := side.at(root)
		if share := r2.Dot(arm.at(root), along) / r2.Norm2(along); -contactTolerance <= share && share <= 1+contactTolerance {
			first = min(first, root)
		}
	}
	return first
}
