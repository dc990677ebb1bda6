// Package delaunay builds the Delaunay triangulation and the Voronoi diagram of
// points in a plane, with no other edits than MakeEdge and Splice. It follows the
// divide-and-conquer algorithm of Guibas and Stolfi (1985), with exact predicates.
//
// The points are seen from above, or along x or y if they all have that
// coordinate in common. Of points that look the same from there, the first counts.
package delaunay

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/lens/splice"
)

// Triangulate adds the Delaunay triangulation of the points, and returns a dart
// of it. It refuses fewer than three points, and points on one line.
func Triangulate(tx *gmap.Tx, points []r3.Vec) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	sites := sitesOf(points, viewOf(points))
	if len(sites) < 3 {
		return gmap.NoDart, gmap.Refuse(nil, "a triangulation needs three different points or more, not %d", len(sites))
	}
	if !slices.ContainsFunc(sites, func(s site) bool { return geom.Orient2D(sites[0].at, sites[1].at, s.at) != 0 }) {
		return gmap.NoDart, gmap.Refuse(nil, "the %d points lie on one line", len(sites))
	}
	for k := range sites {
		sites[k].ref = tx.NewPoint(sites[k].point)
	}
	hull := newBuilder(tx, sites).build()
	// The sphere's last face is all that lies outside the hull.
	tx.Delete(tx.AppendOrbit(nil, hull.Sym().Dart, gmap.Loop)...)
	return hull.Dart, nil
}

type site struct {
	at    r2.Vec
	point r3.Vec
	ref   gmap.PointRef
	// For a mirror image in a Voronoi diagram's frame, original is the index of the
	// site that it mirrors, and side is the mirror. Any other site has its own index
	// and the side inside.
	original int
	side     side
}

// viewOf returns the axis to look along.
func viewOf(points []r3.Vec) r3.Vec {
	for _, axis := range []r3.Vec{{Z: 1}, {Y: -1}, {X: 1}} {
		if !slices.ContainsFunc(points, func(p r3.Vec) bool { return r3.Dot(p, axis) != r3.Dot(points[0], axis) }) {
			return axis
		}
	}
	return r3.Vec{Z: 1}
}

func sitesOf(points []r3.Vec, view r3.Vec) []site {
	sites := make([]site, len(points))
	for k, p := range points {
		sites[k] = site{at: geom.Flatten(p, view), point: p}
	}
	return sorted(sites)
}

func sorted(sites []site) []site {
	slices.SortStableFunc(sites, func(a, b site) int { return cmp.Or(cmp.Compare(a.at.X, b.at.X), cmp.Compare(a.at.Y, b.at.Y)) })
	return slices.CompactFunc(sites, func(a, b site) bool { return a.at == b.at })
}

type edge = lens.QuadEdge

type builder struct {
	tx    *gmap.Tx
	sites []site
	first gmap.Dart
	// origins has the site of each dart from first on, by pairs: see [splice.MakeEdge].
	origins []int32
	// spare edges have been spliced out, and are used again to keep the dart numbers low.
	spare []gmap.Dart
}

func newBuilder(tx *gmap.Tx, sites []site) *builder {
	tx.Raise(2)
	tx.Reserve(12 * len(sites))
	return &builder{tx: tx, sites: sites, first: tx.End()}
}

// build returns the edge of the hull that leaves the first site anticlockwise.
func (b *builder) build() edge {
	hull, _ := b.divide(0, int32(len(b.sites)))
	b.tx.Delete(b.tx.Expand(b.spare, gmap.Edge)...)
	return hull
}

func (b *builder) origin(e edge) int32 { return b.origins[(e.Dart-b.first)/2] }
func (b *builder) org(e edge) r2.Vec   { return b.sites[b.origin(e)].at }
func (b *builder) dest(e edge) r2.Vec  { return b.sites[b.origins[(e.Dart-b.first)/2^1]].at }

func (b *builder) leftOf(p r2.Vec, e edge) bool  { return geom.Orient2D(p, b.org(e), b.dest(e)) > 0 }
func (b *builder) rightOf(p r2.Vec, e edge) bool { return geom.Orient2D(p, b.dest(e), b.org(e)) > 0 }

func (b *builder) splice(x, y edge) { splice.Onext(b.tx, x.Dart, y.Dart) }

func (b *builder) makeEdge(org, dest int32) edge {
	from, to := b.sites[org].ref, b.sites[dest].ref
	if len(b.spare) == 0 {
		b.origins = append(b.origins, org, dest)
		return lens.QuadEdgeOf(b.tx.Map, splice.MakeEdge(b.tx, from, to))
	}
	d := b.spare[len(b.spare)-1]
	b.spare = b.spare[:len(b.spare)-1]
	pair := (d - b.first) / 2
	b.origins[pair], b.origins[pair^1] = org, dest
	for _, near := range [...]gmap.Dart{d, b.tx.Alpha(2, d)} {
		b.tx.Place(near, from)
		b.tx.Place(b.tx.Alpha(0, near), to)
	}
	return lens.QuadEdgeOf(b.tx.Map, d)
}

// connect joins the end of x to the start of y, so that all three have one left face.
func (b *builder) connect(x, y edge) edge {
	e := b.makeEdge(b.origin(x.Sym()), b.origin(y))
	b.splice(e, x.Lnext())
	b.splice(e.Sym(), y)
	return e
}

func (b *builder) remove(e edge) {
	b.splice(e, e.Oprev())
	b.splice(e.Sym(), e.Sym().Oprev())
	b.spare = append(b.spare, e.Dart)
}

// divide triangulates the sites from low to before high. It returns the hull
// edges out of the first site, anticlockwise, and out of the last, clockwise.
func (b *builder) divide(low, high int32) (first, last edge) {
	if high-low > 3 {
		middle := (low + high) / 2
		leftOuter, leftInner := b.divide(low, middle)
		rightInner, rightOuter := b.divide(middle, high)
		base := b.lowerTangent(leftInner, rightInner)
		if b.origin(base.Sym()) == b.origin(leftOuter) {
			leftOuter = base.Sym()
		}
		if b.origin(base) == b.origin(rightOuter) {
			rightOuter = base
		}
		b.merge(base)
		return leftOuter, rightOuter
	}
	x := b.makeEdge(low, low+1)
	if high-low == 2 {
		return x, x.Sym()
	}
	y := b.makeEdge(low+1, low+2)
	b.splice(x.Sym(), y)
	switch geom.Orient2D(b.org(x), b.org(y), b.dest(y)) {
	case 1:
		b.connect(y, x)
	case -1:
		z := b.connect(y, x)
		return z.Sym(), z
	}
	return x, y.Sym()
}

// lowerTangent joins two hulls from below, by an edge from right to left.
func (b *builder) lowerTangent(left, right edge) edge {
	for {
		switch {
		case b.leftOf(b.org(right), left):
			left = left.Lnext()
		case b.rightOf(b.org(left), right):
			right = right.Rprev()
		default:
			return b.connect(right.Sym(), left)
		}
	}
}

// merge joins two triangulations from their lower tangent upwards. At each step it
// adds the cross edge to whichever candidate leaves the other outside its circle.
func (b *builder) merge(base edge) {
	for {
		left, hasLeft := b.candidate(base, base.Sym().Onext(), edge.Onext)
		right, hasRight := b.candidate(base, base.Oprev(), edge.Oprev)
		switch {
		case !hasLeft && !hasRight:
			return
		case !hasLeft || hasRight && geom.InCircle(b.dest(left), b.org(left), b.org(right), b.dest(right)) > 0:
			base = b.connect(right, base.Sym())
		default:
			base = b.connect(base.Sym(), left.Sym())
		}
	}
}

// candidate removes the edges at one end of the base whose circles hold the next
// edge's end. It returns the first that stays, and whether that lies above the base.
func (b *builder) candidate(base, e edge, turn func(edge) edge) (edge, bool) {
	if !b.rightOf(b.dest(e), base) {
		return e, false
	}
	from, to := b.dest(base), b.org(base)
	for next := turn(e); b.dest(next) != from && b.dest(next) != to && geom.InCircle(from, to, b.dest(e), b.dest(next)) > 0; next = turn(e) {
		b.remove(e)
		e = next
	}
	return e, b.rightOf(b.dest(e), base)
}
