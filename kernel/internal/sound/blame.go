package sound

import (
	"context"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/bulk"
	"brin/kernel/internal/identity"
	"brin/kernel/internal/parallel"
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
	changed := bulk.Room[gmap.Dart](len(touched) + int(end-fresh))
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
	// Some of the search for collisions runs on one core. The other measures the shells, unless
	// the search reads every face anyway.
	var all []measure.Shell
	var measuring parallel.Group
	defer measuring.Wait()
	isAll := len(changed) == m.Len()
	if !isAll && len(changed) > m.Len()/largeChangeShare {
		measuring.Go(func() { all = slices.Collect(measure.Shells(m)) })
	}
	faces := newSurface(m, min(m.Len(), dartsPerFace*len(changed)))
	faces.wantsShells = isAll
	faults := after.collisionsIn(ctx, faces, changed)
	faults = slices.DeleteFunc(faults, func(f Fault) bool { return !f.breaksSolid() || !after.componentOf(f.Face).isClosed() })
	past := sync.OnceValue(func() *gmap.Past { return m.Before(change) })
	var filled []gmap.Dart
	if len(faults) == 0 {
		if measuring.Wait(); isAll {
			all = faces.allShells()
		}
		shells := sweptShells(faces, past, touched, all)
		faults = slices.Concat(after.turnedAmong(slices.Values(shells)), after.buriedIn(newParts(m, shells, fresh)))
		if fresh == end {
			filled = turnedOutwards(m, past(), shells)
		}
	}
	if !faces.isClosedMap() {
		faults = append(faults, torn(m, past, touched, changed)...)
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

// newParts returns those of some shells that may be new, and are part of a larger object.
func newParts(m *gmap.Map, shells []measure.Shell, fresh gmap.Dart) (parts []gmap.Dart) {
	for _, shell := range shells {
		if shell.Dart >= fresh && identity.Of(m, shell.Dart) != identity.None {
			parts = append(parts, shell.Dart)
		}
	}
	return parts
}

// turnedOutwards returns a dart of each shell that faces outwards, but with the points that
// it had before would face inwards. A cavity that has turned so looks like a separate solid.
func turnedOutwards(m *gmap.Map, past *gmap.Past, shells []measure.Shell) (turned []gmap.Dart) {
	var polygon []r3.Vec
	for _, shell := range shells {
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

// torn returns the changed faces that have a free edge although none was there before, and
// those whose front is not that of a neighbour.
func torn(m *gmap.Map, before func() *gmap.Past, touched, changed []gmap.Dart) []Fault {
	var suspects []gmap.Dart
	for _, d := range changed {
		if m.IsForward(d) == m.IsForward(m.Alpha(2, d)) {
			suspects = append(suspects, d)
		}
	}
	if len(suspects) == 0 || len(touched) == 0 {
		return nil
	}
	if past := before(); !past.Valid() || slices.ContainsFunc(touched, func(d gmap.Dart) bool { return past.Alpha(2, d) == d }) {
		return nil
	}
	return gapsIn(m, m.Distinct(suspects, gmap.Loop))
}

// withoutOldFaults drops the faults of what was no sound solid before. It takes the darts,
// in the map before, that the change took hold of.
func withoutOldFaults(ctx context.Context, faults []Fault, before, after *solids, held []gmap.Dart) []Fault {
	old := before.m
	if !holdsSolids(old) {
		return inOrder(faults)
	}
	var turned []gmap.Dart
	for _, f := range faults {
		if f.Kind == InsideOut && old.Has(f.Face) {
			turned = append(turned, f.Face)
		}
	}
	held = slices.DeleteFunc(held, func(d gmap.Dart) bool { return !old.Has(d) })
	unsound := make(map[*component]bool)
	for _, f := range slices.Concat(around(ctx, before, held), before.turnedShells(turned), gapsIn(old, old.Distinct(held, gmap.Loop))) {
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
