package skeleton

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/internal/unionfind"
)

// A wavefront is the polygon on its way. Time is the distance that its edges have moved.
type wavefront struct {
	Polygon
	distance, now float64
	lines         []line // of each edge
	fronts        []*front
	events        []event // in falling order of time
	undefined     bool

	points []r2.Vec
	same   unionfind.Forest[Node] // the nodes that are one point
	arcs   [][]arc                // around the frame of each edge
}

// A line is that of an edge. At time t it holds the p with normal·p = level + speed·t.
type line struct {
	direction, normal r2.Vec
	level, speed      float64
}

// A front is a stretch of a moving edge. An event replaces the fronts that it changes.
type front struct {
	edge       int
	tail, head *corner
	gone       bool
}

// A corner moves straight on, from the event that made it to the one that ends it.
type corner struct {
	in, out      *front
	origin       Node
	at, velocity r2.Vec
	since        float64
	reflex, gone bool
}

func (c *corner) position(time float64) r2.Vec {
	return r2.Add(c.at, r2.Scale(time-c.since, c.velocity))
}

// An event is a corner that reaches a front. If the front shrinks to nothing, the
// corner is one of its own.
type event struct {
	time   float64
	corner *corner
	front  *front
}

func length(v r2.Vec) float64 { return math.Sqrt(r2.Norm2(v)) }

func newWavefront(polygon Polygon, distance float64) *wavefront {
	w := &wavefront{Polygon: polygon, distance: distance, points: slices.Clone(polygon.Points),
		same: unionfind.New[Node](len(polygon.Points)), arcs: make([][]arc, len(polygon.Edges))}
	for k, edge := range polygon.Edges {
		direction := r2.Unit(r2.Sub(w.points[edge.To], w.points[edge.From]))
		l := line{direction: direction, normal: r2.Vec{X: -direction.Y, Y: direction.X}, speed: 1}
		if l.level = r2.Dot(l.normal, w.points[edge.From]); edge.Fixed {
			l.speed = 0
		}
		w.lines, w.fronts = append(w.lines, l), append(w.fronts, &front{edge: k})
	}
	for k, edge := range polygon.Edges {
		w.join(w.fronts[k], w.fronts[polygon.Next[k]], edge.To)
	}
	return w
}

func (w *wavefront) addNode(p r2.Vec) Node {
	w.points = append(w.points, p)
	return w.same.Add()
}

// parallelSine is the sine below which two edges count as parallel. The corner between
// them would move too fast for its position to be known to half the digits.
const parallelSine = 1e-8

// join makes the corner between two fronts that meet at a node.
func (w *wavefront) join(in, out *front, at Node) {
	a, b := w.lines[in.edge], w.lines[out.edge]
	sine, cosine := r2.Cross(a.normal, b.normal), r2.Dot(a.normal, b.normal)
	c := &corner{in: in, out: out, origin: at, at: w.points[at], since: w.now, reflex: sine < parallelSine}
	switch {
	case a.speed == b.speed && cosine > 0:
		c.velocity = r2.Scale(a.speed/(1+cosine), r2.Add(a.normal, b.normal))
	case math.Abs(sine) > parallelSine:
		c.velocity = r2.Scale(1/sine, r2.Sub(r2.Scale(a.speed, b.direction), r2.Scale(b.speed, a.direction)))
	default:
		w.undefined = true
	}
	in.head, out.tail = c, c
}

// end records the way that a corner has come, in the frames on both sides of it.
func (w *wavefront) end(c *corner, at Node) {
	if c.gone {
		return
	}
	c.gone = true
	if length(r2.Sub(w.points[c.origin], w.points[at])) <= w.Tolerance && int(w.same.Root(at)) >= len(w.Points) {
		w.same.Join(c.origin, at)
	}
	in, out := c.in.edge, c.out.edge
	if in != out {
		w.arcs[in] = append(w.arcs[in], arc{c.origin, at, w.ifFixed(out)})
		w.arcs[out] = append(w.arcs[out], arc{at, c.origin, w.ifFixed(in)})
	}
}

func (w *wavefront) ifFixed(edge int) int {
	if w.Edges[edge].Fixed {
		return edge
	}
	return NoEdge
}

// eventsPerEdge stops a wavefront that makes no progress. A skeleton has fewer than
// two nodes for each edge.
const eventsPerEdge = 8

func (w *wavefront) run(ctx context.Context) error {
	for _, f := range w.fronts {
		w.watchFront(f)
	}
	for count := 0; len(w.events) > 0 && !w.undefined; {
		next := w.events[len(w.events)-1]
		w.events = w.events[:len(w.events)-1]
		if next.corner.gone || next.front.gone {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if count++; count > eventsPerEdge*len(w.Edges) {
			return ErrUndefined
		}
		w.now = max(w.now, next.time)
		w.handle(next)
	}
	if w.undefined {
		return ErrUndefined
	}
	return nil
}

func (w *wavefront) schedule(e event) {
	k, _ := slices.BinarySearchFunc(w.events, e, func(a, b event) int { return cmp.Compare(b.time, a.time) })
	w.events = slices.Insert(w.events, k, e)
}

// watchFront schedules what may end a new front.
func (w *wavefront) watchFront(f *front) {
	direction := w.lines[f.edge].direction
	if rate := r2.Dot(r2.Sub(f.tail.velocity, f.head.velocity), direction); rate > 0 {
		left := r2.Dot(r2.Sub(f.head.position(w.now), f.tail.position(w.now)), direction)
		// The position of the slower end depends less on the rounding of the time.
		slower := f.tail
		if r2.Norm2(f.head.velocity) < r2.Norm2(slower.velocity) {
			slower = f.head
		}
		if left-rate*(w.distance-w.now) <= w.Tolerance {
			w.schedule(event{min(w.distance, w.now+left/rate), slower, f})
		}
	}
	for _, other := range w.fronts {
		w.watchHit(other.tail, f)
	}
}

// watchHit schedules the event in which a corner runs into a front, if it does. A
// convex corner cannot be the first to get there.
func (w *wavefront) watchHit(c *corner, f *front) {
	if !c.reflex || c == f.tail || c == f.head {
		return
	}
	l := &w.lines[f.edge]
	gap := r2.Dot(l.normal, c.position(w.now)) - l.level - l.speed*w.now
	rate := l.speed - r2.Dot(l.normal, c.velocity)
	if gap < -w.Tolerance || rate <= parallelSine || gap-rate*(w.distance-w.now) > w.Tolerance {
		return
	}
	if gap <= w.Tolerance && c.since == w.now {
		return // the event that made the corner has dealt with all that lies there
	}
	if time := min(w.distance, w.now+gap/rate); w.spans(f, c.position(time), time) {
		w.schedule(event{time, c, f})
	}
}

// spans reports whether p lies between the ends of a front, as seen across its line.
func (w *wavefront) spans(f *front, p r2.Vec, time float64) bool {
	direction := w.lines[f.edge].direction
	return r2.Dot(r2.Sub(p, f.tail.position(time)), direction) >= -w.Tolerance &&
		r2.Dot(r2.Sub(f.head.position(time), p), direction) >= -w.Tolerance
}
