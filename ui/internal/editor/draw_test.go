package editor

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

// near is a pixel that misses a point as a hand does.
func (e *Editor) near(x, y, z float64) r2.Vec { return r2.Add(e.pixelOf(x, y, z), r2.Vec{X: 2, Y: -1}) }

func (e *Editor) extrudeBy(distance string) {
	e.use("extrude")
	e.Session().Type([]rune(distance)...)
	e.Apply()
	e.Wait()
}

// oddBox has no landmark on the grid, so only snapping finds them.
const oddBox = "box((0, 0, 0), (2.46, 1.74, 1.03))"

func withOddBox(t *testing.T, more string) *Editor {
	t.Helper()
	e := withModel(t, oddBox+more)
	e.FrameAll()
	e.Wait()
	return e
}

func TestARectangleIsDrawnFromAVertexToTheCentreAndPulled(t *testing.T) {
	e := withOddBox(t, "")
	e.stroke(Pointer{}, e.pixelOf(2, 1, 1.03))
	e.use("draw_rectangle")
	e.stroke(Pointer{}, e.near(0, 0, 1.03), e.pixelOf(0.5, 0.5, 1.03), e.near(1.23, 0.87, 1.03))
	e.extrudeBy("1")
	maptest.Volume(t, e.Map(), 2.46*1.74*1.03+1.23*0.87)
}

func TestACircleIsDrawnOnAnUprightFaceAndPushed(t *testing.T) {
	e := withOddBox(t, "")
	e.stroke(Pointer{}, e.pixelOf(2, 0, 0.5))
	e.use("draw_circle")
	e.stroke(Pointer{}, e.pixelOf(0.6, 0, 0.5), e.pixelOf(0.9, 0, 0.5))
	if want := "radius=0.3, center=(0.6, 0, 0.5))"; e.Session().Script[len(e.Session().Script)-len(want):] != want {
		t.Errorf("drew %s", e.Session().Script)
	}
	e.extrudeBy("-0.5")
	maptest.Volume(t, e.Map(), 2.46*1.74*1.03-0.5*12*0.3*0.3*math.Sin(math.Pi/12))
}

func TestAPolygonIsClickedOnAFaceFromMiddleToMiddle(t *testing.T) {
	e := withOddBox(t, "")
	e.stroke(Pointer{}, e.pixelOf(2, 1, 1.03))
	e.use("draw_polygon")
	for _, p := range [][2]float64{{1.23, 0}, {2.46, 0.87}, {1.23, 1.74}, {0, 0.87}, {1.23, 0}} {
		e.stroke(Pointer{}, e.near(p[0], p[1], 1.03))
	}
	if e.Session() != nil {
		t.Fatalf("the polygon is not finished: %s", e.Session().Notice.Text)
	}
	maptest.Near(t, "the area", measure.Area(e.Map(), e.Selection().Darts[0]), 2.46*1.74/2)
}

func TestTheRulerMeasuresFromAHolesCentreToAVertexInSight(t *testing.T) {
	e := withOddBox(t, "; difference(1, cylinder(0.3, 4, center=(0.77, 0.91, 0)))")
	e.ToggleMeasuring()
	e.stroke(Pointer{}, e.near(0.77, 0.91, 1.03))
	e.stroke(Pointer{}, e.near(2.46, 0, 0))
	const want = "The distance is 2.17833: 1.69 along x, 0.91 along y and 1.03 along z."
	if told := e.Notices(); len(told) != 1 || told[0].Text != want || len(e.Selection().Darts) > 0 {
		t.Errorf("told %v, selected %v", told, e.Selection())
	}
	e.stroke(Pointer{}, e.near(0, 1.74, 0)) // the corner at the back
	if e.ruler.ends[0] == (r3.Vec{Y: 1.74}) {
		t.Error("snapped to a hidden vertex")
	}
}

func TestTheCentreOfAHoleWinsOverTheVerticesSeenThroughIt(t *testing.T) {
	e := withModel(t, `box((0, 0, 0), (80, 50, 6)); extrude(draw_circle(face_at((40, 25, 6)), 4, 24, (12, 12)), -10)
chamfer_edges(holes(face_at((40, 25, 6))), 1.5)`)
	e.FrameAll()
	e.ToggleMeasuring()
	e.Wait()
	e.stroke(Pointer{}, e.near(12, 12, 6))
	maptest.Near(t, "the end of the ruler", 1+r3.Norm(r3.Sub(e.ruler.ends[0], r3.Vec{X: 12, Y: 12, Z: 6})), 1)
}

func TestAMovedObjectSnapsToAnother(t *testing.T) {
	e := withOddBox(t, "; cube(0.4, (3.5, 0, 0.5))")
	e.Select(tool.Selection{Kind: tool.Component, Darts: []gmap.Dart{e.Map().End() - 1}})
	e.ToggleGizmo(MoveGizmo)
	e.Wait()
	e.stroke(Pointer{Ctrl: true}, e.pixelOf(3.5, 0, 0.5), e.pixelOf(3, 0, 1), e.near(1.23, 0, 1.03), e.pixelOf(1.23, 0, 1.03))
	center := measure.Center(e.Map(), e.Map().End()-1, gmap.Component)
	maptest.Near(t, "x", center.X, 1.23)
	maptest.Near(t, "z", center.Z, 1.03)
}
