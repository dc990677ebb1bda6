package celltuple

import (
	"slices"

	"brin/kernel/edit"
	"brin/kernel/gmap"
)

// Split divides a k-cell by a new (k-1)-cell, of which it returns a dart. The new
// cell is the lift of the given (k-2)-cells, which must form a sphere in the
// k-cell's boundary: two vertices of a face, or a loop of edges of a volume. For
// k = 1 that sphere is empty, and the dart given is one of the edge.
func Split(tx *gmap.Tx, k int, cells []gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(cells...); err != nil {
		return gmap.NoDart, err
	}
	if k < 1 || len(cells) == 0 {
		return gmap.NoDart, gmap.Refuse(nil, "a split needs a cell of dimension 1 or more, and the cells to split it along")
	}
	if k > tx.Dimension() {
		return gmap.NoDart, gmap.Refuse(nil, "a %d-G-map has no %s", tx.Dimension(), gmap.CellName(k))
	}
	if k == 1 {
		if len(tx.Distinct(cells, gmap.Edge)) > 1 {
			return gmap.NoDart, gmap.Refuse(cells, "one edge is split at a time")
		}
		return edit.SplitEdge(tx, cells[0], 0.5), nil
	}
	s := splitter{tx: tx, k: k}
	if !s.findCell(cells) {
		return gmap.NoDart, gmap.Refuse(cells, "these cells of dimension %d are not all in the boundary of one %s", k-2, gmap.CellName(k))
	}
	if !s.followSphere() || !s.isOneSphere() {
		return gmap.NoDart, gmap.Refuse(cells, "these cells are no %d-sphere that parts the boundary of the %s in two%s",
			k-2, gmap.CellName(k), map[int]string{2: ", as two vertices are", 3: ", as a simple loop of edges is"}[k])
	}
	return s.insert(), nil
}

// A splitter inserts a (k−1)-cell into a k-cell along a (k−2)-sphere. Each dart on
// the sphere gets one new dart, linked to it by α(k−1). For k = 2 the sphere is
// two vertices of a face, and the new cell is an edge:
//
//	a ╱              ╲ b        α1 links a, b, c, d to a′, b′, c′, d′
//	 ●  a′ ─α0─ b′    ●         α2 links a′ to c′ and b′ to d′
//	c ╲ c′ ─α0─ d′   ╱ d
type splitter struct {
	tx *gmap.Tx
	k  int
	// rim has the darts of the k-cell that lie on the sphere, and place their indices.
	rim   []gmap.Dart
	place map[gmap.Dart]int
	// along has, for each of them, the dart of the next (k−2)-cell of the sphere,
	// on the same side of it.
	along []gmap.Dart
}

func (s *splitter) onRim(d gmap.Dart) bool {
	_, ok := s.place[d]
	return ok
}

// findCell chooses the first k-cell that has all the cells, that of the first dart if it can.
func (s *splitter) findCell(cells []gmap.Dart) bool {
	tx, low := s.tx, gmap.CellOrbit(s.k-2)
	for _, d := range tx.Incident(s.k-2, cells[0], s.k) {
		var cell gmap.Set
		tx.Visit(nil, d, gmap.CellOrbit(s.k), &cell)
		if !slices.ContainsFunc(cells, func(c gmap.Dart) bool { return !slices.ContainsFunc(tx.AppendOrbit(nil, c, low), cell.Has) }) {
			s.rim = slices.DeleteFunc(tx.Expand(cells, low), func(e gmap.Dart) bool { return !cell.Has(e) })
			s.place = make(map[gmap.Dart]int, len(s.rim))
			for index, e := range s.rim {
				s.place[e] = index
			}
			return true
		}
	}
	return false
}

// followSphere turns around each (k-3)-cell to the next cell of the sphere, and
// reports whether exactly two meet there.
func (s *splitter) followSphere() bool {
	tx, k := s.tx, s.k
	for _, d := range s.rim {
		if tx.IsFree(k-1, d) {
			return false
		}
		for e := tx.Alpha(k-2, d); ; e = tx.Follow(e, k-1, k-2) {
			if tx.IsFree(k-2, e) || tx.IsFree(k-1, e) {
				return false
			}
			if s.onRim(e) {
				s.along = append(s.along, e)
				break
			}
		}
	}
	return !slices.ContainsFunc(s.rim, func(d gmap.Dart) bool {
		next, across := s.along[s.place[d]], tx.Alpha(k-1, d)
		return next == across || s.along[s.place[across]] != tx.Alpha(k-1, next)
	})
}

// isOneSphere reports whether the rim is connected and has two sides that the
// boundary of the k-cell does not join.
func (s *splitter) isOneSphere() bool {
	// Flood the boundary of the k-cell without crossing the sphere: the other side
	// must stay unreached.
	var side gmap.Set
	queue, reached := []gmap.Dart{s.rim[0]}, 0
	side.Add(s.rim[0])
	for ; len(queue) > 0; queue = queue[1:] {
		for j := range gmap.CellOrbit(s.k).UpTo(s.tx.Dimension()).Indices() {
			if next := s.tx.Alpha(j, queue[0]); (j != s.k-1 || !s.onRim(queue[0])) && side.Add(next) {
				queue = append(queue, next)
			}
		}
	}
	// Walk along one side of the sphere: that must reach half of its darts.
	var wall gmap.Set
	queue = []gmap.Dart{s.rim[0]}
	wall.Add(s.rim[0])
	for ; len(queue) > 0; queue = queue[1:] {
		reached++
		for j := range s.tx.Dimension() + 1 {
			if next := s.neighbour(j, queue[0]); j != s.k && j != s.k-1 && wall.Add(next) {
				queue = append(queue, next)
			}
		}
	}
	return 2*reached == len(s.rim) && !side.Has(s.tx.Alpha(s.k-1, s.rim[0]))
}

// neighbour returns the rim dart whose new dart αj links to the new dart of d.
func (s *splitter) neighbour(j int, d gmap.Dart) gmap.Dart {
	switch j {
	case s.k - 2:
		return s.along[s.place[d]]
	case s.k:
		return s.tx.Alpha(s.k-1, d)
	}
	return s.tx.Alpha(j, d)
}

// insert makes and links the darts of the new cell, and returns the first.
func (s *splitter) insert() gmap.Dart {
	tx := s.tx
	first := tx.NewDarts(len(s.rim))
	made := func(d gmap.Dart) gmap.Dart { return first + gmap.Dart(s.place[d]) }
	for _, d := range s.rim {
		for j := range tx.Dimension() + 1 {
			if j != s.k-1 {
				tx.SetAlpha(j, made(d), made(s.neighbour(j, d)))
			}
		}
	}
	for _, d := range s.rim {
		tx.Link(s.k-1, d, made(d))
	}
	return first
}
