// Package sound tells whether a solid is sound: it is closed, its faces face outwards,
// and none passes through another or lies folded on it.
//
// A solid is a component with all the volumes that are sewn into it, its cavities, and the
// other closed parts of its object.
// It may touch itself along an edge or at a point, also within rounding. Separate solids
// may overlap. Edges count as straight, and maps above dimension 3 hold no solids.
//
// All functions work in the middle of a transaction, once the links are valid and
// [gmap.Tx.Settle] has given every dart its point and its side.
package sound

import (
	"cmp"
	"context"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/nearby"
)

// A Kind is one way for a solid to be unsound.
type Kind uint8

// The kinds, with the most telling first.
const (
	Unplaced  Kind = iota // a corner of the face has no point
	Open                  // the face is not closed, or has an edge with no neighbour
	OneSided              // the face's shell is not orientable
	Reversed              // the face and its neighbour have their fronts on opposite sides
	Crossing              // two faces pass through each other
	Folded                // two faces overlap in one plane
	Tangled               // the face's outline crosses itself or a hole
	InsideOut             // the face's shell has material in front of it, or none behind it
	NoArea                // the face is no wider than rounding
)

// A Fault names a face by a dart, and for faults between two faces the other one.
type Fault struct {
	Kind        Kind
	Face, Other gmap.Dart
}

func faultOf(kind Kind, face gmap.Dart) Fault { return Fault{kind, face, gmap.NoDart} }

// Around returns the faults of the faces of some darts: their own, and those with the
// faces near them in the same solid. It also tells if a shell of theirs is inside out,
// unless that shell is out of all proportion to the darts. It does not ask for a closed
// surface. Deleted darts are passed over.
//
// A face of [NoArea] does not make a solid unsound, but tells a construction that it
// has gone too far. So does a skin that it only just leaves standing, which counts as [Folded].
func Around(m *gmap.Map, darts []gmap.Dart) []Fault {
	solids := newSolids(m)
	solids.mindsSkins = true
	return around(context.Background(), solids, darts)
}

// Collide reports whether one of the faces of some darts is tangled, or crosses or lies on
// a face of its solid. It is the part of [Around] that walks no shell.
func Collide(ctx context.Context, m *gmap.Map, darts []gmap.Dart) bool {
	if !holdsSolids(m) {
		return false
	}
	faults, _ := newSolids(m).collisionsOf(ctx, darts)
	return slices.ContainsFunc(faults, Fault.breaksSolid)
}

// Around walks a shell of up to so many darts, and so many more for each dart that it looks at.
const (
	shellAllowance = 1000
	shellShare     = 8
)

func around(ctx context.Context, solids *solids, darts []gmap.Dart) []Fault {
	m := solids.m
	if !holdsSolids(m) {
		return nil
	}
	faults, faces := solids.collisionsOf(ctx, darts)
	if !slices.ContainsFunc(faults, Fault.breaksSolid) {
		budget := shellAllowance + shellShare*faces.darts
		shells := nearby.ShellsUnless(m, faces.givenDarts(), func(walked int, _ gmap.Dart) bool { return walked > budget })
		faults = append(faults, solids.turnedShells(shells)...)
	}
	return inOrder(faults)
}

// dartsPerFace is that of a quadrilateral. It only sizes buffers, for callers who give one dart of each face.
const dartsPerFace = 8

// collisionsOf returns the faults of the faces of some darts, by themselves and within
// their solids, and the faces that it has looked at. Deleted darts are passed over.
func (s *solids) collisionsOf(ctx context.Context, darts []gmap.Dart) ([]Fault, *surface) {
	faces := newSurface(s.m, min(s.m.Len(), dartsPerFace*len(darts)))
	faces.mindsSkins = s.mindsSkins
	return s.collisionsIn(ctx, faces, darts), faces
}

// collisionsIn is [solids.collisionsOf] with an empty surface to read the faces into.
func (s *solids) collisionsIn(ctx context.Context, faces *surface, darts []gmap.Dart) []Fault {
	for _, d := range darts {
		if s.m.Has(d) {
			faces.add(d)
		}
	}
	if faces.given = len(faces.faces); faces.given == 0 {
		return nil
	}
	faces.addNeighbours()
	return slices.DeleteFunc(faces.collisions(ctx), func(f Fault) bool {
		return f.Other != gmap.NoDart && !s.same(f.Face, f.Other)
	})
}

func (f Fault) breaksSolid() bool { return f.Kind != NoArea }

// Solid returns the faults of the whole solid of d, with its cavities. It returns none
// if the solid is sound.
func Solid(m *gmap.Map, d gmap.Dart) []Fault {
	if !holdsSolids(m) {
		return []Fault{faultOf(Open, d)}
	}
	solids := newSolids(m)
	return solids.judge(context.Background(), solids.solidOf(d))
}

// Together is [Solid] for a caller who knows that the components of some darts are meant
// as one solid, as the two sides of a wall are. So it also finds a cavity that has
// turned into a solid, or has left its own.
func Together(m *gmap.Map, darts []gmap.Dart) []Fault {
	solids := newSolids(m)
	for _, d := range darts {
		solids.componentOf(d)
	}
	return solids.judge(context.Background(), solids.components)
}

// judge returns the faults of the solid that some components make.
func (s *solids) judge(ctx context.Context, parts []*component) (faults []Fault) {
	darts := 0
	for _, c := range parts {
		faults, darts = append(faults, c.gaps...), darts+c.darts
	}
	faces := newSurface(s.m, darts)
	for _, c := range parts {
		for _, loop := range c.loops {
			faces.add(loop)
		}
	}
	faces.given = len(faces.faces)
	collisions, shapeless := faces.collisions(ctx), 0
	for _, f := range collisions {
		if f.breaksSolid() {
			faults = append(faults, f)
		} else {
			shapeless++
		}
	}
	if shapeless == faces.given {
		faults = append(faults, collisions...) // the solid has shrunk to a line or a point
	}
	if len(faults) == 0 {
		faults = s.buriedParts(parts)
	}
	return inOrder(faults)
}

// gapsIn returns the faults that keep some faces from bounding anything.
func gapsIn(m *gmap.Map, loops []gmap.Dart) (faults []Fault) {
	var colours gmap.Orientation
	var oneSided gmap.Set
	for _, loop := range loops {
		open, unplaced := m.IsOpen(loop), false
		reversed := gmap.NoDart
		for d := range m.Corners(loop) {
			unplaced = unplaced || !m.HasPoint(d)
			if across := m.Alpha(2, d); across == d {
				open = true
			} else if m.IsForward(across) == m.IsForward(d) {
				reversed = across
			}
		}
		if reversed != gmap.NoDart && !colours.Coloured.Has(loop) {
			if shell, orientable := m.Orient(nil, loop, gmap.Surface, &colours); !orientable {
				for _, d := range shell {
					oneSided.Add(d)
				}
			}
		}
		switch {
		case unplaced:
			faults = append(faults, faultOf(Unplaced, loop))
		case reversed != gmap.NoDart && oneSided.Has(loop):
			faults = append(faults, faultOf(OneSided, loop))
		case open:
			faults = append(faults, faultOf(Open, loop))
		case reversed != gmap.NoDart:
			faults = append(faults, Fault{Reversed, loop, reversed})
		}
	}
	return faults
}

func holdsSolids(m *gmap.Map) bool { return m.Dimension() == 2 || m.Dimension() == 3 }

func inOrder(faults []Fault) []Fault {
	slices.SortFunc(faults, func(a, b Fault) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Face, b.Face), cmp.Compare(a.Other, b.Other))
	})
	return slices.Compact(faults)
}
