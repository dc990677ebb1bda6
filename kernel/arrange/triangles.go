package arrange

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/internal/bulk"
	"brin/kernel/internal/cdt"
	"brin/kernel/internal/exact"
	"brin/kernel/internal/parallel"
	"brin/kernel/mesh"
)

// A triangle is a part of a face of the input, before any cutting. It has an area.
type triangle struct {
	corners [3]mesh.Index
	// places tells which corner of the face each is, or is faceCentre.
	places [3]int32
	face   int32
	// parent is 0, or 1 + the index in uncut of the triangle that this is a part of.
	// The places are then those of that one.
	parent int32
	// surveyedAs is its number in the last survey. See [notSurveyed].
	surveyedAs int32
	view       exact.View
	// overlaps is true if it shares some area with another triangle.
	overlaps bool
}

const faceCentre = -1

type faceState struct {
	warped bool // too far from flat for its pieces to be one face again
	// touched is false if the face can stay as it is: nothing cuts or covers it,
	// and it meets at most one other face at each edge.
	touched bool
}

// roundingSlack is how far, as a share of its largest coordinate, a point may lie
// from where it is meant to be after being turned, moved and rounded a few times.
const roundingSlack = 0x1p-47

// flatFace is the share of its size by which a flat face may leave its plane: well above
// the rounding of a chain of edits, and well below any warp that can be seen.
const flatFace = 1e-10

// A triangulator is what one core needs to cut faces into triangles.
type triangulator struct {
	calculator exact.Calculator
	delaunay   cdt.Triangulation
	places     []int32
	polygon    []r3.Vec
	points     []*exact.Point
	ears       [][3]int
	shape      facet.Shape
}

// A triangleBatch has the triangles of some faces. Those of a fan have, in the place of
// its centre, an index into centres.
type triangleBatch struct {
	triangles []triangle
	centres   []r3.Vec
}

func (a *Arrangement) triangulate(ctx context.Context) error {
	a.states = make([]faceState, a.faces.FaceCount())
	batches, err := parallel.Chunks(ctx, len(a.states), 2048, func(w *triangulator, from, to int) (batch triangleBatch) {
		batch.triangles = make([]triangle, 0, to-from)
		for face := from; face < to; face++ {
			w.addFace(a, int32(face), &batch)
		}
		return batch
	})
	count := 0
	for _, batch := range batches {
		count += len(batch.triangles)
	}
	a.triangles = bulk.Room[triangle](count)
	for _, batch := range batches {
		centres := make([]mesh.Index, len(batch.centres))
		for k, p := range batch.centres {
			centres[k] = mesh.Index(a.points.Add(exact.At(p)))
		}
		for _, t := range batch.triangles {
			if t.places[2] == faceCentre {
				t.corners[2] = centres[t.corners[2]]
			}
			a.triangles = append(a.triangles, t)
		}
	}
	return err
}

func (w *triangulator) addFace(a *Arrangement, face int32, batch *triangleBatch) {
	corners := a.faces.Face(int(face))
	if len(corners) <= 3 {
		if len(corners) == 3 {
			w.add(a, triangle{places: [3]int32{0, 1, 2}, face: face}, batch)
		}
		return
	}
	reversed := w.readCorners(a, corners)
	a.states[face].warped = facet.IsWarped(w.polygon)
	if a.states[face].warped && (facet.IsFan(w.polygon) || facet.Warp(w.polygon) > fileWarp) {
		w.addShape(a, face, batch)
		return
	}
	// Any triangles have the shape of a flat face. These are chosen exactly, and avoid slivers.
	w.ears = geom.Triangulate(w.ears[:0], w.polygon)
	w.delaunay.Improve(w.points, w.ears, viewAlong(geom.VectorArea(w.polygon)))
	for t := range w.delaunay.Triangles {
		if reversed {
			t[0], t[1] = t[1], t[0]
		}
		w.add(a, triangle{places: [3]int32{w.places[t[0]], w.places[t[1]], w.places[t[2]]}, face: face}, batch)
	}
}

// fileWarp is the share of its size by which single precision warps a flat face. A
// tolerance may yet call such a face flat, and its triangles must then keep all its sides.
const fileWarp = 1e-6

// addShape adds the triangles of the warped face whose corners have been read.
func (w *triangulator) addShape(a *Arrangement, face int32, batch *triangleBatch) {
	w.shape.Span(w.polygon)
	n, firstCentre, sides := len(w.polygon), len(batch.centres), 0
	reversed := w.places[1] != (w.places[0]+1)%int32(n)
	batch.centres = append(batch.centres, w.shape.Points[n:]...)
	first := len(batch.triangles)
	for _, indices := range w.shape.Triangles {
		t := triangle{face: face}
		for k, index := range indices {
			if index >= n {
				t.places[k], t.corners[k] = faceCentre, mesh.Index(firstCentre+index-n)
				continue
			}
			t.places[k] = w.places[index]
			if indices[(k+1)%3] == (index+1)%n && indices[(k+1)%3] < n {
				sides++
			}
		}
		if reversed {
			t.places[0], t.places[1] = t.places[1], t.places[0]
		}
		w.add(a, t, batch)
	}
	if len(w.shape.Points) == n+1 && len(w.shape.Triangles) == n {
		// A fan goes round in the order of the face's own corners, wherever reading began.
		slices.SortFunc(batch.triangles[first:], func(s, t triangle) int { return int(s.places[0] - t.places[0]) })
	}
	// The shape takes no notice of bridges. A face whose bridges it crosses cannot be kept whole.
	a.states[face].touched = a.states[face].touched || sides < n
}

// add completes a triangle from its places, and keeps it if it has an area.
func (w *triangulator) add(a *Arrangement, t triangle, batch *triangleBatch) {
	var points exact.Triangle
	for k, place := range t.places {
		if place == faceCentre {
			centre := exact.At(batch.centres[t.corners[k]])
			points[k] = &centre
		} else {
			t.corners[k] = a.welded[a.faces.Face(int(t.face))[place]]
			points[k] = a.point(t.corners[k])
		}
	}
	t.view = w.calculator.View(points)
	if t.view.Facing != 0 {
		batch.triangles = append(batch.triangles, t)
	} else {
		a.states[t.face].touched = true
	}
}

// readCorners lists the corners of a face from its lowest point towards the lower
// of that one's neighbours. Two copies of a face that is not exactly flat then get
// the same triangles, however each was written.
func (w *triangulator) readCorners(a *Arrangement, corners []mesh.Index) (reversed bool) {
	n, first := len(corners), 0
	at := func(k int) mesh.Index { return a.welded[corners[k%n]] }
	for k := range corners {
		if at(k) < at(first) {
			first = k
		}
	}
	step := 1
	if at(first+n-1) < at(first+1) {
		step = n - 1
	}
	w.places, w.polygon, w.points = w.places[:0], w.polygon[:0], w.points[:0]
	for k := first; len(w.places) < n; k = (k + step) % n {
		p := a.point(at(k))
		w.places, w.polygon, w.points = append(w.places, int32(k)), append(w.polygon, p.Rounded()), append(w.points, p)
	}
	return step != 1
}

func viewAlong(normal r3.Vec) exact.View {
	sizes := []float64{math.Abs(normal.X), math.Abs(normal.Y), math.Abs(normal.Z)}
	axis := max(0, slices.Index(sizes, slices.Max(sizes)))
	return exact.View{Axis: int8(axis), Facing: int8(math.Copysign(1, geom.Coordinate(normal, axis)))}
}
