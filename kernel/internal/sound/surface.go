package sound

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/bvh"
	"brin/kernel/internal/dartmap"
	"brin/kernel/internal/parallel"
)

// A surface is the faces that one check looks at.
type surface struct {
	m      *gmap.Map
	faces  []face
	given  int           // so many faces are being judged, and the rest are their neighbours
	points []r3.Vec      // the corners of all faces
	faceOf dartmap.Table // for a forward dart, the index of its face
	darts  int           // how many the faces have
}

// A face stands for both its sides, where it lies between two volumes.
type face struct {
	dart     gmap.Dart // forward
	from, to int32     // in the points; a face that is open or lacks a point has none
	slack    slack
	large    *largeFace // nil up to smallFace corners
}

func newSurface(m *gmap.Map, expectedDarts int) *surface {
	// Most faces are triangles or quadrilaterals, with two darts for each corner.
	s := &surface{m: m, faces: make([]face, 0, expectedDarts/6), points: make([]r3.Vec, 0, expectedDarts/2)}
	s.faceOf.Reset(m.End(), expectedDarts/2)
	return s
}

func (s *surface) polygon(f *face) []r3.Vec { return s.points[f.from:f.to] }

// add takes in the face of d, unless it is there already.
func (s *surface) add(d gmap.Dart) {
	m := s.m
	d = m.Forward(d)
	if _, found := s.faceOf.Get(d); found {
		return
	}
	f := face{dart: d, from: int32(len(s.points))}
	placed := true
	for corner := range m.Corners(d) {
		s.faceOf.Add(corner, int32(len(s.faces)))
		s.darts += 2
		if behind := m.Alpha(3, corner); behind != corner {
			s.faceOf.Add(m.Forward(behind), int32(len(s.faces)))
			s.darts += 2
		}
		placed = placed && m.HasPoint(corner)
		s.points = append(s.points, m.Point(corner))
	}
	if !placed || m.IsOpen(d) {
		s.points = s.points[:f.from]
	}
	f.to = int32(len(s.points))
	f.slack = slackIn(boxOf(s.polygon(&f)))
	if f.to-f.from > smallFace {
		f.large = newLargeFace(s.polygon(&f), f.slack)
	}
	s.faces = append(s.faces, f)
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
	for _, d := range facesNear(s.m, s.given, s.reach) {
		s.add(d)
	}
}

// facesPerChunk is enough work to be worth handing to another core.
const facesPerChunk = 2048

// collisions returns the faults of the given faces, by themselves and with all others.
func (s *surface) collisions(ctx context.Context) []Fault {
	var own [][]Fault
	var tree *bvh.Tree
	judgeOwn := func() {
		own, _ = parallel.Chunks(ctx, s.given, facesPerChunk, func(scratch *scratch, from, to int) (faults []Fault) {
			for k := from; k < to; k++ {
				if kind, found := s.ownFault(&s.faces[k], scratch); found {
					faults = append(faults, faultOf(kind, s.faces[k].dart))
				}
			}
			return faults
		})
	}
	plant := func() { tree = newBoxTree(len(s.faces), s.reach).tree }
	if len(s.faces) > facesPerChunk {
		parallel.Do(judgeOwn, plant)
	} else {
		judgeOwn()
		plant()
	}
	tasks := tree.Tasks()
	mutual, _ := parallel.Chunks(ctx, len(tasks), 1, func(scratch *scratch, k, _ int) (faults []Fault) {
		scratch.pairs = tree.Pairs(scratch.pairs[:0], tasks[k])
		for _, pair := range scratch.pairs {
			first, second := min(pair[0], pair[1]), max(pair[0], pair[1])
			if int(first) >= s.given {
				continue
			}
			a, b := &s.faces[first], &s.faces[second]
			if kind, found := s.collision(a, b, scratch); found {
				faults = append(faults, Fault{kind, min(a.dart, b.dart), max(a.dart, b.dart)})
			}
		}
		return faults
	})
	return slices.Concat(slices.Concat(own...), slices.Concat(mutual...))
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
	slack := a.slack.or(b.slack)
	if b.from == b.to || a.large == nil && hullsApart(s.polygon(a), s.polygon(b), slack) || a.large != nil && s.clearOfPlane(a, b, slack) {
		return kind, false
	}
	return s.trianglesCollide(a, b, scratch)
}

// trianglesCollide takes two faces, the larger first, or one face twice.
func (s *surface) trianglesCollide(a, b *face, scratch *scratch) (kind Kind, found bool) {
	slack := a.slack.or(b.slack)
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
