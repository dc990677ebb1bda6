package chamfer

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/carve"
)

// A wedger turns a drawing into closed bodies: a wedge for each strip, and a cone for the
// corner faces of each vertex. Where the drawing fits, they add up to the difference
// between the solid and the drawing. Where it does not, they still make sense one by one.
type wedger struct {
	*plan
	distance float64
	strips   map[*spoke]*strip
	shapes   map[gmap.Dart]*faceShape // by their forward darts
	endings  map[*fan]ending
	// unevenness is how far the faces that count as flat are from the lids on them.
	unevenness float64
}

// A strip is a chosen edge in one volume, seen from one of its ends.
type strip struct {
	*spoke
	end      *stripEnd
	opposite *strip // seen from the other end
	length   float64
	// isCurved tells that the surface beside the edge passes through a flat lid.
	isCurved bool
	// roughness is how far that surface is from the lids, where it is nearly on them.
	roughness float64
	// isUsedUp tells that the drawings of its two ends cross.
	isUsedUp bool
}

func (s *strip) fan() *fan { return s.after.fan }

func newWedger(p *plan, distance float64) *wedger {
	w := &wedger{plan: p, distance: distance, strips: make(map[*spoke]*strip), shapes: make(map[gmap.Dart]*faceShape), endings: make(map[*fan]ending)}
	for f := range w.allFans {
		for k := range f.ends {
			w.strips[f.ends[k].spoke] = &strip{spoke: f.ends[k].spoke, end: &f.ends[k]}
		}
	}
	for s := range w.allStrips {
		if s.opposite != nil {
			continue
		}
		far := w.strips[p.spokeOf(p.m.Alpha(0, s.after.in))]
		s.opposite, far.opposite = far, s
		s.length = geom.Distance(s.fan().origin, far.fan().origin)
		from, to := w.drawnSection(s.end), w.drawnSection(far.end).reversed()
		s.isUsedUp = from.gapTo(to, s.direction) < tolerance*distance
		s.isCurved, s.roughness = w.probe(s)
		far.length, far.isUsedUp, far.isCurved, far.roughness = s.length, s.isUsedUp, s.isCurved, s.roughness
		if !s.isCurved {
			w.unevenness = max(w.unevenness, s.roughness)
		}
	}
	// Faces that are flat but for single precision get flush lids, and a wider tolerance. Faces
	// that were written with only a few digits are too rough for that, and count as curved.
	if w.unevenness > tolerance*distance {
		w.unevenness = 0
		for s := range w.allStrips {
			s.isCurved = s.isCurved || s.roughness > minSnap*distance/4
		}
	}
	return w
}

func (p *plan) allFans(yield func(*fan) bool) {
	for _, fans := range p.vertices {
		for _, f := range fans {
			if !yield(f) {
				return
			}
		}
	}
}

func (w *wedger) allStrips(yield func(*strip) bool) {
	for f := range w.allFans {
		for _, end := range f.ends {
			if !yield(w.strips[end.spoke]) {
				return
			}
		}
	}
}

// snap returns the distance within which the bodies and the solid are meant to coincide.
func (w *wedger) snap() float64 { return max(minSnap*w.distance, 4*w.unevenness) }

func (w *wedger) points(f *fan, nodes []node) []r3.Vec {
	points := f.offsets(nodes)
	for k, offset := range points {
		points[k] = combine(1, f.origin, w.distance, offset)
	}
	return points
}

// probe measures the surface against the two lids of a strip. Where the surface passes over a lid, the wedge
// would leave a skin of it standing.
func (w *wedger) probe(s *strip) (isCurved bool, roughness float64) {
	left, right := s.section()
	a, b := s.fan().origin, s.opposite.fan().origin
	for _, side := range [...]struct {
		face   gmap.Dart
		inward r3.Vec
	}{{s.after.in, left}, {s.before.in, right}} {
		sheet := w.sheetBeside([]gmap.Dart{side.face}, geom.Lerp(a, b, 0.5), s.length/2+2*w.distance)
		for _, along := range [...]float64{0.05, 0.5, 0.95} {
			for _, across := range [...]float64{0.5, 0.98} {
				height, _ := sheet.heightOf(combine(1, geom.Lerp(a, b, along), across*w.distance, side.inward))
				if math.Abs(height) < maxRoughness*w.distance {
					roughness = max(roughness, math.Abs(height))
				} else if s.outwards()*height < 0 {
					return true, 0
				}
			}
		}
	}
	return false, roughness
}

// bodies returns all wedges and cones.
func (w *wedger) bodies() []carve.Body {
	var all []placedBody
	done := make(map[*strip]bool)
	for s := range w.allStrips {
		if done[s] || s.bend() <= tolerance {
			continue
		}
		r := w.runThrough(s)
		axis := []r3.Vec{r.strips[0].fan().origin}
		for _, member := range r.strips {
			done[member], done[member.opposite] = true, true
			axis = append(axis, member.opposite.fan().origin)
		}
		if body := w.wedge(r); len(body.Faces) > 0 {
			all = append(all, placedBody{body, axis, s.bend()})
		}
	}
	for f := range w.allFans {
		if w.keepsCorner(f) {
			all = append(all, placedBody{w.cone(f), []r3.Vec{f.origin}, f.leastBend()})
		}
	}
	return inRounds(all, w.distance)
}

// leastBend returns that of the chosen spokes.
func (f *fan) leastBend() float64 {
	least := math.Pi
	for _, end := range f.ends {
		least = min(least, end.spoke.bend())
	}
	return least
}

// wedge returns the body of a run.
func (w *wedger) wedge(r run) carve.Body {
	first := r.strips[0]
	body := carve.Body{Effect: carve.Adds, Volume: []gmap.Dart{first.after.in}}
	sections := w.sectionsOf(r)
	for k := 1; k < len(sections); k++ {
		from, to := sections[k-1], sections[k]
		for side := range len(from.lines) - 1 {
			back := slices.Clone(to.side(side))
			slices.Reverse(back)
			w.addFace(&body, first.after.in, slices.Concat(from.side(side), back))
		}
	}
	if !r.isClosed {
		w.addCap(&body, first.after.in, sections[0].reversed())
		w.addCap(&body, first.after.in, sections[len(sections)-1])
	}
	// The strip faces out of the solid, and so into a wedge that is taken away.
	if first.outwards() > 0 {
		body.Effect = carve.Removes
		for _, face := range body.Faces {
			slices.Reverse(face.Corners)
		}
	}
	return body
}

// cone returns the body between a vertex and its corner faces.
func (w *wedger) cone(f *fan) carve.Body {
	like := f.corners[0].in
	body := carve.Body{Effect: carve.Signed, Volume: []gmap.Dart{like}}
	if len(f.ends) == 0 && f.sense() == 0 {
		w.conform(f)
	}
	sides := make(map[[2]node]bool)
	for _, patch := range f.patches {
		w.addFace(&body, like, w.points(f, patch))
		for k, n := range patch {
			sides[[2]node{n, patch[(k+1)%len(patch)]}] = true
		}
	}
	for _, patch := range f.patches {
		for k, n := range patch {
			if next := patch[(k+1)%len(patch)]; !sides[[2]node{next, n}] && n != hub && next != hub {
				body.Add(like, w.points(f, []node{next, n, hub})...)
			}
		}
	}
	return body
}

// addCap closes a wedge by one face if that is flat, or else by triangles around the apex.
func (w *wedger) addCap(body *carve.Body, like gmap.Dart, s section) {
	ring := slices.Compact(slices.Clone(s.path))
	if w.isPlain(ring[1:]) {
		body.Add(like, ring[1:]...)
		return
	}
	for k := 1; k < len(ring); k++ {
		body.Add(like, ring[0], ring[k-1], ring[k])
	}
}

// addFace adds a polygon whole if it is flat and simple, and else in triangles.
func (w *wedger) addFace(body *carve.Body, like gmap.Dart, polygon []r3.Vec) {
	polygon = slices.Compact(polygon)
	if len(polygon) > 1 && polygon[0] == polygon[len(polygon)-1] {
		polygon = polygon[1:]
	}
	if len(polygon) <= 3 || w.isPlain(polygon) {
		body.Add(like, polygon...)
		return
	}
	for _, t := range leastAreaTriangles(polygon) {
		body.Add(like, polygon[t[0]], polygon[t[1]], polygon[t[2]])
	}
}

// isPlain reports whether a polygon is flat and does not touch itself.
func (w *wedger) isPlain(polygon []r3.Vec) bool {
	if len(polygon) < 3 || !isFlatWithin(polygon, w.snap()/4) {
		return false
	}
	normal := geom.VectorArea(polygon)
	at := func(k int) r3.Vec { return polygon[k%len(polygon)] }
	for j := range polygon {
		for k := j + 1; k < len(polygon); k++ {
			p, q, a, b := geom.Flatten(at(j), normal), geom.Flatten(at(j+1), normal), geom.Flatten(at(k), normal), geom.Flatten(at(k+1), normal)
			if p == a || geom.Blocks(p, q, a, b) || geom.Blocks(a, b, p, q) {
				return false
			}
		}
	}
	return true
}
