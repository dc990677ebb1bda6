package sound

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/dartmap"
	"brin/kernel/measure"
)

// A Body is a sound solid of one shell that is nearly all of its map, as a scan is beside
// the tools that cut it. What is known of it follows the map's changes, so that an edit can
// rely on the whole without looking at the whole. It holds until the map next changes.
type Body struct {
	m     *gmap.Map
	darts gmap.Set
	rest  []gmap.Dart // all darts of the other components
	// Others has a dart of each other component.
	Others []gmap.Dart
}

// The other components have at most one dart in so many. They are walked at every change.
const restShare = 8

// BodyOf returns the body of a map, or nil if it has none. The first call judges the whole
// solid. Later ones take time in proportion to the changes and to the other components.
func BodyOf(ctx context.Context, m *gmap.Map) *Body { return indexOf(m).bodyOf(ctx, m, true) }

// KnownBody is [BodyOf], but returns nil where that would have to judge the whole solid.
func KnownBody(m *gmap.Map) *Body { return indexOf(m).bodyOf(context.Background(), m, false) }

func (x *index) bodyOf(ctx context.Context, m *gmap.Map, mayJudgeAll bool) *Body {
	known := &x.known
	known.mutex.Lock()
	defer known.mutex.Unlock()
	b := known.body
	if known.body = nil; b == nil && !mayJudgeAll || !holdsSolids(m) || !m.Valid() {
		return nil
	}
	changed, isListed := m.ChangedSince(&known.bookmark)
	if b != nil {
		b = &Body{m: m, darts: b.darts, rest: b.rest, Others: b.Others}
	}
	if b == nil || !isListed || !b.follow(ctx, changed) {
		if b = nil; mayJudgeAll {
			b = findBody(ctx, m)
		}
	}
	if b == nil || ctx.Err() != nil {
		return nil
	}
	// The index must not keep its map alive.
	known.body = &Body{darts: b.darts, rest: b.rest, Others: b.Others}
	return b
}

// findBody is the plain form of [Body.follow].
func findBody(ctx context.Context, m *gmap.Map) *Body {
	b := &Body{m: m}
	large := gmap.NoDart
	for first := range m.Representatives(gmap.Component) {
		component, isSmall := smallComponent(m, first, m.Len()/restShare-len(b.rest))
		switch {
		case isSmall:
			b.rest, b.Others = append(b.rest, component...), append(b.Others, first)
		case large != gmap.NoDart:
			return nil
		default:
			large = first
		}
	}
	if large == gmap.NoDart {
		return nil
	}
	loops := m.VisitLoops(nil, large, gmap.Component, &b.darts)
	if slices.Sort(loops); !b.isSoundAt(ctx, loops) {
		return nil
	}
	return b
}

// smallComponent returns the darts of d's component, unless they are more than a budget.
func smallComponent(m *gmap.Map, d gmap.Dart, budget int) (darts []gmap.Dart, isSmall bool) {
	var seen dartmap.Table
	seen.Reset(m.End(), 0)
	seen.Add(d, 0)
	darts = append(darts, d)
	for k := 0; k < len(darts) && len(darts) <= budget; k++ {
		for i := range m.Dimension() + 1 {
			next := m.Alpha(i, darts[k])
			if _, isKnown := seen.Add(next, 0); !isKnown {
				darts = append(darts, next)
			}
		}
	}
	return darts, len(darts) <= budget
}

// follow reports false if the changes may have cut the body in two or made it unsound.
//
// Each part that the body has fallen into holds a changed dart. A component that has more
// darts than were changed or were outside the body is such a part.
func (b *Body) follow(ctx context.Context, changed []gmap.Dart) bool {
	m := b.m
	suspects := slices.DeleteFunc(slices.Concat(changed, b.rest), func(d gmap.Dart) bool { return !m.Has(d) })
	for _, d := range suspects {
		b.darts.Add(d)
	}
	b.rest, b.Others = nil, nil
	large := 0
	for _, first := range m.Distinct(suspects, gmap.Component) {
		if component, isSmall := smallComponent(m, first, len(suspects)); isSmall {
			b.rest, b.Others = append(b.rest, component...), append(b.Others, first)
		} else {
			large++
		}
	}
	for _, d := range b.rest {
		b.darts.Remove(d)
	}
	if large > 1 || m.Len() == 0 || len(b.rest) > m.Len()/restShare {
		return false
	}
	suspects = slices.DeleteFunc(suspects, func(d gmap.Dart) bool { return !b.Has(d) })
	return len(suspects) == 0 || b.isSoundAt(ctx, m.Distinct(suspects, gmap.Loop))
}

// Has reports whether d is a dart of the body.
func (b *Body) Has(d gmap.Dart) bool { return b.darts.Has(d) && b.m.Has(d) }

// First returns the lowest dart of the body.
func (b *Body) First() gmap.Dart {
	for d := range b.darts.All() {
		if b.m.Has(d) {
			return d
		}
	}
	return gmap.NoDart
}

// isSoundAt judges some faces of the body, and whether the whole faces outwards.
func (b *Body) isSoundAt(ctx context.Context, loops []gmap.Dart) bool {
	m := b.m
	if len(gapsIn(m, loops)) > 0 || slices.ContainsFunc(loops, func(d gmap.Dart) bool { return !m.IsFree(3, d) }) {
		return false
	}
	faces := newSurface(m, min(m.Len(), dartsPerFace*len(loops)))
	for _, d := range loops {
		faces.add(d)
	}
	faces.given = len(faces.faces)
	if faces.darts+len(b.rest) < m.Len() {
		faces.addNeighbours()
	}
	return !slices.ContainsFunc(faces.collisions(ctx), func(f Fault) bool {
		return f.breaksSolid() && b.Has(f.Face) && (f.Other == gmap.NoDart || b.Has(f.Other))
	}) && b.facesOutwards()
}

// leastTilt is the z of the normal of a face that a vertical line clearly passes through.
const leastTilt = 0.01

// facesOutwards takes a body that does not cross itself. It winds 0 and 1 times around the
// two sides of any face, or 0 and -1 times if it is inside out.
func (b *Body) facesOutwards() bool {
	s := newSolids(b.m)
	for d := range b.darts.All() {
		if !b.m.Has(d) || !b.m.IsForward(d) {
			continue
		}
		triangles := s.appendTriangles(nil, d)
		if len(triangles) == 0 || math.Abs(widest(triangles).normal.Z) < leastTilt {
			continue
		}
		own := widest(triangles)
		p, _ := s.pointOn([]gmap.Dart{d})
		above := windingUnder(slices.DeleteFunc(b.trianglesOver(p, d), func(t triangle) bool { return t == own }), p)
		below := above + int(math.Copysign(1, own.normal.Z))
		return above+below == 1
	}
	return false
}

// trianglesOver returns those of some faces, and of the faces of the body that a ray from p
// upwards may meet.
func (b *Body) trianglesOver(p r3.Vec, faces ...gmap.Dart) (triangles []triangle) {
	s := newSolids(b.m)
	ray := boxOf([]r3.Vec{p, {X: p.X, Y: p.Y, Z: math.MaxFloat64}})
	for _, d := range b.m.Distinct(append(faces, b.FacesIn(ray)...), gmap.Loop) {
		triangles = s.appendTriangles(triangles, b.m.Forward(d))
	}
	return triangles
}

// Contains reports whether a point that is not on the body lies in it.
func (b *Body) Contains(p r3.Vec) bool { return windingUnder(b.trianglesOver(p), p) > 0 }

// FacesIn is [FacesIn] for the faces of the body.
func (b *Body) FacesIn(boxes ...geom.Box) []gmap.Dart {
	return slices.DeleteFunc(FacesIn(b.m, boxes...), func(d gmap.Dart) bool { return !b.Has(d) })
}

// FacesIn returns a dart of each ⟨α0, α1⟩ orbit whose box meets one of some boxes. The first
// call indexes the map, which must be valid, and later ones follow its changes.
func FacesIn(m *gmap.Map, boxes ...geom.Box) []gmap.Dart {
	near := m.Distinct(facesNear(m, len(boxes), func(k int) geom.Box { return boxes[k] }), gmap.Loop)
	// What else the index finds depends on the edits that it has followed.
	return slices.DeleteFunc(near, func(d gmap.Dart) bool {
		own := boxOfFace(m, d)
		return !slices.ContainsFunc(boxes, func(box geom.Box) bool { return boxesMeet(&box, &own) })
	})
}

// HasCavities reports whether any other component is a closed surface that faces inwards.
func (b *Body) HasCavities() bool {
	for shell := range measure.ShellsOf(b.m, slices.Values(b.rest)) {
		if shell.Volume < 0 {
			return true
		}
	}
	return false
}
