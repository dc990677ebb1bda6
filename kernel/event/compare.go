package event

import (
	"slices"

	"brin/kernel/gmap"
)

// Compare is dynamic detection: it walks every orbit of type o in two valid maps,
// in which a dart has the same number, and applies the definitions. It is the
// reference for the faster ways. It leaves out unmodified orbits and origins.
func Compare(before, after *gmap.Map, o gmap.OrbitType) []Event {
	was, is := lowestDarts(before, o), lowestDarts(after, o)
	var events [Unmodified][]Event
	merged := map[gmap.Dart]bool{}
	for orbit := range after.Orbits(o) {
		switch parts := partsOf(orbit, before, was); {
		case len(parts) == 0:
			events[Created] = append(events[Created], Event{Kind: Created, After: []gmap.Dart{orbit[0]}})
		case len(parts) > 1:
			merged[orbit[0]] = true
			events[Merged] = append(events[Merged], Event{Kind: Merged, Before: parts, After: parts[:1:1]})
		}
	}
	for orbit := range before.Orbits(o) {
		switch parts := partsOf(orbit, after, is); {
		case len(parts) == 0:
			events[Deleted] = append(events[Deleted], Event{Kind: Deleted, Before: []gmap.Dart{orbit[0]}})
		case len(parts) > 1:
			events[Split] = append(events[Split], Event{Kind: Split, Before: parts[:1:1], After: parts})
		case !merged[is[parts[0]]] && !sameLinks(orbit, before, after, o):
			events[Modified] = append(events[Modified], Event{Kind: Modified, Before: parts, After: parts})
		}
	}
	return slices.Concat(events[:]...)
}

// lowestDarts returns, for each dart, the lowest of its orbit.
func lowestDarts(m *gmap.Map, o gmap.OrbitType) []gmap.Dart {
	lowest := make([]gmap.Dart, m.End())
	for orbit := range m.Orbits(o) {
		for _, d := range orbit {
			lowest[d] = orbit[0]
		}
	}
	return lowest
}

// partsOf returns one of the darts for each orbit of the other map that they meet.
func partsOf(darts []gmap.Dart, other *gmap.Map, lowest []gmap.Dart) (parts []gmap.Dart) {
	for _, d := range darts {
		if other.Has(d) && (len(parts) == 0 || lowest[d] != lowest[parts[len(parts)-1]]) {
			parts = append(parts, d)
		}
	}
	slices.SortStableFunc(parts, func(a, b gmap.Dart) int { return int(lowest[a] - lowest[b]) })
	return slices.CompactFunc(parts, func(a, b gmap.Dart) bool { return lowest[a] == lowest[b] })
}

func sameLinks(darts []gmap.Dart, before, after *gmap.Map, o gmap.OrbitType) bool {
	o = o.UpTo(max(before.Dimension(), after.Dimension()))
	for _, d := range darts {
		if !after.Has(d) {
			return false
		}
		for i := range o.Indices() {
			if before.Alpha(i, d) != after.Alpha(i, d) {
				return false
			}
		}
	}
	return true
}
