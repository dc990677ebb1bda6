package sound

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/bulk"
	"brin/kernel/internal/bvh"
	"brin/kernel/internal/dartmap"
	"brin/kernel/internal/parallel"
	"brin/kernel/measure"
)

// A surface is the faces that one check looks at.
type surface struct {
	m      *gmap.Map
	faces  []face
	given  int           // so many faces are being judged, and the rest are their neighbours
	faceOf dartmap.Table // for a forward dart, the index of its face
	darts  int           // how many the faces have
	// starts has the first corner of each face, and then the number of corners. It repeats what
	// the faces say, in so little room that a walk from face to face finds it in the cache.
	starts []int32

	placed int      // so many faces have their points and their slack
	points []r3.Vec // the corners of those
	bounds geom.Box // of their reach

	// These are nil unless the surface is large enough to look for sheets in.
	aspects []aspect
	beyond  []int32 // for the edge that leaves each corner: see [surface.findNeighbours]

	// mindsSkins makes a wall or a gap that is no thicker than a touch count as a fold.
	mindsSkins bool

	// If wantsShells is set, the search for collisions leaves them here where it can.
	wantsShells bool
	shells      []measure.Shell
}

const noFace = -1

// A face stands for both its sides, where it lies between two volumes.
type face struct {
	dart     gmap.Dart // forward
	from, to int32     // in the points; a face that is open or lacks a point has none
	slack    slack
	large    *largeFace // nil up to smallFace corners
}

func newSurface(m *gmap.Map, expectedDarts int) *surface {
	// Most faces are triangles or quadrilaterals, with two darts for each corner.
	s := &surface{m: m, faces: bulk.Room[face](expectedDarts / 6), starts: make([]int32, 1, expectedDarts/6+1)}
	s.faceOf.Reset(m.End(), expectedDarts/2)
	return s
}

func (s *surface) polygon(f *face) []r3.Vec { return s.points[f.from:f.to] }

func (s *surface) neighbours(face int32) []int32 { return s.beyond[s.starts[face]:s.starts[face+1]] }

func (s *surface) slackOf(a, b *face) slack {
	slack := a.slack.or(b.slack)
	if s.mindsSkins {
		slack.rounding = slack.touch
	}
	return slack
}

// add takes in the face of d, unless it is there already.
func (s *surface) add(d gmap.Dart) {
	m := s.m
	d = m.Forward(d)
	if _, found := s.faceOf.Get(d); found {
		return
	}
	first := s.starts[len(s.faces)]
	f := face{dart: d, from: first, to: first}
	for corner := range m.Corners(d) {
		s.faceOf.Add(corner, int32(len(s.faces)))
		s.darts += 2
		if behind := m.Alpha(3, corner); behind != corner {
			s.faceOf.Add(m.Forward(behind), int32(len(s.faces)))
			s.darts += 2
		}
		f.to++
	}
	s.faces, s.starts = append(s.faces, f), append(s.starts, f.to)
}

// place reads the points of the faces that have been added since it was last called.
func (s *surface) place() {
	corners := int(s.starts[len(s.faces)])
	s.points = bulk.Grow(s.points, corners-len(s.points))[:corners]
	faces := s.faces[s.placed:]
	// Half a surface would be no use to any caller, so this cannot be cancelled.
	boxes, _ := parallel.Chunks(context.Background(), len(faces), facesPerChunk, func(_ *struct{}, from, to int) (box geom.Box) {
		touch := 0.0
		for k := from; k < to; k++ {
			f := &faces[k]
			if !s.readPoints(f) {
				f.to = f.from
				continue
			}
			low, high := extremesOf(s.polygon(f))
			if f.slack = slackBetween(low, high); f.to-f.from > smallFace {
				f.large = newLargeFace(s.polygon(f), f.slack)
			}
			if touch = max(touch, f.slack.touch); !box.Contains(low) || !box.Contains(high) {
				box.Include(low)
				box.Include(high)
			}
		}
		return widened(box, touch)
	})
	for _, box := range boxes {
		s.bounds.IncludeBox(box)
	}
	s.placed = len(s.faces)
}

// readPoints reports false for a face that is open or lacks a point.
func (s *surface) readPoints(f *face) bool {
	m, d, polygon := s.m, f.dart, s.polygon(f)
	for k := range polygon {
		far := m.Alpha(0, d)
		next := m.Alpha(1, far)
		if far == d || next == far || !m.HasPoint(d) {
			return false
		}
		polygon[k], d = m.Point(d), next
	}
	return d == f.dart
}

// findNeighbours notes the face beyond each edge of one. It notes noFace where that face
// is not in the surface or has its front on the other side, and all around a wall between
// volumes or a face without points.
func (s *surface) findNeighbours(face int32) {
	f := &s.faces[face]
	m, d, neighbours := s.m, f.dart, s.neighbours(face)
	hasNone := !m.IsFree(3, d) || f.from == f.to
	for k := range neighbours {
		far := m.Alpha(0, d)
		beyond, found := s.faceOf.Get(m.Alpha(2, far))
		if hasNone || !found {
			beyond = noFace
		}
		neighbours[k], d = beyond, m.Alpha(1, far)
	}
}

// reach returns the box within which something may touch a face.
func (s *surface) reach(k int) geom.Box {
	f := &s.faces[k]
	return widened(boxOf(s.polygon(f)), f.slack.touch)
}

func (s *surface) givenDarts() []gmap.Dart {
	darts := make([]gmap.Dart, s.given)
	for k := range darts {
		darts[k] = s.faces[k].dart
	}
	return darts
}

// addNeighbours takes in the faces whose boxes meet those of the given faces.
func (s *surface) addNeighbours() {
	if s.darts == s.m.Len() {
		return
	}
	s.place()
	for _, d := range facesNear(s.m, s.given, s.reach) {
		s.add(d)
	}
}

// facesPerChunk is enough work to be worth handing to another core.
const facesPerChunk = 2048

// sheetsFrom is the number of faces from which sheets save more than they cost.
const sheetsFrom = 256

// collisions returns the faults of the given faces, by themselves and with all others.
func (s *surface) collisions(ctx context.Context) []Fault {
	return s.collisionsUsing(ctx, len(s.faces) >= sheetsFrom)
}

func (s *surface) collisionsUsing(ctx context.Context, usesSheets bool) []Fault {
	if s.place(); usesSheets {
		s.aspects, s.beyond = make([]aspect, len(s.faces)), bulk.Make[int32](len(s.points))
	}
	own, boxes := s.examine(ctx)
	if ctx.Err() != nil {
		s.aspects, s.beyond = nil, nil
		return own
	}
	var tree *bvh.Tree
	var sheets sheets
	if usesSheets {
		parallel.Do(func() { tree = bvh.New(boxes) }, s.measureShells, func() { sheets = s.findSheets(ctx) })
		tree.Exempt(sheets.innerOf)
	} else {
		tree = bvh.New(boxes)
	}
	tasks := tree.Tasks()
	mutual, _ := parallel.Chunks(ctx, len(tasks), 1, func(scratch *scratch, k, _ int) (faults []Fault) {
		scratch.pairs = tree.Pairs(scratch.pairs[:0], tasks[k])
		for _, pair := range scratch.pairs {
			first, second := min(pair[0], pair[1]), max(pair[0], pair[1])
			if int(first) >= s.given || sheets.keepApart(first, second) {
				continue
			}
			a, b := &s.faces[first], &s.faces[second]
			if kind, found := s.collision(a, b, scratch); found {
				faults = append(faults, Fault{kind, min(a.dart, b.dart), max(a.dart, b.dart)})
			}
		}
		return faults
	})
	return append(own, slices.Concat(mutual...)...)
}

// examine looks at each face by itself. It returns the faults of the given ones and the
// reach of all, and prepares the search for sheets.
func (s *surface) examine(ctx context.Context) ([]Fault, []bvh.Box) {
	grid, boxes := bvh.NewGrid(coordinates(s.bounds.Min), coordinates(s.bounds.Max)), bulk.Make[bvh.Box](len(s.faces))
	clearance := sheetClearance * slackIn(s.bounds).touch
	faults, _ := parallel.Chunks(ctx, len(s.faces), facesPerChunk, func(scratch *scratch, from, to int) (faults []Fault) {
		for k := from; k < to; k++ {
			f := &s.faces[k]
			if s.beyond != nil {
				s.findNeighbours(int32(k))
			}
			if f.from == f.to {
				boxes[k] = bvh.Empty()
				continue
			}
			polygon, touch := s.polygon(f), f.slack.touch
			low, high := extremesOf(polygon)
			grid.Round(&boxes[k].Min, low.X-touch, low.Y-touch, low.Z-touch)
			grid.Round(&boxes[k].Max, high.X+touch, high.Y+touch, high.Z+touch)
			area, size := geom.VectorArea(polygon), geom.Distance(low, high)
			convex := isConvex(polygon, area, size, f.slack)
			if !convex && k < s.given {
				if kind, found := s.ownFault(f, scratch); found {
					faults = append(faults, faultOf(kind, f.dart))
				}
			}
			if s.aspects != nil && convex && f.large == nil && s.m.IsFree(3, f.dart) {
				s.aspects[k] = aspectOf(polygon, area, clearance*size)
			}
		}
		return faults
	})
	return slices.Concat(faults...), boxes
}

// scratch is the memory that one core keeps from face to face.
type scratch struct {
	pairs     [][2]int32
	triangles [2][]triangle
	shaper    shaper
}

// collision tells whether two faces cross or overlap. Nearly all pairs are settled from
// their corners, and only the rest are cut into triangles.
func (s *surface) collision(a, b *face, scratch *scratch) (kind Kind, found bool) {
	if a.to-a.from < b.to-b.from {
		a, b = b, a
	}
	slack := s.slackOf(a, b)
	if b.from == b.to || a.large == nil && hullsApart(s.polygon(a), s.polygon(b), slack) || a.large != nil && s.clearOfPlane(a, b, slack) {
		return kind, false
	}
	return s.trianglesCollide(a, b, scratch)
}

// trianglesCollide takes two faces, the larger first, or one face twice.
func (s *surface) trianglesCollide(a, b *face, scratch *scratch) (kind Kind, found bool) {
	slack := s.slackOf(a, b)
	ofA, ofB := s.trianglesOf(a, &scratch.triangles[0], &scratch.shaper), s.trianglesOf(b, &scratch.triangles[1], &scratch.shaper)
	for j := range ofB {
		try := func(k int32) {
			if a == b && int(k) <= j {
				return
			}
			first, second := piece{&ofA[k], a}, piece{&ofB[j], b}
			switch meeting := meet(first.triangle, second.triangle, slack); {
			case meeting == crossing, meeting == alongEdge && (s.crossesAtEdge(first, second, slack) || s.crossesAtEdge(second, first, slack)):
				kind, found = Crossing, true
			case meeting == overlapping && !found:
				kind, found = Folded, true
			}
		}
		if a.large != nil {
			a.large.tree.search(widened(boxOf(ofB[j].corners[:]), slack.touch), try)
		} else {
			for k := range ofA {
				try(int32(k))
			}
		}
		if kind == Crossing {
			break
		}
	}
	return kind, found
}

// trianglesOf cuts a small face in the given room. A large face is cut once.
func (s *surface) trianglesOf(f *face, room *[]triangle, shaper *shaper) []triangle {
	large := f.large
	if large == nil {
		*room = shaper.cut((*room)[:0], s.polygon(f), f.slack)
		return *room
	}
	large.once.Do(func() {
		large.triangles = shaper.cut(nil, s.polygon(f), f.slack)
		large.tree = newBoxTree(len(large.triangles), func(k int) geom.Box { return boxOf(large.triangles[k].corners[:]) })
	})
	return large.triangles
}
