package chamfer

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// sewFlush sews by α3 the new faces that coincide, as they do where one volume
// gains what its neighbour loses. It spreads from the faces that are sewn already:
// turning around one of their edges through the volumes leads to the only
// candidate.
func sewFlush(tx *gmap.Tx, faces []gmap.Dart, distance float64) {
	if tx.Dimension() < 3 {
		return
	}
	same := func(a, b r3.Vec) bool { return geom.Distance(a, b) <= tolerance*distance }
	var sides []gmap.Dart
	for _, face := range faces {
		sides = slices.AppendSeq(sides, tx.Corners(face))
	}
	var here, there []r3.Vec
	for ; len(sides) > 0; sides = sides[1:] {
		d := sides[0]
		if !tx.IsFree(3, d) || tx.IsFree(3, tx.Alpha(2, d)) {
			continue
		}
		facing := tx.OtherEnd(d, 2, 3)
		if facing == d || !same(tx.Point(tx.Follow(d, 1, 0)), tx.Point(tx.Follow(facing, 1, 0))) {
			continue
		}
		here, there = measure.Polygon(here[:0], tx.Map, d), measure.Polygon(there[:0], tx.Map, facing)
		if slices.EqualFunc(here, there, same) && tx.Sew(3, d, facing) == nil {
			for side := range tx.Corners(d) {
				sides = append(sides, tx.Alpha(2, side))
			}
		}
	}
}

// A filler makes the volumes that fill the gap which a chamfer leaves. Their faces
// are the backs of the new faces and, where the gap is open to the outside, lids.
type filler struct {
	*plan
	tx    *gmap.Tx
	loose []gmap.Dart // the sides that have to find each other by their points
}

func (p *plan) fill(tx *gmap.Tx, faces []gmap.Dart, distance float64) error {
	if err := p.checkGap(); err != nil {
		return err
	}
	f := filler{plan: p, tx: tx}
	lids := f.lids()
	backs := f.backs(faces)
	for _, lid := range lids {
		f.addLid(lid)
	}
	tx.Settle()
	f.sewLoose()
	tx.Settle()
	for _, d := range tx.Distinct(backs, gmap.Surface) {
		if volume, closed := enclosed(tx.Map, d); !closed {
			return gmap.Refuse(p.oldDartsAt(tx.Point(d)), "the gap cannot be filled, because the faces around it do not close")
		} else if volume < minGapVolume*distance*distance*distance {
			return gmap.Refuse(p.oldDartsAt(tx.Point(d)), "there is no gap to fill, because the chamfer takes no material away")
		}
	}
	return nil
}

// checkGap refuses borders, and edges where the volumes gain more than they lose.
func (p *plan) checkGap() error {
	for _, fans := range p.vertices {
		for _, f := range fans {
			if d := f.corners[0].in; !f.closed {
				return gmap.Refuse([]gmap.Dart{d}, "the gap cannot be filled, because the vertex of dart %s is on the border of a surface", p.m.Label(d))
			}
			for _, end := range f.ends {
				if d := end.spoke.after.in; p.m.IsFree(3, d) && p.m.IsFree(3, end.spoke.before.out) && !p.isConvex(end.spoke) {
					return gmap.Refuse([]gmap.Dart{d}, "there is no gap to fill, because the edge of dart %s is not convex", p.m.Label(d))
				}
			}
		}
	}
	return nil
}

// isConvex reports whether the edge of s is convex: the face before it leads
// behind the face after it.
func (p *plan) isConvex(s *spoke) bool {
	_, before := s.section()
	height := r3.Dot(before, s.after.normal)
	if !p.m.IsForward(s.after.in) {
		height = -height
	}
	return height < -tolerance
}

// oldDartsAt returns a dart of the chamfered vertex nearest to a point.
func (p *plan) oldDartsAt(point r3.Vec) []gmap.Dart {
	nearest := slices.MinFunc(p.vertices, func(a, b []*fan) int {
		return cmp.Compare(geom.Distance(a[0].origin, point), geom.Distance(b[0].origin, point))
	})
	return []gmap.Dart{nearest[0].corners[0].in}
}

// backs gives each new face that is 3-free its other side, and returns those.
func (f *filler) backs(faces []gmap.Dart) []gmap.Dart {
	tx := f.tx
	fronts := tx.Expand(slices.DeleteFunc(slices.Clone(faces), func(d gmap.Dart) bool { return !tx.IsFree(3, d) }), gmap.Loop)
	// Turning around an edge through the volumes leads to the gap's next face.
	across := make([]gmap.Dart, len(fronts))
	for k, d := range fronts {
		across[k] = tx.OtherEnd(d, 2, 3)
	}
	first := tx.NewDarts(len(fronts))
	backs := make([]gmap.Dart, len(fronts))
	for k, d := range fronts {
		backs[k] = first + gmap.Dart(k)
		tx.Link(3, d, backs[k])
	}
	for k, d := range fronts {
		tx.Link(0, backs[k], tx.Follow(d, 0, 3))
		tx.Link(1, backs[k], tx.Follow(d, 1, 3))
		if next := tx.Alpha(3, across[k]); next >= first && next != backs[k] {
			tx.Link(2, backs[k], next)
		} else if d < tx.Alpha(0, d) {
			f.loose = append(f.loose, backs[k])
		}
	}
	return backs
}

// A lid is the part that an outer face lost, which closes the gap from outside.
type lid struct {
	points []r3.Vec
	face   gmap.Dart // at the first point, and forward if the points run anticlockwise
}

// lids returns a band for each chosen edge of an outer face, and a tip for each
// corner that no band covers.
func (f *filler) lids() []lid {
	var lids []lid
	for _, c := range f.corners {
		if !f.tx.IsFree(3, c.in) {
			continue
		}
		if c.from.chosen == c.to.chosen && len(c.chain) > 1 && !slices.Contains(c.chain, hub) {
			lids = append(lids, lid{f.toHub(c.in, len(c.chain)), c.in})
		}
		for _, d := range [2]gmap.Dart{c.in, c.out} {
			if far := f.tx.Alpha(0, d); f.chosen.Has(d) && d < far {
				back := f.bandEnd(far)
				slices.Reverse(back)
				lids = append(lids, lid{append(f.bandEnd(d), back...), d})
			}
		}
	}
	return lids
}

func (f *filler) bandEnd(d gmap.Dart) []r3.Vec {
	c := f.cornerAt(d)
	if c.from.chosen && c.to.chosen {
		return f.toHub(d, 1)
	}
	return f.toHub(d, len(c.chain))
}

// toHub returns up to count points of a chain from its dart d on, and the old
// vertex. They are read from the map, where two volumes' have become one.
func (f *filler) toHub(d gmap.Dart, count int) []r3.Vec {
	origin := f.cornerAt(d).fan.origin
	var points []r3.Vec
	for ; len(points) < count && f.tx.Point(d) != origin; d = f.tx.Follow(d, 1, 0) {
		points = append(points, f.tx.Point(d))
	}
	return append(points, origin)
}

// addLid gives a lid the front and the colour of the face that it was cut from.
func (f *filler) addLid(l lid) {
	tx := f.tx
	first := tx.NewLoop(len(l.points))
	for k, point := range l.points {
		d := first + gmap.Dart(2*k)
		tx.Place(d, tx.NewPoint(point))
		f.loose = append(f.loose, d)
	}
	tx.SetForward(first, tx.IsForward(l.face))
	tx.SetMaterial(2, first, tx.Material(2, l.face))
}

// sewLoose sews by α2 each two loose sides that join the same points in opposite
// directions.
func (f *filler) sewLoose() {
	tx := f.tx
	waiting := make(map[[2]r3.Vec]gmap.Dart)
	for _, d := range f.loose {
		d = tx.Forward(d)
		from, to := tx.Point(d), tx.Point(tx.Alpha(0, d))
		if mate, ok := waiting[[2]r3.Vec{to, from}]; ok {
			delete(waiting, [2]r3.Vec{to, from})
			tx.Link(2, d, tx.Alpha(0, mate))
			tx.Link(2, tx.Alpha(0, d), mate)
		} else {
			waiting[[2]r3.Vec{from, to}] = d
		}
	}
}

// enclosed returns the volume of the shell of d, and whether it is closed. It
// takes time in proportion to that shell, whereas a [measure.Shell] allocates
// marks for the whole map.
func enclosed(m *gmap.Map, d gmap.Dart) (volume float64, closed bool) {
	darts := m.AppendOrbit(nil, d, gmap.Surface)
	var polygon []r3.Vec
	for _, face := range m.Distinct(darts, gmap.Loop) {
		polygon = measure.Polygon(polygon[:0], m, m.Forward(face))
		volume += r3.Dot(r3.Sub(geom.Mean(polygon), m.Point(d)), geom.VectorArea(polygon)) / 3
	}
	return volume, !slices.ContainsFunc(darts, func(e gmap.Dart) bool { return m.IsFree(2, e) })
}
