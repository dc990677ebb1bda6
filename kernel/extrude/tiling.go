package extrude

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
	"brin/kernel/internal/skeleton"
)

// A tiling is the frames and inner faces that take the place of the patches of a piece.
type tiling struct {
	m        *gmap.Map
	points   []r3.Vec
	vertices map[gmap.Dart]int // the point of each old vertex, by its lowest dart
	// stops has the points on each edge between two patches, by the lower of its two
	// darts that are ahead. Either patch may end a frame there.
	stops map[gmap.Dart][]int
	tiles []*tile
}

// A tile is a loop of the tiling.
type tile struct {
	patch *patch
	sides []tileSide
	// inner is false for a frame, whose first side is on the rim.
	inner bool
	area  float64
}

type tileSide struct {
	from, to int
	// source is the old edge that the side lies on or has come from, or NoDart.
	source gmap.Dart
	fixed  bool
	// darts leave from and arrive at to, in each volume that has the face.
	darts [2][2]gmap.Dart
	// reused is the old edge whose darts the side takes, or NoDart.
	reused gmap.Dart
}

// newTiling returns nil unless the tiles fit together.
func newTiling(m *gmap.Map, patches []*patch, offsets []*skeleton.Offset) *tiling {
	t := &tiling{m: m, vertices: make(map[gmap.Dart]int), stops: make(map[gmap.Dart][]int)}
	for k, p := range patches {
		t.addPatch(p, offsets[k])
	}
	open := make(map[[2]int]bool)
	for _, tile := range t.tiles {
		t.addStops(tile)
		for k, side := range tile.sides {
			switch back := [2]int{side.to, side.from}; {
			case tile.isOnRim(k):
			case open[back]:
				delete(open, back)
			default:
				open[[2]int{side.from, side.to}] = true
			}
		}
	}
	if len(open) > 0 {
		return nil
	}
	return t
}

func (t *tile) isOnRim(side int) bool { return !t.inner && side == 0 }

func (t *tiling) addPoint(p r3.Vec) int {
	t.points = append(t.points, p)
	return len(t.points) - 1
}

func (t *tiling) vertex(d gmap.Dart) int {
	d = t.m.Lowest(d, gmap.Vertex)
	if _, known := t.vertices[d]; !known {
		t.vertices[d] = t.addPoint(t.m.Point(d))
	}
	return t.vertices[d]
}

func (t *tiling) addPatch(p *patch, offset *skeleton.Offset) {
	numbers := make(map[skeleton.Node]int)
	for k, d := range p.border {
		numbers[skeleton.Node(k)] = t.vertex(d)
	}
	isFixed := func(side skeleton.Side) bool {
		return side.Along != skeleton.NoEdge && p.polygon.Edges[side.Along].Fixed
	}
	loops := slices.Concat(offset.Frames, offset.Inner)
	for _, loop := range loops {
		for k, side := range loop {
			for _, node := range [...]skeleton.Node{side.From, loop[(k+1)%len(loop)].From} {
				if _, known := numbers[node]; !known && isFixed(side) {
					numbers[node] = t.stop(p.border[side.Along], p.lift(offset.Points[node]), p)
				}
			}
		}
	}
	number := func(node skeleton.Node) int {
		if _, known := numbers[node]; !known {
			numbers[node] = t.addPoint(p.lift(offset.Points[node]))
		}
		return numbers[node]
	}
	for n, loop := range loops {
		tile := &tile{patch: p, inner: n >= len(offset.Frames)}
		var polygon []r3.Vec
		for k, side := range loop {
			s := tileSide{from: number(side.From), to: number(loop[(k+1)%len(loop)].From), source: gmap.NoDart, reused: gmap.NoDart, fixed: isFixed(side)}
			if side.Along != skeleton.NoEdge {
				s.source = p.border[side.Along]
			}
			if s.from != s.to {
				tile.sides, polygon = append(tile.sides, s), append(polygon, t.points[s.from])
			}
		}
		if len(polygon) > 0 {
			tile.area = r3.Dot(geom.VectorArea(polygon), p.normal)
			t.tiles = append(t.tiles, tile)
		}
	}
}

func (t *tiling) edgeKey(d gmap.Dart) gmap.Dart { return min(d, t.m.Follow(d, 0, 2)) }

// stop returns the number of a point on the line of an edge between two patches.
func (t *tiling) stop(edge gmap.Dart, point r3.Vec, p *patch) int {
	key, along := t.edgeKey(edge), edgeVector(t.m, edge)
	if t.stops[key] == nil {
		t.stops[key] = []int{t.vertex(edge), t.vertex(t.m.Alpha(0, edge))}
	}
	// A warped patch lifts its points beside the edge, so measure as seen along its normal.
	seen := r3.Sub(along, r3.Scale(r3.Dot(along, p.normal), p.normal))
	share := r3.Dot(r3.Sub(point, t.m.Point(edge)), seen) / r3.Norm2(seen)
	point = r3.Add(t.m.Point(edge), r3.Scale(share, along))
	for _, known := range t.stops[key] {
		if geom.Distance(t.points[known], point) <= p.polygon.Tolerance {
			return known
		}
	}
	number := t.addPoint(point)
	if 0 < share && share < 1 {
		t.stops[key] = append(t.stops[key], number)
	}
	return number
}

// addStops splits the sides that lie on an edge between two patches wherever the
// other patch has a point.
func (t *tiling) addStops(tile *tile) {
	var sides []tileSide
	for _, side := range tile.sides {
		if side.fixed {
			start, along := t.points[side.from], r3.Sub(t.points[side.to], t.points[side.from])
			share := func(stop int) float64 { return r3.Dot(r3.Sub(t.points[stop], start), along) / r3.Norm2(along) }
			stops := slices.DeleteFunc(slices.Clone(t.stops[t.edgeKey(side.source)]), func(stop int) bool {
				return stop == side.from || stop == side.to || math.Abs(share(stop)-0.5) >= 0.5
			})
			slices.SortFunc(stops, func(a, b int) int { return cmp.Compare(share(a), share(b)) })
			for _, stop := range stops {
				part := side
				part.to, side.from = stop, stop
				sides = append(sides, part)
			}
		}
		sides = append(sides, side)
	}
	tile.sides = sides
}

// innerTiles returns them in falling size, so those of holes come last.
func (t *tiling) innerTiles() []*tile {
	inner := slices.DeleteFunc(slices.Clone(t.tiles), func(tile *tile) bool { return !tile.inner })
	slices.SortStableFunc(inner, func(a, b *tile) int { return cmp.Compare(b.area, a.area) })
	return inner
}

// reuseDarts leaves each old edge's darts to the inner side that has come from it, as
// an inset without events does. The given darts get an inner side in any case, since
// scripts go on using them. It returns the edges that are reused.
func (t *tiling) reuseDarts(given []gmap.Dart) map[gmap.Dart]bool {
	reused := make(map[gmap.Dart]bool)
	var sides []*tileSide
	for _, tile := range t.innerTiles() {
		for k := range tile.sides {
			side := &tile.sides[k]
			if sides = append(sides, side); !reused[side.source] {
				side.reused, reused[side.source] = side.source, true
			}
		}
	}
	for _, d := range given {
		k := slices.IndexFunc(sides, func(side *tileSide) bool { return !slices.Contains(given, side.reused) })
		if !reused[d] && k >= 0 {
			delete(reused, sides[k].reused)
			sides[k].reused, reused[d] = d, true
		}
	}
	return reused
}

// replace puts the tiles in the place of the piece, and returns a dart of each inner
// face, the largest first. The given darts are ahead, on the side of the patches.
func (t *tiling) replace(tx *gmap.Tx, patches []*patch, given []gmap.Dart) []gmap.Dart {
	volumes := 1
	if !tx.IsFree(3, patches[0].corners[0]) {
		volumes = 2
	}
	reused := t.reuseDarts(given)
	var unused []gmap.Dart
	forward := make(map[*patch][2]bool)
	for _, p := range patches {
		forward[p] = [2]bool{tx.IsForward(p.corners[0]), tx.IsForward(tx.Alpha(3, p.corners[0]))}
		for _, d := range p.corners {
			if !reused[d] {
				unused = tx.AppendOrbit(unused, d, gmap.Alphas(0, 3))
			}
		}
	}
	for _, tile := range t.tiles {
		for k := range tile.sides {
			tile.sides[k].makeDarts(tx, volumes, tile.isOnRim(k))
		}
	}
	refs := make([]gmap.PointRef, len(t.points))
	for d, number := range t.vertices {
		refs[number] = tx.PointRef(d)
	}
	for number, ref := range refs {
		if ref == (gmap.PointRef{}) {
			refs[number] = tx.NewPoint(t.points[number])
		}
	}
	tx.Delete(unused...)
	for volume := range volumes {
		t.link(tx, volume, refs)
		for _, tile := range t.tiles {
			tx.SetForward(tile.sides[0].darts[volume][0], forward[tile.patch][volume])
		}
	}
	tx.Settle()
	return t.finishInner(tx)
}

// makeDarts gives a side its darts, linked by α0 and α3. On the rim they take over
// what the old edge was sewn to.
func (s *tileSide) makeDarts(tx *gmap.Tx, volumes int, onRim bool) {
	ends := func(d gmap.Dart) [2][2]gmap.Dart {
		return [2][2]gmap.Dart{{d, tx.Alpha(0, d)}, {tx.Alpha(3, d), tx.Follow(d, 3, 0)}}
	}
	if s.reused != gmap.NoDart {
		s.darts = ends(s.reused)
		return
	}
	for volume := range volumes {
		first := tx.NewDarts(2)
		s.darts[volume] = [2]gmap.Dart{first, first + 1}
		tx.Link(0, first, first+1)
		for end, d := range s.darts[volume] {
			if volume > 0 {
				tx.Link(3, d, s.darts[0][end])
			}
			if s.source == gmap.NoDart {
				continue
			}
			old := ends(s.source)[volume][end]
			tx.Inherit(d, old)
			if neighbour := tx.Alpha(2, old); onRim && neighbour != old {
				tx.Unlink(2, old)
				tx.Link(2, d, neighbour)
			}
		}
	}
}

// link makes the loops of one volume, and sews them to each other.
func (t *tiling) link(tx *gmap.Tx, volume int, refs []gmap.PointRef) {
	open := make(map[[2]int][2]gmap.Dart)
	for _, tile := range t.tiles {
		for k, side := range tile.sides {
			darts := side.darts[volume]
			tx.Place(darts[0], refs[side.from])
			tx.Place(darts[1], refs[side.to])
			tx.Link(1, darts[1], tile.sides[(k+1)%len(tile.sides)].darts[volume][0])
			if tile.isOnRim(k) {
				continue
			}
			back := [2]int{side.to, side.from}
			if mates, ok := open[back]; ok {
				tx.Link(2, darts[0], mates[1])
				tx.Link(2, darts[1], mates[0])
				delete(open, back)
			} else {
				open[[2]int{side.from, side.to}] = darts
			}
		}
	}
}

// finishInner straightens the edges of the inner faces, which are no longer the chords
// of their curves, and lays bridges to their holes.
func (t *tiling) finishInner(tx *gmap.Tx) (faces []gmap.Dart) {
	loops := make(map[*patch][]gmap.Dart)
	var patches []*patch
	for _, tile := range t.innerTiles() {
		for _, side := range tile.sides {
			for _, d := range side.darts[0] {
				if tx.Handle(d) != (gmap.Handle{}) {
					tx.SetHandle(d, gmap.Handle{})
				}
			}
		}
		if loops[tile.patch] == nil {
			patches = append(patches, tile.patch)
		}
		d := tile.sides[0].darts[0][0]
		faces, loops[tile.patch] = append(faces, d), append(loops[tile.patch], d)
	}
	for _, p := range patches {
		hole.Lay(tx, loops[p])
	}
	tx.Settle()
	return tx.Distinct(faces, gmap.Face)
}
