//go:build cgo && !nowindow

package history

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/catalogue"
	"brin/internal/document"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

const historyTitle = "History"

// longestTip is in letters.
const longestTip = 400

// historyPanel lists the steps. The one that is clicked opens, with its values.
type historyPanel struct {
	open    string // the label of the open step
	opened  int    // the document that it belongs to
	form    stepForm
	reviser *Reviser

	// What the list last scrolled to.
	count  int
	reveal bool
	// held is where the slider is while it is held. The map may lag behind.
	held    int32
	holding bool
}

func (p *historyPanel) Draw(w *panel.Window) {
	history := w.History()
	if p.opened != w.Opened() {
		*p = historyPanel{opened: w.Opened(), reviser: p.reviser}
	}
	if history.Count == 0 {
		widget.Wrapped(widget.Colors.Dim, "Each tool that you use is listed here as a step. Change an early step, and the later ones are done again on the same cells.")
		return
	}
	p.drawSlider(w, history)
	if history.Done < history.Count {
		drawPurpose(w, history, p.reviser)
	}
	imgui.BeginChildStr("steps")
	defer imgui.EndChild()
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(3))
	defer imgui.PopStyleVar()
	rows := func(first, end int) {
		widget.EachVisible(end-first, func(k int) { p.drawRow(w, history, first+k) })
	}
	open := slices.IndexFunc(history.Steps[:history.Count], func(s *document.Step) bool { return s.Label() == p.open })
	rows(0, open+1)
	if open >= 0 {
		p.drawOpen(w, history, open)
	}
	imgui.PushIDStr("later")
	rows(open+1, history.Count)
	imgui.PopID()
	if open < 0 && history.Count < 5 && history.Done == history.Count {
		widget.Wrapped(widget.Colors.Dim, "Click a step to change it.")
	}
	if open < 0 && history.Count > p.count && history.Done == history.Count {
		imgui.SetScrollHereYV(1)
	}
	p.count = history.Count
}

func (p *historyPanel) drawSlider(w *panel.Window, history editor.History) {
	if !p.holding {
		p.held = int32(history.Done)
	}
	imgui.SetNextItemWidth(-widget.ButtonWidth("Script") - imgui.CurrentStyle().ItemSpacing().X)
	if imgui.SliderIntV("##shown", &p.held, 0, int32(history.Count), widget.Shown(fmt.Sprintf("After step %d of %d", p.held, history.Count)), imgui.SliderFlagsAlwaysClamp) {
		w.GoTo(int(p.held))
	}
	p.holding = imgui.IsItemActive()
	widget.Name("Steps shown")
	widget.Tip("Drag to see the model after any step. No step is lost.")
	imgui.SameLine()
	if widget.Button("Script") {
		imgui.OpenPopupStr("script")
	}
	widget.Tip("The steps as a script that rebuilds the model, with its values at the top.")
	if !imgui.BeginPopup("script") {
		return
	}
	if widget.MenuItem("Copy as a script", "", false, true) {
		w.ExportScript(func(script string) {
			imgui.SetClipboardText(script)
			w.Inform("The script is on the clipboard.")
		})
	}
	if widget.MenuItem("Save as a script…", "", false, true) {
		w.AskToWrite("Export", []panel.FileType{{Name: "Script (.star)", Endings: []string{".star"}}}, w.SaveScript)
	}
	imgui.EndPopup()
}

// drawPurpose says why the model is not the whole one, and leads back to that.
func drawPurpose(w *panel.Window, history editor.History, reviser *Reviser) {
	next, back := history.Done+1, "Cancel"
	switch reviser.Purpose {
	case Repicking:
		widget.Wrapped(w.Style.Theme.Selected, fmt.Sprintf("Pick %s in the viewport for step %d.", reviser.Wanted, next))
		imgui.BeginDisabledV(len(w.Selection().Darts) == 0)
		if widget.Toggle("Use the selection", true, 0) {
			Repick(w.Editor)
		}
		imgui.EndDisabled()
		imgui.SameLine()
	case Inserting:
		widget.Wrapped(w.Style.Theme.Selected, fmt.Sprintf("Use any tool now. It becomes step %d, and the later steps follow it.", next))
	default:
		widget.Wrapped(widget.Colors.Warning, fmt.Sprintf("The model is shown before step %d. A tool that you use is inserted there.", next))
		back = "Show all steps"
	}
	if widget.Button(back) {
		w.Cancel()
		w.GoTo(history.Count)
	}
}

func (p *historyPanel) drawRow(w *panel.Window, history editor.History, k int) {
	step, problem := history.Steps[k], history.Problems[k]
	color, aside := widget.Colors.Text, ""
	switch {
	case step.Off:
		color, aside = widget.Colors.Dim, "off"
	case problem != "":
		color, aside = widget.Colors.Bad, "⚠ not done"
	case k >= history.Done:
		color = widget.Colors.Dim
	}
	imgui.PushStyleVarY(imgui.StyleVarFramePadding, 0)
	defer imgui.PopStyleVar()
	if on := !step.Off; imgui.Checkbox("##on", &on) {
		w.SwitchStep(k, on)
	}
	widget.Name(fmt.Sprintf("Step %d on", k+1))
	widget.Tip("Switches the step off, or on again.")
	imgui.SameLine()
	isOpen, arrow := p.open == step.Label(), "▸"
	if isOpen {
		arrow = "▾"
	}
	if widget.Row(fmt.Sprintf("%s %d. %s", arrow, k+1, step.Title), aside, color, isOpen) {
		if p.open, p.reveal = step.Label(), true; isOpen {
			p.open = ""
		}
	}
	widget.Name(fmt.Sprintf("Step %d", k+1))
	switch {
	case isOpen || !imgui.IsItemHovered():
	case problem != "":
		widget.Tip(phrase.Capitalized(phrase.Shortened(widget.Shown(problem), longestTip)) + ".")
	default:
		w.Borrow(func(*model.Model) { widget.Tip(catalogue.Verbatim(phrase.Shortened(step.Script(), longestTip))) }) // a worker may be replaying the step
	}
}

func (p *historyPanel) drawOpen(w *panel.Window, history editor.History, k int) {
	top := imgui.CursorPosY() - imgui.TextLineHeightWithSpacing()
	imgui.IndentV(widget.Px(8))
	if problem := history.Problems[k]; problem != "" {
		widget.Wrapped(widget.Colors.Bad, phrase.Capitalized(phrase.Shortened(widget.Shown(problem), longestTip))+".")
	}
	p.form.draw(w, history, p.reviser, k)
	imgui.UnindentV(widget.Px(8))
	imgui.Separator()
	if p.reveal && p.form.isOf(history.Steps[k]) {
		p.reveal = false
		imgui.SetScrollYFloat(min(top, max(imgui.ScrollY(), imgui.CursorPosY()-imgui.WindowHeight())))
	}
}
