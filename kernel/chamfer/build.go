package chamfer

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/gmap"
	"brin/kernel/internal/parallel"
)

// A newFace takes its colour from an old one.
type newFace struct{ dart, beside gmap.Dart }

// A lot is what one fan gets to build with.
type lot struct {
	fan    *fan
	first  gmap.Dart       // of its new darts
	points []gmap.PointRef // of its nodes
}

// build applies the plan to the map, and returns a dart of each new face. It first
// puts the long sides of the strips into the chosen edges, then closes them and
// the old faces at each vertex, and last sews the new darts of shared faces by α3.
// The old darts all stay, in their faces.
func (p *plan) build(tx *gmap.Tx, distance float64) []gmap.Dart {
	for _, c := range p.corners {
		for _, d := range [2]gmap.Dart{c.in, c.out} {
			if curve.IsCurved(tx.Map, d) && c.offset(d) != (r3.Vec{}) {
				curve.Straighten(tx, d)
			}
		}
	}
	first, firstOfFans := tx.End(), tx.End()
	for _, d := range p.sides {
		firstOfFans += gmap.Dart(4 * p.segmentsAt(d))
	}
	lots, end := p.allot(firstOfFans)
	tx.Reserve(int(end - first))
	storePoints(tx, lots, distance)
	tx.NewDarts(int(end - first))
	tx.ReserveLinks(2, 4*len(p.sides))
	made := make([]newFace, 0, int(firstOfFans-first)/4+len(lots))
	for next, k := first, 0; k < len(p.sides); k++ {
		segments := p.segmentsAt(p.sides[k])
		made = addStrip(tx, made, p.sides[k], next, segments)
		next += gmap.Dart(4 * segments)
	}
	tx.WriteNew(first, func(batch *gmap.Batch) {
		// A cancelled edit is noticed right after, and must find whole links until then.
		patches, _ := parallel.Chunks(context.Background(), len(lots), itemsPerChunk, func(b *builder, from, to int) []newFace {
			b.m, b.batch, b.faces = tx.Map, batch, nil
			for _, lot := range lots[from:to] {
				b.fan(lot)
			}
			return b.faces
		})
		made = append(made, slices.Concat(patches...)...)
	})
	for _, lot := range lots {
		lot.joinOldFaces(tx)
	}
	for _, c := range p.corners {
		if !tx.IsFree(3, c.in) {
			sewSides(tx, c, p.cornerAt(tx.Alpha(3, c.in)))
		}
	}
	tx.Settle()
	faces := make([]gmap.Dart, len(made))
	for k, face := range made {
		faces[k] = face.dart
		tx.SetMaterial(2, face.dart, tx.Material(2, face.beside))
	}
	return faces
}

// segmentsAt returns how many faces the strip of a chosen edge has.
func (p *plan) segmentsAt(d gmap.Dart) int {
	if p.m.IsFree(2, d) {
		return 1
	}
	return p.Segments
}

// allot numbers the darts of all fans, from first to end.
func (p *plan) allot(first gmap.Dart) (lots []lot, end gmap.Dart) {
	lots = make([]lot, 0, len(p.vertices))
	for f := range p.allFans {
		lots = append(lots, lot{fan: f, first: first})
		first += gmap.Dart(2 * f.newSides())
	}
	return lots, first
}

func storePoints(tx *gmap.Tx, lots []lot, distance float64) {
	var refs stock[gmap.PointRef]
	for k := range lots {
		f := lots[k].fan
		points := append(refs.take(len(f.nodes)), tx.PointRef(f.corners[0].in))
		for _, offset := range f.nodes[1:] {
			points = append(points, tx.NewPoint(r3.Add(f.origin, r3.Scale(distance, offset))))
		}
		lots[k].points = points
	}
}

// newSides counts those that [builder.fan] makes.
func (f *fan) newSides() (count int) {
	for k := range f.corners {
		count += len(f.corners[k].chain) - 1
	}
	for _, end := range f.ends {
		count += end.rails[len(end.rails)-1] - end.rails[0]
	}
	for _, patch := range f.patches {
		count += len(patch)
	}
	return count
}

// addStrip puts the long sides of the segments between the two faces of d's edge. It uses
// the darts from first on. The fans at its ends will join them by α1.
//
//	d ‖ 0     2 ‖ 4     6 ‖ α2(d)        | is α0, ‖ is α2
//	| ‖ |     | ‖ |     | ‖ |
//	  ‖ 1     3 ‖ 5     7 ‖
func addStrip(tx *gmap.Tx, faces []newFace, d, first gmap.Dart, segments int) []newFace {
	opposite, previous := tx.Alpha(2, d), d
	sew := func(a, b gmap.Dart) {
		tx.Link(2, a, b)
		tx.Link(2, tx.Alpha(0, a), tx.Alpha(0, b))
	}
	for range segments {
		tx.Link(0, first, first+1)
		tx.Link(0, first+2, first+3)
		sew(previous, first)
		tx.Oppose(first, previous)
		tx.Oppose(first+1, first)
		tx.Oppose(first+2, first)
		tx.Oppose(first+3, first+2)
		faces = append(faces, newFace{first, d})
		previous, first = first+2, first+4
	}
	if opposite != d {
		sew(previous, opposite)
	}
	return faces
}

// joinOldFaces moves the old darts of a fan, and puts each chain between them.
func (l lot) joinOldFaces(tx *gmap.Tx) {
	for k := range l.fan.corners {
		c := &l.fan.corners[k]
		sides := len(c.chain) - 1
		tx.Place(c.in, l.points[c.chain[0]])
		tx.Place(c.out, l.points[c.chain[sides]])
		if sides > 0 {
			tx.Link(1, c.in, c.darts)
			tx.Link(1, c.darts+gmap.Dart(2*sides-1), c.out)
		} else if tx.Alpha(1, c.in) != c.out {
			tx.Link(1, c.in, c.out)
		}
	}
}

// A builder turns the drawing of one fan after another into new darts. Each core has one.
type builder struct {
	m     *gmap.Map
	batch *gmap.Batch
	faces []newFace

	// These are of the present fan.
	next    gmap.Dart
	points  []gmap.PointRef
	unmated [][]openSide // by the node that they leave
}

// An openSide awaits α2.
type openSide struct {
	to   node
	dart gmap.Dart
}

// fan writes the new darts of one fan: the chains in the old faces, the
// short sides of the strips, and the patches between them.
func (b *builder) fan(l lot) {
	f := l.fan
	b.next, b.points = l.first, l.points
	b.unmated = slices.Grow(b.unmated[:0], len(f.nodes))[:len(f.nodes)]
	for n := range b.unmated {
		b.unmated[n] = b.unmated[n][:0]
	}
	for k := range f.corners {
		c := &f.corners[k]
		c.darts = b.next
		b.sides(c.in, c.chain, true)
	}
	for _, end := range f.ends {
		d, step := b.firstRail(end.spoke)
		for k := 1; k < len(end.rails); k, d = k+1, d+2*step {
			b.path(d, d+step, end.path[end.rails[k-1]:end.rails[k]+1])
		}
	}
	for _, patch := range f.patches {
		first := b.side(patch[len(patch)-1], patch[0], false)
		if mate := b.m.Alpha(2, first); mate != first {
			b.batch.Oppose(first, mate)
			b.batch.Oppose(first+1, first)
		}
		b.path(first+1, first, patch)
		b.faces = append(b.faces, newFace{first, f.corners[0].in})
	}
}

// firstRail returns the dart of a strip that lies along the face after the
// spoke, and the step in number from there to the next across the strip.
func (b *builder) firstRail(s *spoke) (d, step gmap.Dart) {
	if s.after == nil {
		return b.m.Alpha(2, s.before.out) + 2, -2
	}
	d = b.m.Alpha(2, s.after.in)
	if s.before != nil && b.m.Alpha(2, s.before.out) < d {
		return d, -2
	}
	return d, 2
}

// path joins two darts of a new face by new sides, through the nodes from the first to the last:
//
//	from ─α1─ ●─α0─● ─α1─ ●─α0─● ─α1─ to
func (b *builder) path(from, to gmap.Dart, nodes []node) {
	b.batch.Place(from, b.points[nodes[0]])
	b.batch.Place(to, b.points[nodes[len(nodes)-1]])
	first := b.next
	if b.sides(from, nodes, false); b.next > first {
		b.batch.Link(1, from, first)
		from = b.next - 1
	}
	b.batch.Link(1, from, to)
}

// sides makes a row of sides through some nodes, which is to follow the dart from.
//
// Two faces that share a side run along it in opposite directions. The new faces
// run in the direction of the chains, so an old face passes against = true.
func (b *builder) sides(from gmap.Dart, nodes []node, against bool) {
	for k := 1; k < len(nodes); k++ {
		d := b.side(nodes[k-1], nodes[k], against)
		if k > 1 {
			b.batch.Link(1, from, d)
		}
		b.batch.Oppose(d, from)
		b.batch.Oppose(d+1, d)
		from = d + 1
	}
}

// side writes the two darts of a side of a face, and sews them by α2 to the side
// that runs the other way between the same nodes, once both are there.
func (b *builder) side(from, to node, against bool) gmap.Dart {
	first := b.next
	b.next += 2
	b.batch.Link(0, first, first+1)
	b.batch.Place(first, b.points[from])
	b.batch.Place(first+1, b.points[to])
	d := first
	if against {
		from, to, d = to, from, first+1
	}
	if mate, found := b.takeUnmated(to, from); found {
		b.batch.Link(2, d, b.m.Alpha(0, mate))
		b.batch.Link(2, b.m.Alpha(0, d), mate)
	} else {
		b.takeUnmated(from, to) // only the latest of two such sides is sewn
		b.unmated[from] = append(b.unmated[from], openSide{to, d})
	}
	return first
}

func (b *builder) takeUnmated(from, to node) (d gmap.Dart, found bool) {
	sides := b.unmated[from]
	for k, side := range sides {
		if side.to == to {
			sides[k], b.unmated[from] = sides[len(sides)-1], sides[:len(sides)-1]
			return side.dart, true
		}
	}
	return gmap.NoDart, false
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
