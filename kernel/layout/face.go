package layout

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// discRadius is the radius of the faces of degree 1 and 2.
const discRadius = 0.6

// A face is an ⟨α0, α1⟩ orbit on a regular polygon. Each side has two slots, and
// the darts fill slots in a row; an open face leaves the last ones empty.
//
//	corner 0 ●── slot 0 ──┼── slot 1 ──● corner 1
type face struct {
	darts     []gmap.Dart
	firstSlot int // 1 if the first dart lacks the other half of its edge
	degree    int
	piece     int // counted from 1; 0 until the face is placed
	tries     int
	pose
}

// A pose puts a polygon in the complex plane.
type pose struct {
	center complex128
	spoke  complex128 // from the centre to corner 0
	turn   float64    // the angle from one corner to the next; negative if clockwise
}

func (p pose) corner(k int) complex128 { return p.center + p.spoke*cmplx.Rect(1, p.turn*float64(k)) }

// poseOn returns the pose that puts the corner of a slot at from, the other end
// of its side at to, and the polygon on their left or their right.
func (f *face) poseOn(slot int, from, to complex128, onLeft bool) pose {
	if slot%2 == 1 {
		from, to, onLeft = to, from, !onLeft
	}
	turn := 2 * math.Pi / float64(f.degree)
	if !onLeft {
		turn = -turn
	}
	along := (to - from) / complex(cmplx.Abs(to-from), 0)
	center := from + along*complex(0.5, 0.5/math.Tan(turn/2))
	return pose{center, (from - center) * cmplx.Rect(1, -turn*float64(slot/2)), turn}
}

// firstPose stands a face on its first side, with its front up.
func (f *face) firstPose(m *gmap.Map) pose {
	anticlockwise := m.IsForward(f.darts[0]) == (f.firstSlot == 0)
	if f.isDisc() {
		turn := 2 * math.Pi / float64(f.degree)
		if !anticlockwise {
			turn = -turn
		}
		return pose{spoke: -discRadius, turn: turn}
	}
	if anticlockwise {
		return f.poseOn(0, 0, 1, true)
	}
	return f.poseOn(0, 1, 0, false)
}

func (f *face) isDisc() bool { return f.degree < 3 }

// ends returns the corner of a slot and the other end of its side.
func (f *face) ends(slot int) (near, far complex128) {
	return f.corner((slot + 1) / 2), f.corner(slot/2 + 1 - slot%2)
}

func (f *face) draw(g *Drawing) {
	for k, d := range f.darts {
		slot, dart := f.firstSlot+k, &g.darts[d]
		near, far := f.ends(slot)
		dart.point, dart.middle, dart.center = inPlane(near), inPlane((near+far)/2), inPlane(f.center)
		if f.isDisc() {
			dart.sweep = f.turn / 2 * float64(1-slot%2*2)
			dart.middle = g.Along(d, 1)
		}
	}
}

func inPlane(z complex128) r3.Vec { return r3.Vec{X: real(z), Y: imag(z)} }

// mutual returns αi(d) if the link goes both ways, and else d.
func mutual(m *gmap.Map, i int, d gmap.Dart) gmap.Dart {
	if e := m.Alpha(i, d); m.Alpha(i, e) == d {
		return e
	}
	return d
}

// traceFace lists the face of d, following only the links that go both ways.
func traceFace(m *gmap.Map, d gmap.Dart) face {
	walk := func(i int) (darts []gmap.Dart, stoppedBy int, closed bool) {
		for e := d; ; i = 1 - i {
			darts = append(darts, e)
			next := mutual(m, i, e)
			if next == e || next == d {
				return darts, i, next != e
			}
			e = next
		}
	}
	ahead, _, closed := walk(0)
	if closed {
		return face{darts: ahead, degree: len(ahead) / 2}
	}
	behind, stoppedBy, _ := walk(1)
	slices.Reverse(behind)
	behind = append(behind, ahead[1:]...)
	return face{darts: behind, firstSlot: 1 - stoppedBy, degree: max(3, len(behind)/2+1)}
}
