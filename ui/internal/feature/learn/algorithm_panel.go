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
	"brin/ui/internal/editor"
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
	shown    bool
}

func (p *algorithmPanel) Hide(w *panel.Window) {
	p.shown = false
	p.Player.Hide(w.Editor)
}

func (p *algorithmPanel) Draw(w *panel.Window) {
	p.shown = true
	p.drawChoice(w)
	p.drawTransport()
	p.drawExample(w)
	if nextButton("Present", true, false) {
		p.present(w)
	}
	if nextButton("Export…", p.Trace != nil, false) {
		p.export(w)
	}
	p.drawRun(w, false)
}

// export writes the viewport with the code and the state of this step beneath it.
func (p *algorithmPanel) export(w *panel.Window) {
	p.Playing = false
	step := p.Trace.Steps[p.At]
	caption := []scene.CaptionLine{{Text: fmt.Sprintf("%d/%d  %s", p.At+1, len(p.Trace.Steps), widget.Shown(step.Sentence))}}
	for k, row := range p.rows {
		caption = append(caption, scene.CaptionLine{Text: widget.Shown(row.Name) + "  " + widget.Shown(p.lists[k]), Swatch: row.Color})
	}
	caption = append(caption, scene.CaptionLine{})
	for k, line := range p.Trace.Code {
		caption = append(caption, scene.CaptionLine{Text: widget.Shown(line), Highlighted: k == step.Line})
	}
	w.AskForPicture(scene.FigureFormats(), func(path string, options editor.PictureOptions) {
		options.Caption = caption
		w.SavePicture(path, options)
	})
}

// drawRun shows the code beside the state, in the panels' type or as large as fits.
func (p *algorithmPanel) drawRun(w *panel.Window, large bool) {
	if p.Update(w.Editor, time.Now()); p.Trace == nil {
		widget.Wrapped(widget.Colors.Dim, p.Problem)
		return
	}
	w.BorrowSettled(func(m *gmap.Map) {
		p.rows, p.lists = p.Rows(w.Style.Theme), p.lists[:0]
		for _, row := range p.rows {
			p.lists = append(p.lists, listDarts(cmp.Or(p.Trace.Steps[p.At].Map, m), row))
		}
	})
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, 0)
	defer imgui.PopStyleVar()
	codeSize, codeWidth := p.fitCode(large)
	imgui.BeginChildStrV("code", imgui.Vec2{X: codeWidth}, 0, 0)
	p.drawCode(codeSize)
	imgui.EndChild()
	imgui.SameLine()
	imgui.BeginChildStr("state")
	if large {
		imgui.PushFont(widget.Regular, codeSize)
	} else {
		imgui.PushFont(widget.Regular, widget.FontSize)
	}
	p.drawState()
	imgui.PopFont()
	imgui.EndChild()
}

// fitCode returns the size of type at which no line of the code is cut, and its width.
func (p *algorithmPanel) fitCode(large bool) (size, width float32) {
	const mostShare, smallest = 0.6, 9
	room, margin := imgui.ContentRegionAvail(), widget.Px(16)
	size = min(max(room.Y/widget.Px(float32(len(p.Trace.Code))), widget.FontSize-2.5), widget.FontSize)
	if large {
		size = max(room.Y/widget.Px(float32(max(len(p.Trace.Code), 9))), smallest)
	}
	for size = float32(int(size)); ; size-- {
		imgui.PushFont(widget.Mono, size)
		width = 0
		for _, line := range p.Trace.Code {
			width = max(width, widget.Width(line)+margin)
		}
		imgui.PopFont()
		if width <= mostShare*room.X || size <= smallest {
			return size, min(width, mostShare*room.X)
		}
	}
}

func (p *algorithmPanel) drawChoice(w *panel.Window) {
	imgui.SetNextItemWidth(max(widget.Px(150), widget.ButtonWidth(AlgorithmTitles()[p.Algorithm])+imgui.FrameHeight()))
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
}

func (p *algorithmPanel) drawExample(w *panel.Window) {
	if nextButton("Example", true, false) {
		p.openExample(w)
	}
	if p.Trace == nil { // else it would cover the state for as long as the mouse is left alone
		widget.Tip("Opens a map that shows this algorithm well, or shows where it fails.")
	}
}

func (p *algorithmPanel) openExample(w *panel.Window) {
	w.UnlessUnsaved(func() {
		title, m, darts := p.Example()
		w.OpenMap(widget.Shown(title), m)
		w.Do(func() { w.Select(tool.Selection{Kind: tool.Dart, Darts: darts}) })
	})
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
	widget.Flow(widget.Px(4*34+60) + widget.ButtonWidth("Fast"))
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

func (p *algorithmPanel) drawCode(size float32) {
	imgui.PushFont(widget.Mono, size)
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
		widget.Pair(row.Name, p.lists[k], max(widget.Width("Treated  "), widget.Width("Marked  ")))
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
