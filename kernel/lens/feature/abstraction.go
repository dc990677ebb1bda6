// Package feature sets a pocket, a boss or a through-hole aside from a solid and
// puts it back: the abstraction and refinement of the hierarchical face adjacency
// hypergraph (De Floriani and Falcidieno, "A hierarchical boundary model for
// solid object representation", 1988).
//
// The faces of a feature carry its number and that of its parent, so the hierarchy is
// stored whether the features are in place or not: see tree.go. One that is set aside is
// closed by dummy faces, which know where they came from, and three corners of its parent
// are marked, so that it finds the parent after that has moved: see anchor.go.
package feature

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/identity"
	"brin/kernel/internal/lensattr"
	"brin/kernel/lens"
	"brin/kernel/lens/euler"
	"brin/kernel/measure"
)

var dummyColor = gmap.Color{R: 235, G: 170, B: 60, A: 110}

// Home returns the lowest corner of the box that a dummy face was in before its
// feature was set aside. It reports whether the face of d is a dummy.
func Home(m *gmap.Map, d gmap.Dart) (corner r3.Vec, isDummy bool) {
	text := m.Attribute(lensattr.Home, d)
	if text == "" {
		return corner, false
	}
	_, err := fmt.Sscan(text, &corner.X, &corner.Y, &corner.Z)
	return corner, err == nil
}

func lowCorner(m *gmap.Map, face gmap.Dart) r3.Vec {
	return measure.Bounds(m, m.AppendOrbit(nil, face, gmap.Loop)).Min
}

// Grow returns a dart of each face that can be reached from the given ones
// without entering a face through one of its rings. If that is all their shell,
// they lie on no such feature, and it returns them as they are.
func Grow(m *gmap.Map, faces []gmap.Dart) []gmap.Dart {
	var taken gmap.Set
	var darts []gmap.Dart
	for _, d := range faces {
		darts = m.Visit(darts, d, gmap.Loop, &taken)
	}
	rings := ringFinder{m: m}
	for k := 0; k < len(darts); k++ {
		if across := m.Alpha(2, darts[k]); !taken.Has(across) && !rings.has(across) {
			darts = m.Visit(darts, across, gmap.Loop, &taken)
		}
	}
	if !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return !taken.Has(m.Alpha(2, d)) }) {
		return faces
	}
	return m.Distinct(darts, gmap.Loop)
}

// A ringFinder finds out which darts lie on inner loops, and reads each face only
// once.
type ringFinder struct {
	m           *gmap.Map
	read, inner gmap.Set
	rings       []lens.Loop
}

func (f *ringFinder) has(d gmap.Dart) bool {
	if !f.read.Has(d) {
		f.m.Visit(nil, d, gmap.Loop, &f.read)
		for _, ring := range lens.FaceOf(f.m, d).Loops[1:] {
			f.rings = append(f.rings, ring)
			for _, h := range ring.HalfEdges {
				f.inner.Add(h)
			}
		}
	}
	return f.inner.Has(f.m.Forward(d))
}

// Abstract cuts some faces out of their shell, closes both parts, and moves the
// feature by an offset. It returns a dart of each of the feature's parts. Where
// the feature stood on a ring, the parent's face loses that ring; elsewhere the
// parent gets a new face. A hollow is turned inside out, so that it shows as a solid.
//
// It refuses a whole shell, and faces that are open, on a border or between volumes.
func Abstract(tx *gmap.Tx, faces []gmap.Dart, offset r3.Vec) ([]gmap.Dart, error) {
	if err := tx.Check(faces...); err != nil {
		return nil, err
	}
	var taken gmap.Set
	var darts []gmap.Dart
	for _, d := range faces {
		darts = tx.Visit(darts, d, gmap.Loop, &taken)
	}
	if err := check(tx.Map, darts, &taken); err != nil {
		return nil, err
	}
	hosts := hostsOf(tx.Map, darts, &taken)
	dummies, err := detachRings(tx, darts, &taken)
	if err != nil {
		return nil, err
	}
	dummies = append(dummies, cutAndCap(tx, darts, &taken)...)
	tx.Settle()
	for _, d := range dummies {
		clearFace(tx, d) // it was a part of the parent's face
		tx.SetAttribute(lensattr.Home, d, lensattr.PointText(lowCorner(tx.Map, d)))
		tx.SetMaterial(2, d, gmap.Material{Color: dummyColor})
	}
	parts := tx.Distinct(faces, gmap.Surface)
	identity.Set(tx, parts, identity.None) // a feature that is aside is an object of its own
	for _, part := range parts {
		enrol(tx, part, hosts)
		if measure.ShellOf(tx.Map, part).Volume < 0 {
			turnOver(tx, part)
		}
		move(tx, part, func(p r3.Vec) r3.Vec { return r3.Add(p, offset) })
	}
	return parts, nil
}

func check(m *gmap.Map, darts []gmap.Dart, taken *gmap.Set) error {
	for _, d := range darts {
		blame := []gmap.Dart{d}
		switch {
		case m.IsFree(0, d) || m.IsFree(1, d):
			return gmap.Refuse(blame, "the face of dart %s is not closed", m.Label(d))
		case m.IsFree(2, d):
			return gmap.Refuse(blame, "the edge of dart %s is on a border, and a feature must be surrounded by its parent", m.Label(d))
		case len(m.AppendOrbit(nil, d, gmap.Component&^gmap.Surface)) > 1:
			return gmap.Refuse(blame, "the face of dart %s is sewn to another volume: unsew it first", m.Label(d))
		}
	}
	for _, d := range m.Distinct(darts, gmap.Surface) {
		if !slices.ContainsFunc(m.AppendOrbit(nil, d, gmap.Surface), func(e gmap.Dart) bool { return !taken.Has(e) }) {
			return gmap.Refuse([]gmap.Dart{d}, "the faces are the whole shell of dart %s, so no parent would be left", m.Label(d))
		}
	}
	return nil
}

// detachRings makes a face of each ring that borders on the feature alone.
func detachRings(tx *gmap.Tx, darts []gmap.Dart, taken *gmap.Set) (dummies []gmap.Dart, err error) {
	finder := ringFinder{m: tx.Map}
	for _, d := range darts {
		if across := tx.Alpha(2, d); !taken.Has(across) {
			finder.has(across)
		}
	}
	for _, ring := range finder.rings {
		if len(ring.HalfEdges) > 0 && !slices.ContainsFunc(ring.HalfEdges, func(h gmap.Dart) bool { return !taken.Has(tx.Alpha(2, h)) }) {
			dummies = append(dummies, ring.First)
		}
	}
	for _, d := range dummies {
		if _, err := euler.MFKRH(tx, d); err != nil {
			return nil, err
		}
		tx.Visit(nil, d, gmap.Loop, taken)
	}
	return dummies, nil
}

// cutAndCap unsews the feature from the rest and closes each hole on both sides.
// It returns a dart of each new face of the feature.
func cutAndCap(tx *gmap.Tx, darts []gmap.Dart, taken *gmap.Set) []gmap.Dart {
	rim := slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool { return taken.Has(tx.Alpha(2, d)) })
	caps := make(map[gmap.Dart]gmap.Dart) // the feature's; the parent's is the next dart
	for _, d := range rim {
		caps[d] = tx.NewDarts(2)
	}
	for _, d := range rim {
		next := tx.Alpha(1, d)
		for taken.Has(tx.Alpha(2, next)) {
			next = tx.Follow(next, 2, 1)
		}
		for side := range gmap.Dart(2) {
			tx.SetAlpha(0, caps[d]+side, caps[tx.Alpha(0, d)]+side)
			tx.SetAlpha(1, caps[d]+side, caps[next]+side)
		}
	}
	made := make([]gmap.Dart, len(rim))
	for k, d := range rim {
		// The parent's new face is a part of the parent.
		tx.SetAttribute(lensattr.Feature, caps[d]+1, tx.Attribute(lensattr.Feature, tx.Alpha(2, d)))
		tx.Link(2, tx.Alpha(2, d), caps[d]+1)
		tx.Link(2, d, caps[d])
		made[k] = caps[d]
	}
	return tx.Distinct(made, gmap.Loop)
}

func turnOver(tx *gmap.Tx, shell gmap.Dart) {
	for _, face := range tx.Distinct(tx.AppendOrbit(nil, shell, gmap.Surface), gmap.Loop) {
		tx.SetForward(face, !tx.IsForward(face))
	}
}

func move(tx *gmap.Tx, shell gmap.Dart, to func(r3.Vec) r3.Vec) {
	for _, vertex := range tx.Distinct(tx.AppendOrbit(nil, shell, gmap.Surface), gmap.Vertex) {
		tx.SetPoint(vertex, to(tx.Point(vertex)))
	}
}
