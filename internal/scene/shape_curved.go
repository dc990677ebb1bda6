package scene

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// patchSteps is the number of segments in half of an edge of a curved face.
const patchSteps = 6

// A curvedFace has an edge that carries a curve. It is drawn as a patch.
type curvedFace struct {
	*pointFace
	patch  []curve.Triangle
	center r3.Vec
}

func newCurvedFace(flat *pointFace, loop []gmap.Dart) curvedFace {
	f := curvedFace{pointFace: flat, patch: curve.Patch(flat.m, loop[0], 2*patchSteps)}
	for _, d := range loop {
		f.center = r3.Add(f.center, r3.Scale(1/float64(len(loop)), f.along(d, 0.5)))
	}
	return f
}

func (f curvedFace) steps(gmap.Dart) int { return patchSteps }
func (f curvedFace) isBent() bool        { return true }

func (f curvedFace) along(d gmap.Dart, t float64) r3.Vec {
	if f.m.IsFree(0, d) {
		return f.pointFace.along(d, t)
	}
	return curve.At(f.m, d, t/2)
}

func (f curvedFace) at(d gmap.Dart, t, inset float64) (p, inward r3.Vec) {
	p = f.along(d, t)
	if len(f.patch) == 0 {
		return p, r3.Vec{}
	}
	inward = r3.Sub(f.center, p)
	if inset > 0 {
		p = f.ontoPatch(r3.Add(p, r3.Scale(inset, inward)))
	}
	return p, inward
}

// ontoPatch moves a point into the plane of the nearest triangle.
func (f curvedFace) ontoPatch(p r3.Vec) r3.Vec {
	nearest, least := 0, math.Inf(1)
	for k := range f.patch {
		corners := &f.patch[k].Points
		if gap := r3.Norm2(r3.Sub(r3.Add(corners[0], r3.Add(corners[1], corners[2])), r3.Scale(3, p))); gap < least {
			nearest, least = k, gap
		}
	}
	corners := f.patch[nearest].Points
	normal := geom.Unit(geom.VectorArea(corners[:]))
	return r3.Add(p, r3.Scale(r3.Dot(r3.Sub(corners[0], p), normal), normal))
}

func (f curvedFace) fill(emit func(d gmap.Dart, p, inward, normal r3.Vec)) {
	for _, triangle := range f.patch {
		for k, p := range triangle.Points {
			emit(f.corners[0], p, r3.Sub(f.center, p), triangle.Normals[k])
		}
	}
}
