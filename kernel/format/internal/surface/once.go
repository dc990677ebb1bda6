package surface

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/identity"
	"brin/kernel/measure"
)

// SurfacesOnce undoes the doubling of surfaces that were cut along each other. Those are a
// component with a volume on both sides of every face, the unbounded region among them.
// In the copy that it returns each such face has one side, sewn to the face that continues
// it, and each surface is an object named after its material. Without such a component it
// returns m.
func SurfacesOnce(m *gmap.Map) *gmap.Map {
	darts := twoSidedDarts(m)
	if len(darts) == 0 {
		return m
	}
	partners := continuations(m, darts)
	kept := chooseSides(m, darts, partners)
	once := m.Clone()
	_, err := once.Edit(context.Background(), func(tx *gmap.Tx) error {
		for _, d := range m.Distinct(darts, gmap.Face) {
			tx.SetMaterial(2, d, cmp.Or(faceMaterial(m, d), faceMaterial(m, m.Alpha(3, d))))
		}
		for _, d := range m.Distinct(darts, gmap.Volume) {
			tx.SetMaterial(3, d, gmap.Material{})
		}
		for _, d := range darts {
			tx.Unlink(2, d)
			tx.Unlink(3, d)
		}
		tx.Delete(slices.DeleteFunc(slices.Clone(darts), kept.Has)...)
		darts = slices.DeleteFunc(darts, func(d gmap.Dart) bool { return !kept.Has(d) })
		for _, d := range darts {
			if partner, ok := partners[d]; ok {
				if !kept.Has(partner) {
					partner = m.Alpha(3, partner)
				}
				tx.Link(2, d, partner)
			}
		}
		tx.Settle()
		namer := codec.NewNamer(tx)
		for _, d := range tx.Distinct(darts, gmap.Component) {
			if name := m.Material(2, d).Name; name != "" {
				identity.Set(tx, []gmap.Dart{d}, identity.None)
				namer.Name(d, name)
			}
		}
		return nil
	})
	codec.Check(err)
	return once
}

// twoSidedDarts returns, in rising order, the darts of the components that divide all of space.
func twoSidedDarts(m *gmap.Map) (darts []gmap.Dart) {
	if m.Dimension() != 3 {
		return nil
	}
	var seen gmap.Set
	var component []gmap.Dart
	isOpen := func(d gmap.Dart) bool {
		return m.IsFree(3, d) || m.IsFree(2, d) || m.IsFree(1, d) || m.IsFree(0, d)
	}
	for d := range m.Darts() {
		if m.IsFree(3, d) || seen.Has(d) {
			continue
		}
		if component = m.Visit(component[:0], d, gmap.Component, &seen); !slices.ContainsFunc(component, isOpen) {
			darts = append(darts, component...)
		}
	}
	// A face that is folded onto itself has no second side.
	if slices.ContainsFunc(m.Distinct(darts, gmap.Loop), func(d gmap.Dart) bool { return m.SameOrbit(d, m.Alpha(3, d), gmap.Loop) }) {
		return nil
	}
	slices.Sort(darts)
	return darts
}

// continuations pairs the faces around each edge: those of one material, the straightest
// first. For each dart of a paired face it has one of the other at the same end of the edge.
func continuations(m *gmap.Map, darts []gmap.Dart) map[gmap.Dart]gmap.Dart {
	normals := make(map[gmap.Dart]r3.Vec)
	for _, d := range m.Distinct(darts, gmap.Loop) {
		normal := geom.VectorArea(measure.Polygon(nil, m, m.Forward(d)))
		for own := range m.Orbit(d, gmap.Loop) {
			normals[own] = normal
		}
	}
	inwards := func(d gmap.Dart) r3.Vec {
		d = m.Forward(d)
		return geom.Unit(r3.Cross(normals[d], r3.Sub(m.Point(m.Alpha(0, d)), m.Point(d))))
	}
	type pair struct {
		a, b   gmap.Dart
		cosine float64
	}
	partners := make(map[gmap.Dart]gmap.Dart, len(darts))
	for _, edge := range m.Distinct(darts, gmap.Edge) {
		around := []gmap.Dart{edge}
		for d := m.Follow(edge, 3, 2); d != edge; d = m.Follow(d, 3, 2) {
			around = append(around, d)
		}
		var pairs []pair
		for k, a := range around {
			for _, b := range around[:k] {
				if m.Material(2, a).Name == m.Material(2, b).Name && b != m.Alpha(0, a) && b != m.Follow(a, 0, 3) {
					pairs = append(pairs, pair{a, b, r3.Dot(inwards(a), inwards(b))})
				}
			}
		}
		slices.SortStableFunc(pairs, func(p, q pair) int { return cmp.Compare(p.cosine, q.cosine) })
		for _, p := range pairs {
			_, hasA := partners[p.a]
			if _, hasB := partners[p.b]; hasA || hasB {
				continue
			}
			for _, word := range [][]int{{}, {0}, {3}, {0, 3}} {
				a, b := m.Follow(p.a, word...), m.Follow(p.b, word...)
				partners[a], partners[b] = b, a
			}
		}
	}
	return partners
}

// chooseSides returns the darts of one side of each face, so that the fronts of a surface agree.
func chooseSides(m *gmap.Map, darts []gmap.Dart, partners map[gmap.Dart]gmap.Dart) *gmap.Set {
	kept := new(gmap.Set)
	isChosen := func(d gmap.Dart) bool { return kept.Has(d) || kept.Has(m.Alpha(3, d)) }
	var surface []gmap.Dart
	for _, seed := range darts {
		if isChosen(seed) {
			continue
		}
		surface = m.Visit(surface[:0], seed, gmap.Loop, kept)
		for k := 0; k < len(surface); k++ {
			next, ok := partners[surface[k]]
			if !ok || isChosen(next) {
				continue
			}
			if m.IsForward(next) == m.IsForward(surface[k]) {
				next = m.Alpha(3, next)
			}
			surface = m.Visit(surface, next, gmap.Loop, kept)
		}
	}
	return kept
}
