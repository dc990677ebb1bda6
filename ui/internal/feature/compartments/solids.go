package compartments

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/kernel/arrange"
	"brin/kernel/compartment"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/phrase"
)

// Solids are the compartments as a map of their own, which stands in for the model.
type Solids struct {
	// Chosen is [compartment.Unknown] if none is.
	Chosen   compartment.ID
	Isolated bool

	// opened has the pairs whose wall is taken to be open, and joined what that makes
	// of each compartment.
	opened [][2]compartment.ID
	joined []compartment.ID

	m      *gmap.Map
	scene  *scene.Scene
	shells []compartment.Shell
	// The map was built for these openings, and shows only that compartment, or all.
	built    bool
	builtFor [][2]compartment.ID
	only     compartment.ID

	numbers struct {
		view    scene.View
		style   scene.Style
		version int
		scene   *scene.Scene
		pixels  map[compartment.ID]r2.Vec
	}
}

// IsOpen reports whether the wall between two neighbours is taken to be open.
func (f *Findings) IsOpen(pair [2]compartment.ID) bool { return slices.Contains(f.Solids.opened, pair) }

// HasOpenings reports whether any wall is.
func (f *Findings) HasOpenings() bool { return len(f.Solids.opened) > 0 }

// ToggleWall opens the wall between two neighbours, or closes it. The model stays as
// it is, and leaving the graph's page closes all.
func (f *Findings) ToggleWall(pair [2]compartment.ID) {
	opened := slices.DeleteFunc(slices.Clone(f.Solids.opened), func(other [2]compartment.ID) bool { return other == pair })
	if !f.IsOpen(pair) {
		opened = append(opened, pair)
	}
	if f.Solids.opened, f.Solids.joined = opened, f.Joined(opened); !slices.Contains(pair[:], f.Solids.Chosen) {
		f.Solids.Chosen = pair[1]
	}
}

// CloseWalls closes all that were opened.
func (f *Findings) CloseWalls() { f.Solids.opened, f.Solids.joined = nil, f.Joined(nil) }

// Choose makes a compartment the chosen one, or none if it was.
func (f *Findings) Choose(id compartment.ID) {
	if f.Solids.Chosen == id {
		id = compartment.Unknown
	}
	f.Solids.Chosen = id
}

// Color returns that of a compartment, which it shares with those that it is joined to.
func (f *Findings) Color(id compartment.ID) gmap.Color { return f.Solids.joined[id].Color() }

// Describe tells the volume of a compartment, together with those that it is joined to.
func (f *Findings) Describe(id compartment.ID) string {
	const mostNamed = 6
	var numbers []string
	var volume float64
	group := f.Solids.joined[id]
	for other, lowest := range f.Solids.joined[1:] {
		if lowest == group {
			numbers, volume = append(numbers, fmt.Sprint(other+1)), volume+f.Volumes[other+1]
		}
	}
	names := strings.Join(numbers, " + ")
	if len(numbers) > mostNamed {
		names = phrase.Grouped(len(numbers)) + " compartments"
	}
	switch {
	case numbers == nil:
		return "The outside has no bounds."
	case group == compartment.Outside:
		return names + " open to the outside: " + Amount(volume) + " is lost"
	case len(numbers) == 1:
		return Name(id) + ": volume " + Amount(volume)
	}
	return names + " joined: volume " + Amount(volume)
}

func (s *Solids) close() {
	if s.scene != nil {
		s.scene.Close()
	}
}

func (s *Solids) update(e *editor.Editor, f *Findings) {
	only := compartment.Unknown
	if s.Isolated && s.Chosen != compartment.Unknown && s.joined[s.Chosen] != compartment.Outside {
		only = s.joined[s.Chosen]
	}
	style, opened := e.Style, s.opened
	switch {
	case !s.built || !slices.Equal(opened, s.builtFor):
		s.built, s.builtFor = true, opened
		e.Run("Drawing the compartments", func(ctx context.Context, _ *document.Document) func() {
			m, shells, err := paintedSolids(ctx, f.walls, opened)
			if err != nil {
				return func() { e.Fail(err) }
			}
			scene := scene.NewScene(m, false)
			scene.Update(&style)
			return func() {
				s.close()
				s.m, s.scene, s.shells, s.only = m, scene, shells, compartment.Unknown
			}
		})
	case s.scene != nil && (only != s.only || s.scene.Lags(&style)):
		s.only = only
		m, scene, hidden := s.m, s.scene, s.dartsOf(func(id compartment.ID) bool { return only != compartment.Unknown && id != only })
		e.Run("Drawing the compartments", func(context.Context, *document.Document) func() {
			scene.Hide(m.Expand(hidden, gmap.Volume))
			scene.Update(&style)
			return nil
		})
	}
}

func paintedSolids(ctx context.Context, walls *compartment.Walls, opened [][2]compartment.ID) (m *gmap.Map, shells []compartment.Shell, err error) {
	m = gmap.New(3)
	_, err = m.Edit(ctx, func(tx *gmap.Tx) (err error) {
		shells, _, err = walls.AddTo(tx, arrange.Plan{}, opened)
		compartment.Paint(tx, shells)
		return err
	})
	return m, shells, err
}

func (s *Solids) dartsOf(wanted func(compartment.ID) bool) (darts []gmap.Dart) {
	for _, shell := range s.shells {
		if wanted(shell.Of) {
			darts = append(darts, shell.Dart)
		}
	}
	return darts
}

// at returns the compartment that a pixel shows.
func (s *Solids) at(e *editor.Editor, pixel r2.Vec) compartment.ID {
	if hits := s.scene.Hits(e.View(), &e.Style, pixel); len(hits) > 0 {
		var volume gmap.Set
		s.m.Visit(nil, hits[0].Dart, gmap.Volume, &volume)
		return s.shells[slices.IndexFunc(s.shells, func(shell compartment.Shell) bool { return volume.Has(shell.Dart) })].Of
	}
	return compartment.Unknown
}

func (s *Solids) show(e *editor.Editor, f *Findings) {
	e.SetStandIn(&editor.StandIn{Map: s.m, Scene: s.scene, Hints: hints("choose a compartment"), Click: func(_ *model.Model, pixel r2.Vec) { f.Choose(s.at(e, pixel)) }})
	// What dangles in a compartment shrinks with it, towards the same hub.
	hubs, drawn, joined := map[compartment.ID]scene.Vec{}, s.scene, s.joined
	for _, shell := range slices.Backward(s.shells) {
		if drawn.Shows(shell.Dart) {
			hubs[shell.Of] = drawn.Sketch().Hub(shell.Dart).Hub
		}
	}
	anchor := func(in compartment.ID, p r3.Vec) (scene.Anchor, bool) {
		at := drawn.Sketch().At(p)
		hub, inside := hubs[joined[in]]
		if inside {
			at.Hub = hub
		}
		return at, inside || s.only == compartment.Unknown
	}
	chosen := s.dartsOf(func(id compartment.ID) bool {
		return s.Chosen != compartment.Unknown && id == joined[s.Chosen] && !s.Isolated
	})
	e.SetOverlay(owner, func(m *gmap.Map, shown *scene.Scene) []*scene.Highlight {
		if shown != drawn {
			return nil
		}
		sketch := drawn.Sketch()
		f.sketchDangling(sketch, anchor)
		return []*scene.Highlight{
			drawn.Highlight(m.Expand(chosen, gmap.Volume), scene.FacePart, e.Style.Theme.Text, 0.9),
			sketch.Highlight(e.Style.Theme.Fault, danglingWeight),
		}
	})
	e.SetMarks(owner, func(k *overlay.Marker) {
		f.markDangling(k, e.Style.Theme, func(in compartment.ID, p r3.Vec) (r3.Vec, bool) {
			at, shown := anchor(in, p)
			_, _, share := e.Style.Weights()
			return geom.Lerp(p, pointOf(drawn, at.Hub), share), shown
		})
		s.markNumbers(e, k, hubs)
	})
}

func pointOf(scene *scene.Scene, v scene.Vec) r3.Vec {
	return r3.Add(scene.Origin(), r3.Vec{X: float64(v[0]), Y: float64(v[1]), Z: float64(v[2])})
}

// markNumbers writes its number on each compartment, at a place where that is in sight.
func (s *Solids) markNumbers(e *editor.Editor, k *overlay.Marker, hubs map[compartment.ID]scene.Vec) {
	const mostNumbered, mostDarts = 40, 50_000
	if len(hubs) > mostNumbered || s.m.Len() > mostDarts {
		return
	}
	n := &s.numbers
	if n.view != *e.View() || n.style != e.Style || n.scene != s.scene || n.version != s.scene.Version() {
		n.view, n.style, n.scene, n.version, n.pixels = *e.View(), e.Style, s.scene, s.scene.Version(), map[compartment.ID]r2.Vec{}
		_, _, share := e.Style.Weights()
		for _, shell := range s.shells {
			if _, placed := n.pixels[shell.Of]; placed || !s.scene.Shows(shell.Dart) {
				continue
			}
			hub := pointOf(s.scene, hubs[shell.Of])
			for _, pixel := range k.Project(geom.Lerp(s.facingEye(shell.Dart, &n.view), hub, share), hub) {
				if _, placed := n.pixels[shell.Of]; !placed && s.at(e, pixel) == shell.Of {
					n.pixels[shell.Of] = pixel
				}
			}
		}
	}
	for id := range compartment.ID(len(s.joined)) {
		if pixel, placed := n.pixels[id]; placed {
			// Text goes beside its pixel, and this should be on it.
			k.Text(r2.Sub(pixel, r2.Scale(e.Style.Scale, r2.Vec{X: 14 + 4*float64(len(fmt.Sprint(id))), Y: 20})), fmt.Sprint(id), e.Style.Theme.Text)
		}
	}
}

// facingEye returns the middle of those faces of a volume that have no neighbour and look at the eye.
func (s *Solids) facingEye(volume gmap.Dart, view *scene.View) r3.Vec {
	var sum r3.Vec
	var total float64
	var corners []r3.Vec
	for _, face := range s.m.Incident(3, volume, 2) {
		corners = corners[:0]
		for d := range s.m.Corners(s.m.Forward(face)) {
			corners = append(corners, s.m.Point(d))
		}
		if seen := -r3.Dot(geom.VectorArea(corners), view.Forward); seen > 0 && s.m.IsFree(3, face) {
			sum, total = r3.Add(sum, r3.Scale(seen, geom.Mean(corners))), total+seen
		}
	}
	if total == 0 {
		return s.m.Point(volume)
	}
	return r3.Scale(1/total, sum)
}
