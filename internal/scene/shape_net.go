package scene

import (
	"context"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/layout"
)

// netShape draws a map as a textbook does, whatever points it has.
type netShape struct {
	m       *gmap.Map
	drawing *layout.Drawing
	offset  r3.Vec
	isFlat  bool
	tints   []gmap.Color // of each dart, if the net can be folded
}

func (s netShape) place(d gmap.Dart) r3.Vec      { return r3.Add(s.offset, s.drawing.Point(d)) }
func (s netShape) isCut(i int, d gmap.Dart) bool { return s.drawing.IsCut(i, d) }
func (s netShape) face(loop []gmap.Dart) face    { return netFace{s, cycle(s.m, loop)} }

type netFace struct {
	netShape
	corners []gmap.Dart
}

func (f netFace) at(d gmap.Dart, t, inset float64) (p, inward r3.Vec) {
	p = f.drawing.Along(d, t)
	inward = r3.Sub(f.drawing.Center(d), p)
	return r3.Add(r3.Add(f.offset, p), r3.Scale(inset, inward)), inward
}

func (f netFace) isBent() bool { return false }

func (f netFace) steps(d gmap.Dart) int {
	if f.drawing.IsStraight(d) {
		return 1
	}
	return curveSteps
}

func (f netFace) fill(emit func(d gmap.Dart, p, inward, normal r3.Vec)) {
	if f.m.Dimension() < 2 {
		return
	}
	for _, corner := range f.corners {
		for side, d := range [2]gmap.Dart{corner, f.m.Alpha(0, corner)} {
			center, steps := r3.Add(f.offset, f.drawing.Center(d)), f.steps(d)
			for step := range steps {
				a, aInward := f.at(d, float64(step+side)/float64(steps), 0)
				b, bInward := f.at(d, float64(step+1-side)/float64(steps), 0)
				normal := geom.Unit(r3.Cross(aInward, bInward))
				// A net is seen from above, whichever way a twisted seam has turned a front.
				if normal.Z < 0 && f.isFlat {
					a, aInward, b, bInward, normal = b, bInward, a, aInward, r3.Scale(-1, normal)
				}
				emit(d, a, aInward, normal)
				emit(d, b, bInward, normal)
				emit(d, center, r3.Vec{}, normal)
			}
		}
	}
}

// mixedShape draws what has points at its points, and the rest as a net beside it.
type mixedShape struct {
	points pointShape
	net    netShape
}

func (s mixedShape) of(d gmap.Dart) shape {
	if s.points.m.HasPoint(d) {
		return s.points
	}
	return s.net
}

func (s mixedShape) face(loop []gmap.Dart) face    { return s.of(loop[0]).face(loop) }
func (s mixedShape) place(d gmap.Dart) r3.Vec      { return s.of(d).place(d) }
func (s mixedShape) isCut(i int, d gmap.Dart) bool { return s.of(d).isCut(i, d) }

// drawNet leaves the faces where they are for as long as only α2 changes.
func (s *Scene) drawNet() *layout.Drawing {
	if old, isNet := s.shape.(netShape); isNet && !s.tidy {
		if resewn, ok := old.drawing.Resewn(s.m); ok {
			return resewn
		}
	}
	s.seams = nil // a new net gets new letters
	return layout.Net(s.m)
}

// IsUntidy reports whether the net was laid out before its latest seams were sewn.
func (s *Scene) IsUntidy() bool {
	net, isNet := s.shape.(netShape)
	return isNet && net.drawing.IsResewn()
}

// Tidy lays the net out anew at the next [Scene.Update], with sewn faces side by side.
func (s *Scene) Tidy() { s.tidy, s.outdated = true, true }

// chooseShape draws the map at its points as far as it has them.
func (s *Scene) chooseShape() shape {
	m, diagram := s.m, s.diagram
	if !diagram && m.Embedded() {
		return pointShape{m}
	}
	net := netShape{m: m, drawing: s.drawNet()}
	net.isFlat = net.drawing.Bounds().Min.Z == net.drawing.Bounds().Max.Z
	var embedded, drawn geom.Box
	for d := range m.Darts() {
		if m.HasPoint(d) {
			embedded.Include(m.Point(d))
		} else {
			drawn.Include(net.place(d))
		}
	}
	if diagram || embedded.IsEmpty() {
		// An edit may leave a map that cannot be folded; the net then shows why.
		if s.fold.amount > 0 && s.fold.find(context.Background(), m) == nil {
			s.seams = nil
			return foldShape{s.fold, m}
		}
		if m.Dimension() >= 2 && m.Len() <= layout.MaxFoldDarts && m.Valid() {
			net.tints = tintFaces(m)
		}
		return net
	}
	net.offset = r3.Vec{X: embedded.Max.X - drawn.Min.X + 1, Y: embedded.Center().Y - drawn.Center().Y}
	return mixedShape{pointShape{m}, net}
}
