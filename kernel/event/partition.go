package event

import (
	"context"

	"brin/kernel/gmap"
)

// partition tells which of some distinct darts share an orbit. It returns the
// number of each dart's orbit, and the first dart of each orbit.
//
// It searches from all darts at once, and joins searches that meet. When only
// one is still running, it can meet no other: so a local edit of a large surface
// is recognized as leaving it whole after a walk around the edit (Even and
// Shiloach, "An on-line edge-deletion problem", 1981).
func partition(ctx context.Context, m *gmap.Past, darts []gmap.Dart, o gmap.OrbitType) (orbitOf []int32, firsts []gmap.Dart, err error) {
	searches := newSearches(len(darts))
	finder := newOwners(m.End(), len(darts))
	queue := append(make([]gmap.Dart, 0, 2*len(darts)), darts...)
	for k, d := range darts {
		finder.set(d, int32(k))
	}
	for next := 0; searches.running > 1; next++ {
		if next%pollInterval == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		d := queue[next]
		search, _ := finder.get(d)
		search = searches.root(search)
		for i := range o.Indices() {
			to := m.Alpha(i, d)
			if to == d {
				continue
			}
			if other, found := finder.get(to); found {
				search = searches.join(search, searches.root(other))
			} else {
				finder.set(to, search)
				searches.waiting[search]++
				queue = append(queue, to)
			}
		}
		if searches.waiting[search]--; searches.waiting[search] == 0 {
			searches.running--
		}
	}
	orbitOf = make([]int32, len(darts))
	for k, d := range darts {
		if root := searches.root(int32(k)); int(root) < k {
			orbitOf[k] = orbitOf[root]
		} else {
			orbitOf[k], firsts = int32(len(firsts)), append(firsts, d)
		}
	}
	return orbitOf, firsts, nil
}

const pollInterval = 1 << 14

// searches is a union-find structure whose roots are the lowest members.
type searches struct {
	parent  []int32
	waiting []int32 // at a root: its darts in the queue
	running int     // roots with a dart in the queue
}

func newSearches(count int) *searches {
	s := &searches{parent: make([]int32, count), waiting: make([]int32, count), running: count}
	for k := range s.parent {
		s.parent[k], s.waiting[k] = int32(k), 1
	}
	return s
}

func (s *searches) root(k int32) int32 {
	for s.parent[k] != k {
		s.parent[k] = s.parent[s.parent[k]]
		k = s.parent[k]
	}
	return k
}

// join takes roots. Both are running, since one that has ended has met all its neighbours.
func (s *searches) join(a, b int32) int32 {
	if a == b {
		return a
	}
	a, b = min(a, b), max(a, b)
	s.parent[b] = a
	s.waiting[a] += s.waiting[b]
	s.running--
	return a
}

// owners maps darts to searches: by hashing while they are few beside the map,
// and then by a slice.
type owners struct {
	end    gmap.Dart
	sparse map[gmap.Dart]int32
	dense  []int32 // the search plus one
}

// Clearing a slice's element costs about a hundredth of hashing a dart.
const dartsPerHashedDart = 100

func newOwners(end gmap.Dart, expected int) *owners {
	if expected*dartsPerHashedDart > int(end) {
		return &owners{dense: make([]int32, end)}
	}
	return &owners{end: end, sparse: make(map[gmap.Dart]int32, 2*expected)}
}

func (o *owners) get(d gmap.Dart) (search int32, found bool) {
	if o.dense != nil {
		return o.dense[d] - 1, o.dense[d] != 0
	}
	search, found = o.sparse[d]
	return search, found
}

func (o *owners) set(d gmap.Dart, search int32) {
	if o.dense != nil {
		o.dense[d] = search + 1
		return
	}
	if o.sparse[d] = search; len(o.sparse)*dartsPerHashedDart > int(o.end) {
		o.dense = make([]int32, o.end)
		for d, search := range o.sparse {
			o.dense[d] = search + 1
		}
		o.sparse = nil
	}
}
