package event

import (
	"cmp"
	"slices"

	"brin/kernel/gmap"
)

// A relation says which orbits from before share darts with which from after.
// Each side numbers its orbits from 0.
type relation struct {
	before, after []gmap.Dart // a dart of each orbit
	changed       []bool      // for each orbit from before: it lost, gained or relinked a dart
	shares        []share
}

type share struct {
	before, after int32
	dart          gmap.Dart
}

func (r *relation) add(before, after int32, d gmap.Dart) {
	// Neighbouring darts mostly repeat a pair, and this keeps the sort short.
	if last := len(r.shares) - 1; last < 0 || r.shares[last].before != before || r.shares[last].after != after {
		r.shares = append(r.shares, share{before, after, d})
	}
}

// classify appends the events. It asks from for the origin of each created orbit.
func (r *relation) classify(events []Event, from func(after int32) []gmap.Dart) []Event {
	parts := groupBy(r.shares, len(r.before), func(s share) int32 { return s.before })
	distinct := make([]share, 0, len(r.shares))
	lastSharer := make([]int32, len(r.after))
	for before := range r.before {
		first := len(distinct)
		for _, s := range parts[before] {
			if lastSharer[s.after] != s.before+1 {
				lastSharer[s.after] = s.before + 1
				distinct = append(distinct, s)
			}
		}
		parts[before] = distinct[first:]
	}
	sources := groupBy(distinct, len(r.after), func(s share) int32 { return s.after })

	store := make([]gmap.Dart, 0, 2*len(distinct))
	darts := func(shares []share) []gmap.Dart {
		first := len(store)
		for _, s := range shares {
			store = append(store, s.dart)
		}
		return slices.Clip(store[first:])
	}
	for before, shares := range parts {
		switch {
		case len(shares) == 0:
			events = append(events, Event{Kind: Deleted, Before: r.before[before : before+1 : before+1]})
		case len(shares) > 1:
			all := darts(shares)
			events = append(events, Event{Kind: Split, Before: all[:1:1], After: all})
		case len(sources[shares[0].after]) == 1:
			kind, one := Unmodified, darts(shares)
			if r.changed[before] {
				kind = Modified
			}
			events = append(events, Event{Kind: kind, Before: one, After: one})
		}
	}
	for after, shares := range sources {
		switch {
		case len(shares) == 0:
			events = append(events, Event{Kind: Created, After: r.after[after : after+1 : after+1], From: from(int32(after))})
		case len(shares) > 1:
			all := darts(shares)
			events = append(events, Event{Kind: Merged, Before: all, After: all[:1:1]})
		}
	}
	return events
}

// groupBy is a counting sort: it returns the items of each key, in their order.
func groupBy[T any](items []T, keys int, key func(T) int32) [][]T {
	counts := make([]int32, keys)
	for _, item := range items {
		counts[key(item)]++
	}
	groups, store := make([][]T, keys), make([]T, len(items))
	for k, count := range counts {
		groups[k], store = store[:0:count], store[count:]
	}
	for _, item := range items {
		groups[key(item)] = append(groups[key(item)], item)
	}
	return groups
}

func sortByKind(events []Event) []Event {
	if slices.IsSortedFunc(events, func(a, b Event) int { return cmp.Compare(a.Kind, b.Kind) }) {
		return events
	}
	groups := groupBy(events, int(Unmodified)+1, func(e Event) int32 { return int32(e.Kind) })
	events = events[:0]
	for _, group := range groups {
		events = append(events, group...)
	}
	return events
}
