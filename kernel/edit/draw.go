package edit

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/internal/hole"
	"brin/kernel/transform"
)

// Draw cuts a flat face along closed outlines, and returns a dart of each face that they
// enclose. The surface keeps its shape. The outlines are projected onto the face's plane
// and may run either way round. What leaves the face is cut off at its border, and a hole
// that an outline surrounds goes to the face inside it.
//
// It refuses a face that is open, curved or not flat, outlines that meet or hold each
// other or themselves, and one that cuts nothing or touches the border in one point only.
func Draw(tx *gmap.Tx, face gmap.Dart, outlines [][]r3.Vec) ([]gmap.Dart, error) {
	if err := tx.Check(face); err != nil {
		return nil, err
	}
	c, err := newCanvas(tx.Map, face)
	if err != nil {
		return nil, err
	}
	paths, err := c.plan(outlines)
	if err != nil {
		return nil, err
	}
	return c.cut(tx, paths)
}

// DrawCopies is [Draw] for the images of an outline that has been drawn already. It also
// refuses an image that meets the outline itself.
func DrawCopies(tx *gmap.Tx, face gmap.Dart, outline []r3.Vec, motions []transform.Affine) ([]gmap.Dart, error) {
	if err := tx.Check(face); err != nil {
		return nil, err
	}
	c, err := newCanvas(tx.Map, face)
	if err != nil {
		return nil, err
	}
	images := make([][]r3.Vec, len(motions))
	for k, motion := range motions {
		for _, p := range outline {
			images[k] = append(images[k], c.project(motion.Point(p)))
		}
	}
	if c.checkApart(append(images, outline)) != nil {
		return nil, c.refuse("the copies would touch or overlap: take fewer, or put them further apart")
	}
	return Draw(tx, face, images)
}

// CutHoles takes what some outlines enclose out of a face, as [Draw] finds it. It also
// refuses an outline that meets the face's border or surrounds a hole.
func CutHoles(tx *gmap.Tx, face gmap.Dart, outlines [][]r3.Vec) error {
	if err := tx.Check(face); err != nil || len(outlines) == 0 {
		return err
	}
	c, err := newCanvas(tx.Map, face)
	if err != nil {
		return err
	}
	paths, err := c.plan(outlines)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(paths, func(p path) bool { return !p.closed }) {
		return c.refuse("a hole meets the border of the face, but must lie inside it")
	}
	inner, err := c.cut(tx, paths)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(inner, func(d gmap.Dart) bool { return len(hole.Bridges(tx.Map, d)) > 0 }) {
		return c.refuse("a hole surrounds another")
	}
	tx.Settle()
	Delete(tx, 2, inner)
	return nil
}

// cut inserts the edges of the paths. The bridges are out of the way meanwhile, and are
// laid anew in whichever face each hole has come to lie.
func (c *canvas) cut(tx *gmap.Tx, paths []path) ([]gmap.Dart, error) {
	loops := hole.Lift(tx, c.face)
	splitBorder(tx, paths)
	leaving := make(map[r3.Vec][]gmap.Dart)
	for _, loop := range loops {
		for d := range tx.Corners(loop) {
			leaving[tx.Point(d)] = append(leaving[tx.Point(d)], d)
		}
	}
	var inner []gmap.Dart
	for _, p := range paths {
		var along gmap.Dart
		if p.closed {
			along = insertIsland(tx, loops[0], p.stops)
		} else {
			last := len(p.stops) - 1
			from, to := c.cornerTowards(leaving, p.stops[0], p.stops[1]), c.cornerTowards(leaving, p.stops[last], p.stops[last-1])
			if from == gmap.NoDart || to == gmap.NoDart {
				return nil, c.refuse("the border of the face crosses itself where the outline meets it")
			}
			arriving := tx.Alpha(1, to)
			along = insertChain(tx, from, to, p.stops[1:last])
			leaving[p.stops[0].at] = append(leaving[p.stops[0].at], along)
			leaving[p.stops[last].at] = append(leaving[p.stops[last].at], tx.Alpha(1, arriving))
		}
		inner, loops = append(inner, along), append(loops, along, tx.Follow(along, 0, 2))
	}
	hole.Lay(tx, loops)
	return tx.Distinct(inner, gmap.Face), nil
}

// splitBorder gives the border a vertex wherever a path ends in the middle of an edge.
func splitBorder(tx *gmap.Tx, paths []path) {
	var ends []stop
	for _, p := range paths {
		for _, end := range [...]stop{p.stops[0], p.stops[len(p.stops)-1]} {
			if end.edge != gmap.NoDart {
				ends = append(ends, end)
			}
		}
	}
	// From the far end back, so that an edge's dart stays on the part that is still to be cut.
	distance := func(s stop) float64 { return geom.Distance(tx.Point(s.edge), s.at) }
	slices.SortFunc(ends, func(a, b stop) int { return cmp.Or(cmp.Compare(a.edge, b.edge), cmp.Compare(distance(b), distance(a))) })
	for _, end := range slices.Compact(ends) {
		splitEdgeAt(tx, end.edge, tx.NewPoint(end.at))
	}
	tx.Settle()
}

// cornerTowards returns the dart that leaves the corner at from which opens towards to.
func (c *canvas) cornerTowards(leaving map[r3.Vec][]gmap.Dart, from, to stop) gmap.Dart {
	for _, d := range leaving[from.at] {
		previous, next := c.m.Point(c.m.Follow(d, 1, 0)), c.m.Point(c.m.Alpha(0, d))
		if geom.InCorner(c.flat(previous), c.flat(from.at), c.flat(next), c.flat(to.at)) {
			return d
		}
	}
	return gmap.NoDart
}

// insertChain joins two corners by edges through some points. It returns the dart that
// leaves the first corner along them and runs as the given darts do.
func insertChain(tx *gmap.Tx, from, to gmap.Dart, through []stop) gmap.Dart {
	along := tx.Alpha(2, chord.Insert(tx, from, to))
	for _, s := range slices.Backward(through) {
		splitEdgeAt(tx, along, tx.NewPoint(s.at))
	}
	return along
}

// insertIsland makes a face of some points, and returns a dart of it. The loop on its
// other side is left as a hole without a bridge. A scaffold edge from any corner lets the
// island be built by insertions, which know about the other sides of the face.
//
//	corner ●╌╌╌╌╌● first ────● second
//	   scaffold    ╲________╱ chain
func insertIsland(tx *gmap.Tx, corner gmap.Dart, stops []stop) gmap.Dart {
	atFirst := chord.Dangle(tx, corner, tx.NewPoint(stops[0].at))
	atSecond := chord.Dangle(tx, atFirst, tx.NewPoint(stops[1].at))
	inside := tx.Follow(atSecond, 0, 2)
	insertChain(tx, atSecond, inside, stops[2:])
	scaffold := tx.AppendOrbit(nil, atFirst, gmap.Edge)
	var links [][2]gmap.Dart
	for _, d := range scaffold {
		links = append(links, [2]gmap.Dart{tx.Alpha(1, d), tx.Follow(d, 2, 1)})
	}
	tx.Delete(scaffold...)
	for _, link := range links {
		tx.SetAlpha(1, link[0], link[1])
	}
	return inside
}
