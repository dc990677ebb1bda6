package scene

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/testdata/maptest"
)

// A stage is a scene that follows a document, seen from a corner.
type stage struct {
	*Scene
	script script.Interpreter
	style  Style
	view   View
}

func newStage(t *testing.T, source string) *stage {
	t.Helper()
	s := &stage{script: script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3))}, style: NewStyle(Light)}
	s.Scene = NewScene(s.script.Document.Map(), false)
	s.script.Document.Watch(s.Touch)
	s.run(t, source)
	camera, size := NewCamera(), r2.Vec{X: 400, Y: 300}
	camera.Frame(s.Bounds(), size)
	s.view = camera.View(size)
	return s
}

func (s *stage) run(t *testing.T, source string) {
	t.Helper()
	if err := s.script.Run(t.Context(), "test", source); err != nil {
		t.Fatal(err)
	}
	s.Update(&s.style)
}

func (s *stage) pixel(x, y, z float64) r2.Vec {
	pixel, _ := s.view.Project(r3.Vec{X: x, Y: y, Z: z})
	return pixel
}

// inventory describes all that a scene draws, whatever chunks it is in.
func inventory(s *Scene) string {
	area, lengths := 0.0, [PenCount]float64{}
	for _, c := range s.chunks {
		for corners := range slices.Chunk(c.faces.Vertices, 3) {
			at := placer{}.triangle(corners)
			area += geom.Length(geom.VectorArea(at[:]))
		}
		for l := range layerCount {
			for _, stroke := range s.layer(c, l).Strokes {
				lengths[stroke.Pen] += 1 + geom.Distance(stroke.From.At.toR3(), stroke.To.At.toR3())
			}
		}
	}
	return fmt.Sprintf("%.2f %.1f", area, lengths)
}

func TestAPatchedSceneEqualsANewOne(t *testing.T) {
	edits := []string{"extrude(face_at(%s), 0.1)", "split_edge(edge_at(%s))", "triangulate(face_at(%s))", "delete(2, face_at(%s))", "move_cells(0, vertex_at(%s), (0, 0, 0.01))"}
	random, s := rand.New(rand.NewPCG(1, 2)), newStage(t, "torus(sides=48, tube_sides=24)")
	inventory(s.Scene) // builds every layer, so that stale ones would show
	for k := range 15 {
		before := slices.Clone(s.chunks)
		s.run(t, fmt.Sprintf(edits[k%len(edits)], fmt.Sprintf("(%f, %f, 0.3)", random.NormFloat64(), random.NormFloat64())))
		if k%4 == 3 {
			s.run(t, "undo()")
		}
		if got, want := inventory(s.Scene), inventory(NewScene(s.m, false)); got != want {
			t.Fatalf("edit %d:\n%s, want\n%s", k, got, want)
		}
		if !slices.ContainsFunc(before, func(c *chunk) bool { return !c.faces.Dropped() }) {
			t.Errorf("edit %d rebuilt every chunk", k)
		}
	}
}

func TestOrbitingAndExplodingRebuildNothing(t *testing.T) {
	s := newStage(t, "torus(sides=48, tube_sides=24)")
	s.run(t, "extrude(face_at((1, 0, 1)), 0.1)")
	version := s.Version()
	faces, strokes := s.Batches(&s.view, &s.style)
	s.view.Orbit(40, 10)
	s.view, s.style.Explode = s.view.Camera.View(s.view.Size), Explosion{0.5, 0.5, 0.5}
	s.Update(&s.style)
	if s.Version() != version || len(faces) == 0 || slices.ContainsFunc(slices.Concat(faces, strokes), (*Batch).Dropped) {
		t.Error("batches were dropped")
	}
}

func TestTheHalvesOfALargeVolumeExplodeApart(t *testing.T) {
	s := newStage(t, "sphere(sides=64, bands=40)")
	s.run(t, "split_volume(1, (0, 0, 0.01), (0, 0, 1))")
	s.style.Explode.Volumes = 1
	s.Update(&s.style)
	heights := make(map[float64]bool)
	for d := range s.m.Cells(3) {
		heights[math.Round(4*r3.Add(s.origin, s.volumeCenters[d].toR3()).Z)] = true
	}
	if !heights[1] || !heights[-1] {
		t.Errorf("the centres are at %v quarters", heights)
	}
}

func TestPickingFindsThePartUnderThePointer(t *testing.T) {
	s := newStage(t, "cube(2)")
	for _, c := range []struct {
		part  Part
		at    r3.Vec
		orbit gmap.OrbitType
		skip  int
		want  r3.Vec
	}{
		{FacePart, r3.Vec{X: 0.2, Z: 1}, gmap.Face, 0, r3.Vec{Z: 1}},
		{FacePart, r3.Vec{Y: 0.6, Z: 1}, gmap.Face, 1, r3.Vec{Y: 1}},
		{EdgePart, r3.Vec{Y: -0.9, Z: 1}, gmap.Edge, 0, r3.Vec{Y: -1, Z: 1}},
		{VertexPart, r3.Vec{X: 0.8, Y: -0.8, Z: 1}, gmap.Vertex, 0, r3.Vec{X: 1, Y: -1, Z: 1}},
	} {
		d := s.Pick(&s.view, &s.style, s.pixel(c.at.X, c.at.Y, c.at.Z), c.part, c.skip)
		if got := s.BoundsOf(s.m.AppendOrbit(nil, d, c.orbit), &s.style).Center(); c.part != VertexPart && got != c.want || c.part == VertexPart && s.m.Point(d) != c.want {
			t.Errorf("%+v: picked the cell at %v", c, got)
		}
	}
	if d := s.Pick(&s.view, &s.style, r2.Vec{X: 2, Y: 2}, FacePart, 0); d != gmap.NoDart {
		t.Errorf("picked dart %d in the sky", d)
	}
}

func TestABoxTakesHiddenFacesOnlyWhenTheyShow(t *testing.T) {
	s := newStage(t, "cube()")
	for shading, want := range map[Shading]int{Shaded: 3, SeeThrough: 6} {
		s.style.Shading = shading
		if got := s.PickBox(&s.view, &s.style, r2.Box{Max: s.view.Size}, FacePart); len(got) != want {
			t.Errorf("%v: %d faces, want %d", shading, len(got), want)
		}
	}
}

func TestImageShowsColoursAndClips(t *testing.T) {
	s := newStage(t, `cube(2); set_color(2, face_at((0, 0, 1)), "#ff0000")`)
	at := s.pixel(0.3, 0, 1)
	for clip, wantRed := range map[r3.Vec]bool{{}: true, {Z: 1}: false} {
		s.style.Clip.Normal = clip
		picture, err := Figure{Scene: s.Scene, View: &s.view, Style: &s.style, Background: Light.Sky}.Image()
		if c := picture.RGBAAt(int(at.X), int(at.Y)); err != nil || (c.R > 150 && c.G == 0) != wantRed {
			t.Errorf("clipped along %v: %v, %v", clip, c, err)
		}
	}
}

func TestCurvedEdgesAreDrawnOnTheirArcs(t *testing.T) {
	s := newStage(t, "disc(1, 4); arc_edge(cells(1), 90)")
	strokes := s.layer(s.chunks[0], borderLayer).Strokes
	for _, stroke := range strokes {
		if radius := geom.Length(r3.Add(s.origin, stroke.To.At.toR3())); math.Abs(radius-1) > 1e-6 {
			t.Fatalf("a point of the border is at radius %g", radius)
		}
	}
	var area float64
	if _, _ = fmt.Sscan(inventory(s.Scene), &area); len(strokes) < 32 || math.Abs(area-math.Pi) > 0.02 {
		t.Errorf("%d segments around an area of %g", len(strokes), area)
	}
}

func TestEveryDartOfAnyTableIsDrawn(t *testing.T) {
	for seed := range uint64(200) {
		m := maptest.Scrambled(rand.New(rand.NewPCG(seed, 3)), int(seed%5), 1+int(seed%13))
		s := NewScene(m, false)
		var drawn gmap.Set
		for _, c := range s.chunks {
			for _, stroke := range s.layer(c, dartLayer).Strokes {
				if stroke.Pen == dartStartPen && geom.IsFinite(stroke.From.At.toR3()) && stroke.Size > 0 {
					drawn.Add(stroke.Dart)
				}
			}
		}
		if got := len(slices.Collect(drawn.All())); got != m.Len() {
			t.Errorf("seed %d: %d darts of %d", seed, got, m.Len())
		}
	}
}

func TestZoomKeepsThePointUnderThePointer(t *testing.T) {
	for _, camera := range []Camera{NewCamera(), {Distance: 3, Pitch: 90, Orthographic: true}, {Distance: 3, Yaw: 10, YUp: true}} {
		size, p := r2.Vec{X: 800, Y: 600}, r3.Vec{X: 0.4, Y: -0.3, Z: 0.2}
		view := camera.View(size)
		before, _ := view.Project(p)
		camera.Zoom(0.5, p)
		view = camera.View(size)
		if after, depth := view.Project(p); r2.Norm(r2.Sub(after, before)) > 1e-9 || geom.Distance(view.Unproject(after, depth), p) > 1e-9 {
			t.Errorf("%+v: the point moved from %v to %v", camera, before, after)
		}
	}
}

func TestOnlyAClosedModelHidesItsBacks(t *testing.T) {
	for source, want := range map[string]bool{
		"cube()": true, "delete(2, cube())": false, "klein_bottle()": false, "flip_fronts(cube(), surface=True)": false,
	} {
		if s := newStage(t, source); s.HidesItsBacks(&s.view, &s.style) != want {
			t.Errorf("%s: want %t", source, want)
		}
	}
}

func TestOnlyTheEdgeToAHoleIsFaint(t *testing.T) {
	for source, want := range map[string]bool{"insert_dangling_edge(cube())": false, "difference(cube(), cylinder(0.2, 2))": true} {
		s := newStage(t, source)
		_, batches := s.Batches(&s.view, &s.style)
		faint := slices.ContainsFunc(batches, func(b *Batch) bool {
			return slices.ContainsFunc(b.Strokes, func(stroke Stroke) bool { return stroke.Pen == bridgePen })
		})
		if faint != want {
			t.Errorf("%s has a faint edge: %t", source, faint)
		}
	}
}
