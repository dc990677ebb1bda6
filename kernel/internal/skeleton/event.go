package skeleton

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// handle joins up anew all the fronts that pass through the place of an event.
func (w *wavefront) handle(e event) {
	p := e.corner.position(w.now)
	node := w.addNode(p)
	arrived := map[*corner]bool{e.corner: true}
	if e.corner == e.front.tail || e.corner == e.front.head {
		arrived[e.front.tail], arrived[e.front.head] = true, true
	}
	for _, f := range w.fronts {
		if r2.Norm2(r2.Sub(f.tail.position(w.now), p)) <= 4*w.Tolerance*w.Tolerance {
			arrived[f.tail] = true
		}
	}
	var ins, outs []*front
	for _, f := range w.fronts {
		if !arrived[f.tail] && !arrived[f.head] && f != e.front && !w.passes(f, p) {
			continue
		}
		f.gone = true
		if arrived[f.tail] {
			w.end(f.tail, node)
		} else {
			f.tail.out = &front{edge: f.edge, tail: f.tail}
			ins = append(ins, f.tail.out)
		}
		if !arrived[f.head] {
			f.head.in = &front{edge: f.edge, head: f.head}
			outs = append(outs, f.head.in)
		}
	}
	fresh := slices.Concat(ins, outs)
	w.fronts = append(slices.DeleteFunc(w.fronts, func(f *front) bool { return f.gone }), fresh...)
	if w.pair(ins, outs, node); w.undefined {
		return
	}
	for _, f := range fresh {
		w.watchFront(f)
	}
	for _, out := range outs {
		for _, f := range w.fronts {
			w.watchHit(out.tail, f)
		}
	}
}

// passes reports whether a front passes through p now.
func (w *wavefront) passes(f *front, p r2.Vec) bool {
	l := &w.lines[f.edge]
	return math.Abs(r2.Dot(l.normal, p)-l.level-l.speed*w.now) <= w.Tolerance && w.spans(f, p, w.now)
}

// A sector is the inside between a front that leaves a node and one that arrives.
type sector struct {
	in, out *front
	angle   float64
}

// pair joins each front that leaves a node to the next one, anticlockwise, that arrives.
func (w *wavefront) pair(ins, outs []*front, node Node) {
	var sectors []sector
	for _, out := range outs {
		for _, in := range ins {
			leaving, back := w.lines[out.edge].direction, r2.Scale(-1, w.lines[in.edge].direction)
			angle := math.Atan2(r2.Cross(leaving, back), r2.Dot(leaving, back))
			if angle < -parallelSine {
				angle += 2 * math.Pi
			}
			sectors = append(sectors, sector{in, out, angle})
		}
	}
	slices.SortStableFunc(sectors, func(a, b sector) int { return cmp.Compare(a.angle, b.angle) })
	for _, s := range sectors {
		switch {
		case s.in.head != nil || s.out.tail != nil:
		case s.angle <= parallelSine:
			w.zip(s, node)
		default:
			w.join(s.in, s.out, node)
		}
	}
}

// zip closes a sector of no width, where two fronts have met head on. Its corner
// jumps to the end of the shorter one, which makes the next event.
func (w *wavefront) zip(s sector, node Node) {
	p, direction := w.points[node], w.lines[s.out.edge].direction
	reach := func(c *corner) float64 { return r2.Dot(r2.Sub(c.position(w.now), p), direction) }
	shorter, end := s.in, s.in.tail
	if reach(s.out.head) < reach(end) {
		shorter, end = s.out, s.out.head
	}
	c := &corner{in: s.in, out: s.out, origin: node, at: end.position(w.now), since: w.now}
	s.in.head, s.out.tail = c, c
	w.schedule(event{math.Inf(-1), c, shorter})
}
