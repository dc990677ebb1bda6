package event

import "brin/kernel/gmap"

// A relation says which orbits from before share darts with which from after.
// Each side numbers its orbits from 0.
type relation struct {
	before, after []gmap.Dart // a dart of each orbit
	changed       []bool      // for each orbit from before: it lost, gained or relinked a dart
	shares        []share     // a pair of orbits may occur many times
}

// A share is a dart that an orbit from before and an orbit from after have in
// common.
type share struct {
	before, after int32
	dart          gmap.Dart
}

// classify returns the events in the order of their kinds. It asks from for the
// origin of each created orbit.
func (r *relation) classify(from func(after int32) []gmap.Dart) []Event {
	parts := r.distinctParts()
	sources := groupBy(parts.items, len(r.after), func(s share) int32 { return s.after })
	each := func(visit func(kind Kind, orbit int32)) {
		for before := range int32(len(r.before)) {
			switch shares := parts.of(before); {
			case len(shares) == 0:
				visit(Deleted, before)
			case len(shares) > 1:
				visit(Split, before)
			case len(sources.of(shares[0].after)) > 1: // it is a part of a merge
			case r.changed[before]:
				visit(Modified, before)
			default:
				visit(Unmodified, before)
			}
		}
		for after := range int32(len(r.after)) {
			if count := len(sources.of(after)); count == 0 {
				visit(Created, after)
			} else if count > 1 {
				visit(Merged, after)
			}
		}
	}
	// A counting sort by kind: the first pass counts, and the second fills in.
	var next [Unmodified + 2]int
	each(func(kind Kind, _ int32) { next[kind+1]++ })
	for kind := range Unmodified + 1 {
		next[kind+1] += next[kind]
	}
	events, partDarts, sourceDarts := make([]Event, next[Unmodified+1]), dartsOf(parts), dartsOf(sources)
	each(func(kind Kind, orbit int32) {
		e := &events[next[kind]]
		next[kind]++
		e.Kind = kind
		switch kind {
		case Created:
			e.After, e.From = r.after[orbit:][:1:1], from(orbit)
		case Deleted:
			e.Before = r.before[orbit:][:1:1]
		case Merged:
			e.Before = sourceDarts.of(orbit)
			e.After = e.Before[:1:1]
		default:
			e.After = partDarts.of(orbit)
			e.Before = e.After[:1:1]
		}
	})
	return events
}

// distinctParts returns, for each orbit from before, one share with each orbit from after.
func (r *relation) distinctParts() groups[share] {
	all := groupBy(r.shares, len(r.before), func(s share) int32 { return s.before })
	parts := groups[share]{items: all.items[:0], starts: make([]int32, len(all.starts))}
	lastSharer := make([]int32, len(r.after)) // 1 + the last orbit from before that met it, or 0
	for _, s := range all.items {
		if lastSharer[s.after] != s.before+1 {
			lastSharer[s.after] = s.before + 1
			parts.items = append(parts.items, s)
			parts.starts[s.before+1]++
		}
	}
	accumulate(parts.starts)
	return parts
}

func dartsOf(shares groups[share]) groups[gmap.Dart] {
	darts := groups[gmap.Dart]{make([]gmap.Dart, len(shares.items)), shares.starts}
	for k, s := range shares.items {
		darts.items[k] = s.dart
	}
	return darts
}

// groups holds one list for each key, all in one slice: the list of key k is
// items[starts[k]:starts[k+1]].
type groups[T any] struct {
	items  []T
	starts []int32
}

func (g groups[T]) of(key int32) []T {
	return g.items[g.starts[key]:g.starts[key+1]:g.starts[key+1]]
}

// groupBy is a counting sort, which keeps the order of the items of each key.
func groupBy[T any](items []T, keys int, key func(T) int32) groups[T] {
	// Counts go two places up, so that their sums put the start of key k at k+1.
	// Filling moves that on to the start of key k+1, which is where it belongs.
	next := make([]int32, keys+2)
	for _, item := range items {
		next[key(item)+2]++
	}
	accumulate(next)
	sorted := make([]T, len(items))
	for _, item := range items {
		place := &next[key(item)+1]
		sorted[*place] = item
		*place++
	}
	return groups[T]{sorted, next[:keys+1]}
}

// accumulate replaces counts by their prefix sums.
func accumulate(counts []int32) {
	for k := 1; k < len(counts); k++ {
		counts[k] += counts[k-1]
	}
}
