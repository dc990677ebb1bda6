package event

import (
	"context"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/dartmap"
	"brin/kernel/internal/unionfind"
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
	var foundBy dartmap.Table
	foundBy.Reset(m.End(), 2*len(darts))
	queue := append(make([]gmap.Dart, 0, 2*len(darts)), darts...)
	for k, d := range darts {
		foundBy.Add(d, int32(k))
	}
	for next := 0; searches.running > 1; next++ {
		if next%pollInterval == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		d := queue[next]
		search, _ := foundBy.Get(d)
		search = searches.met.Root(search)
		for i := range o.Indices() {
			to := m.Alpha(i, d)
			if to == d {
				continue
			}
			if other, found := foundBy.Add(to, search); found {
				search = searches.join(search, searches.met.Root(other))
			} else {
				searches.waiting[search]++
				queue = append(queue, to)
			}
		}
		searches.waiting[search]--
		if searches.waiting[search] == 0 {
			searches.running--
		}
	}
	orbitOf = make([]int32, len(darts))
	for k, d := range darts {
		if root := searches.met.Root(int32(k)); int(root) < k {
			orbitOf[k] = orbitOf[root]
		} else {
			orbitOf[k] = int32(len(firsts))
			firsts = append(firsts, d)
		}
	}
	return orbitOf, firsts, nil
}

// pollInterval is how many darts are visited between two looks at the context.
const pollInterval = 1 << 14

// searches has one element for each starting dart. Those that have met are one set.
type searches struct {
	met     unionfind.Forest[int32]
	waiting []int32 // at a root: its darts in the queue
	running int     // roots with a dart in the queue
}

func newSearches(count int) *searches {
	return &searches{met: unionfind.New[int32](count), waiting: slices.Repeat([]int32{1}, count), running: count}
}

// join merges two searches, given by their roots, and returns the new root. Both
// are still running: a search that has ended has met all its neighbours already.
func (s *searches) join(a, b int32) int32 {
	if a == b {
		return a
	}
	a, b = min(a, b), max(a, b)
	s.met.Join(a, b)
	s.waiting[a] += s.waiting[b]
	s.running--
	return a
}
