package compartments

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/kernel/compartment"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
)

// A LeakSearch has two points that should be apart, and what was found between them.
type LeakSearch struct {
	// Points are A and B. After changing one, call [LeakSearch.Forget].
	Points [2]r3.Vec
	// Next is the point that a click in the viewport places.
	Next int
	// Astride counts from 1 the dangling face that the points are beside, or is 0.
	Astride int
	// Verdict is empty until there has been a search. Found is nil if that found no way.
	Verdict string
	Found   *compartment.Leak
	Failed  bool

	// Clicking one pixel again goes one room further in.
	lastClick r2.Vec
	depth     int
}

// PointNames are those of the two points.
var PointNames = [2]string{"A", "B"}

func (l *LeakSearch) prepare(f *Findings) {
	above := r3.Vec{Z: (f.bounds.Max.Z-f.bounds.Min.Z)/2 + f.bounds.Diagonal()/8}
	// The very centre of a model is likely to be on a wall.
	centre := r3.Add(f.bounds.Center(), r3.Scale(0.03, r3.Sub(f.bounds.Max, f.bounds.Min)))
	l.Points = [2]r3.Vec{rounded(centre, f.Step()), rounded(r3.Add(centre, above), f.Step())}
	f.GoAstride()
}

// Step returns a power of ten that is small for the model.
func (f *Findings) Step() float64 {
	const tiniest = 1e-300 // keeps the logarithm of a model without extent finite
	return math.Pow10(int(math.Floor(math.Log10(max(f.bounds.Diagonal(), tiniest)))) - 3)
}

func rounded(p r3.Vec, step float64) r3.Vec {
	return r3.Vec{X: step*math.Round(p.X/step) + 0, Y: step*math.Round(p.Y/step) + 0, Z: step*math.Round(p.Z/step) + 0}
}

// Suspects returns the number of faces that have an area and dangle, wholly or in part.
func (f *Findings) Suspects() int { return len(f.suspects) }

// GoAstride puts the points on the two sides of the next dangling face, if there is one.
func (f *Findings) GoAstride() {
	if l := &f.Leak; len(f.suspects) > 0 {
		next := l.Astride % len(f.suspects)
		l.Forget()
		l.Points, _ = f.walls.Astride(f.suspects[next])
		l.Astride = next + 1
		// Rounding by a hundredth of the room that a point has takes it through no wall.
		if room := min(f.walls.Clearance(l.Points[0]), f.walls.Clearance(l.Points[1])); room > 0 {
			step := math.Pow10(int(math.Floor(math.Log10(room))) - 2)
			l.Points = [2]r3.Vec{rounded(l.Points[0], step), rounded(l.Points[1], step)}
		}
	}
}

// Forget drops what was found for other points.
func (l *LeakSearch) Forget() { l.Astride, l.Verdict, l.Found = 0, "", nil }

// FindLeak looks for a way between the points.
func (f *Findings) FindLeak(e *editor.Editor) {
	l, points := &f.Leak, f.Leak.Points
	e.Run("Looking for the leak", func(ctx context.Context, _ *document.Document) func() {
		leak, err := f.walls.FindLeak(ctx, points[0], points[1])
		return func() {
			if l.Points != points {
				return
			}
			if l.Found, l.Failed, l.Verdict = leak, err != nil, leak.Describe(); err != nil {
				l.Verdict = problem(err)
			}
		}
	})
}

// FrameGap brings the narrowest place of the leak close.
func (f *Findings) FrameGap(e *editor.Editor) {
	var around geom.Box
	leak := f.Leak.Found
	reach := min(max(5*leak.Width, f.bounds.Diagonal()/2000), f.bounds.Diagonal()/2)
	for _, sign := range [...]float64{-1, 1} {
		around.Include(r3.Add(leak.Narrowest, r3.Scale(sign*reach, r3.Vec{X: 1, Y: 1, Z: 1})))
	}
	e.Camera.Frame(around, e.View().Size)
}

// place puts a point halfway between the face under a pixel and the one behind it.
func (l *LeakSearch) place(e *editor.Editor, lent *model.Model, f *Findings, pixel r2.Vec) {
	if l.depth++; pixel != l.lastClick {
		l.lastClick, l.depth, l.Next = pixel, 0, 1-l.Next
	}
	view := e.View()
	var between []r3.Vec
	hits := lent.Scene.Hits(view, &e.Style, pixel)
	for k := 1; k < len(hits); k++ {
		if geom.Distance(hits[k-1].Point, hits[k].Point) > 10*f.Step() {
			between = append(between, geom.Lerp(hits[k-1].Point, hits[k].Point, 0.5))
		}
	}
	if len(hits) > 0 {
		between = append(between, r3.Add(hits[len(hits)-1].Point, r3.Scale(f.bounds.Diagonal()/20, view.Forward)))
	} else {
		between = append(between, view.Unproject(pixel, view.Depth(f.bounds.Center())))
	}
	l.Forget()
	l.Points[1-l.Next] = rounded(between[l.depth%len(between)], f.Step())
}

func (l *LeakSearch) show(e *editor.Editor, f *Findings) {
	e.SetStandIn(&editor.StandIn{
		Click: func(lent *model.Model, pixel r2.Vec) { l.place(e, lent, f, pixel) },
		Hints: append([]editor.Hint{{Input: "Click", Effect: "place a point"}, {Input: "Click again", Effect: "further in"}}, hints("")[1:]...),
	})
	leak, theme := l.Found, e.Style.Theme
	e.SetOverlay(owner, func(_ *gmap.Map, drawn *scene.Scene) []*scene.Highlight {
		faces, path := drawn.Sketch(), drawn.Sketch()
		// All of an open mesh dangles, and so much red would hide the way.
		if len(f.dangling) <= mostOutlined {
			f.sketchDangling(faces, func(_ compartment.ID, p r3.Vec) (scene.Anchor, bool) { return faces.At(p), true })
		}
		for k := 1; leak != nil && k < len(leak.Path); k++ {
			path.Line(path.At(leak.Path[k-1]), path.At(leak.Path[k]))
		}
		return []*scene.Highlight{faces.Highlight(theme.Fault, danglingWeight), path.Highlight(theme.Current, 0.6)}
	})
	e.SetMarks(owner, func(k *overlay.Marker) {
		f.markDangling(k, theme, inPlace)
		if leak != nil {
			markLeak(k, e.View(), &e.Style, leak)
		}
		for n, p := range l.Points {
			k.Dot(p, 7, theme.Ground)
			k.Dot(p, 5, theme.Text)
			for _, pixel := range k.Project(p) {
				k.Text(pixel, PointNames[n], theme.Text)
			}
		}
	})
}

func markLeak(k *overlay.Marker, view *scene.View, style *scene.Style, leak *compartment.Leak) {
	theme := style.Theme
	for n := 1; n < len(leak.Path); n++ {
		k.Line(theme.Current, 3, leak.Path[n-1], leak.Path[n])
	}
	if leak.Open {
		return
	}
	const corners, smallestRing = 32, 10
	radius := max(leak.Width/2, smallestRing*style.Scale*view.PixelSize(view.Depth(leak.Narrowest)))
	var ring []r3.Vec
	for n := range corners + 1 {
		sin, cos := geom.SinCos(360 * float64(n) / corners)
		ring = append(ring, r3.Add(leak.Narrowest, r3.Add(r3.Scale(radius*cos, view.Right), r3.Scale(radius*sin, view.Up))))
	}
	k.Line(theme.Ground, 5, ring...)
	k.Line(theme.Current, 2.5, ring...)
	for _, pixel := range k.Project(ring[3*corners/4]) {
		k.Text(r2.Add(pixel, r2.Scale(style.Scale, r2.Vec{X: -26})), "gap", theme.Current)
	}
}
