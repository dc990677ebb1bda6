package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

const (
	// volumeGap is the least distance between two faces that α3 sews.
	volumeGap = 0.8
	// maxHeightRatio is how much higher than wide a cluster may be before it is laid
	// on its side, since pages are wide.
	maxHeightRatio = 1.3
	// minFacingCosine (about 26°) bounds the slant of an α3 link that still reads as
	// going straight across the gap.
	minFacingCosine = 0.9
)

// An exploder sets the volumes of a valid map apart, each opposite a neighbour.
type exploder struct {
	m        *gmap.Map
	drawing  *Drawing
	volumeOf []*volume // nil where the volume is no polyhedron
	place    []gmap.Dart
	reach    float64 // beyond which two volumes cannot touch
	tried    gmap.Set
	cluster  int
	occupied map[[3]int32][]*volume
}

type volume struct {
	*solid
	members []gmap.Dart
	center  r3.Vec
	cluster int // counted from 1; 0 until it is placed
}

func newExploder(m *gmap.Map, g *Drawing) *exploder {
	e := &exploder{m: m, drawing: g, volumeOf: make([]*volume, m.End()), place: make([]gmap.Dart, m.End())}
	maker := solidMaker{m: m, place: e.place, made: make(map[string]*solid)}
	for darts := range m.Orbits(gmap.Surface) {
		if made := maker.solidOf(darts); made != nil {
			v := &volume{solid: made, members: slices.Clone(darts)}
			for _, d := range darts {
				e.volumeOf[d] = v
			}
			e.reach = max(e.reach, 2*made.radius)
		}
	}
	return e
}

// A frame has unit axes at right angles, of either hand.
type frame struct{ origin, along, inward, outward r3.Vec }

// frameOf returns the frame at the centre of a dart's face, in a volume with the
// given centre.
func frameOf(d drawnDart, center r3.Vec) frame {
	f := frame{origin: d.center, along: geom.Unit(r3.Sub(d.middle, d.point))}
	inward := r3.Sub(d.center, d.point)
	f.inward = geom.Unit(r3.Sub(inward, r3.Scale(r3.Dot(inward, f.along), f.along)))
	f.outward = r3.Cross(f.along, f.inward)
	if r3.Dot(f.outward, r3.Sub(d.center, center)) < 0 {
		f.outward = r3.Scale(-1, f.outward)
	}
	return f
}

// onto returns the motion that takes one frame to another.
func (f frame) onto(to frame) func(r3.Vec) r3.Vec {
	return func(p r3.Vec) r3.Vec {
		p = r3.Sub(p, f.origin)
		return r3.Add(r3.Add(to.origin, r3.Scale(r3.Dot(p, f.along), to.along)),
			r3.Add(r3.Scale(r3.Dot(p, f.inward), to.inward), r3.Scale(r3.Dot(p, f.outward), to.outward)))
	}
}

// explode draws one cluster: a volume, and all that find room around it.
func (e *exploder) explode(first *volume) block {
	e.cluster++
	e.occupied = make(map[[3]int32][]*volume)
	ground := frame{along: r3.Vec{X: 1}, inward: r3.Vec{Y: 1}, outward: r3.Vec{Z: -1}}
	if e.m.IsForward(first.members[0]) {
		ground.inward.Y = -1
	}
	e.set(first, frameOf(first.darts[0], r3.Vec{}).onto(ground))
	darts := slices.Clone(first.members)
	var face []gmap.Dart
	for next := 0; next < len(darts); next++ {
		d := darts[next]
		across := e.m.Alpha(3, d)
		near, far := e.volumeOf[d], e.volumeOf[across]
		if far == nil || far == near {
			continue
		}
		face = e.m.Visit(face[:0], d, gmap.Loop, &e.tried)
		if len(face) == 0 {
			continue
		}
		facing := frameOf(e.drawing.darts[d], near.center)
		if far.cluster == 0 && e.setOpposite(far, across, near, facing) {
			darts = append(darts, far.members...)
		}
		if far.cluster == e.cluster && e.faces(face, facing.outward) {
			for _, member := range face {
				e.drawing.join(3, member)
				e.drawing.join(3, e.m.Alpha(3, member))
			}
		}
	}
	if box := e.drawing.boundsOf(darts); box.Max.Z-box.Min.Z > maxHeightRatio*(box.Max.X-box.Min.X) {
		e.drawing.move(darts, func(p r3.Vec) r3.Vec { return r3.Vec{X: -p.Z, Y: p.Y, Z: p.X} })
	}
	return block{darts, e.drawing.boundsOf(darts)}
}

// setOpposite puts v with its dart d opposite a frame, if there is room.
func (e *exploder) setOpposite(v *volume, d gmap.Dart, neighbour *volume, facing frame) bool {
	own := frameOf(v.darts[e.place[d]], r3.Vec{})
	depths := r3.Dot(own.origin, own.outward) + r3.Dot(r3.Sub(facing.origin, neighbour.center), facing.outward)
	facing.origin = r3.Add(facing.origin, r3.Scale(max(volumeGap, v.radius+neighbour.radius-depths+clearance/2), facing.outward))
	facing.outward = r3.Scale(-1, facing.outward)
	motion := own.onto(facing)
	center := motion(r3.Vec{})
	cube := e.cubeOf(center)
	// Only volumes in the 3×3×3 cubes of the grid around it can touch it.
	for k := range int32(27) {
		for _, other := range e.occupied[[3]int32{cube[0] + k%3 - 1, cube[1] + k/3%3 - 1, cube[2] + k/9 - 1}] {
			if geom.Distance(other.center, center) < other.radius+v.radius {
				return false
			}
		}
	}
	e.set(v, motion)
	return true
}

func (e *exploder) cubeOf(p r3.Vec) [3]int32 {
	return [3]int32{int32(math.Floor(p.X / e.reach)), int32(math.Floor(p.Y / e.reach)), int32(math.Floor(p.Z / e.reach))}
}

func (e *exploder) set(v *volume, motion func(r3.Vec) r3.Vec) {
	v.cluster, v.center = e.cluster, motion(r3.Vec{})
	e.occupied[e.cubeOf(v.center)] = append(e.occupied[e.cubeOf(v.center)], v)
	for k, d := range v.members {
		cut := e.drawing.darts[d].cut &^ gmap.Surface
		e.drawing.darts[d] = v.darts[k]
		e.drawing.darts[d].cut = cut
	}
	e.drawing.move(v.members, motion)
}

// faces reports whether α3 leads straight out from every dart of a face.
func (e *exploder) faces(face []gmap.Dart, outward r3.Vec) bool {
	return !slices.ContainsFunc(face, func(d gmap.Dart) bool {
		link := r3.Sub(e.drawing.Point(e.m.Alpha(3, d)), e.drawing.Point(d))
		return r3.Dot(link, outward) < minFacingCosine*geom.Length(link) || geom.Length(link) > e.reach
	})
}
