package chamfer

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/gmap"
)

// A builder turns the drawing of one fan after another into darts. The old darts
// all stay, in their faces.
type builder struct {
	tx       *gmap.Tx
	distance float64
	faces    []newFace

	points  []gmap.PointRef       // of the nodes of the present fan
	unmated map[[2]node]gmap.Dart // its sides that await α2, by their first dart
}

// A newFace takes its colour from an old one.
type newFace struct{ dart, beside gmap.Dart }

// build applies the plan to the map, and returns a dart of each new face. It first
// puts the long sides of the strips into the chosen edges, then closes them and
// the old faces at each vertex, and last sews the new darts of shared faces by α3.
func (p *plan) build(tx *gmap.Tx, distance float64) []gmap.Dart {
	b := builder{tx: tx, distance: distance, unmated: make(map[[2]node]gmap.Dart)}
	tx.Reserve(p.darts())
	tx.ReserveLinks(1, 2*len(p.corners))
	tx.ReserveLinks(2, 4*len(p.sides))
	for _, c := range p.corners {
		for _, d := range [2]gmap.Dart{c.in, c.out} {
			if p.offset(d) != (r3.Vec{}) {
				curve.Straighten(tx, d)
			}
		}
	}
	for _, d := range p.sides {
		b.strip(d, p.Segments)
	}
	for _, fans := range p.vertices {
		for _, f := range fans {
			b.fan(f)
		}
	}
	for _, c := range p.corners {
		if !tx.IsFree(3, c.in) {
			sewSides(tx, c, p.cornerAt(tx.Alpha(3, c.in)))
		}
	}
	tx.Settle()
	faces := make([]gmap.Dart, len(b.faces))
	for k, face := range b.faces {
		faces[k] = face.dart
		tx.SetMaterial(2, face.dart, tx.Material(2, face.beside))
	}
	return faces
}

// darts returns an upper bound on the number of darts that the chamfer adds.
func (p *plan) darts() int {
	edges := 2 * p.Segments * len(p.sides)
	for _, fans := range p.vertices {
		for _, f := range fans {
			for _, c := range f.corners {
				edges += len(c.chain) - 1
			}
			for _, end := range f.ends {
				edges += len(end.path) - 1
			}
			for _, patch := range f.patches {
				edges += len(patch)
			}
		}
	}
	return 2 * edges
}

// strip puts the long sides of the segments between the two faces of d's edge.
// The fans at its ends will join them by α1.
//
//	d ‖ 0     2 ‖ 4     6 ‖ α2(d)        | is α0, ‖ is α2
//	| ‖ |     | ‖ |     | ‖ |
//	  ‖ 1     3 ‖ 5     7 ‖
func (b *builder) strip(d gmap.Dart, segments int) {
	tx := b.tx
	opposite, previous := tx.Alpha(2, d), d
	if opposite == d {
		segments = 1
	}
	sew := func(a, b gmap.Dart) {
		tx.Link(2, a, b)
		tx.Link(2, tx.Alpha(0, a), tx.Alpha(0, b))
	}
	for range segments {
		first := tx.NewDarts(4)
		tx.Link(0, first, first+1)
		tx.Link(0, first+2, first+3)
		sew(previous, first)
		tx.Oppose(first, previous)
		tx.Oppose(first+1, first)
		tx.Oppose(first+2, first)
		tx.Oppose(first+3, first+2)
		previous = first + 2
		b.faces = append(b.faces, newFace{first, d})
	}
	if opposite != d {
		sew(previous, opposite)
	}
}

// fan makes the points and darts of one fan: the chains in the old faces, the
// short sides of the strips, and the patches between them.
func (b *builder) fan(f *fan) {
	tx := b.tx
	clear(b.unmated)
	b.points = append(b.points[:0], tx.PointRef(f.corners[0].in))
	for _, offset := range f.nodes[1:] {
		b.points = append(b.points, tx.NewPoint(r3.Add(f.origin, r3.Scale(b.distance, offset))))
	}
	for k := range f.corners {
		c := &f.corners[k]
		c.darts = tx.End()
		b.path(c.in, c.out, c.chain, true)
	}
	for _, end := range f.ends {
		d, step := b.firstRail(end.spoke)
		for k := 1; k < len(end.rails); k, d = k+1, d+2*step {
			b.path(d, d+step, end.path[end.rails[k-1]:end.rails[k]+1], false)
		}
	}
	for _, patch := range f.patches {
		first := b.side(patch[len(patch)-1], patch[0], false)
		if mate := tx.Alpha(2, first); mate != first {
			tx.Oppose(first, mate)
			tx.Oppose(first+1, first)
		}
		b.path(first+1, first, patch, false)
		b.faces = append(b.faces, newFace{first, f.corners[0].in})
	}
}

// firstRail returns the dart of a strip that lies along the face after the
// spoke, and the step in number from there to the next across the strip.
func (b *builder) firstRail(s *spoke) (d, step gmap.Dart) {
	if s.after == nil {
		return b.tx.Alpha(2, s.before.out) + 2, -2
	}
	d = b.tx.Alpha(2, s.after.in)
	if s.before != nil && b.tx.Alpha(2, s.before.out) < d {
		return d, -2
	}
	return d, 2
}

// path opens the α1 link of a corner and puts new sides into it, through the nodes
// from the first to the last:
//
//	from ─α1─ to    →    from ─α1─ ●─α0─● ─α1─ ●─α0─● ─α1─ to
//
// Two faces that share a side run along it in opposite directions. The new faces
// run in the direction of the chains, so an old face passes against = true.
func (b *builder) path(from, to gmap.Dart, nodes []node, against bool) {
	b.tx.Place(from, b.points[nodes[0]])
	b.tx.Place(to, b.points[nodes[len(nodes)-1]])
	for k := 1; k < len(nodes); k++ {
		d := b.side(nodes[k-1], nodes[k], against)
		b.tx.Link(1, from, d)
		b.tx.Oppose(d, from)
		b.tx.Oppose(d+1, d)
		from = d + 1
	}
	b.tx.Link(1, from, to)
}

// side makes the two darts of a side of a face, and sews them by α2 to the side
// that runs the other way between the same nodes, once both are there.
func (b *builder) side(from, to node, against bool) gmap.Dart {
	tx := b.tx
	first := tx.NewDarts(2)
	tx.Link(0, first, first+1)
	tx.Place(first, b.points[from])
	tx.Place(first+1, b.points[to])
	d := first
	if against {
		from, to, d = to, from, first+1
	}
	if mate, ok := b.unmated[[2]node{to, from}]; ok {
		delete(b.unmated, [2]node{to, from})
		tx.Link(2, d, tx.Alpha(0, mate))
		tx.Link(2, tx.Alpha(0, d), mate)
	} else {
		b.unmated[[2]node{from, to}] = d
	}
	return first
}

// sewSides links the new darts of a corner to those on the other side of its face.
func sewSides(tx *gmap.Tx, c, other *corner) {
	count := gmap.Dart(2 * (len(c.chain) - 1))
	for k := range count {
		if tx.Alpha(3, c.in) == other.in {
			tx.SetAlpha(3, c.darts+k, other.darts+k)
		} else {
			tx.SetAlpha(3, c.darts+k, other.darts+count-1-k)
		}
	}
}
