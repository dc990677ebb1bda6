package geom

import "gonum.org/v1/gonum/spatial/r2"

// InCorner reports whether the way from corner to p starts strictly on the left
// of the path previous, corner, next. It is exact.
func InCorner(previous, corner, next, p r2.Vec) bool {
	leftOfFirst, leftOfSecond := Orient2D(previous, corner, p) > 0, Orient2D(corner, next, p) > 0
	if Orient2D(previous, corner, next) > 0 {
		return leftOfFirst && leftOfSecond
	}
	return leftOfFirst || leftOfSecond || previous == next && Between(next, corner, p)
}

// Between reports whether p lies on the segment ab and is neither end. It is exact.
func Between(a, p, b r2.Vec) bool {
	return p != a && p != b && min(a.X, b.X) <= p.X && p.X <= max(a.X, b.X) &&
		min(a.Y, b.Y) <= p.Y && p.Y <= max(a.Y, b.Y) && Orient2D(a, b, p) == 0
}

// Blocks reports whether the segment pq crosses the segment ab, or ends on it
// between a and b. It is exact.
func Blocks(p, q, a, b r2.Vec) bool {
	return Between(a, p, b) || Between(a, q, b) ||
		Orient2D(a, b, p)*Orient2D(a, b, q) < 0 && Orient2D(p, q, a)*Orient2D(p, q, b) < 0
}
