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

// A surface is the faces that one check looks at, cut into triangles.
type surface struct {
	m         *gmap.Map
	faces     []face
	given     int // so many faces are being judged, and the rest are their neighbours
	triangles []triangle
	added     dartmap.Table // the forward darts of the faces
	own       []Fault       // the faults that faces have by themselves
	shaper    shaper
}

// A face stands for both its sides, where it lies between two volumes.
type face struct {
	dart     gmap.Dart // forward
	from, to int32     // in the triangles
	warped   bool      // its own triangles may cross each other
	box      geom.Box
	slack    slack
}

func newSurface(m *gmap.Map, expectedDarts int) *surface {
	s := &surface{m: m}
	s.added.Reset(m.End(), expectedDarts)
	return s
}

// add takes in the face of d, unless it is there already or has no shape.
func (s *surface) add(d gmap.Dart) {
	m := s.m
	d = m.Forward(d)
	if _, found := s.added.Get(d); found {
		return
	}
	placed := true
	for corner := range m.Corners(d) {
		s.added.Add(corner, 0)
		if behind := m.Alpha(3, corner); behind != corner {
			s.added.Add(m.Forward(behind), 0)
		}
		placed = placed && m.HasPoint(corner)
	}
	if !placed || m.IsOpen(d) {
		return
	}
	f := face{dart: d, from: int32(len(s.triangles))}
	var fault Fault
	s.triangles, fault = s.shaper.cut(s.triangles, m, &f)
	f.to = int32(len(s.triangles))
	for k := f.from; k < f.to; k++ {
		s.triangles[k].face = int32(len(s.faces))
	}
	if fault.Face != gmap.NoDart && (s.given == 0 || len(s.faces) < s.given) {
		s.own = append(s.own, fault)
	}
	s.faces = append(s.faces, f)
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
	boxes := make([]geom.Box, s.given)
	for k := range boxes {
		boxes[k] = widened(s.faces[k].box, s.faces[k].slack.touch)
	}
	for _, d := range facesNear(s.m, boxes) {
		s.add(d)
	}
}

// collisions returns the faults of the given faces, with themselves and with all others.
func (s *surface) collisions() []Fault {
	boxes := make([]geom.Box, len(s.triangles))
	for k := range s.triangles {
		t := &s.triangles[k]
		for _, p := range t.corners {
			boxes[k].Include(p)
		}
		boxes[k] = widened(boxes[k], s.faces[t.face].slack.touch)
	}
	tree := newBoxTree(boxes).tree
	tasks := tree.Tasks()
	found, _ := parallel.Chunks(context.Background(), len(tasks), 1, func(pairs *[][2]int32, k, _ int) (faults []Fault) {
		*pairs = tree.Pairs((*pairs)[:0], tasks[k])
		for _, pair := range *pairs {
			if fault, found := s.collision(&s.triangles[min(pair[0], pair[1])], &s.triangles[max(pair[0], pair[1])]); found {
				faults = append(faults, fault)
			}
		}
		return faults
	})
	return inOrder(slices.Concat(append(found, s.own)...))
}

func (s *surface) collision(a, b *triangle) (fault Fault, found bool) {
	first, second := &s.faces[a.face], &s.faces[b.face]
	if int(a.face) >= s.given || first == second && !first.warped {
		return fault, false
	}
	slack := first.slack.or(second.slack)
	kind := Crossing
	switch meet(a, b, slack) {
	case apart:
		return fault, false
	case overlapping:
		kind = Folded
	case alongEdge:
		if !s.crossesAtEdge(a, b, slack) && !s.crossesAtEdge(b, a, slack) {
			return fault, false
		}
	}
	if first == second {
		return faultOf(Tangled, first.dart), true
	}
	return Fault{kind, first.dart, second.dart}, true
}

func widened(box geom.Box, margin float64) geom.Box {
	by := r3.Vec{X: margin, Y: margin, Z: margin}
	box.Min, box.Max = r3.Sub(box.Min, by), r3.Add(box.Max, by)
	return box
}

// A boxTree finds, among some boxes, those that meet another.
type boxTree struct {
	bounds geom.Box
	grid   bvh.Grid
	tree   *bvh.Tree
}

func newBoxTree(boxes []geom.Box) boxTree {
	var t boxTree
	for _, box := range boxes {
		t.bounds.IncludeBox(box)
	}
	t.grid = bvh.NewGrid(coordinates(t.bounds.Min), coordinates(t.bounds.Max))
	rounded := make([]bvh.Box, len(boxes))
	for k, box := range boxes {
		rounded[k] = t.round(box)
	}
	t.tree = bvh.New(rounded)
	return t
}

func (t *boxTree) round(box geom.Box) bvh.Box {
	return bvh.Box{Min: t.grid.Box(coordinates(box.Min)).Min, Max: t.grid.Box(coordinates(box.Max)).Max}
}

// search visits the index of each box that meets the given one.
func (t *boxTree) search(box geom.Box, visit func(index int32)) {
	if boxesMeet(&t.bounds, &box) {
		rounded := t.round(box)
		t.tree.Search(&rounded, visit)
	}
}

func boxesMeet(a, b *geom.Box) bool {
	return a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y && a.Min.Z <= b.Max.Z && b.Min.Z <= a.Max.Z
}

func coordinates(p r3.Vec) [3]float64 { return [3]float64{p.X, p.Y, p.Z} }
