// Package compartments finds the parts of space that the model's faces close off, and
// shows them in a panel and in the viewport.
package compartments

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/kernel/arrange"
	"brin/kernel/compartment"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/phrase"
)

const owner = "compartments"

// A Page is one of the panel's tabs.
type Page int

// The pages.
const (
	ListPage Page = iota
	GraphPage
	LeakPage
	OctreePage
)

// A Study is the state of the panel. Its fields may be set at any time, and the next
// [Study.Update] follows them.
type Study struct {
	Page Page
	// ShowsModel leaves the model in the viewport on the list's and the graph's pages.
	ShowsModel bool
	// Tolerance is the width of the widest gap that counts as closed. [Study.Retry] applies it.
	Tolerance float64
	// Findings is nil until there are some. Problem then tells why, unless work is going on.
	*Findings
	Problem string

	of    model.Version
	drawn picture
	// own is the user's style, of which the pages replace the shading and the explosion.
	own     scene.Style
	imposed scene.Shading
	// apart is how far the compartments explode, beyond what they do at first.
	apart float64
}

// Findings are what is known of one state of the model.
type Findings struct {
	*compartment.Survey
	// Gaps is nil unless a small tolerance would give more compartments.
	Gaps   *compartment.Gaps
	Solids Solids
	Graph  Graph
	Leak   LeakSearch
	Octree OctreeView

	walls     *compartment.Walls
	faces     *arrange.Faces
	bounds    geom.Box
	tolerance float64
	dangling  []danglingPart
	// suspects has the faces of those parts, each once.
	suspects []int
}

// Update is called in each frame in which the panel is shown.
func (s *Study) Update(e *editor.Editor, now time.Time) {
	e.Borrow(func(lent *model.Model) {
		if e.Session() != nil {
			s.Hide(e)
		} else if s.of != lent.Version() {
			s.of = lent.Version()
			s.find(e)
		}
	})
	// Each of these stages may start a worker, and the next one then waits for a later frame.
	e.BorrowSettled(func(*gmap.Map) { s.preparePage(e, now) })
	e.BorrowSettled(func(*gmap.Map) {
		if s.Findings != nil {
			s.draw(e)
		}
	})
}

func (s *Study) preparePage(e *editor.Editor, now time.Time) {
	if s.Findings == nil {
		return
	}
	if s.Page != GraphPage && s.HasOpenings() {
		s.CloseWalls()
	}
	if s.Page == OctreePage {
		s.Octree.update(e, s.Findings, now)
	} else if s.Page != LeakPage && !s.ShowsModel {
		s.Solids.update(e, s.Findings)
	}
}

// Retry looks for the compartments again, as after a Cancel.
func (s *Study) Retry() { s.of = model.Version{} }

func (s *Study) find(e *editor.Editor) {
	s.Hide(e)
	if s.Findings != nil {
		s.Solids.close()
	}
	s.Findings, s.Problem = nil, ""
	tolerance := s.Tolerance
	e.Run("Finding compartments", func(ctx context.Context, document *document.Document) func() {
		found, err := newFindings(ctx, document.Map(), tolerance)
		return func() { s.Findings, s.Problem = found, problem(err) }
	})
}

func problem(err error) string {
	switch {
	case err == nil:
		return ""
	case errors.Is(err, context.Canceled):
		return "Cancelled."
	}
	return phrase.Sentence(err.Error())
}

func newFindings(ctx context.Context, m *gmap.Map, tolerance float64) (*Findings, error) {
	f := &Findings{faces: new(arrange.Faces), tolerance: tolerance}
	err := compartment.AddFaces(f.faces, m)
	if err != nil {
		return nil, err
	}
	if len(f.faces.Darts) == 0 {
		return nil, errors.New("the model has no faces yet. The example Ship's hull has some to try this on")
	}
	if f.walls, err = compartment.CutWithin(ctx, &f.faces.Mesh, tolerance); err != nil {
		return nil, err
	}
	if f.Gaps, err = f.walls.FindGaps(ctx); err != nil {
		return nil, err
	}
	for _, p := range f.faces.Mesh.Points {
		f.bounds.Include(p)
	}
	f.Survey, f.Solids.Chosen = f.walls.Exact(), compartment.Unknown
	f.listDangling()
	f.Graph.prepare(f)
	f.Solids.joined = f.Joined(nil)
	f.Leak.prepare(f)
	f.Octree.prepare(f.bounds)
	return f, nil
}

// Summary tells how many compartments there are.
func (f *Findings) Summary() string {
	switch closed := f.Count() - 1; closed {
	case 0:
		return "The faces close nothing off"
	case 1:
		return "1 compartment and the outside"
	default:
		return phrase.Grouped(closed) + " compartments and the outside"
	}
}

// Name returns "Outside" or "Compartment 3".
func Name(id compartment.ID) string {
	if id == compartment.Outside {
		return "Outside"
	}
	return fmt.Sprint("Compartment ", id)
}

// Amount writes a volume or an area in five digits.
func Amount(x float64) string {
	if x >= 1e5 && x < 1e12 {
		return phrase.Grouped(int(math.Round(x)))
	}
	return strconv.FormatFloat(x, 'g', 5, 64)
}

// MakeVolumes replaces the model by its compartments, as a step of the history.
func (s *Study) MakeVolumes(e *editor.Editor) {
	s.ShowsModel = true
	source := "compartments(cells(2))"
	if s.Tolerance > 0 {
		source = fmt.Sprintf("compartments(cells(2), tolerance = %g)", s.Tolerance)
	}
	e.Execute("Compartments", source)
}

// A picture is all that the viewport's additions depend on.
type picture struct {
	findings *Findings
	page     Page
	theme    *scene.Theme
	solids   *scene.Scene
	chosen   compartment.ID
	isolated bool
	leak     *compartment.Leak
	octree   octreePicture
}

func (s *Study) draw(e *editor.Editor) {
	wanted := picture{findings: s.Findings, page: s.Page, theme: e.Style.Theme}
	switch {
	case s.Page == LeakPage:
		wanted.leak = s.Leak.Found
	case s.Page == OctreePage:
		wanted.octree = s.Octree.octreePicture
	case !s.ShowsModel && s.Solids.m != nil && s.Solids.m.Len() > 0:
		wanted.solids, wanted.chosen, wanted.isolated = s.Solids.scene, s.Solids.Chosen, s.Solids.Isolated
	}
	if wanted == s.drawn {
		return
	}
	if s.drawn.findings == nil || wanted.page != s.drawn.page || (wanted.solids == nil) != (s.drawn.solids == nil) {
		s.Hide(e)
		s.impose(&e.Style, wanted)
	}
	switch s.drawn = wanted; {
	case s.Page == LeakPage:
		s.Leak.show(e, s.Findings)
	case s.Page == OctreePage:
		s.Octree.show(e)
	case wanted.solids != nil:
		s.Solids.show(e, s.Findings)
	default:
		s.showDangling(e)
	}
}

// firstExplosion shows at once that the compartments are solids.
const firstExplosion = 0.15

// impose opens the model up for what is drawn inside it. That is in space, so the model
// must not explode then.
func (s *Study) impose(style *scene.Style, wanted picture) {
	s.own = *style
	switch {
	case wanted.page == LeakPage:
		style.Shading, style.Explode = scene.SeeThrough, scene.Explosion{}
	case wanted.page == OctreePage:
		style.Shading, style.Explode = scene.Wire, scene.Explosion{}
	case wanted.solids != nil:
		style.Explode = scene.Explosion{Volumes: firstExplosion + s.apart}
	}
	s.imposed = style.Shading
}

// Hide gives the viewport back.
func (s *Study) Hide(e *editor.Editor) {
	if s.drawn.findings == nil {
		return
	}
	if e.Style.Shading == s.imposed {
		e.Style.Shading = s.own.Shading
	}
	if s.drawn.solids != nil {
		s.apart = e.Style.Explode.Volumes - firstExplosion
	}
	if s.drawn.solids != nil || s.drawn.page >= LeakPage {
		e.Style.Explode = s.own.Explode
	}
	s.drawn = picture{}
	e.SetStandIn(nil)
	e.SetOverlay(owner, nil)
	e.SetMarks(owner, nil)
}

func hints(click string) []editor.Hint {
	return []editor.Hint{{Input: "Click", Effect: click}, {Input: "Drag", Effect: "orbit"}, {Input: "Middle drag", Effect: "pan"}, {Input: "Wheel", Effect: "zoom"}}
}
