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

// SurfacesOnce undoes the doubling of surfaces that were cut along each other, whose faces have
// a side for the volume on either hand. In the copy that it returns each such face has one
// side, sewn to the face that continues it, and each surface is an object named after its
// material. If there are no such surfaces it returns m.
func SurfacesOnce(m *gmap.Map) *gmap.Map { return oneSided(m, looksCut) }

// asSurfaces is [SurfacesOnce], but takes all sewn volumes for surfaces if the user says so.
func asSurfaces(out *codec.Output, m *gmap.Map) *gmap.Map {
	return oneSided(m, func(m *gmap.Map, component []gmap.Dart) bool { return out.FacesOnce || looksCut(m, component) })
}

// looksCut tells surfaces that were cut along each other from a solid of several volumes:
// every face has a name or two sides, or one has the same volume on both sides.
func looksCut(m *gmap.Map, component []gmap.Dart) bool {
	if !slices.ContainsFunc(component, func(d gmap.Dart) bool { return m.Material(2, d).Name == "" }) ||
		!slices.ContainsFunc(component, func(d gmap.Dart) bool { return m.IsFree(3, d) }) {
		return true
	}
	var shell []gmap.Dart
	for _, first := range m.Distinct(component, gmap.Surface) {
		shell = m.AppendOrbit(shell[:0], first, gmap.Surface)
		slices.Sort(shell)
		for _, d := range shell {
			if _, isOwn := slices.BinarySearch(shell, m.Alpha(3, d)); isOwn && !m.IsFree(3, d) {
				return true
			}
		}
	}
	return false
}

func oneSided(m *gmap.Map, isCut func(m *gmap.Map, component []gmap.Dart) bool) *gmap.Map {
	darts := twoSidedDarts(m, isCut)
	if len(darts) == 0 {
		return m
	}
	kept := new(gmap.Set)
	var own []gmap.Dart
	for _, d := range m.Distinct(darts, gmap.Face) {
		own = m.Visit(own, d, gmap.Loop, kept)
	}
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
		for _, pair := range continuations(m, own, kept) {
			tx.Link(2, pair[0], pair[1])
			tx.Link(2, m.Alpha(0, pair[0]), m.Alpha(0, pair[1]))
		}
		tx.Settle()
		codec.AgreeFronts(tx)
		codec.TurnInwardShells(tx, slices.Collect(measure.ShellsOf(tx.Map, slices.Values(own))))
		namer := codec.NewNamer(tx)
		for _, d := range tx.Distinct(own, gmap.Component) {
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

// twoSidedDarts returns, in rising order, the darts of the components with α3 links that pass a test.
func twoSidedDarts(m *gmap.Map, isCut func(m *gmap.Map, component []gmap.Dart) bool) (darts []gmap.Dart) {
	if m.Dimension() != 3 {
		return nil
	}
	var seen gmap.Set
	var component []gmap.Dart
	isOpen := func(d gmap.Dart) bool { return m.IsFree(1, d) || m.IsFree(0, d) }
	for d := range m.Darts() {
		if m.IsFree(3, d) || seen.Has(d) {
			continue
		}
		if component = m.Visit(component[:0], d, gmap.Component, &seen); !slices.ContainsFunc(component, isOpen) && isCut(m, component) {
			darts = append(darts, component...)
		}
	}
	slices.Sort(darts)
	return darts
}

// continuations pairs the faces around each edge: those of one material, the straightest
// first. It takes the darts of one side of each face, as a list and as a set.
func continuations(m *gmap.Map, darts []gmap.Dart, kept *gmap.Set) (links [][2]gmap.Dart) {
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
	var paired gmap.Set
	for _, edge := range m.Distinct(darts, gmap.Edge) {
		around := slices.DeleteFunc(m.AppendOrbit(nil, edge, gmap.Alphas(2, 3)), func(d gmap.Dart) bool { return !kept.Has(d) })
		var pairs []pair
		for k, a := range around {
			for _, b := range around[:k] {
				if m.Material(2, a).Name == m.Material(2, b).Name && b != m.Alpha(0, a) {
					pairs = append(pairs, pair{a, b, r3.Dot(inwards(a), inwards(b))})
				}
			}
		}
		slices.SortStableFunc(pairs, func(p, q pair) int { return cmp.Compare(p.cosine, q.cosine) })
		for _, p := range pairs {
			if !paired.Has(p.a) && !paired.Has(p.b) {
				paired.Add(p.a)
				paired.Add(p.b)
				links = append(links, [2]gmap.Dart{p.a, p.b})
			}
		}
	}
	return links
}
