package tools_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"brin/internal/maptest"
	"brin/internal/tools"
	"brin/internal/tools/script"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/measure"
)

// A construction is a document whose history a test edits. Steps count from 1.
type construction struct {
	*tools.Document
	t *testing.T
}

func construct(t *testing.T, source string) construction {
	t.Helper()
	c := construction{tools.NewDocument(gmap.New(3)), t}
	c.run(source)
	return c
}

func (c construction) run(source string) {
	c.t.Helper()
	mustRun(c.t, &script.Interpreter{Document: c.Document}, source)
}

func (c construction) must(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

func (c construction) step(n int) *tools.Step {
	steps, _ := c.Steps()
	return steps[n-1]
}

// changed returns the call of a step with one other value: a number, or three.
func (c construction) changed(n int, name string, to ...float64) *tools.Call {
	call := c.step(n).Call.Clone()
	switch value := call.Params[slices.IndexFunc(call.Params, func(p tools.Param) bool { return p.Name == name })].Value.(type) {
	case *tools.Integer:
		value.V = int(to[0])
	case *tools.Number:
		value.V = to[0]
	case *tools.Vector:
		value.V = xyz(to[0], to[1], to[2])
	}
	return call
}

func (c construction) set(n int, name string, to ...float64) {
	c.t.Helper()
	c.must(c.Change(context.Background(), n-1, c.changed(n, name, to...), false))
}

func (c construction) insertAfter(n int, source string) {
	c.t.Helper()
	c.must(c.GoTo(context.Background(), n))
	c.run(source)
	c.must(c.GoTo(context.Background(), math.MaxInt))
}

// wantProblems takes a part of the problem of each step, or "" where there is none.
func (c construction) wantProblems(want ...string) {
	c.t.Helper()
	steps, _ := c.Steps()
	for k, step := range steps {
		if wanted := append(want, make([]string, len(steps))...)[k]; !strings.Contains(step.Problem, wanted) || wanted == "" && step.Problem != "" {
			c.t.Fatalf("step %d has the problem %q, want %q", k+1, step.Problem, wanted)
		}
	}
}

// wantModel compares the map with one that is modelled directly, whatever its darts are numbered.
func (c construction) wantModel(source string) {
	c.t.Helper()
	if difference := shapesDiffer(c.Map(), modelled(c.t, source)); difference != "" {
		exported, _ := c.Export(context.Background())
		c.t.Fatalf("%s from %s\n%s", difference, source, exported)
	}
	maptest.Sound(c.t, c.Map())
}

func shapesDiffer(a, b *gmap.Map) string {
	if !slices.Equal(invariant.Summarize(a).Cells, invariant.Summarize(b).Cells) {
		return "the numbers of cells differ"
	}
	for d := range a.Cells(0) {
		if p, q := a.Point(d), b.Point(measure.Nearest(b, 0, a.Point(d))); math.Hypot(p.X-q.X, math.Hypot(p.Y-q.Y, p.Z-q.Z)) > 1e-9 {
			return "a point differs"
		}
	}
	return ""
}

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
		c := construct(t, nut+"nut(5, "+side+")")
		five := c.Map().Clone()
		c.set(1, "sides", 8)
		c.wantProblems()
		c.wantModel(nut + "nut(8, " + becomes + ")")
		if c.set(1, "sides", 5); !c.Map().Equal(five) {
			t.Errorf("side %s: five sides again give another map", side)
		}
	}
}

func TestASideThatThePrismNoLongerHasIsNotGuessed(t *testing.T) {
	for _, side := range []string{"5", "6", "10"} {
		c := construct(t, nut+"nut(12, "+side+")")
		c.set(1, "sides", 5)
		c.wantProblems("", "step 1 (Prism) no longer makes its face", "step 1 (Prism) no longer makes its edge")
		c.wantModel("prism(radius=1, sides=5)")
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
		built := construct(t, c.first+"; "+c.then)
		built.set(1, c.name, c.to)
		built.wantProblems()
		built.wantModel(c.second + "; " + c.then)
	}
}

func TestTheEdgesOfAFaceStayAllOfThem(t *testing.T) {
	chamferTop := func(c construction) {
		call := tools.Find("chamfer_edges").NewCall()
		top := tools.Selection{Kind: tools.Face, Darts: []gmap.Dart{measure.Nearest(c.Map(), 2, xyz(0, 0, 1))}}
		call.Select(c.Map(), tools.Selection{Kind: tools.Edge, Darts: top.As(c.Map(), tools.Edge)})
		_, err := c.Apply(context.Background(), call)
		c.must(err)
	}
	c, want := construct(t, "prism(sides=5)"), construct(t, "prism(sides=8)")
	chamferTop(c)
	chamferTop(want)
	if c.set(1, "sides", 8); shapesDiffer(c.Map(), want.Map()) != "" {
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
		built := construct(t, "cube(); "+c.later)
		built.insertAfter(1, c.inserted)
		built.wantProblems()
		built.wantModel("cube(); " + c.inserted + c.want)
	}
}

func TestAToolOfOneCellTakesThePartsInTurn(t *testing.T) {
	c := construct(t, "cube(); set_point(vertex_at((0.5, 0.5, 0.5)), (1, 1, 1))")
	c.insertAfter(1, "extrude(face_at((0, 0, 0.5)), 1)")
	c.wantModel("cube(); extrude(face_at((0, 0, 0.5)), 1); set_point(vertex_at((0.5, 0.5, 0.5)), (1, 1, 1)); set_point(vertex_at((0.5, 0.5, 1.5)), (1, 1, 1))")
	c.wantExportToRebuild()

	c = construct(t, "cube(); split_face(vertex_at((0.5, 0.5, 0.5)), vertex_at((-0.5, -0.5, 0.5)))")
	c.insertAfter(1, "extrude(face_at((0, 0, 0.5)), 1)")
	c.wantProblems("", "", "now in 2 parts")
}

func TestAStepAppliesToTheWholeThatItsCellMergedInto(t *testing.T) {
	const halves = "cube(); split_face(vertex_at((0.5, 0.5, 0.5)), vertex_at((-0.5, -0.5, 0.5))); "
	for _, half := range []string{"(0.3, -0.3, 0.5)", "(-0.3, 0.3, 0.5)"} {
		c := construct(t, halves+"extrude(face_at("+half+"), 1)")
		c.set(1, "size", 2)
		c.wantModel("cube(2); split_face(vertex_at((1, 1, 1)), vertex_at((-1, -1, 1))); extrude(face_at(" + strings.Replace(half, "0.5", "1", 1) + "), 1)")
		c.Undo()
		c.insertAfter(2, "remove(1, edge_at((0, 0, 0.5)))")
		c.wantModel("cube(); extrude(face_at((0, 0, 0.5)), 1)")
		c.Undo()
		c.must(c.Delete(context.Background(), 1))
		c.wantModel("cube(); extrude(face_at((0, 0, 0.5)), 1)")
	}
	// A merger that is taken back leaves its parts.
	c := construct(t, halves+"remove(1, edge_at((0, 0, 0.5))); triangulate(face_at((0, 0, 0.5)))")
	c.must(c.Switch(context.Background(), 2, false))
	c.wantModel(halves + "triangulate([face_at((0.3, -0.3, 0.5)), face_at((-0.3, 0.3, 0.5))])")
}

func TestAHoleMovesThroughAChamferedEdge(t *testing.T) {
	drilled := func(x, y string) string {
		return "difference(cube(2), cylinder(radius=0.3, height=3, sides=8, center=(" + x + ", " + y + ", 0))); "
	}
	for _, start := range []string{"0", "5"} { // through the middle, and clear of the cube
		c := construct(t, drilled("0", start)+"chamfer_edges(edge_at((0, 1, 1)), 0.05)")
		c.set(2, "center", 0.1, 1.1, 0)
		c.wantProblems()
		c.wantModel(drilled("0.1", "1.1") + "chamfer_edges([edge_at((-0.8, 1, 1)), edge_at((0.8, 1, 1))], 0.05)")
	}
	// Of an edge that was in two, the part that was picked stays the one.
	c := construct(t, drilled("0.1", "1.1")+"chamfer_edges(edge_at((0.8, 1, 1)), 0.05)")
	c.set(2, "center", -0.3, 1.1, 0)
	c.wantModel(drilled("-0.3", "1.1") + "chamfer_edges(edge_at((0.8, 1, 1)), 0.05)")
	c.set(2, "center", 0, 0, 0)
	c.wantModel(drilled("0", "0") + "chamfer_edges(edge_at((0.8, 1, 1)), 0.05)")
}

func TestCellsThatABooleanMadeFollowTheirFaces(t *testing.T) {
	pocket := func(x, y string) string {
		return "x, y = " + x + ", " + y + "; difference(cube(2), cube(0.5, (x, y, 1))); " +
			"split_edge(edge_at((x, y + 0.25, 1)), 0.5); chamfer_edges(edge_at((x - 0.25, y, 0.75)), 0.05); " +
			"triangulate(face_at((x + 0.25, y, 0.9))); set_point(vertex_at((x + 0.25, y - 0.25, 1)), (x + 0.25, y - 0.25, 1.1)); translate(cells(3), (1, 0, 0))"
	}
	c := construct(t, pocket("0", "0"))
	c.set(2, "center", 0.5, -0.4, 1)
	c.set(7, "point", 0.75, -0.65, 1.1)
	c.wantProblems()
	c.wantModel(pocket("0.5", "-0.4"))
	c.set(2, "center", 0, 0, 5)
	c.wantProblems("", "", "", "step 3 (Difference) no longer makes its edge", "step 3 (Difference) removes its edge", "removes its face", "no longer makes its vertex")
	c.wantModel("cube(2, (1, 0, 0))")
}

func TestAStepWhoseCellIsGoneIsMarkedAndKept(t *testing.T) {
	const raised, last = "cube(); extrude(face_at((0, 0, 0.5)), 1); ", "; chamfer_vertices(vertex_at((-1, -1, -1)), 0.1)"
	ctx := context.Background()
	c := construct(t, raised+"chamfer_edges(edge_at((0.5, 0.5, 1)), 0.2)"+last)
	whole := c.Map().Clone()

	c.must(c.Switch(ctx, 1, false))
	c.wantProblems("", "", "its edge came from step 2 (Extrude faces), which is switched off")
	if c.must(c.Switch(ctx, 1, true)); !c.Map().Equal(whole) {
		t.Error("switching the step on again gives another map")
	}

	c.must(c.Delete(ctx, 1))
	c.wantProblems("", "its edge came from a step (extrude2), which has been deleted")
	c.wantModel("cube()" + last)

	c.must(c.GoTo(ctx, 1))
	if err := c.Repick(ctx, tools.Selection{Kind: tools.Vertex, Darts: []gmap.Dart{0}}); err == nil || !strings.Contains(err.Error(), "needs one or more edges") {
		t.Errorf("a vertex for an edge: %v", err)
	}
	c.must(c.Repick(ctx, tools.Selection{Kind: tools.Edge, Darts: []gmap.Dart{measure.Nearest(c.Map(), 1, xyz(0.5, 0.5, 0))}}))
	c.wantProblems()
	c.wantModel("cube(); chamfer_edges(edge_at((0.5, 0.5, 0)), 0.2)" + last)

	if c.Undo(); !c.Undo() || !c.Map().Equal(whole) {
		t.Error("undoing the edits gives another map")
	}
	c.wantProblems()
}

func TestAStepThatIsRefusedIsMarkedWithTheRefusal(t *testing.T) {
	c := construct(t, "cube(); chamfer_edges(1, 0.4); translate(1, (1, 0, 0))")
	c.set(1, "size", 0.25)
	c.wantProblems("", "the distance 0.4 is too large")
	c.wantModel("cube(0.25, (1, 0, 0))")
	if err := c.Change(context.Background(), 0, c.changed(1, "size", math.NaN()), false); err == nil {
		t.Error("a size that is no number was taken")
	}
	c.insertAfter(1, "delete(1, 1)")
	c.wantProblems("", "", "step 2 (Delete")
}

func TestReplayStartsAtTheChangedStep(t *testing.T) {
	c := construct(t, "grid(6, 6, 6); c = cube(center=(9, 0, 0)); chamfer_edges(c, 0.1)")
	m, touched := c.Map(), 0
	c.set(2, "size", 2) // the first edit names the cells
	c.Watch(func(change *gmap.Change) {
		first, end := change.Created()
		touched += len(change.Touched()) + int(end-first)
	})
	if c.set(2, "size", 3); c.Map() != m || touched == 0 || touched > 300 {
		t.Errorf("the watcher was told of %d darts of %d", touched, m.Len())
	}
}

func TestADragIsOneActionForUndo(t *testing.T) {
	c := construct(t, "cube(); chamfer_edges(1, 0.1)")
	for _, size := range []float64{2, 3, 4} {
		c.must(c.Change(context.Background(), 0, c.changed(1, "size", size), true))
	}
	c.wantModel("cube(4); chamfer_edges(1, 0.1)")
	c.Undo()
	c.wantModel("cube(); chamfer_edges(1, 0.1)")
	if c.Redo(); c.CanRedo() {
		t.Error("there is more to redo")
	}
	c.wantModel("cube(4); chamfer_edges(1, 0.1)")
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
			c := construct(t, nut+"nut(5, 1)")
			if reopen {
				c = c.reopened()
			}
			before, couldUndo := c.Map().Clone(), c.CanUndo()
			err := c.Change(&expiring{context.Background(), asks}, 0, c.changed(1, "sides", 8), false)
			if done = err == nil; !done {
				if _, shown := c.Steps(); shown != 3 || !c.Map().Equal(before) || c.CanUndo() != couldUndo {
					t.Fatalf("cancelled after %d asks, the document has changed", asks)
				}
				c.set(1, "sides", 8)
			}
			c.wantProblems()
			c.wantModel(nut + "nut(8, 1)")
		}
	}
}

func TestUndoMemoryIsBounded(t *testing.T) {
	const source = "c = cube()\nfor k in range(60): translate(c, (1, 0, 0))\nchamfer_edges(c, 0.1)"
	c := construction{tools.NewDocument(modelled(t, "tetrahedron(center=(0, 5, 0))")), t}
	c.LimitUndo(10_000)
	c.run(source)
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
	c.set(1, "size", 2)
	c.wantModel("tetrahedron(center=(0, 5, 0)); " + strings.Replace(source, "cube()", "cube(2)", 1))
	if !c.Undo() {
		t.Fatal("the last action cannot be undone")
	}
	c.wantModel("tetrahedron(center=(0, 5, 0)); " + source)
}
