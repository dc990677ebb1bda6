package arrange

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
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
	view   exact.View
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
}

// A triangleBatch has the triangles of some faces. Those of a fan still lack its
// centre, which is the next of centres whenever the face changes.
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
	a.triangles = make([]triangle, 0, len(a.states))
	for _, batch := range batches {
		fan, centre := int32(-1), mesh.Index(0)
		for _, t := range batch.triangles {
			if t.places[2] == faceCentre {
				if t.face != fan {
					fan, centre = t.face, mesh.Index(a.points.Add(exact.At(batch.centres[0])))
					batch.centres = batch.centres[1:]
				}
				t.corners[2] = centre
			}
			a.triangles = append(a.triangles, t)
		}
	}
	return err
}

func (w *triangulator) addFace(a *Arrangement, face int32, batch *triangleBatch) {
	corners := a.faces.Face(int(face))
	var centre *exact.Point
	add := func(places [3]int32) {
		t, points := triangle{places: places, face: face}, exact.Triangle{2: centre}
		for k, place := range places {
			if place != faceCentre {
				t.corners[k] = a.welded[corners[place]]
				points[k] = a.point(t.corners[k])
			}
		}
		t.view = w.calculator.View(points)
		if t.view.Facing != 0 {
			batch.triangles = append(batch.triangles, t)
		} else {
			a.states[face].touched = true
		}
	}
	if len(corners) <= 3 {
		if len(corners) == 3 {
			add([3]int32{0, 1, 2})
		}
		return
	}
	reversed := w.readCorners(a, corners)
	middle, normal := geom.Mean(w.polygon), geom.VectorArea(w.polygon)
	a.states[face].warped = isWarped(w.polygon, middle, normal)
	if a.states[face].warped && seesAllSides(w.polygon, middle, normal) {
		point := exact.At(middle)
		centre = &point
		batch.centres = append(batch.centres, middle)
		for k := range corners {
			add([3]int32{int32(k), int32((k + 1) % len(corners)), faceCentre})
		}
		return
	}
	w.ears = geom.Triangulate(w.ears[:0], w.polygon)
	w.delaunay.Improve(w.points, w.ears, viewAlong(normal))
	for t := range w.delaunay.Triangles {
		if reversed {
			t[0], t[1] = t[1], t[0]
		}
		add([3]int32{w.places[t[0]], w.places[t[1]], w.places[t[2]]})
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

func isWarped(polygon []r3.Vec, middle, normal r3.Vec) bool {
	normal = geom.Unit(normal)
	var height, size float64
	for _, p := range polygon {
		offset := r3.Sub(p, middle)
		height, size = max(height, math.Abs(r3.Dot(offset, normal))), max(size, geom.LargestCoordinate(offset))
	}
	return height > flatFace*size+roundingSlack*geom.LargestCoordinate(middle)
}

// seesAllSides reports whether no triangle of the fan around middle is turned over.
func seesAllSides(polygon []r3.Vec, middle, normal r3.Vec) bool {
	for k, p := range polygon {
		q := polygon[(k+1)%len(polygon)]
		if geom.Orient2D(geom.Flatten(p, normal), geom.Flatten(q, normal), geom.Flatten(middle, normal)) <= 0 {
			return false
		}
	}
	return true
}

func viewAlong(normal r3.Vec) exact.View {
	sizes := []float64{math.Abs(normal.X), math.Abs(normal.Y), math.Abs(normal.Z)}
	axis := max(0, slices.Index(sizes, slices.Max(sizes)))
	return exact.View{Axis: int8(axis), Facing: int8(math.Copysign(1, geom.Coordinate(normal, axis)))}
}
