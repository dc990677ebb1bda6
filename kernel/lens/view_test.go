package lens_test

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/lens"
	"brin/kernel/lens/euler"
	"brin/kernel/lens/internal/lenstest"
	"brin/kernel/measure"
	"brin/kernel/primitive"
)

func xyz(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

type shape func(*gmap.Tx) (gmap.Dart, error)

func model(dimension int, shapes ...shape) *gmap.Map {
	return lenstest.Must(dimension, func(tx *gmap.Tx) error {
		for _, add := range shapes {
			if _, err := add(tx); err != nil {
				return err
			}
			tx.Settle()
		}
		return nil
	})
}

func box(low, high r3.Vec) shape {
	return func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.Box(tx, low, high) }
}

func cubes(nx, ny, nz int) shape {
	return func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.Grid(tx, nx, ny, nz) }
}

var (
	cube            = box(r3.Vec{}, xyz(1, 1, 1))
	circle          = primitive.Circle{Radius: 2, Sides: 6}
	torus     shape = func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.Torus(tx, circle, 1, 4) }
	moebius   shape = func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.MoebiusStrip(tx, circle, 1) }
	triangle  shape = func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.Polygon(tx, []r3.Vec{{X: 5}, {X: 6}, {Y: 5}}) }
	wire      shape = func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.Polyline(tx, []r3.Vec{{Z: 5}, {Z: 6}, {Z: 7}}) }
	vertex    shape = func(tx *gmap.Tx) (gmap.Dart, error) { return euler.MVFS(tx, xyz(9, 9, 9)), nil }
	octahedra shape = func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.RegularSolid(tx, 8, 1, r3.Vec{}) }
	// boss stands on the top of cube, which gets a ring.
	boss shape = func(tx *gmap.Tx) (gmap.Dart, error) {
		top := measure.Nearest(tx.Map, 2, xyz(0.5, 0.5, 1))
		small, _ := primitive.Box(tx, xyz(0.25, 0.25, 1), xyz(0.75, 0.75, 2))
		tx.Settle()
		faces := tx.Distinct(tx.AppendOrbit(nil, small, gmap.Surface), gmap.Loop)
		return euler.KFMRH(tx, top, faces[slices.IndexFunc(faces, func(d gmap.Dart) bool { return measure.Normal(tx.Map, d).Z < 0 })])
	}
	// cavity lies in cube.
	cavity shape = func(tx *gmap.Tx) (gmap.Dart, error) {
		d, err := primitive.Box(tx, xyz(0.25, 0.25, 0.25), xyz(0.75, 0.75, 0.75))
		tx.Settle()
		for _, face := range tx.Distinct(tx.AppendOrbit(nil, d, gmap.Surface), gmap.Loop) {
			tx.SetForward(face, !tx.IsForward(face))
		}
		return d, err
	}
)

func TestStructuresSayWhyTheyCannotHoldAModel(t *testing.T) {
	folded := maptest.Table("2 1", "2 1", "2 1")
	for _, c := range []struct {
		s      lens.Structure
		m      *gmap.Map
		reason string // empty if it holds the model
	}{
		{lens.WingedEdges, model(2, moebius), "winged-edge needs an orientable surface"},
		{lens.HalfEdges, model(3, cube, boss, triangle, wire, vertex), ""},
		{lens.HalfEdges, folded, "folded in half"},
		{lens.FaceHypergraph, maptest.Table("2 3 1"), "a valid map"},
		{lens.QuadEdges, model(2, moebius, wire), ""},
		{lens.QuadEdges, model(2, vertex), "0-free"},
		{lens.QuadEdges, folded, "folded in half"},
		{lens.FacetEdges, model(3, wire), "closed faces"},
		{lens.RadialEdges, model(3, moebius, cube, boss), ""},
		{lens.CellTuples, model(3, triangle), ""},
		{lens.CellTuples, model(3, cubes(2, 1, 1), triangle), "one dimension"},
		{lens.CellTuples, model(3, cube, boss), "have the same vertex, edge, face and volume"},
		{lens.CellTuples, maptest.Quilt(1, 1, maptest.Straight, maptest.Straight), "have the same vertex, edge and face"},
		{lens.SelectiveComplex, maptest.Moebius(), "coordinates"},
		{lens.CombinatorialMap, model(2, moebius), "an orientable map"},
		{lens.WingedSimplices, model(3, octahedra), ""},
		{lens.WingedSimplices, model(3, cube), "is no triangle"},
		{lens.WingedSimplices, model(3, cubes(2, 1, 1)), "is no tetrahedron"},
	} {
		if _, err := c.s.Open(c.m); (err == nil) != (c.reason == "") || err != nil && !strings.Contains(err.Error(), c.reason) {
			t.Errorf("%v: error = %v, want %q", c.s, err, c.reason)
		}
	}
}

func TestWingsPassOverBridges(t *testing.T) {
	m := model(3, cube, boss)
	if got, want := lens.CountEuler(m), (lens.EulerCounts{V: 16, E: 24, F: 11, H: 1, S: 1}); got != want {
		t.Errorf("counts = %+v, want %+v", got, want)
	}
	view, _ := lens.WingedEdges.Open(m)
	for d := range m.Darts() {
		h := lens.HalfEdge{Tuple: view.At(d)}
		wings := h.Wings()
		if len(ring(h, lens.HalfEdge.Next)) != 4 || len(h.Hyperarc()) != 3 {
			t.Fatalf("dart %d is not in a square, at a vertex of three faces", d)
		}
		for name, want := range map[string]lens.HalfEdge{"ncw": wings.NCW, "nccw": wings.NCCW, "pcw": wings.PCW, "pccw": wings.PCCW} {
			if step, _ := view.Step(h.Tuple, name); h.Follow(step.Word) != want.Tuple {
				t.Fatalf("dart %d: the word %v is not %s", d, step.Word, name)
			}
		}
		if wings.NCW.Twin().Cell(0) != wings.PVT || wings.NCCW.Cell(0) != wings.NVT || wings.PCW.Twin().Cell(0) != wings.NVT ||
			wings.PCCW.Cell(0) != wings.PVT || wings.NCW.Cell(2) != wings.NFace || wings.PCW.Cell(2) != wings.PFace {
			t.Fatalf("dart %d: the wings are %+v", d, wings)
		}
	}
	if arcs := lens.HalfEdgeOf(m, 0).Node().Arcs; len(arcs) != 1 || len(arcs[0]) != 4 {
		t.Errorf("a side has the arcs %v", arcs)
	}
}

func TestBordersCountAsFaces(t *testing.T) {
	want := lens.EulerCounts{V: 7, E: 5, F: 4, S: 3, Borders: 1}
	if got := lens.CountEuler(model(3, triangle, wire, vertex)); got != want {
		t.Errorf("counts = %+v, want %+v", got, want)
	}
}

func TestRadialCyclesAndCusps(t *testing.T) {
	for _, m := range []*gmap.Map{model(3, cubes(3, 2, 2)), model(3, triangle), model(2, moebius), model(3, cube, boss)} {
		view, err := lens.Cusps.Open(m)
		if err != nil {
			t.Fatal(err)
		}
		for d := range m.Darts() {
			use, cusp := lens.EdgeUse{Tuple: view.At(d)}, lens.Cusp{Tuple: view.At(d)}
			faces := len(m.Incident(1, use.Dart, 2))
			if len(use.RadialCycle()) != 2*faces || len(cusp.EdgeCycle()) != faces || use.Mate().Mate() != use || use.Radial().Radial() != use ||
				use.Radial().Cell(3) != use.Cell(3) || use.Next().Mate().Next().Mate() != use {
				t.Fatalf("the uses at dart %d do not fit its %d faces", d, faces)
			}
			if mate := cusp.Mate(); mate.Mate() != cusp || mate.Cell(0) != cusp.Cell(0) || mate.Cell(2) != cusp.Cell(2) {
				t.Fatalf("the mate of the cusp at dart %d is %+v", d, mate)
			}
			for _, other := range cusp.DiskCycle() {
				if other.Cell(0) != cusp.Cell(0) || other.Cell(3) != cusp.Cell(3) {
					t.Fatalf("the disk at dart %d leaves its vertex or its shell", d)
				}
			}
		}
	}
}

func TestMoebiusStripHasOneSide(t *testing.T) {
	m := model(2, moebius)
	if use := lens.EdgeUseOf(m, 0); len(use.Orbit(gmap.Surface)) != 2*m.Len() {
		t.Error("the shell does not have both uses of each face")
	}
}

func TestSolidsThatTouchAtAPointShareTheirDisks(t *testing.T) {
	m := model(3, cube, box(xyz(1, 1, 1), xyz(2, 2, 2)))
	for p, want := range map[r3.Vec]int{{}: 2, xyz(1, 1, 1): 4} {
		d := measure.Nearest(m, 0, p)
		if !m.IsForward(d) {
			d = m.Alpha(1, d)
		}
		if got := len(lens.CuspOf(m, d).Disks()); got != want {
			t.Errorf("%v has %d disks, want %d", p, got, want)
		}
	}
}

func TestBoundaryStarAndNeighbourhood(t *testing.T) {
	m := model(3, cubes(2, 1, 1))
	cell := func(i int, p r3.Vec) lens.ComplexCell {
		c, _ := lens.ComplexCellOf(m, i, measure.Nearest(m, i, p))
		return c
	}
	wall, corner := cell(2, xyz(1, 0.5, 0.5)), cell(0, xyz(1, 0, 0))
	if len(wall.Boundary()) != 8 || len(wall.Star()) != 2 || len(corner.Star()) != 4+5+2 {
		t.Errorf("the wall has %v and %v, the corner %v", wall.Boundary(), wall.Star(), corner.Star())
	}
	// With left as +1 and right as -1, the boundary of a boundary is nothing.
	sign := map[lens.Neighbourhood]int{lens.Left: 1, lens.Right: -1}
	for i := 2; i <= 3; i++ {
		for d := range m.Cells(i) {
			top, _ := lens.ComplexCellOf(m, i, d)
			sum := map[lens.ComplexCell]int{}
			for _, middle := range top.Boundary() {
				for _, low := range middle.Boundary() {
					if low.Dimension == i-2 && middle.Dimension == i-1 {
						sum[low] += sign[middle.Neighbourhood(top)] * sign[low.Neighbourhood(middle)]
					}
				}
			}
			for low, total := range sum {
				if total != 0 {
					t.Fatalf("%v is %d times in the boundary of the boundary of %v", low, total, top)
				}
			}
		}
	}
	if star := wall.Star(); wall.Neighbourhood(star[0])|wall.Neighbourhood(star[1]) != lens.Full {
		t.Error("both volumes are on one side of their wall")
	}
	var tip gmap.Dart
	m = model(3, triangle, func(tx *gmap.Tx) (_ gmap.Dart, err error) {
		tip, err = euler.MEV(tx, 0, 0, xyz(4, 1, 0))
		return tip, err
	})
	crack, _ := lens.ComplexCellOf(m, 1, tip)
	if star := crack.Star(); len(star) != 1 || crack.Neighbourhood(star[0]) != lens.Full {
		t.Errorf("a crack has the star %v", star)
	}
}

func TestMasudaFormula(t *testing.T) {
	deactivate := func(p r3.Vec) shape {
		return func(tx *gmap.Tx) (gmap.Dart, error) {
			lens.SetActive(tx, 3, measure.Nearest(tx.Map, 3, p), false)
			return 0, nil
		}
	}
	for name, c := range map[string]struct {
		m    *gmap.Map
		want [10]int // V, E, F, H, v, vh, vc, c, ch, cc
	}{
		"cube":           {model(3, cube), [10]int{8, 12, 6, 0, 1, 0, 0, 1, 0, 0}},
		"its surface":    {model(2, cube), [10]int{8, 12, 6, 0, 0, 0, 0, 1, 0, 1}},
		"two cubes":      {model(3, cubes(2, 1, 1)), [10]int{12, 20, 11, 0, 2, 0, 0, 1, 0, 0}},
		"one inactive":   {model(3, cubes(2, 1, 1), deactivate(xyz(0.5, 0.5, 0.5))), [10]int{12, 20, 11, 0, 1, 0, 0, 1, 0, 1}},
		"torus":          {model(3, torus), [10]int{24, 48, 24, 0, 1, 1, 0, 1, 1, 0}},
		"cavity":         {model(3, cube, cavity), [10]int{16, 24, 12, 0, 1, 0, 1, 1, 0, 1}},
		"boss":           {model(3, cube, boss), [10]int{16, 24, 11, 1, 1, 0, 0, 1, 0, 0}},
		"Möbius strip":   {model(3, moebius), [10]int{12, 18, 6, 0, 0, 0, 0, 1, 1, 0}},
		"all dimensions": {model(3, cube, triangle, wire, vertex), [10]int{15, 17, 7, 0, 1, 0, 0, 4, 0, 0}},
	} {
		n, err := lens.CountMasuda(c.m)
		got := [10]int{n.V, n.E, n.F, n.H, n.Volumes, n.VolumeHoles, n.VolumeCavities, n.Complexes, n.ComplexHoles, n.ComplexCavities}
		if left, right := n.Sides(); err != nil || got != c.want || left != right {
			t.Errorf("%s: %v, %v, want %v", name, got, err, c.want)
		}
	}
}

func TestBetaIsACombinatorialMap(t *testing.T) {
	m := model(3, cubes(2, 1, 1))
	for d := range m.Darts() {
		beta := func(i int, d gmap.Dart) gmap.Dart { return lens.Beta(m, i, d) }
		if beta(0, beta(1, d)) != d || beta(2, beta(2, d)) != d || (beta(3, d) == gmap.NoDart) != m.IsFree(3, d) ||
			!m.IsFree(3, d) && beta(3, beta(1, beta(3, beta(1, d)))) != d {
			t.Fatalf("the definition fails at dart %d", d)
		}
	}
}

func TestSimplexNeighboursLieOppositeTheirVertices(t *testing.T) {
	m := model(3, octahedra)
	view, _ := lens.WingedSimplices.Open(m)
	for d := range m.Darts() {
		s := lens.Simplex{Tuple: view.At(d)}
		for number := range 3 {
			other, ok := s.Neighbour(number)
			for k := range 3 {
				shared := slices.Contains(measure.Polygon(nil, m, other.Dart), m.Point(s.Vertex(k)))
				if !ok || shared != (k != number) {
					t.Fatalf("neighbour %d of dart %d has vertex %d: %v", number, d, k, shared)
				}
			}
		}
	}
}

func TestStorageOfACube(t *testing.T) {
	m := model(3, cube)
	for s, want := range map[lens.Structure][2]int{
		lens.WingedEdges:      {12 + 8 + 6, 8*12 + 8 + 6},
		lens.HalfEdges:        {24 + 12 + 8 + 6 + 6 + 1, 5*24 + 2*12 + 8 + 2*6 + 2*6 + 1},
		lens.FaceHypergraph:   {6 + 12 + 8, 48 + 48 + 24},
		lens.RadialEdges:      {48 + 48 + 12 + 12 + 8 + 12 + 6 + 6 + 2, 11*48 + 12*12 + 8 + 12 + 6 + 6 + 2*2},
		lens.Cusps:            {48 + 16 + 24 + 12 + 12 + 26 + 2, 7*48 + 2*16 + 3*24 + 7*12 + 26 + 2*2},
		lens.SelectiveComplex: {27, 2 * (12*2 + 6*8 + 26)},
		lens.QuadEdges:        {12, 96},
		lens.FacetEdges:       {24, 192},
		lens.CellTuples:       {96, 768},
		lens.CombinatorialMap: {24, 96},
	} {
		view, _ := s.Open(m)
		var got [2]int
		for _, records := range view.Storage() {
			got[0], got[1] = got[0]+records.Count, got[1]+records.References
		}
		if got != want {
			t.Errorf("%v stores %v, want %v", s, got, want)
		}
	}
	view, _ := lens.CellTuples.Open(m)
	if got := view.IncidenceStorage()[0]; got.Count != 27 || got.References != 2*len(invariant.Incidences(m).Arcs) {
		t.Errorf("the incidence graph stores %v", got)
	}
}
