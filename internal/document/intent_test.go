package document_test

import (
	"fmt"
	"strings"
	"testing"

	"brin/internal/script"
	"brin/internal/tool"
	"brin/internal/tooltest"
)

// wantCountToChange builds a model with one count for N, and gives a step the others: in
// the document, in its file with and without names, and in its script.
func wantCountToChange(t *testing.T, source, direct string, step int, counts ...int) {
	t.Helper()
	const name = "sides"
	with := func(source string, count int) string { return fmt.Sprintf("N = %d\n%s", count, source) }
	built := tooltest.Construct(t, with(source, counts[0]))
	unnamed, label := built.Written(), built.Step(step).Label()
	exported, err := built.Export(t.Context())
	built.Must(err)
	for _, count := range counts[1:] {
		for _, c := range []tooltest.Construction{built, unnamed, built.Reopened()} {
			c.Set(step, name, float64(count))
			c.WantProblems()
			c.WantModel(with(direct, count))
		}
		varied, err := script.Set("exported", exported, label+"_"+name, fmt.Sprint(count))
		built.Must(err)
		tooltest.Construct(t, varied).WantModel(with(direct, count))
	}
}

func TestARimStaysARim(t *testing.T) {
	const top = "on_plane(1, (0, 0, 0.5))"
	for _, rim := range []string{
		"edge_loop(edge_at((-1, -0.1, 0.5)))",
		"rim(edge_at((0.1, -1, 0.5)))",
		"outline(faces_facing((0, 0, 1)))",
		"[e for e in cells(1) if center(e)[2] > 0.4]",
		"sharp_edges(face_at((0, 0, 1)))",
		"in_box(1, (-2, -2, 0), (2, 2, 2))",
	} {
		wantCountToChange(t, "cylinder(1, 1, N); chamfer_edges("+rim+", 0.04)", "cylinder(1, 1, N); chamfer_edges("+top+", 0.04)", 1, 12, 25, 4, 3)
	}
}

func TestTheRimOfAHoleStaysARim(t *testing.T) {
	const drilled = "a = cube(4); b = cylinder(1, 9, N); c = difference(a, b); "
	for _, rim := range []string{
		"edge_loop(edge_at((-1, -0.1, 2)))",
		"holes(face_at((1.9, 1.9, 2)))",
		"on_plane(1, (0, 0, 2), of=seam(c))",
		"without(seam(c), rim(edge_at((-1, -0.1, -2))))",
		"between(face_of(a, 'top'), smooth_region(face_at((-1, -0.1, 0)), 89))",
	} {
		wantCountToChange(t, drilled+"chamfer_edges("+rim+", 0.04)", drilled+"chamfer_edges(holes(face_of(a, 'top')), 0.04)", 2, 16, 7, 25)
	}
}

func TestOtherSelectionsAreKeptAsSuch(t *testing.T) {
	for _, source := range []string{
		"prism(1, 1, N); chamfer_edges(edge_ring(edge_at((-1, -0.5, 0))), 0.04)",
		"prism(1, 1, N); chamfer_edges([e for e in cells(1) if abs(center(e)[2]) < 0.1], 0.04)",
		"prism(1, 1, N); chamfer_vertices([v for v in cells(0) if point(v)[2] > 0], 0.04)",
		"prism(1, 1, N); triangulate(face_loop(edge_at((-1, -0.5, 0))))",
		"prism(1, 1, N); triangulate([f for f in cells(2) if abs(normal(f)[2]) < 0.1])",
		"prism(1, 1, N); triangulate(similar(face_at((-1, -0.5, 0))))",
		"prism(1, 1, N); triangulate(all_but(faces_facing((0, 0, 1))))",
		"prism(1, 1, N); triangulate(made_by(extrude(face_at((0, 0, 1)), 1)))",
		"prism(1, 1, N); chamfer_edges(convex_edges(angle=80), 0.04)",
		"p = prism(1, 1, N); chamfer_edges(concave_edges(union(p, box((-2, -2, -1), (2, 2, 0)))), 0.04)",
		"p = prism(1, 1, N); chamfer_edges(seam(union(p, box((-2, -2, -1), (2, 2, -0.5)))), 0.04)",
		"sphere(1, N, 6); chamfer_edges(edge_loop(edge_at((0.9, 0.25, 0))), 0.04)",
	} {
		wantCountToChange(t, source, source, 1, 12, 7)
	}
}

func TestTheHalfThatWasRaisedStaysTheOne(t *testing.T) {
	for _, cut := range []string{"split_volume(cells(3), (0, 0, 0), (1, 0, 0))", "difference(c, box((-0.1, -3, 1), (0.1, 3, 3)))"} {
		for _, y := range []float64{-1.2, 0.27, 1.3} {
			model := func(x float64) string {
				return fmt.Sprintf("c = difference(cube(4), cylinder(0.5, 9, 16, (%g, %g, 0))); %s; extrude(face_at((1.8, 1.8, 2)), 1)", x, y, cut)
			}
			c := tooltest.Construct(t, model(1))
			c.Set(2, "center", -1, y, 0)
			c.WantProblems()
			c.WantModel(model(-1))
		}
		source := "c = cylinder(2, 4, N); " + cut + "; extrude(face_at((-0.5, 0, 2)), 1)"
		wantCountToChange(t, source, source, 1, 6, 41, 3)
	}
}

func TestASelectionThatFindsNothingMarksItsStep(t *testing.T) {
	c := tooltest.Construct(t, "difference(cube(4), cylinder(1, 9, 8)); chamfer_edges(holes(face_at((1.9, 1.9, 2))), 0.1)")
	c.Set(2, "center", 9, 0, 0)
	c.WantProblems("", "", "", "its selection (Holes of the faces) no longer finds any edge")
	c.WantModel("cube(4)")
}

func TestOneCellOutOfASelectionIsNotThatSelection(t *testing.T) {
	c := tooltest.Construct(t, "cube(); translate(objects()[0], (0, 0, 1))")
	c.InsertAfter(1, "cube(1, (3, 0, 0))")
	c.WantModel("cube(1, (0, 0, 1)); cube(1, (3, 0, 0))")
}

func TestTheAngleOfASelectionCanBeChanged(t *testing.T) {
	c := tooltest.Construct(t, "prism(1, 1, 8); chamfer_edges(sharp_edges(), 0.05)")
	for _, c := range []tooltest.Construction{c.Reopened(), c} {
		changed := c.Step(2).Selections()[0]
		changed.Params[1].Value.(*tool.Number).V = 60
		c.Must(c.ChangeSelection(t.Context(), 1, 0, changed, false))
		c.WantModel("prism(1, 1, 8); chamfer_edges(sharp_edges(angle=60), 0.05)")
		c.Undo()
		c.WantModel("prism(1, 1, 8); chamfer_edges(cells(1), 0.05)")
	}
}

func TestAnExportedScriptReadsAsAPersonsDoes(t *testing.T) {
	c := tooltest.Construct(t, `
c = difference(cube(4), translate(cylinder(0.5, 9, 16), (1, 0, 0)))
chamfer_edges(edge_loop(edge_at((0.5, 0.1, 2))), 0.04)
chamfer_edges(edge_at((2, 2, 0)), 0.2)
split_volume(cells(3), (0, 0, 0), (1, 0, 0))
extrude(face_at((-1, 0, 2)), 1)`)
	exported, err := c.Export(t.Context())
	c.Must(err)
	for _, want := range []string{
		"\ncylinder2_center = (0, 0, 0)\n",
		"\ntranslate(cylinder2, offset=translate3_offset)\n",
		"\ndifference(cube1, cylinder2, ",
		`(between(face_of(cube1, "top"), made_by(cylinder2)), `,
		`(between(face_of(cube1, "right"), face_of(cube1, "back")), `,
		`(half(face_of(cube1, "top"), split_volume7, "below"), `,
	} {
		if !strings.Contains(strings.Replace(exported, `"back"), face_of(cube1, "right"`, `"right"), face_of(cube1, "back"`, 1), want) || strings.Contains(exported, "named(") {
			t.Fatalf("the script has names, or lacks %s:\n%s", want, exported)
		}
	}
	c.WantExportToRebuild()
}

func TestFacesThatAChamferCutOutKeepTheirNames(t *testing.T) {
	// The chamfer runs into the hole, so it is cut out of the solid as by a boolean.
	model := func(sides int, size float64) string {
		return fmt.Sprintf(`difference(cube(4), cylinder(0.5, 9, %d, (1.3, 0, 0)))
chamfer_edges([edge_at((2, 0, 2)), edge_at((-2, 0, 2))], %g)
split_edge(edge_at((1.9, -2, 1.9)))
triangulate(face_at((-1.9, 0, 1.9)))`, sides, size)
	}
	c := tooltest.Construct(t, model(8, 0.5)).Reopened()
	c.Set(2, "sides", 13)
	c.Set(4, "distance", 0.6)
	c.WantProblems()
	if difference := partsDiffer(c.Map(), tooltest.Modelled(t, model(13, 0.6))); difference != "" {
		t.Error(difference)
	}
	c.WantModel(model(13, 0.6))
}

func TestEachCopyOfAPatternKeepsItsName(t *testing.T) {
	const source = "linear_pattern(prism(0.3, 1, N), count=3, step=(1, 0, 0)); extrude(face_at((2, 0, 1)), 1); difference(box((-1, -1, 0), (5, 1, 1)), objects()[:3])"
	wantCountToChange(t, source, source, 1, 5, 8)
}
