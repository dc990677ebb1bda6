package chamfer

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// A strategy says what a chamfer may do to faces that have no chosen edge. The
// strategies are tried in this order, from the best-looking to the safest.
type strategy int

const (
	cutOrExtend      strategy = iota // cut them, or extend them
	cutOnly                          // cut them, but never extend them
	cutBetweenStrips                 // cut them only between two strips
	leaveUncut                       // leave them alone, and taper the strips
)

// bevel draws the chamfer of the chosen spokes. Each sector first gets its track,
// by a construction that depends on what bounds it; close then ends the strips on
// those tracks and covers the hole between them.
func (f *fan) bevel(how strategy, options Options) { f.bevelAt(new(desk), how, options) }

func (f *fan) bevelAt(desk *desk, how strategy, options Options) {
	f.erase()
	if !slices.ContainsFunc(f.spokes, func(s spoke) bool { return s.chosen }) {
		return
	}
	sectors := f.sectors(desk)
	inner := sectors
	if !f.closed {
		inner = sectors[1 : len(sectors)-1]
	}
	switch only := sectors[0]; {
	case how == leaveUncut && len(f.spokes) > 1:
		for _, s := range sectors {
			if len(s.corners) == 1 && s.first().chosen && s.last().chosen {
				s.unfold()
			} else {
				s.taper()
			}
		}
		inner = nil
	case !f.closed:
		meetBorder(only, sectors[len(sectors)-1])
	case len(sectors) == 1:
		grows := slices.ContainsFunc(only.corners, (*corner).isReflex)
		if (how == cutOrExtend || how == cutOnly && !grows) && only.runOut(options.Segments) {
			return
		}
		only.stopShort()
		inner = nil
	}
	for _, s := range inner {
		if options.Segments > 1 || how > cutOnly || !s.intersect() {
			s.unfold()
		}
	}
	f.close(desk, sectors, options)
}

// liesInWall reports whether s is a chosen edge within a flat face between two
// volumes. Such a corner gets no dome, since those of the two volumes would
// intersect.
func (s spoke) liesInWall() bool { return s.chosen && s.shared && s.bend() <= tolerance }

func (c *corner) isReflex() bool { return c.angle > radians(180) }

// close ends each strip on its profile, and covers the hole that the profiles
// and the tracks between them leave.
func (f *fan) close(desk *desk, sectors []*sector, options Options) {
	count, strips := len(sectors), len(sectors)
	if !f.closed {
		strips--
	}
	desk.tracks = slices.Grow(desk.tracks[:0], 4*count)[:4*count]
	out, between, in, profiles := desk.tracks[:count], desk.tracks[count:2*count], desk.tracks[2*count:3*count], desk.tracks[3*count:][:strips]
	f.ends, f.patches = desk.ends.take(strips), desk.patches.take(1)
	keepsHub := false
	for k, s := range sectors {
		out[k], between[k], in[k] = s.track()
		keepsHub = keepsHub || slices.Contains(between[k], hub)
	}
	isDome := f.closed && !keepsHub && strips > 2 && !slices.ContainsFunc(f.spokes, spoke.liesInWall)
	hole := desk.hole[:0]
	for k := range profiles {
		next := (k + 1) % count
		s := sectors[k].last()
		profiles[k] = f.profile(desk, s, in[k][0], between[next][0], options.Segments, isDome)
		if f.closed && strips == 2 && k == 1 {
			f.mitre(profiles[0], profiles[1])
		}
		f.endStrip(desk, s, out[next], profiles[k], in[k])
		hole = append(append(hole, between[k]...), profiles[k]...)
	}
	if !f.closed {
		hole = append(hole, between[strips]...)
	}
	desk.hole = hole
	switch rounded := options.Segments > 1; {
	case !f.closed && strips == 1 && !keepsHub: // the strip ends on the border
	case rounded && isDome:
		f.dome(loops(hole)[0])
	case rounded && f.closed && strips == 2 && !keepsHub:
		f.bridge(between, profiles)
	default:
		for _, loop := range loops(hole) {
			f.cover(loop, options.Planar || rounded || keepsHub || strips < 3)
		}
	}
}

// profile returns the cross-section on which a strip ends, from the face before it
// to the face after. It lies in a plane with the vertex or, if square is set, at
// right angles to the edge, which makes room for a dome.
func (f *fan) profile(desk *desk, s *spoke, from, to node, segments int, square bool) []node {
	if s.onBorder() {
		segments = 1
	}
	var onEdge r3.Vec
	if square {
		onEdge = r3.Scale(max(0, r3.Dot(r3.Add(f.nodes[from], f.nodes[to]), s.direction)/2), s.direction)
	}
	profile := append(desk.nodes.take(segments+1), from)
	for k := 1; k < segments; k++ {
		a, b := arc(s.bend(), k, segments)
		profile = append(profile, f.add(r3.Add(combine(a, f.nodes[from], b, f.nodes[to]), r3.Scale(1-a-b, onEdge))))
	}
	return append(profile, to)
}

// mitre makes the second profile use the nodes of the first where they coincide.
func (f *fan) mitre(first, second []node) {
	for k := 1; k < len(first)-1; k++ {
		if facing := len(second) - 1 - k; near(f.nodes[first[k]], f.nodes[second[facing]]) {
			second[facing] = first[k]
		}
	}
}

// endStrip records the outline of a strip's end: the track in the face after the
// spoke, the inner nodes of the profile, and the track in the face before it.
func (f *fan) endStrip(desk *desk, s *spoke, out, profile, in []node) {
	end := stripEnd{spoke: s, path: desk.nodes.take(len(out) + len(profile) - 2 + len(in)), rails: desk.rails.take(len(profile))[:1]}
	end.path = append(end.path, out...)
	for k := len(profile) - 2; k > 0; k-- {
		end.rails = append(end.rails, len(end.path))
		end.path = append(end.path, profile[k])
	}
	end.path = append(end.path, in...)
	end.rails = append(end.rails, len(end.path)-1)
	f.ends = append(f.ends, end)
}

// bridge joins two rounded strips that make no mitre, segment to segment.
func (f *fan) bridge(between, profiles [][]node) {
	segments := len(profiles[0]) - 1
	for k := range segments {
		band := slices.Clone(profiles[0][k : k+2])
		if k == segments-1 {
			band = append(band, between[1]...)
		}
		band = append(band, profiles[1][segments-k-1:segments-k+1]...)
		if k == 0 {
			band = append(band, between[0]...)
		}
		for _, loop := range loops(band) {
			f.cover(loop, true)
		}
	}
}

// loops cuts a closed walk wherever it comes back to a node, and returns the
// pieces that enclose something.
func loops(walk []node) [][]node {
	var all [][]node
	// The piece that is not closed yet is open, and place has where each node last stood in it.
	var openRoom [16]node
	var placeRoom [32]int
	nodes := int(slices.Max(walk)) + 1
	open, place := openRoom[:0], slices.Grow(placeRoom[:0], nodes)[:nodes]
	for step := range len(walk) + 1 {
		n := walk[step%len(walk)]
		k := place[n]
		if k >= len(open) || open[k] != n {
			place[n] = len(open)
			open = append(open, n)
			continue
		}
		if len(open)-k > 2 {
			all = append(all, append([]node(nil), open[k:]...))
		}
		open = open[:k+1]
	}
	return all
}
