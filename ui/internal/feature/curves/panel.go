//go:build cgo && !nowindow

package curves

import (
	"context"
	"errors"
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

const curvesTitle = "Curves"

// curvesPanel shows where the model's faces meet. While a tool is in hand, it keeps
// the curves of the model as it was, which then lie on the preview.
type curvesPanel struct {
	of    model.Version
	study *Study
	err   error

	chosen, scrolledTo int // points; -1 for none
	junctionsOnly      bool
	// drawn is what the viewport's overlay was made for.
	drawn      *Study
	drawnTheme *scene.Theme
}

func (p *curvesPanel) Hide(w *panel.Window) {
	p.drawn = nil
	w.SetOverlay(curvesTitle, nil)
	w.SetMarks(curvesTitle, nil)
}

func (p *curvesPanel) Draw(w *panel.Window) {
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	if !p.update(w) {
		p.Hide(w)
		return
	}
	p.decorate(w)
	if len(p.study.Points) == 0 {
		widget.Wrapped(widget.Colors.Dim, "No faces pass through or touch each other. Move one object into another to see the curves.")
		return
	}
	widget.Text(fmt.Sprintf("Points: %s   Segments: %s", phrase.Grouped(len(p.study.Points)), phrase.Grouped(len(p.study.Segments))))
	if len(p.study.Junctions) > 0 {
		widget.Check(fmt.Sprintf("Only where three meet (%d)", len(p.study.Junctions)), &p.junctionsOnly)
	}
	p.drawList(w)
	p.drawChosen(w)
}

// update follows the model, and reports whether there are curves to show.
func (p *curvesPanel) update(w *panel.Window) bool {
	// Up to this size the curves follow every edit; above it they would hold editing up.
	const liveDarts = 100_000
	if counts := w.Status(); counts.Darts == 0 && w.Session() == nil || !counts.Valid {
		widget.Wrapped(widget.Colors.Dim, "Intersection curves need a valid map with some faces.")
		return false
	}
	asking := false
	w.BorrowSettled(func(m *gmap.Map) {
		now := model.VersionOf(m)
		if p.of == now && !errors.Is(p.err, context.Canceled) {
			return
		}
		p.study = nil
		asking = (p.of == now || m.Len() > liveDarts) && !widget.Button("Find the curves")
		if !asking {
			p.compute(w, now)
		}
	})
	switch {
	case asking:
	case p.err != nil:
		widget.Wrapped(widget.Colors.Bad, phrase.Sentence(p.err.Error()))
	case p.study == nil && w.Session() != nil:
		widget.Wrapped(widget.Colors.Dim, "Apply or cancel the tool to see the curves.")
	}
	return p.study != nil
}

func (p *curvesPanel) compute(w *panel.Window, of model.Version) {
	p.of, p.err, p.chosen = of, nil, -1
	w.Run("Finding the intersection curves", func(ctx context.Context, document *document.Document) func() {
		study, err := Of(ctx, document.Map())
		return func() { p.study, p.err = study, err }
	})
}

// listed returns how many points are listed, and the index of each.
func (p *curvesPanel) listed() (count int, point func(row int) int) {
	if junctions := p.study.Junctions; p.junctionsOnly && len(junctions) > 0 {
		return len(junctions), func(row int) int { return junctions[row] }
	}
	return len(p.study.Points), func(row int) int { return row }
}

func (p *curvesPanel) drawList(w *panel.Window) {
	line := imgui.TextLineHeightWithSpacing()
	imgui.BeginChildStrV("points", imgui.Vec2{Y: max(3*line, imgui.ContentRegionAvail().Y-8*line)}, imgui.ChildFlagsBorders, 0)
	defer imgui.EndChild()
	count, point := p.listed()
	for row := 0; p.chosen != p.scrolledTo && row < count; row++ {
		if point(row) == p.chosen {
			imgui.SetScrollFromPosYFloatV(imgui.CursorStartPos().Y+float32(row)*line, 0.4)
		}
	}
	widget.EachVisible(count, func(row int) {
		k := point(row)
		if widget.Row(fmt.Sprintf("Point %d", k+1), p.study.Points[k].Kind(), widget.Colors.Text, k == p.chosen) {
			p.chosen = k
			w.Wake()
		}
	})
	p.scrolledTo = p.chosen
}

func (p *curvesPanel) drawChosen(w *panel.Window) {
	if p.chosen < 0 {
		widget.Wrapped(widget.Colors.Dim, "Click a point, here or in the picture, to see what it lies in.")
		return
	}
	point := p.study.Points[p.chosen]
	widget.Title(widget.FontSize, fmt.Sprintf("Point %d at %s", p.chosen+1, point.Coordinates()))
	for k, place := range point.In {
		widget.Wrapped(placeColor(w.Style.Theme, k), place.String())
		widget.Dim("    " + place.Lambda())
		widget.Tip("The barycentric coordinates of the point: the weight of each corner that is marked in this colour.")
	}
}

func placeColor(theme *scene.Theme, k int) gmap.Color { return theme.Alpha[1+k%3] }

// With more points than this, their dots would hide the curves: only junctions get one.
const fewPoints = 100

// decorate draws the curves, and lets a click in the viewport choose a point.
func (p *curvesPanel) decorate(w *panel.Window) {
	study, theme := p.study, w.Style.Theme
	if pointer := w.Pointer(); pointer.Over && imgui.IsMouseClickedBool(imgui.MouseButtonLeft) && w.Session() == nil {
		p.pick(w, pointer.At)
	}
	if p.drawn == study && p.drawnTheme == theme {
		return
	}
	p.drawn, p.drawnTheme = study, theme
	w.SetOverlay(curvesTitle, func(_ *gmap.Map, drawn *scene.Scene) []*scene.Highlight {
		lines, dots := drawn.Sketch(), drawn.Sketch()
		for _, segment := range study.Segments {
			lines.Line(lines.At(segment[0]), lines.At(segment[1]))
		}
		for _, point := range study.Points {
			if len(study.Points) <= fewPoints || len(point.In) >= 3 {
				dots.Dot(dots.At(point.At))
			}
		}
		return []*scene.Highlight{lines.Highlight(theme.Current, 0.45), dots.Highlight(theme.Current, 0.6)}
	})
	w.SetMarks(curvesTitle, func(k *overlay.Marker) {
		if p.study == study && p.chosen >= 0 {
			markPoint(k, study.Points[p.chosen], theme)
		}
	})
}

func (p *curvesPanel) pick(w *panel.Window, at r2.Vec) {
	view, reach := w.View(), float64(widget.Px(10))
	count, point := p.listed()
	for row := range count {
		pixel, depth := view.Project(p.study.Points[point(row)].At)
		if distance := r2.Norm(r2.Sub(pixel, at)); depth >= view.Near() && distance < reach {
			p.chosen, reach = point(row), distance
		}
	}
}

// markPoint outlines the simplices that a point lies in, through all that hides them.
func markPoint(k *overlay.Marker, point Point, theme *scene.Theme) {
	for n, place := range point.In {
		color := placeColor(theme, n)
		for j, corner := range place.Corners {
			for _, other := range place.Corners[:j] {
				k.Line(color, 2.5, corner, other)
			}
			k.Dot(corner, 4, color)
		}
	}
	k.Dot(point.At, 7, gmap.Color{A: 200})
	k.Dot(point.At, 5, theme.Current)
}
