package arrange

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/unionfind"
	"brin/kernel/mesh"
)

// turnedSlack takes the place of roundingSlack where the faces have left the axes. Each
// turn rounds every coordinate several times, and mixes the errors of all three.
const turnedSlack = 8 * roundingSlack

// giantRatio is how much larger than those of the smallest object the coordinates may be
// that set the tolerance. A giant box that stands for half of space must not blur the
// details of what it cuts.
const giantRatio = 1 << 10

// warpMargin is by how much the rounding of a point may exceed that which shows in the
// warp of a flat face: the face's own plane takes up most of it.
const warpMargin = 32

// grainMargin allows for a few roundings to the grain, in three coordinates of two points.
const grainMargin = 8

// coarsestTolerance is the largest tolerance that a caller may give, as a share of the
// extent of the input. Beyond it nothing of a shape would be left.
const coarsestTolerance = 0.1

// chooseTolerance sets the distance within which things coincide: the rounding of the
// input, or the given distance if that is more.
func (a *Arrangement) chooseTolerance(given float64) {
	smallest, largest := a.magnitudes()
	magnitude, slack, grain := min(largest, giantRatio*smallest), roundingSlack, 0.0
	if a.isTurned() {
		slack, grain = turnedSlack, a.grain(flatFace*magnitude)
	}
	// A part that has been far away and back is rounded worse than its coordinates
	// tell. Its flat faces show by how much, and so does the grain until it is turned again.
	warps, noise := a.warps(), 0.0
	for face, warp := range warps {
		if !a.states[face].warped {
			noise = max(noise, min(warp, flatFace*magnitude))
		}
	}
	a.tolerance = max(given, slack*magnitude, warpMargin*noise, grainMargin*grain)
	for face, warp := range warps {
		a.states[face].warped = a.states[face].warped && warp > a.tolerance
	}
}

// magnitudes returns the largest coordinate of the object that has the smallest, and of all.
func (a *Arrangement) magnitudes() (smallest, largest float64) {
	objects := unionfind.New[mesh.Index](len(a.points.Points))
	for t := range a.triangles {
		corners := &a.triangles[t].corners
		objects.Join(corners[0], corners[1])
		objects.Join(corners[0], corners[2])
	}
	magnitudes := make([]float64, len(objects))
	for v := range mesh.Index(len(objects)) {
		root := objects.Root(v)
		magnitudes[root] = max(magnitudes[root], geom.LargestCoordinate(a.point(v).Rounded()))
	}
	smallest = math.Inf(1)
	for t := range a.triangles {
		magnitude := magnitudes[objects.Root(a.triangles[t].corners[0])]
		smallest, largest = min(smallest, magnitude), max(largest, magnitude)
	}
	return smallest, largest
}

// grain returns the power of two to which all coordinates have been rounded, or 0 if it is
// above a limit or few of them use its last bits: those are short numbers, not rounded ones.
func (a *Arrangement) grain(limit float64) float64 {
	const lastBits = 4
	counts, lowest := make(map[int]int), math.MaxInt
	for v := range a.faces.Points {
		for _, x := range a.point(a.welded[v]).At {
			if x == 0 {
				continue
			}
			fraction, exponent := math.Frexp(math.Abs(x))
			last := exponent - 53 + bits.TrailingZeros64(uint64(fraction*(1<<53)))
			if math.Ldexp(grainMargin, last) <= turnedSlack*math.Abs(x) {
				return 0 // as fine as any
			}
			counts[last]++
			lowest = min(lowest, last)
		}
	}
	using := 0
	for k := range lastBits {
		using += counts[lowest+k]
	}
	if grain := math.Ldexp(1, lowest); using > len(a.faces.Points) && grain <= limit {
		return grain
	}
	return 0
}

// isTurned reports whether faces lie across one axis at most.
func (a *Arrangement) isTurned() bool {
	var axes uint
	for t := range a.triangles {
		if axis, isLevel := a.levelAxis(&a.triangles[t]); isLevel {
			axes |= 1 << axis
		}
	}
	return bits.OnesCount(axes) < 2
}

// levelAxis returns the axis along which all corners of a triangle have one coordinate.
func (a *Arrangement) levelAxis(t *triangle) (axis int, isLevel bool) {
	axis = int(t.view.Axis)
	corners := a.cornerPoints(t.corners)
	return axis, corners[0].At[axis] == corners[1].At[axis] && corners[0].At[axis] == corners[2].At[axis]
}

// warps returns for each face how far its corners lie from its plane.
func (a *Arrangement) warps() []float64 {
	warps := make([]float64, len(a.states))
	var polygon []r3.Vec
	for face := range warps {
		corners := a.faces.Face(face)
		if len(corners) <= 3 {
			continue
		}
		polygon = polygon[:0]
		origin := a.scaled(a.welded[corners[0]])
		for _, v := range corners {
			polygon = append(polygon, r3.Sub(a.scaled(a.welded[v]), origin))
		}
		var area r3.Vec
		for k := 2; k < len(polygon); k++ {
			area = r3.Add(area, preciseCross(polygon[k-1], polygon[k]))
		}
		middle, normal := geom.Mean(polygon), geom.Unit(area)
		for _, p := range polygon {
			warps[face] = max(warps[face], math.Abs(r3.Dot(r3.Sub(p, middle), normal))/a.scale)
		}
	}
	return warps
}

// slack returns how far a point may lie from where it is meant to be.
func (a *Arrangement) slack(p r3.Vec) float64 {
	return max(a.tolerance, roundingSlack*geom.LargestCoordinate(p))
}

// scaleOf returns the power of two that brings the coordinates in a box near to 1.
func scaleOf(bounds geom.Box) float64 {
	const lowestExponent = -1000 // a lower one would make the scale infinite
	_, exponent := math.Frexp(max(geom.LargestCoordinate(bounds.Min), geom.LargestCoordinate(bounds.Max)))
	return math.Ldexp(1, -max(exponent, lowestExponent))
}

// scaled returns a point in units in which no product of a few lengths overflows.
func (a *Arrangement) scaled(v mesh.Index) r3.Vec { return r3.Scale(a.scale, a.point(v).Rounded()) }

// reach is the tolerance in the units of [Arrangement.scaled].
func (a *Arrangement) reach() float64 { return a.scale * a.tolerance }

// preciseCross is the cross product without cancellation, so that a thin triangle has a
// good normal too. Each coordinate is Kahan's difference of two products.
func preciseCross(u, v r3.Vec) r3.Vec {
	minor := func(a, b, c, d float64) float64 {
		bc := float64(b * c)
		return math.FMA(a, d, -bc) + math.FMA(-b, c, bc)
	}
	return r3.Vec{X: minor(u.Y, u.Z, v.Y, v.Z), Y: minor(u.Z, u.X, v.Z, v.X), Z: minor(u.X, u.Y, v.X, v.Y)}
}
