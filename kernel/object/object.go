// Package object finds the things that a user means by "this object". No link leads from
// a solid to its cavities, nor between the parts that a boolean has cut it into, so an
// object may be several components.
//
// Components are one object if an edit has said so, with [Group] or [SetName]. That is an
// attribute of theirs, which follows them wherever they move and is saved. A cavity that
// lacks it, as one from a mesh file does, belongs to the solid around it.
package object

import (
	"cmp"
	"slices"

	"brin/kernel/boolean"
	"brin/kernel/gmap"
	"brin/kernel/internal/identity"
	"brin/kernel/measure"
)

// An Object is given by the lowest dart of each of its components, in rising order.
type Object struct {
	// Name is empty if the object has none.
	Name string
	// Parts are the components that are no cavities. There is at least one.
	Parts []gmap.Dart
	// Cavities are the closed surfaces that face inwards.
	Cavities []gmap.Dart
}

// Components returns the parts, and then the cavities.
func (o Object) Components() []gmap.Dart { return slices.Concat(o.Parts, o.Cavities) }

// Name returns the name that d's component carries, or "". It reads one dart, and so does
// not look for the solid around a cavity that carries none.
func Name(m *gmap.Map, d gmap.Dart) string { return identity.Of(m, d).Name() }

// All returns the objects of a map, in the order of their first parts.
func All(m *gmap.Map) []Object {
	return group(m, slices.Collect(m.Representatives(gmap.Component)))
}

// Of returns the objects that some darts lie in, each once and in the order of the darts.
func Of(m *gmap.Map, darts []gmap.Dart) []Object {
	given, others := related(m, darts)
	candidates := group(m, slices.Sorted(slices.Values(slices.Concat(given, others))))
	indices := make(map[gmap.Dart]int)
	for k, o := range candidates {
		for _, d := range o.Components() {
			indices[d] = k
		}
	}
	var objects []Object
	listed := make([]bool, len(candidates))
	for _, d := range given {
		if k := indices[d]; !listed[k] {
			objects, listed[k] = append(objects, candidates[k]), true
		}
	}
	return objects
}

// Whole returns a dart of each component of the objects that some darts lie in, object by
// object. A component that one of the darts lies in is given by the first such dart.
func Whole(m *gmap.Map, darts []gmap.Dart) (whole []gmap.Dart) {
	given := make(map[gmap.Dart]gmap.Dart)
	for _, d := range m.Distinct(darts, gmap.Component) {
		given[m.Lowest(d, gmap.Component)] = d
	}
	for _, o := range Of(m, darts) {
		for _, d := range o.Components() {
			if own, isGiven := given[d]; isGiven {
				d = own
			}
			whole = append(whole, d)
		}
	}
	return whole
}

// related returns the lowest dart of the component of each of some darts, and of each
// other component that could be in one object with those. It measures no other component,
// since a script asks this at every move.
func related(m *gmap.Map, darts []gmap.Dart) (given, others []gmap.Dart) {
	var reached gmap.Set
	var members []gmap.Dart
	visit := func(d gmap.Dart) gmap.Dart {
		start := len(members)
		members = m.Visit(members, d, gmap.Component, &reached)
		return slices.Min(members[start:])
	}
	addWhere := func(belongs func(gmap.Dart) bool) {
		for d := gmap.Dart(0); d < m.End() && len(members) < m.Len(); d++ {
			if !reached.Has(d) && m.Has(d) && belongs(d) {
				others = append(others, visit(d))
			}
		}
	}
	ids := make(map[identity.ID]bool)
	for _, d := range darts {
		if !reached.Has(d) {
			given = append(given, visit(d))
			ids[identity.Of(m, d)] = true
		}
	}
	if len(members) == m.Len() {
		return given, nil
	}
	if slices.ContainsFunc(given, func(d gmap.Dart) bool { return identity.Of(m, d) == identity.None && facesInwards(m, d) }) {
		addWhere(func(gmap.Dart) bool { return true }) // any of them may be the solid around it
		return given, others
	}
	if delete(ids, identity.None); len(ids) > 0 {
		addWhere(func(d gmap.Dart) bool { return ids[identity.Of(m, d)] })
	}
	box := measure.Bounds(m, members)
	addWhere(func(d gmap.Dart) bool { return m.HasPoint(d) && box.Contains(m.Point(d)) })
	return given, others
}

// facesInwards reports whether the component of d is one closed surface that faces inwards.
func facesInwards(m *gmap.Map, d gmap.Dart) bool {
	return m.Valid() && m.Dimension() <= 3 && m.IsFree(3, d) && m.HasPoint(d) && measure.ShellOf(m, d).Volume < 0
}

// group takes the lowest darts of some components, in rising order.
func group(m *gmap.Map, components []gmap.Dart) (objects []Object) {
	var parts, inward []gmap.Dart
	for _, d := range components {
		if len(components) > 1 && facesInwards(m, d) {
			inward = append(inward, d)
		} else {
			parts = append(parts, d)
		}
	}
	byID, byPart := make(map[identity.ID]int), make(map[gmap.Dart]int)
	addPart := func(d gmap.Dart) {
		id := identity.Of(m, d)
		k, isKnown := byID[id]
		if !isKnown || id == identity.None {
			k, objects = len(objects), append(objects, Object{Name: id.Name()})
		}
		objects[k].Parts = append(objects[k].Parts, d)
		byID[id], byPart[d] = k, k
	}
	for _, d := range parts {
		addPart(d)
	}
	delete(byID, identity.None)
	var around map[gmap.Dart]gmap.Dart
	for _, d := range inward {
		k, isOwned := byID[identity.Of(m, d)]
		if !isOwned || identity.Of(m, d) == identity.None {
			if around == nil {
				around = solidsAround(m, parts)
			}
			var solid gmap.Dart
			solid, isOwned = around[d]
			k = byPart[solid]
		}
		if isOwned {
			objects[k].Cavities = append(objects[k].Cavities, d)
		} else {
			addPart(d) // it is a solid that is inside out
		}
	}
	slices.SortFunc(objects, func(a, b Object) int { return cmp.Compare(a.Parts[0], b.Parts[0]) })
	return objects
}

// solidsAround tells for the lowest dart of each cavity of some parts whose it is. It
// decides as the booleans do.
func solidsAround(m *gmap.Map, parts []gmap.Dart) map[gmap.Dart]gmap.Dart {
	around := make(map[gmap.Dart]gmap.Dart)
	for _, operand := range boolean.Operands(m, parts) {
		for _, cavity := range operand[1:] {
			around[m.Lowest(cavity, gmap.Component)] = operand[0]
		}
	}
	return around
}
