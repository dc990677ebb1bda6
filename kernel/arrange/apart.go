package arrange

import (
	"math/bits"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/internal/exact"
	"brin/kernel/mesh"
)

// clearlyApart reports whether, seen as t is best seen, a line shows that the two
// triangles have nothing in common but shared corners and the edge between them, even
// within the tolerance. That settles nearly all neighbours in a mesh.
func (s *surveyor) clearlyApart(t, u *triangle) bool {
	var shared, own uint // a bit for each corner of t that u has, and of u that t lacks
	for k, v := range u.corners {
		same := bit(v == t.corners[0]) | bit(v == t.corners[1])<<1 | bit(v == t.corners[2])<<2
		shared, own = shared|same, own|bit(same == 0)<<k
	}
	x, y := exact.Across(int(t.view.Axis))
	if t.view.Facing < 0 {
		x, y = y, x
	}
	// No edge is longer than twice the extent, so an area above the clearance puts a point
	// beyond the tolerance from a line.
	points, clearance := s.points.Points, 2*s.tolerance*s.extent
	isRight := func(u, v r2.Vec) bool { return r2.Cross(v, u) > clearance && exact.ClearlyRight(u, v) }
	flat := func(v mesh.Index) r2.Vec { return r2.Vec{X: points[v].At[x], Y: points[v].At[y]} }
	// The corners of t are a, b, c, anticlockwise, and begin with the shared ones.
	// The table gives the corner that a is, for each set of shared corners.
	first := [8]int{0b010: 1, 0b100: 2, 0b110: 1, 0b101: 2}[shared%8]
	second, third := exact.Across(first)
	a, b := flat(t.corners[first]), flat(t.corners[second])
	ab, d := r2.Sub(b, a), flat(u.corners[bits.TrailingZeros(own|4)])
	if bits.OnesCount(own) < 2 {
		return own != 0 && isRight(ab, r2.Sub(d, a))
	}
	c, e := flat(t.corners[third]), flat(u.corners[bits.Len(own)-1])
	if own != 0b111 {
		ad, ae, bc, ca := r2.Sub(d, a), r2.Sub(e, a), r2.Sub(c, b), r2.Sub(a, c)
		return isRight(ab, ad) && isRight(ab, ae) || isRight(ca, ad) && isRight(ca, ae) ||
			isRight(ad, bc) && isRight(ae, bc)
	}
	f := flat(u.corners[1])
	for range 3 {
		ab = r2.Sub(b, a)
		if isRight(ab, r2.Sub(d, a)) && isRight(ab, r2.Sub(e, a)) && isRight(ab, r2.Sub(f, a)) {
			return true
		}
		a, b, c = b, c, a
	}
	return false
}

func bit(set bool) uint {
	if set {
		return 1
	}
	return 0
}
