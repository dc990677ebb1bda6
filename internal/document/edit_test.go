package document_test

import (
	"context"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// nut is a prism with one side pulled out, and a chamfer on an upright and on the top edge of that side.
const nut = `
def nut(sides, side):
    def around(k, radius, z):
        return (radius * math.cos(2 * math.pi * k / sides), radius * math.sin(2 * math.pi * k / sides), z)
    prism(radius=1, sides=sides)
    face = extrude(face_at(around(side + 0.5, 1, 0)), 0.5)
    reach = math.cos(math.pi / sides) + 0.5
    x, y, _ = around(side + 1, 1, 0)
    dx, dy, _ = around(side + 0.5, 0.5, 0)
    chamfer_edges([edge_at(around(side + 0.5, reach, 0.5)), edge_at((x + dx, y + dy, 0))], 0.1)
`

func TestAPrismGetsMoreSides(t *testing.T) {
	// Sides count from the first, but for the last, which stays the last.
	for side, becomes := range map[string]string{"0": "0", "1": "1", "2": "2", "3": "3", "4": "7"} {
		c := tooltest.Construct(t, nut+"nut(5, "+side+")")
		five := c.Map().Clone()
		c.Set(1, "sides", 8)
		c.WantProblems()
		c.WantModel(nut + "nut(8, " + becomes + ")")
		if c.Set(1, "sides", 5); !c.Map().Equal(five) {
			t.Errorf("side %s: five sides again give another map", side)
		}
	}
}

func TestASideThatThePrismNoLongerHasIsNotGuessed(t *testing.T) {
	for _, side := range []string{"5", "6", "10"} {
		c := tooltest.Construct(t, nut+"nut(12, "+side+")")
		c.Set(1, "sides", 5)
		c.WantProblems("", "step 1 (Prism) no longer makes its face", "step 1 (Prism) no longer makes its edge")
		c.WantModel("prism(radius=1, sides=5)")
	}
}

func TestCellsSurviveOtherCounts(t *testing.T) {
	for _, c := range []struct {
		first, second, then, name string
		to                        float64
	}{
		{"prism(sides=12)", "prism(sides=3)", "extrude(face_at((0, 0, -1)), 1); extrude(face_at((0, 0, 1)), 2)", "sides", 3},
		{"prism(sides=5)", "prism(sides=8)", "chamfer_edges(cells(1), 0.05)", "sides", 8},
		{"pyramid(sides=4)", "pyramid(sides=7)", "chamfer_vertices(vertex_at((0, 0, 1)), 0.2)", "sides", 7},
		{"grid(3, 3, 2)", "grid(5, 3, 2)", "delete(3, volume_at((1.5, 2.5, 1.5)))", "nx", 5},
		{"sphere(sides=8)", "sphere(sides=9)", "triangulate(face_at((0.4, 0.1, 0.25)))", "sides", 9},
	} {
		built := tooltest.Construct(t, c.first+"; "+c.then)
		built.Set(1, c.name, c.to)
		built.WantProblems()
		built.WantModel(c.second + "; " + c.then)
	}
}

func TestTheEdgesOfAFaceStayAllOfThem(t *testing.T) {
	chamferTop := func(c tooltest.Construction) {
		call := tooltest.Find("chamfer_edges").NewCall()
		top := tool.Selection{Kind: tool.Face, Darts: []gmap.Dart{measure.Nearest(c.Map(), 2, r3.Vec{X: 0, Y: 0, Z: 1})}}
		call.Select(c.Map(), tool.Selection{Kind: tool.Edge, Darts: top.As(c.Map(), tool.Edge)})
		_, err := c.Apply(context.Background(), call)
		c.Must(err)
	}
	c, want := tooltest.Construct(t, "prism(sides=5)"), tooltest.Construct(t, "prism(sides=8)")
	chamferTop(c)
	chamferTop(want)
	if c.Set(1, "sides", 8); tooltest.ShapesDiffer(c.Map(), want.Map()) != "" {
		t.Error("not all edges of the top are chamfered")
	}
}

func TestAStepAppliesToThePartsOfItsCell(t *testing.T) {
	const (
		left, right = "edge_at((-0.4, 0.5, 0.5))", "edge_at((0.4, 0.5, 0.5))"
		split       = "split_edge(edge_at((0, 0.5, 0.5)), 0.5); "
		raise       = "extrude(face_at((0, 0, 0.5)), 1); "
		halve       = "split_volume(volume_at((0, 0, 0)), (0, 0, 0), (1, 0, 0)); "
	)
	for _, c := range []struct{ later, inserted, want string }{
		{"chamfer_edges(" + left + ", 0.1)", split, "chamfer_edges([" + left + ", " + right + "], 0.1)"},
		// The middle third has no dart of the old edge.
		{"chamfer_edges(" + left + ", 0.1)", split + "split_edge(" + left + "); ",
			"chamfer_edges([" + left + ", edge_at((-0.1, 0.5, 0.5)), " + right + "], 0.1)"},
		// The extrusion splits the edge too, lengthwise, and only the upper part is meant.
		{raise + "chamfer_edges(edge_at((0, 0.5, 1.5)), 0.1)", split,
			raise + "chamfer_edges([edge_at((-0.4, 0.5, 1.5)), edge_at((0.4, 0.5, 1.5))], 0.1)"},
		// Each part of the edge leaves a wall.
		{raise + "triangulate(face_at((0, 0.5, 1)))", split, raise + "triangulate([face_at((-0.2, 0.5, 1)), face_at((0.2, 0.5, 1))])"},
		{"triangulate(face_at((0, 0, 0.5)))", halve, "triangulate([face_at((-0.2, 0, 0.5)), face_at((0.2, 0, 0.5))])"},
		{"split_volume(volume_at((0, 0, 0)), (0, 0, 0), (0, 0, 1))", halve, "split_volume(cells(3), (0, 0, 0), (0, 0, 1))"},
		// The copy of a cell is split with its original.
		{"duplicate(1, (3, 0, 0)); chamfer_edges(edge_at((3, 0.5, 0.5)), 0.1)", split,
			"duplicate(1, (3, 0, 0)); chamfer_edges([edge_at((2.6, 0.5, 0.5)), edge_at((3.4, 0.5, 0.5))], 0.1)"},
	} {
		built := tooltest.Construct(t, "cube(); "+c.later)
		built.InsertAfter(1, c.inserted)
		built.WantProblems()
		built.WantModel("cube(); " + c.inserted + c.want)
	}
}

func TestAToolOfOneCellTakesThePartsInTurn(t *testing.T) {
	c := tooltest.Construct(t, "cube(); set_point(vertex_at((0.5, 0.5, 0.5)), (1, 1, 1))")
	c.InsertAfter(1, "extrude(face_at((0, 0, 0.5)), 1)")
	c.WantModel("cube(); extrude(face_at((0, 0, 0.5)), 1); set_point(vertex_at((0.5, 0.5, 0.5)), (1, 1, 1)); set_point(vertex_at((0.5, 0.5, 1.5)), (1, 1, 1))")
	c.WantExportToRebuild()

	c = tooltest.Construct(t, "cube(); split_face(vertex_at((0.5, 0.5, 0.5)), vertex_at((-0.5, -0.5, 0.5)))")
	c.InsertAfter(1, "extrude(face_at((0, 0, 0.5)), 1)")
	c.WantProblems("", "", "now in 2 parts")
}

func TestAStepAppliesToTheWholeThatItsCellMergedInto(t *testing.T) {
	const halves = "cube(); split_face(vertex_at((0.5, 0.5, 0.5)), vertex_at((-0.5, -0.5, 0.5))); "
	for _, half := range []string{"(0.3, -0.3, 0.5)", "(-0.3, 0.3, 0.5)"} {
		c := tooltest.Construct(t, halves+"extrude(face_at("+half+"), 1)")
		c.Set(1, "size", 2)
		c.WantModel("cube(2); split_face(vertex_at((1, 1, 1)), vertex_at((-1, -1, 1))); extrude(face_at(" + strings.Replace(half, "0.5", "1", 1) + "), 1)")
		c.Undo()
		c.InsertAfter(2, "remove(1, edge_at((0, 0, 0.5)))")
		c.WantModel("cube(); extrude(face_at((0, 0, 0.5)), 1)")
		c.Undo()
		c.Must(c.Delete(context.Background(), 1))
		c.WantModel("cube(); extrude(face_at((0, 0, 0.5)), 1)")
	}
	// A merger that is taken back leaves its parts.
	c := tooltest.Construct(t, halves+"remove(1, edge_at((0, 0, 0.5))); triangulate(face_at((0, 0, 0.5)))")
	c.Must(c.Switch(context.Background(), 2, false))
	c.WantModel(halves + "triangulate([face_at((0.3, -0.3, 0.5)), face_at((-0.3, 0.3, 0.5))])")
}

func TestAHoleMovesThroughAChamferedEdge(t *testing.T) {
	drilled := func(x, y string) string {
		return "difference(cube(2), cylinder(radius=0.3, height=3, sides=8, center=(" + x + ", " + y + ", 0))); "
	}
	for _, start := range []string{"0", "5"} { // through the middle, and clear of the cube
		c := tooltest.Construct(t, drilled("0", start)+"chamfer_edges(edge_at((0, 1, 1)), 0.05)")
		c.Set(2, "center", 0.1, 1.1, 0)
		c.WantProblems()
		c.WantModel(drilled("0.1", "1.1") + "chamfer_edges([edge_at((-0.8, 1, 1)), edge_at((0.8, 1, 1))], 0.05)")
	}
	// Of an edge that was in two, the part that was picked stays the one.
	c := tooltest.Construct(t, drilled("0.1", "1.1")+"chamfer_edges(edge_at((0.8, 1, 1)), 0.05)")
	c.Set(2, "center", -0.3, 1.1, 0)
	c.WantModel(drilled("-0.3", "1.1") + "chamfer_edges(edge_at((0.8, 1, 1)), 0.05)")
	c.Set(2, "center", 0, 0, 0)
	c.WantModel(drilled("0", "0") + "chamfer_edges(edge_at((0.8, 1, 1)), 0.05)")
}

func TestCellsThatABooleanMadeFollowTheirFaces(t *testing.T) {
	pocket := func(x, y string) string {
		return "x, y = " + x + ", " + y + "; difference(cube(2), cube(0.5, (x, y, 1))); " +
			"split_edge(edge_at((x, y + 0.25, 1)), 0.5); chamfer_edges(edge_at((x - 0.25, y, 0.75)), 0.05); " +
			"triangulate(face_at((x + 0.25, y, 0.9))); set_point(vertex_at((x + 0.25, y - 0.25, 1)), (x + 0.25, y - 0.25, 1.1)); translate(cells(3), (1, 0, 0))"
	}
	c := tooltest.Construct(t, pocket("0", "0"))
	c.Set(2, "center", 0.5, -0.4, 1)
	c.Set(7, "point", 0.75, -0.65, 1.1)
	c.WantProblems()
	c.WantModel(pocket("0.5", "-0.4"))
	c.Set(2, "center", 0, 0, 5)
	c.WantProblems("", "", "", "step 3 (Difference) no longer makes its edge", "step 3 (Difference) removes its edge", "removes its face", "no longer makes its vertex")
	c.WantModel("cube(2, (1, 0, 0))")
}

func TestAStepWhoseCellIsGoneIsMarkedAndKept(t *testing.T) {
	const raised, last = "cube(); extrude(face_at((0, 0, 0.5)), 1); ", "; chamfer_vertices(vertex_at((-1, -1, -1)), 0.1)"
	ctx := context.Background()
	c := tooltest.Construct(t, raised+"chamfer_edges(edge_at((0.5, 0.5, 1)), 0.2)"+last)
	whole := c.Map().Clone()

	c.Must(c.Switch(ctx, 1, false))
	c.WantProblems("", "", "its edge came from step 2 (Extrude faces), which is switched off")
	if c.Must(c.Switch(ctx, 1, true)); !c.Map().Equal(whole) {
		t.Error("switching the step on again gives another map")
	}

	c.Must(c.Delete(ctx, 1))
	c.WantProblems("", "its edge came from a step (extrude2), which has been deleted")
	c.WantModel("cube()" + last)

	c.Must(c.GoTo(ctx, 1))
	if err := c.Repick(ctx, tool.Selection{Kind: tool.Vertex, Darts: []gmap.Dart{0}}); err == nil || !strings.Contains(err.Error(), "needs one or more edges") {
		t.Errorf("a vertex for an edge: %v", err)
	}
	c.Must(c.Repick(ctx, tool.Selection{Kind: tool.Edge, Darts: []gmap.Dart{measure.Nearest(c.Map(), 1, r3.Vec{X: 0.5, Y: 0.5, Z: 0})}}))
	c.WantProblems()
	c.WantModel("cube(); chamfer_edges(edge_at((0.5, 0.5, 0)), 0.2)" + last)

	if c.Undo(); !c.Undo() || !c.Map().Equal(whole) {
		t.Error("undoing the edits gives another map")
	}
	c.WantProblems()
}

func TestAStepThatIsRefusedIsMarkedWithTheRefusal(t *testing.T) {
	c := tooltest.Construct(t, "cube(); split_volume(1, (0.4, 0, 0), (1, 0, 0)); translate(1, (1, 0, 0))")
	c.Set(1, "size", 0.25)
	c.WantProblems("", "plane")
	c.WantModel("cube(0.25, (1, 0, 0))")
	if err := c.Change(context.Background(), 0, c.Changed(1, "size", math.NaN()), false); err == nil {
		t.Error("a size that is no number was taken")
	}
	c.InsertAfter(1, "delete(3, 1)")
	c.WantProblems("", "", "step 2 (Delete", "step 2 (Delete")
}

func TestReplayStartsAtTheChangedStep(t *testing.T) {
	c := tooltest.Construct(t, "grid(6, 6, 6); c = cube(center=(9, 0, 0)); chamfer_edges(c, 0.1)")
	m, touched := c.Map(), 0
	c.Set(2, "size", 2) // the first edit names the cells
	c.Watch(func(change *gmap.Change) {
		first, end := change.Created()
		touched += len(change.Touched()) + int(end-first)
	})
	if c.Set(2, "size", 3); c.Map() != m || touched == 0 || touched > 300 {
		t.Errorf("the watcher was told of %d darts of %d", touched, m.Len())
	}
}

func TestADragIsOneActionForUndo(t *testing.T) {
	c := tooltest.Construct(t, "cube(); chamfer_edges(1, 0.1)")
	for _, size := range []float64{2, 3, 4} {
		c.Must(c.Change(context.Background(), 0, c.Changed(1, "size", size), true))
	}
	c.WantModel("cube(4); chamfer_edges(1, 0.1)")
	c.Undo()
	c.WantModel("cube(); chamfer_edges(1, 0.1)")
	if c.Redo(); c.CanRedo() {
		t.Error("there is more to redo")
	}
	c.WantModel("cube(4); chamfer_edges(1, 0.1)")
}

// expiring is cancelled once it has been asked so many times.
type expiring struct {
	context.Context
	asks int
}

func (e *expiring) Err() error {
	if e.asks--; e.asks < 0 {
		return context.Canceled
	}
	return nil
}

func TestACancelledEditChangesNothing(t *testing.T) {
	for _, reopen := range []bool{false, true} {
		for asks, done := 0, false; !done; asks++ {
			c := tooltest.Construct(t, nut+"nut(5, 1)")
			if reopen {
				c = c.Reopened()
			}
			before, couldUndo := c.Map().Clone(), c.CanUndo()
			err := c.Change(&expiring{context.Background(), asks}, 0, c.Changed(1, "sides", 8), false)
			if done = err == nil; !done {
				if _, shown := c.Steps(); shown != 3 || !c.Map().Equal(before) || c.CanUndo() != couldUndo {
					t.Fatalf("cancelled after %d asks, the document has changed", asks)
				}
				c.Set(1, "sides", 8)
			}
			c.WantProblems()
			c.WantModel(nut + "nut(8, 1)")
		}
	}
}

func TestUndoMemoryIsBounded(t *testing.T) {
	const source = "c = cube()\nfor k in range(60): translate(c, (1, 0, 0))\nchamfer_edges(c, 0.1)"
	c := tooltest.Construction{Document: document.New(tooltest.Modelled(t, "tetrahedron(center=(0, 5, 0))")), T: t}
	c.LimitUndo(10_000)
	c.Run(source)
	if kept := c.UndoBytes(); kept > 10_000 {
		t.Errorf("%d bytes are kept", kept)
	}
	undone := 0
	for c.Undo() {
		undone++
	}
	if steps, _ := c.Steps(); undone < 2 || undone > 20 || len(steps) != 62-undone {
		t.Fatalf("%d steps could be undone, and %d are left", undone, len(steps))
	}
	for c.Redo() {
	}
	c.Set(1, "size", 2)
	c.WantModel("tetrahedron(center=(0, 5, 0)); " + strings.Replace(source, "cube()", "cube(2)", 1))
	if !c.Undo() {
		t.Fatal("the last action cannot be undone")
	}
	c.WantModel("tetrahedron(center=(0, 5, 0)); " + source)
}
