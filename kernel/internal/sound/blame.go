package sound

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/identity"
	"brin/kernel/internal/nearby"
	"brin/kernel/measure"
)

// Broken returns the faults that a change has brought into solids. It must be the last
// change in effect, and operands are darts that it was given. A surface that is open or
// not orientable has no faults, unless the change has opened it. Neither has a solid that
// was unsound before, where the change took hold of it.
//
// Its time follows the change, unless it finds a fault or the change meets another solid.
func Broken(ctx context.Context, m *gmap.Map, change *gmap.Change, operands []gmap.Dart) []Fault {
	if !holdsSolids(m) || !m.Valid() {
		return nil
	}
	touched := change.Touched()
	fresh, end := change.Created()
	changed := make([]gmap.Dart, 0, len(touched)+int(end-fresh))
	for _, d := range touched {
		if m.Has(d) {
			changed = append(changed, d)
		}
	}
	for d := fresh; d < end; d++ {
		if m.Has(d) {
			changed = append(changed, d)
		}
	}
	after := newSolids(m)
	faults := slices.DeleteFunc(around(ctx, after, changed), func(f Fault) bool {
		return !f.breaksSolid() || !after.componentOf(f.Face).isClosed()
	})
	if len(faults) == 0 {
		faults = slices.Concat(after.turnedShells(passedOver(m, change, changed)), after.buriedIn(newParts(m, changed, fresh)))
	}
	faults = append(faults, torn(m, change, touched, changed)...)
	var filled []gmap.Dart
	if len(faults) == 0 && fresh == end {
		filled = turnedOutwards(m, change, changed)
	}
	if len(faults) == 0 && len(filled) == 0 {
		return nil
	}
	before := m.CloneBefore(change)
	if !before.Valid() {
		return nil
	}
	old := newSolids(before)
	for _, d := range filled {
		if c := old.componentOf(d); old.holderOf(c) != c {
			faults = append(faults, faultOf(InsideOut, d))
		}
	}
	return withoutOldFaults(ctx, faults, old, after, slices.Concat(touched, operands))
}

// newParts returns a dart of each shell that is wholly new, and part of a larger object.
func newParts(m *gmap.Map, changed []gmap.Dart, fresh gmap.Dart) []gmap.Dart {
	if !identity.InUse(m) {
		return nil
	}
	return slices.DeleteFunc(nearby.Shells(m, changed), func(lowest gmap.Dart) bool {
		return lowest < fresh || identity.Of(m, lowest) == identity.None
	})
}

// turnedOutwards returns a dart of each shell that faces outwards, but with the points that
// it had before would face inwards. A cavity that has turned so looks like a separate solid.
func turnedOutwards(m *gmap.Map, change *gmap.Change, changed []gmap.Dart) (turned []gmap.Dart) {
	past := m.Before(change)
	var polygon []r3.Vec
	for shell := range measure.ShellsOf(m, slices.Values(nearby.Shells(m, changed))) {
		if shell.Volume <= 0 {
			continue
		}
		volume, origin := 0.0, m.Point(shell.Dart)
		for _, loop := range m.Distinct(m.AppendOrbit(nil, shell.Dart, gmap.Surface), gmap.Loop) {
			polygon = polygon[:0]
			for d := range m.Corners(m.Forward(loop)) {
				p, _ := past.Point(d)
				polygon = append(polygon, p)
			}
			volume += coneVolume(origin, polygon)
		}
		if volume < 0 {
			turned = append(turned, shell.Dart)
		}
	}
	return turned
}

// passedOver returns darts of the faces that lie where the changed ones were or are. A
// wall may have jumped over a cavity there, without crossing it before or after.
func passedOver(m *gmap.Map, change *gmap.Change, changed []gmap.Dart) []gmap.Dart {
	if len(changed) == m.Len() {
		return nil
	}
	past := m.Before(change)
	var swept geom.Box
	for _, d := range changed {
		swept.Include(m.Point(d))
		if !past.Has(d) {
			continue
		}
		if p, ok := past.Point(d); ok {
			swept.Include(p)
		}
	}
	return slices.DeleteFunc(facesNear(m, 1, func(int) geom.Box { return swept }), func(d gmap.Dart) bool {
		_, isChanged := slices.BinarySearch(changed, d)
		box := boxOfFace(m, d)
		return isChanged || !isStrictlyInside(&box, &swept)
	})
}

// torn returns the changed faces that have a free edge although none was there before, and
// those whose front is not that of a neighbour.
func torn(m *gmap.Map, change *gmap.Change, touched, changed []gmap.Dart) []Fault {
	var suspects []gmap.Dart
	for _, d := range changed {
		if m.IsForward(d) == m.IsForward(m.Alpha(2, d)) {
			suspects = append(suspects, d)
		}
	}
	if len(suspects) == 0 || len(touched) == 0 {
		return nil
	}
	past := m.Before(change)
	if !past.Valid() || slices.ContainsFunc(touched, func(d gmap.Dart) bool { return past.Alpha(2, d) == d }) {
		return nil
	}
	return appendGaps(nil, m, m.Distinct(suspects, gmap.Loop))
}

// withoutOldFaults drops the faults of what was no sound solid before. It takes the darts,
// in the map before, that the change took hold of.
func withoutOldFaults(ctx context.Context, faults []Fault, before, after *solids, held []gmap.Dart) []Fault {
	old := before.m
	for _, f := range faults {
		if f.Kind == InsideOut {
			held = append(held, f.Face)
		}
	}
	held = slices.DeleteFunc(held, func(d gmap.Dart) bool { return !old.Has(d) })
	if !holdsSolids(old) {
		return faults
	}
	unsound := make(map[*component]bool)
	for _, f := range slices.Concat(around(ctx, before, held), appendGaps(nil, old, old.Distinct(held, gmap.Loop))) {
		if c := before.componentOf(f.Face); f.breaksSolid() && c.isClosed() {
			unsound[before.ownerOf(c)] = true
		}
	}
	wereClosed := !slices.ContainsFunc(held, func(d gmap.Dart) bool { return !before.componentOf(d).isClosed() })
	hadFaults := make(map[*component]bool) // of the operands, which a new solid inherits
	return inOrder(slices.DeleteFunc(faults, func(f Fault) bool {
		c := after.ownerOf(after.componentOf(f.Face))
		switch {
		case !c.isClosed() && !wereClosed:
			return true
		case old.Has(c.first):
			return unsound[before.ownerOf(before.componentOf(c.first))]
		}
		return slices.ContainsFunc(held, func(d gmap.Dart) bool {
			operand := before.ownerOf(before.componentOf(d))
			if _, known := hadFaults[operand]; !known {
				hadFaults[operand] = operand.isClosed() && len(before.judge(ctx, before.solidOf(d))) > 0
			}
			return hadFaults[operand]
		})
	}))
}
