//go:build cgo && !nowindow

package events

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/kernel/event"
	"brin/kernel/fileio"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

// Title is that of the panel.
const Title = "Events"

// eventsPanel is the event log. It asks for events only while it is in sight.
type eventsPanel struct {
	wanted, listed eventsQuery
	last           *document.Step // the panel follows each new step
	filters        []Filter

	list    *List
	summary string
	texts   map[int]string // of the rows that were seen, for while the editor is busy
	chosen  int
	focus   Focus
}

type eventsQuery struct {
	step              *document.Step
	filter, dimension int
	unmodified        bool
}

func (p *eventsPanel) Hide(w *panel.Window) {
	p.chosen, p.focus = -1, Focus{}
	w.SetOverlay(Title, nil)
	w.SetMarks(Title, nil)
}

func (p *eventsPanel) Draw(w *panel.Window) {
	history := w.History()
	steps := history.Steps[:history.Done]
	if len(steps) == 0 {
		p.Hide(w)
		p.last, p.listed, p.list = nil, eventsQuery{}, nil
		widget.Wrapped(widget.Colors.Dim, "Apply a tool or a rule to see which cells it created, deleted, split, merged or modified.")
		return
	}
	if last := steps[len(steps)-1]; last != p.last || !slices.Contains(steps, p.wanted.step) {
		p.last, p.wanted.step = last, last
	}
	w.Borrow(func(lent *model.Model) {
		if m := lent.Map(); p.filters == nil || m.Dimension() != p.wanted.dimension {
			p.filters, p.wanted.dimension, p.wanted.filter = Filters(m.Dimension()), m.Dimension(), 0
		}
	})
	if p.filters == nil {
		return
	}
	if w.Session() != nil {
		p.Hide(w) // a tool's preview is no longer the map that the event is about
	}
	p.drawChoices(w, steps)
	if p.wanted != p.listed && !w.Busy() {
		p.read(w)
	}
	widget.Wrapped(widget.Colors.Text, p.summary)
	if p.list != nil && len(p.list.Rows) > 0 {
		p.drawRows(w)
	}
}

func (p *eventsPanel) drawChoices(w *panel.Window, steps []*document.Step) {
	k, side := slices.Index(steps, p.wanted.step), imgui.FrameHeight()
	imgui.PushStyleVarX(imgui.StyleVarItemSpacing, widget.Px(4))
	for _, move := range []struct {
		label, tip string
		to         int
	}{{"‹", "The step before.", k - 1}, {"›", "The step after.", k + 1}} {
		imgui.BeginDisabledV(move.to < 0 || move.to == len(steps))
		if widget.Toggle(move.label, false, side) {
			p.wanted.step = steps[move.to]
		}
		imgui.EndDisabled()
		widget.Tip(move.tip)
		imgui.SameLine()
	}
	imgui.PopStyleVar()
	imgui.AlignTextToFramePadding()
	widget.Text(fmt.Sprintf(" Step %d: %s", k+1, steps[k].Title))

	titles := make([]string, len(p.filters))
	for k, filter := range p.filters {
		titles[k] = filter.Title
	}
	imgui.SetNextItemWidth(-widget.ButtonWidth("Export…") - imgui.CurrentStyle().ItemSpacing().X)
	p.wanted.filter = widget.Choice("orbit type", titles, p.wanted.filter)
	imgui.SameLine()
	imgui.BeginDisabledV(p.list == nil)
	if widget.Button("Export…") {
		w.AskToWrite("Export", []panel.FileType{{Name: "JSON (.json)", Endings: []string{".json"}}}, func(path string) { p.export(w, path) })
	}
	imgui.EndDisabled()
	widget.Tip("Writes the listed events as JSON.")
	widget.Check("Unmodified too", &p.wanted.unmodified)
	widget.Tip("Also lists the orbits that the step touched and left as they were.")
}

// withStep does work on the worker, unless the listed step has been undone meanwhile.
func (p *eventsPanel) withStep(w *panel.Window, work func(ctx context.Context, doc *document.Document, k int) func()) {
	step := p.listed.step
	w.Run("Finding events", func(ctx context.Context, document *document.Document) func() {
		steps, done := document.History()
		if k := slices.Index(steps[:done], step); k >= 0 {
			return work(ctx, document, k)
		}
		return nil
	})
}

func (p *eventsPanel) read(w *panel.Window) {
	p.Hide(w)
	query, types := p.wanted, p.filters[p.wanted.filter].Types
	p.listed, p.list, p.summary = query, nil, ""
	p.withStep(w, func(ctx context.Context, document *document.Document, k int) func() {
		if steps, _ := document.History(); !steps[k].HasLog() {
			return func() {
				p.summary = "This step came from a file, or is too far back. Its events are known once it is replayed."
			}
		}
		list, err := Read(ctx, document, k, types, query.unmodified)
		return func() {
			if p.list, p.texts = list, map[int]string{}; err == nil {
				p.summary = list.Summary()
			} else if p.summary = phrase.Sentence(err.Error()); errors.Is(err, context.Canceled) {
				p.summary = "Cancelled."
			}
		}
	})
}

func (p *eventsPanel) export(w *panel.Window, path string) {
	list := p.list
	w.Run("Exporting", func(context.Context, *document.Document) func() {
		if list == nil {
			return nil
		}
		if err := fileio.Replace(path, list.WriteJSON); err != nil {
			return func() { w.Fail(err) }
		}
		return func() { w.Inform("Wrote " + filepath.Base(path) + ".") }
	})
}

// KindColor returns the colour in which events of a kind are listed.
func KindColor(kind event.Kind) gmap.Color {
	c := widget.Colors
	return [...]gmap.Color{event.Created: c.Good, event.Deleted: c.Bad, event.Split: c.Warning, event.Merged: c.Warning, event.Modified: c.Text, event.Unmodified: c.Dim}[kind]
}

func (p *eventsPanel) drawRows(w *panel.Window) {
	text := "Click an event to see it in the model."
	if p.chosen >= 0 {
		if text = p.focus.Text; len(p.focus.Ghost)+len(p.focus.GhostDarts) > 0 {
			text += " Pink is before the step."
		}
	}
	width := imgui.ContentRegionAvail().X
	footer := max(imgui.CalcTextSizeV(widget.Shown(text), false, width).Y, 2*imgui.TextLineHeight()) + imgui.CurrentStyle().ItemSpacing().Y
	imgui.BeginChildStrV("rows", imgui.Vec2{Y: max(imgui.ContentRegionAvail().Y-footer, 3*imgui.FrameHeight())}, 0, 0)
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(3))
	list := p.list
	widget.EachVisible(len(list.Rows), func(k int) {
		row := list.Rows[k]
		if _, seen := p.texts[k]; !seen {
			w.Borrow(func(*model.Model) { p.texts[k] = list.Text(row) }) // the list reads the map
		}
		if widget.Row(phrase.Capitalized(row.Kind.String())+" "+p.texts[k], "", KindColor(row.Kind), k == p.chosen) {
			p.choose(w, k)
		}
	})
	imgui.PopStyleVar()
	imgui.EndChild()
	widget.Wrapped(widget.Colors.Dim, text)
}

var (
	ghostColor = gmap.Color{R: 255, G: 80, B: 200, A: 255}
	partColors = [...]gmap.Color{{R: 40, G: 200, B: 90, A: 255}, {R: 40, G: 150, B: 255, A: 255}, {R: 225, G: 205, B: 30, A: 255}, {R: 30, G: 205, B: 205, A: 255}}
)

func (p *eventsPanel) choose(w *panel.Window, k int) {
	again, list := k == p.chosen, p.list
	if p.Hide(w); again {
		return
	}
	w.Conclude()
	p.withStep(w, func(_ context.Context, document *document.Document, _ int) func() {
		focus := list.Focus(document, list.Rows[k])
		return func() {
			if p.list == list {
				p.chosen, p.focus = k, focus
				showFocus(w, focus)
			}
		}
	})
}

func showFocus(w *panel.Window, focus Focus) {
	// Where the model is not drawn at its points, only what is left of the past can be shown.
	atPoints := func() bool { return len(focus.Ghost) > 0 && !w.ShowsDiagram() && w.Style.Explode == scene.Explosion{} }
	w.SetOverlay(Title, func(_ *gmap.Map, drawn *scene.Scene) (all []*scene.Highlight) {
		for k, darts := range focus.Orbits {
			all = append(all, drawn.Highlight(darts, focus.Part, partColors[k%len(partColors)], 1.5))
		}
		if !atPoints() {
			all = append(all, drawn.Highlight(focus.GhostDarts, scene.DartPart, ghostColor, 0.6))
		}
		return all
	})
	width := 3.0
	if focus.Part == scene.EdgePart && len(focus.Orbits) > 0 {
		width = 1.5 // or it would hide the edges that it lies on
	}
	w.SetMarks(Title, func(k *overlay.Marker) {
		for n := 0; n < len(focus.Ghost) && atPoints(); n++ {
			if segment := focus.Ghost[n]; segment[0] == segment[1] {
				k.Dot(segment[0], 3.5, ghostColor)
			} else {
				k.Line(ghostColor, width, segment[0], segment[1])
			}
		}
	})
}
