//go:build cgo && !nowindow

package learn

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

const algorithmTitle = "Algorithms"

// algorithmPanel shows the code of an algorithm beside its state.
type algorithmPanel struct {
	*Player
	// The state in words, kept for the frames in which a worker has the model.
	rows     []Row
	lists    []string
	scrolled int // the step that the code was last scrolled to
}

func (p *algorithmPanel) Hide(w *panel.Window) { p.Player.Hide(w.Editor) }

func (p *algorithmPanel) Draw(w *panel.Window) {
	p.drawBar(w)
	if p.Update(w.Editor, time.Now()); p.Trace == nil {
		widget.Wrapped(widget.Colors.Dim, p.Problem)
		return
	}
	w.BorrowSettled(func(m *gmap.Map) {
		p.rows, p.lists = p.Rows(w.Style.Theme), p.lists[:0]
		for _, row := range p.rows {
			p.lists = append(p.lists, listDarts(m, row))
		}
	})
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, 0)
	defer imgui.PopStyleVar()
	imgui.BeginChildStrV("code", imgui.Vec2{X: min(widget.Px(370), 0.54*imgui.ContentRegionAvail().X)}, 0, 0)
	p.drawCode()
	imgui.EndChild()
	imgui.SameLine()
	imgui.BeginChildStr("state")
	p.drawState()
	imgui.EndChild()
}

func (p *algorithmPanel) drawBar(w *panel.Window) {
	imgui.SetNextItemWidth(widget.Px(196))
	p.Algorithm = Algorithm(widget.Choice("Algorithm", AlgorithmTitles(), int(p.Algorithm)))
	for i := range max(w.Status().Dimension, 3) + 1 {
		on := p.Orbit.Has(i)
		if p.Algorithm == Sewing {
			on = p.Involution == i
		} else if p.Algorithm != OrbitSearch || i > w.Status().Dimension {
			break
		}
		if imgui.SameLineV(0, widget.Px(2)); !widget.Toggle(fmt.Sprintf("α%d##played", i), on, widget.Px(32)) {
			continue
		}
		if p.Algorithm == Sewing {
			p.Involution = i
		} else {
			p.Orbit ^= gmap.Alphas(i)
		}
	}
	p.drawTransport()
	if widget.Flow(widget.ButtonWidth("Example")); widget.Button("Example") {
		w.UnlessUnsaved(func() {
			title, m, darts := p.Example()
			w.OpenMap(title, m)
			w.Do(func() { w.Select(tool.Selection{Kind: tool.Dart, Darts: darts}) })
		})
	}
	widget.Tip("Opens a map that shows this algorithm well, or shows where it fails.")
}

func (p *algorithmPanel) drawTransport() {
	const slow, fast = 700 * time.Millisecond, 150 * time.Millisecond
	imgui.BeginDisabledV(p.Trace == nil)
	defer imgui.EndDisabled()
	// These have no tips, which would cover the sentence while one steps.
	seek := func(label string, step int) {
		if widget.Toggle(label, false, widget.Px(32)) {
			p.Seek(step)
		}
	}
	imgui.SameLine()
	seek("|◀", 0)
	imgui.SameLineV(0, widget.Px(2))
	seek("◀", p.At-1)
	imgui.SameLineV(0, widget.Px(2))
	if widget.Toggle(map[bool]string{false: "Play", true: "Pause"}[p.Playing], true, widget.Px(58)) {
		p.Toggle()
	}
	imgui.SameLineV(0, widget.Px(2))
	seek("▶", p.At+1)
	imgui.SameLineV(0, widget.Px(2))
	seek("▶|", math.MaxInt)
	imgui.SameLineV(0, widget.Px(2))
	if widget.Toggle("Fast", p.Pause == fast, 0) {
		p.Pause = slow + fast - p.Pause
	}
}

func (p *algorithmPanel) drawCode() {
	imgui.PushFont(widget.Mono, widget.FontSize-2.5)
	defer imgui.PopFont()
	for k, line := range p.Trace.Code {
		if k != p.Trace.Steps[p.At].Line {
			widget.Dim(line)
			continue
		}
		at := imgui.CursorScreenPos()
		size := imgui.Vec2{X: imgui.ContentRegionAvail().X, Y: imgui.TextLineHeight()}
		imgui.WindowDrawList().AddRectFilledV(at, at.Add(size), widget.Packed(scene.Faded(widget.Colors.Accent, 0.45)), widget.Px(3), 0)
		if widget.Text(line); p.scrolled != p.At {
			p.scrolled = p.At
			imgui.SetScrollHereY()
		}
	}
}

func (p *algorithmPanel) drawState() {
	color := widget.Colors.Text
	if p.IsOver() {
		color = map[bool]gmap.Color{false: widget.Colors.Good, true: widget.Colors.Bad}[p.Trace.Failed]
	}
	widget.Wrapped(color, fmt.Sprintf("%d/%d  %s", p.At+1, len(p.Trace.Steps), p.Trace.Steps[p.At].Sentence))
	imgui.Dummy(widget.Size(0, 4))
	for k, row := range p.rows {
		widget.Swatch(row.Color)
		widget.Pair(row.Name, p.lists[k], widget.Px(62))
	}
}

func listDarts(m *gmap.Map, row Row) string {
	const most = 40
	var labels []string
	for k, d := range row.Darts[:min(most, len(row.Darts))] {
		if row.Partners == nil {
			labels = append(labels, m.Label(d))
		} else {
			labels = append(labels, "("+m.Label(d)+","+m.Label(row.Partners[k])+")")
		}
	}
	if len(row.Darts) > most {
		labels = append(labels, fmt.Sprintf("… %d in all", len(row.Darts)))
	}
	return cmp.Or(strings.Join(labels, " "), "none")
}
