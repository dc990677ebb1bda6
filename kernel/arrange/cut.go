package arrange

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/internal/cdt"
	"brin/kernel/internal/exact"
	"brin/kernel/internal/parallel"
	"brin/kernel/mesh"
)

// A mark is a contact whose ends have been constructed.
type mark struct {
	ends [2]mesh.Index
	rims [2]cdt.Rim
}

// cut makes the pieces.
func (a *Arrangement) cut(ctx context.Context) error {
	meetings, err := a.meet(ctx, len(a.states))
	if err != nil {
		return err
	}
	marks, err := a.construct(ctx, meetings)
	if err != nil {
		return err
	}
	var marked []int32
	for t := range int32(len(a.triangles)) {
		if len(marks.of(t)) > 0 {
			marked = append(marked, t)
		}
	}
	remeshed, err := parallel.Chunks(ctx, len(marked), 1, func(w *remesher, k, _ int) remeshing {
		return w.remesh(ctx, a, &a.triangles[marked[k]], marks.of(marked[k]))
	})
	if err != nil {
		return err
	}
	a.collectPieces(marked, remeshed)
	a.Points = make([]r3.Vec, len(a.points.Points))
	for k := range a.Points {
		a.Points[k] = a.points.Points[k].Rounded()
	}
	return nil
}

// meet intersects the triangles of the first faces with each other and with the rest,
// after snapping them.
func (a *Arrangement) meet(ctx context.Context, faces int) ([]meeting, error) {
	surveys, err := a.snap(ctx, faces)
	if err != nil {
		return nil, err
	}
	return parallel.Chunks(ctx, len(surveys), 1, func(tester *pairTester, k, _ int) meeting {
		tester.Arrangement, tester.meeting = a, meeting{}
		for n, pair := range surveys[k].suspects {
			if n%4096 == 4095 && ctx.Err() != nil {
				break
			}
			tester.test(pair[0], pair[1])
		}
		return tester.meeting
	})
}

// construct makes the point of each site, and returns the marks of each triangle.
func (a *Arrangement) construct(ctx context.Context, meetings []meeting) (buckets[mark], error) {
	// Until all are made, the points of a meeting are numbered from a.given on.
	type constructed struct {
		points []exact.Point
		marks  []mark
	}
	batches, err := parallel.Chunks(ctx, len(meetings), 1, func(calculator *exact.Calculator, k, _ int) (batch constructed) {
		known := make(map[site]mesh.Index)
		batch.marks = make([]mark, len(meetings[k].contacts))
		for n, c := range meetings[k].contacts {
			for end, s := range c.ends {
				v, isKnown := s.edge[0], s.isVertex()
				if !isKnown {
					v, isKnown = known[s]
				}
				if !isKnown {
					v = mesh.Index(a.given + len(batch.points))
					known[s], batch.points = v, append(batch.points, a.pointOf(s, calculator))
				}
				batch.marks[n].ends[end], batch.marks[n].rims[end] = v, a.triangles[c.triangle].rimOf(s)
			}
		}
		return batch
	})
	if err != nil {
		return buckets[mark]{}, err
	}
	marks := newBuckets[mark](len(a.triangles))
	for _, m := range meetings {
		for _, c := range m.contacts {
			marks.count(c.triangle)
		}
		for _, pair := range m.overlapping {
			a.triangles[pair[0]].overlaps, a.triangles[pair[1]].overlaps = true, true
		}
	}
	marks.allocate()
	for k, batch := range batches {
		numbering := a.adopt(batch.points)
		for n, m := range batch.marks {
			for end, v := range m.ends {
				if int(v) >= a.given {
					m.ends[end] = numbering[int(v)-a.given]
				}
			}
			marks.put(meetings[k].contacts[n].triangle, m)
		}
	}
	return marks, nil
}

// adopt returns the index of each point. Equal points get the same one, however
// they were found.
func (a *Arrangement) adopt(points []exact.Point) []mesh.Index {
	numbering := make([]mesh.Index, len(points))
	for k, p := range points {
		numbering[k] = mesh.Index(a.points.Add(p))
	}
	return numbering
}

func (a *Arrangement) pointOf(s site, calculator *exact.Calculator) exact.Point {
	p, q, t := a.point(s.edge[0]), a.point(s.edge[1]), &a.triangles[s.triangle]
	if s.side[0] == s.side[1] {
		return calculator.ThroughPlane(p, q, a.cornerPoints(t.corners))
	}
	return calculator.ThroughLine(p, q, a.point(s.side[0]), a.point(s.side[1]), int(t.view.Axis))
}

func (t *triangle) rimOf(s site) (rim cdt.Rim) {
	for k, v := range t.corners {
		if side := sorted(v, t.corners[(k+1)%3]); side == s.edge || side == s.side {
			rim |= 1 << k
		}
	}
	return rim
}

// A remeshing is one triangle in pieces. A corner ^k stands for crossings[k].
type remeshing struct {
	pieces    [][3]mesh.Index
	crossings []exact.Point // of segments with each other, where three surfaces meet
}

// A remesher is what one core needs to remesh triangles.
type remesher struct {
	delaunay cdt.Triangulation
	inner    []innerPoint // sorted by index
	indices  []mesh.Index // for each vertex of the triangulation
}

type innerPoint struct {
	index  mesh.Index
	rim    cdt.Rim
	vertex cdt.Vertex
}

func (w *remesher) remesh(ctx context.Context, a *Arrangement, t *triangle, marks []mark) (r remeshing) {
	w.delaunay.Begin(a.cornerPoints(t.corners), t.view)
	w.listPoints(t, marks)
	w.indices = append(w.indices[:0], t.corners[:]...)
	// Neighbours in the list are mostly neighbours in space. Taking every eighth,
	// then every fourth and so on keeps both the walks and the flips few.
	for stride := 1 << bits.Len(uint(len(w.inner))); stride > 0; stride /= 2 {
		for k := stride - 1; k < len(w.inner); k += 2 * stride {
			p := &w.inner[k]
			p.vertex = w.delaunay.AddPoint(a.point(p.index), p.rim)
			w.indices = append(w.indices, p.index)
		}
	}
	for k, m := range marks {
		if k%256 == 255 && ctx.Err() != nil {
			return r
		}
		if m.ends[0] != m.ends[1] {
			w.delaunay.AddSegment(w.vertex(t, m.ends[0]), w.vertex(t, m.ends[1]))
		}
	}
	for v := len(w.indices); v < w.delaunay.Vertices(); v++ {
		w.indices = append(w.indices, ^mesh.Index(len(r.crossings)))
		r.crossings = append(r.crossings, *w.delaunay.Point(cdt.Vertex(v)))
	}
	r.pieces = make([][3]mesh.Index, 0, 2*len(w.indices)-5)
	for corners := range w.delaunay.Triangles {
		r.pieces = append(r.pieces, [3]mesh.Index{w.indices[corners[0]], w.indices[corners[1]], w.indices[corners[2]]})
	}
	return r
}

func (w *remesher) listPoints(t *triangle, marks []mark) {
	w.inner = w.inner[:0]
	for _, m := range marks {
		for end, v := range m.ends {
			if !slices.Contains(t.corners[:], v) {
				w.inner = append(w.inner, innerPoint{index: v, rim: m.rims[end]})
			}
		}
	}
	slices.SortFunc(w.inner, func(p, q innerPoint) int { return cmp.Or(cmp.Compare(p.index, q.index), cmp.Compare(q.rim, p.rim)) })
	w.inner = slices.CompactFunc(w.inner, func(p, q innerPoint) bool { return p.index == q.index })
}

func (w *remesher) vertex(t *triangle, index mesh.Index) cdt.Vertex {
	if k := slices.Index(t.corners[:], index); k >= 0 {
		return cdt.Vertex(k)
	}
	k, _ := slices.BinarySearchFunc(w.inner, index, func(p innerPoint, index mesh.Index) int { return cmp.Compare(p.index, index) })
	return w.inner[k].vertex
}

// collectPieces lists the pieces of all triangles, those that coincide only once.
func (a *Arrangement) collectPieces(marked []int32, remeshed []remeshing) {
	count := len(a.triangles)
	for _, r := range remeshed {
		count += len(r.pieces) - 1
	}
	a.Pieces, a.owners = make([]Piece, 0, count), make([]int32, 0, count)
	a.firstPiece, a.sharers = make([]int32, 1, len(a.triangles)+1), make(map[int32][]int32)
	known := make(map[[3]mesh.Index]int32)
	add := func(t int32, corners [3]mesh.Index) {
		if a.triangles[t].overlaps {
			a.states[a.triangles[t].face].touched = true
			key := corners
			slices.Sort(key[:])
			if piece, isKnown := known[key]; isKnown {
				a.sharers[piece] = append(a.sharers[piece], t)
				return
			}
			known[key] = int32(len(a.Pieces))
		}
		a.Pieces = append(a.Pieces, Piece{Corners: corners})
		a.owners = append(a.owners, t)
	}
	for t := range int32(len(a.triangles)) {
		if len(marked) == 0 || marked[0] != t {
			add(t, a.triangles[t].corners)
		} else {
			a.states[a.triangles[t].face].touched = true
			numbering := a.adopt(remeshed[0].crossings)
			for _, corners := range remeshed[0].pieces {
				for k, v := range corners {
					if v < 0 {
						corners[k] = numbering[^v]
					}
				}
				add(t, corners)
			}
			marked, remeshed = marked[1:], remeshed[1:]
		}
		a.firstPiece = append(a.firstPiece, int32(len(a.Pieces)))
	}
}
