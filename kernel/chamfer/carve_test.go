package chamfer_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/boolean"
	"brin/kernel/chamfer"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
	"brin/kernel/internal/maptest"
	"brin/kernel/internal/sound"
	"brin/kernel/measure"
)

// swept returns the prism of an anticlockwise polygon along a vector.
func swept(base []r3.Vec, by r3.Vec) *gmap.Map {
	if r3.Dot(geom.VectorArea(base), by) < 0 {
		base = slices.Clone(base)
		slices.Reverse(base)
	}
	return sewn(raised(base, func(p r3.Vec) r3.Vec { return r3.Add(p, by) })...)
}

func block(low, high r3.Vec) *gmap.Map {
	return swept([]r3.Vec{low, xyz(high.X, low.Y, low.Z), xyz(high.X, high.Y, low.Z), xyz(low.X, high.Y, low.Z)}, r3.Vec{Z: high.Z - low.Z})
}

// pipe returns a round bar from a point along an axis.
func pipe(from, axis r3.Vec, radius float64, sides int) *gmap.Map {
	u, v := geom.Basis(geom.Unit(axis))
	base := regular(sides)
	for k, p := range base {
		base[k] = r3.Add(from, r3.Scale(radius, r3.Add(r3.Scale(p.X, u), r3.Scale(p.Y, v))))
	}
	return swept(base, axis)
}

func combined(t *testing.T, operation boolean.Operation, solids ...*gmap.Map) *gmap.Map {
	t.Helper()
	m := gmap.New(3)
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		var operands []boolean.Operand
		for _, solid := range solids {
			var operand boolean.Operand
			offset := tx.Add(solid)
			for _, d := range solid.Distinct(slices.Collect(solid.Darts()), gmap.Component) {
				operand = append(operand, offset+d)
			}
			operands = append(operands, operand)
		}
		return maptest.ErrorOf(boolean.Apply(tx, operation, operands, boolean.Options{}))
	})
	return m
}

// turned returns a copy at a random angle and away from the origin, with the same darts.
func turned(t *testing.T, random *rand.Rand, m *gmap.Map) *gmap.Map {
	t.Helper()
	rotation := r3.NewRotation(random.Float64()*6, geom.Unit(xyz(random.NormFloat64(), random.NormFloat64(), random.NormFloat64())))
	m = m.Clone()
	maptest.Edit(t, m, func(tx *gmap.Tx) error {
		for _, d := range all(m, 0) {
			tx.SetPoint(d, r3.Add(xyz(120, -40, 15), rotation.Rotate(tx.Point(d))))
		}
		return nil
	})
	return m
}

func mustBeSolid(t *testing.T, m *gmap.Map) {
	t.Helper()
	if faults := sound.Solid(m, all(m, 0)[0]); len(faults) > 0 {
		t.Fatalf("the solid has the faults %v", faults)
	}
}

// hollowCut returns a chamfered copy of a solid that may have cavities.
func hollowCut(t *testing.T, m *gmap.Map, darts []gmap.Dart, distance float64, options chamfer.Options) *gmap.Map {
	t.Helper()
	m = m.Clone()
	if err := edges.try(m, darts, distance, options); err != nil {
		t.Fatal(err)
	}
	maptest.Sound(t, m)
	mustBeSolid(t, m)
	return m
}

func volumeOf(m *gmap.Map) float64 {
	_, volume := measure.Totals(m)
	return volume
}

// cutter returns the bar that rounds a square edge, from the circle itself. a and b lead into the faces.
func cutter(from, along, a, b r3.Vec, radius float64, segments int) *gmap.Map {
	centre, profile := r3.Add(from, r3.Scale(radius, r3.Add(a, b))), []r3.Vec{from}
	for k := range segments + 1 {
		sin, cos := geom.SinCos(90 * float64(k) / float64(segments))
		profile = append(profile, r3.Sub(centre, r3.Scale(radius, r3.Add(r3.Scale(sin, a), r3.Scale(cos, b)))))
	}
	return swept(profile, along)
}

func TestAChamferCutsWhatBooleansCut(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	for range 16 {
		// A plate that may be thinner than the chamfer, with a hole and a cavity near its edges.
		height, distance, segments := between(3, 12), between(2, 7), 1+random.IntN(4)
		part := combined(t, boolean.Difference, block(r3.Vec{}, xyz(60, 40, height)),
			pipe(xyz(between(3.5, 8), between(12, 30), -1), r3.Vec{Z: 20}, 3, 12),
			block(xyz(20, between(0.5, 3), 1), xyz(30, 10, height-between(0.5, 1.5))))
		top := r3.Vec{Z: height}
		want := volumeOf(combined(t, boolean.Difference, part,
			cutter(top, r3.Vec{X: 60}, r3.Vec{Y: 1}, r3.Vec{Z: -1}, distance, segments),
			cutter(top, r3.Vec{Y: 40}, r3.Vec{X: 1}, r3.Vec{Z: -1}, distance, segments)))
		options := chamfer.Options{Segments: segments}
		darts := edgesAt(part, xyz(45, 0, height), xyz(0, 38, height))
		atOnce := hollowCut(t, turned(t, random, part), darts, distance, options)
		maptest.Volume(t, atOnce, want)
		if distance < height {
			inTurn := hollowCut(t, part, darts[:1], distance, options)
			inTurn = hollowCut(t, turned(t, random, inTurn), edgesAt(inTurn, xyz(0, 38, height)), distance, options)
			maptest.Volume(t, inTurn, want)
		}
	}
}

func TestARimWithShortEdgesIsCutByOnePlaneForEach(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	for range 12 {
		angles := make([]float64, 14)
		for k := range angles {
			angles[k] = 360 * (float64(k/2) + 0.02*float64(k%2) + 0.1*random.Float64()*float64(k%2)) / 7
		}
		var base []r3.Vec
		for _, angle := range angles {
			sin, cos := geom.SinCos(angle)
			base = append(base, xyz(10*cos, 10*sin, 0))
		}
		m := turned(t, random, swept(base, r3.Vec{Z: 20}))
		rim := slices.Collect(m.Corners(measure.Nearest(swept(base, r3.Vec{Z: 20}), 2, r3.Vec{Z: 20})))
		distance := 3 + 4*random.Float64()
		cut := edges.of(t, m, rim, distance, plain)
		mustBeSolid(t, cut)
		maptest.Volume(t, cut, clippedVolume(m, rim, distance))
	}
}

func TestCutsThatMeetOrOverlap(t *testing.T) {
	m := turned(t, rand.New(rand.NewPCG(15, 16)), cube())
	met := vertices.of(t, m, all(m, 0), 0.5, plain)
	maptest.Cells(t, met, 12, 24, 14)
	maptest.Volume(t, met, 5.0/6)
	// Two corners that overlap by 2e share a tetrahedron of e³/3.
	overlapping := vertices.of(t, m, all(m, 0), 0.7, plain)
	maptest.Cells(t, overlapping, 24, 36, 14)
	maptest.Volume(t, overlapping, 1-8*0.7*0.7*0.7/6+12*0.2*0.2*0.2/3)
	maptest.Volume(t, vertices.of(t, m, all(m, 0), 0.7, chamfer.Options{Fill: true}), 1)
}

func TestEachOfTwoSewnVolumesLosesItsOwnWedge(t *testing.T) {
	m := grid(2, 1, 1)
	cut := edges.of(t, m, edgesAt(m, r3.Vec{X: 0.5}), 1.5, plain)
	maptest.Volume(t, cut, 1+0.5*0.5/2)
	if cut.Count(gmap.Volume) != 2 || cut.Count(gmap.Component) != 1 {
		t.Errorf("%d volumes in %d components", cut.Count(gmap.Volume), cut.Count(gmap.Component))
	}
}

func TestBridgesAreNoEdges(t *testing.T) {
	const sides, radius, distance = 24, 2.0, 0.9
	plate := combined(t, boolean.Difference, block(r3.Vec{}, xyz(30, 20, 4)),
		pipe(xyz(8, 10, -1), r3.Vec{Z: 6}, radius, sides), pipe(xyz(21, 11, -1), r3.Vec{Z: 6}, radius, sides))
	top := measure.Nearest(plate, 2, xyz(15, 3, 4))
	if limit := chamfer.EdgeLimit(plate, hole.Loops(plate, top)[1], plain); limit < 3.9 {
		t.Errorf("the limit of a countersink is %g, but the plate is 4 thick", limit)
	}
	cut := edges.of(t, plate, slices.Collect(plate.Corners(top)), distance, plain)
	mustBeSolid(t, cut)
	if got, want := cut.Count(gmap.Face), plate.Count(gmap.Face)+4+2*sides; got != want {
		t.Errorf("%d faces, want %d", got, want)
	}
	// By Pappus, each rim loses its triangle times the length of the path of its centroid.
	countersink := 2 * sides * math.Tan(math.Pi/sides) * (radius*math.Cos(math.Pi/sides) + distance/3)
	maptest.Volume(t, cut, volumeOf(plate)-distance*distance/2*(100-8*distance/3+2*countersink))
}

func TestAFilletFollowsTheSeamOfATee(t *testing.T) {
	const segments = 4
	tee := combined(t, boolean.Union, pipe(r3.Vec{Z: -20}, r3.Vec{Z: 40}, 10, 32), pipe(r3.Vec{}, r3.Vec{X: 25}, 8, 28))
	var seam []gmap.Dart
	want := 0.0
	for _, d := range all(tee, 1) {
		d = tee.Forward(d)
		a, b := measure.Normal(tee, d), measure.Normal(tee, tee.Alpha(2, d))
		along := r3.Sub(tee.Point(tee.Alpha(0, d)), tee.Point(d))
		if bend := math.Acos(r3.Dot(a, b)); r3.Dot(r3.Cross(a, b), along) < 0 && bend > 0.3 {
			// The kite between the edge and the circle's centre, less the slices of the circle.
			radius := 1 / math.Tan(bend/2)
			seam, want = append(seam, d), want+geom.Length(along)*(radius-segments*radius*radius*math.Sin(bend/segments)/2)
		}
	}
	filleted := edges.of(t, turned(t, rand.New(rand.NewPCG(17, 18)), tee), seam, 1, chamfer.Options{Segments: segments})
	mustBeSolid(t, filleted)
	// That sum takes the pipes to be flat across the fillet. They curve away, and leave less to fill.
	if gain := volumeOf(filleted) - volumeOf(tee); gain > want || gain < 0.85*want || filleted.Count(gmap.Component) != 1 {
		t.Errorf("the fillet adds %g in %d components, want about %g", gain, filleted.Count(gmap.Component), want)
	}
}

func TestAChamferWiderThanASaddleLeavesNoSpikes(t *testing.T) {
	notched := combined(t, boolean.Difference, cube(), block(xyz(0.5, 0.5, 0.5), xyz(2, 2, 2)))
	rounded := edges.of(t, notched, all(notched, 1), 0.09, chamfer.Options{Segments: 2})
	cut := edges.of(t, rounded, all(rounded, 1), 0.09, plain)
	mustBeSolid(t, cut)
	for _, d := range all(cut, 0) {
		p := cut.Point(d)
		if depth := min(p.X, p.Y, p.Z) - 0.5; depth > 0.09 || min(p.X, p.Y, p.Z) < -1e-9 || max(p.X, p.Y, p.Z) > 1+1e-9 {
			t.Fatalf("the point %v stands off the part", p)
		}
	}
	if cut.Count(gmap.Component) != 1 {
		t.Errorf("%d components", cut.Count(gmap.Component))
	}
}

func TestACavityWithinTheWedgeGoesWithIt(t *testing.T) {
	hollow := combined(t, boolean.Difference, block(r3.Vec{}, xyz(10, 10, 10)), block(xyz(4, 0.5, 0.5), xyz(6, 1, 1)))
	cut := hollowCut(t, hollow, edgesAt(hollow, r3.Vec{X: 1}), 4, plain)
	maptest.Cells(t, cut, 10, 15, 7, 1)
	maptest.Volume(t, cut, 1000-10*4*4/2)
}
