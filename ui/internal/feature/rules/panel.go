//go:build cgo && !nowindow

package rules

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/catalogue"
	"brin/internal/document"
	"brin/internal/rulestore"
	"brin/internal/tool"
	"brin/kernel/event"
	"brin/kernel/gmap"
	"brin/kernel/rule"
	"brin/ui/internal/editor"
	"brin/ui/internal/feature/events"
	"brin/ui/internal/model"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

const ruleTitle = "Rule editor"

// folderInterval is how often the rules folder is looked at while the window draws.
const folderInterval = 200 * time.Millisecond

func (p *rulePanel) commands(w *panel.Window) []*panel.Command {
	return panel.InMenu(tool.GroupRule.String(),
		&panel.Command{Title: "Edit rules", Section: true, Help: "Shows a rule as text and as graphs, and previews it on the selection.", Run: func() { w.Enter(ruleTitle) }},
		&panel.Command{Title: "Open a Jerboa modeler…", Help: "Translates the rules of a .jme file, and lists them in the rule editor.", Run: func() { p.askForModeler(w) }},
		&panel.Command{Title: "Show the event log", Help: "Lists the cells that a step created, deleted, split, merged or modified.", Run: func() { w.Enter(events.Title) }})
}

// A view is what the panel shows beside the text.
type view int

const (
	graphsView view = iota
	eventsView
	modelerView
)

// rulePanel edits a rule: its text, beside its graphs or its events.
type rulePanel struct {
	draft    *Draft
	source   ruleSource
	view     view
	sequence Sequence
	modeler  *Modeler // nil until one is opened
	enlarged bool
	looked   time.Time // at the rules folder

	preview   *Preview // nil while it is off
	previewed tool.Selection
	confirmed gmap.Revision
	here      []string // what the preview does to each orbit type
}

// watchFolder does not wake the window: a new file is found when it next draws.
func (p *rulePanel) watchFolder(w *panel.Window) {
	if time.Since(p.looked) > folderInterval {
		p.looked = time.Now()
		for _, problem := range w.Rules.Reload() {
			w.Warn(problem.Error())
		}
	}
}

func (p *rulePanel) Hide(w *panel.Window) { p.endPreview(w) }

func (p *rulePanel) Draw(w *panel.Window) {
	if p.draft == nil {
		p.draft = Resume(w.Rules)
	}
	p.enlarge()
	p.drawBar(w)
	if p.draft.Update() && p.preview != nil {
		p.startPreview(w)
	}
	p.followPreview(w)

	color, status := p.status()
	room := imgui.ContentRegionAvail()
	room.Y -= imgui.CalcTextSizeV(widget.Shown(status), false, room.X).Y + imgui.CurrentStyle().ItemSpacing().Y
	p.source.draw(p.draft, imgui.Vec2{X: 0.56 * room.X, Y: room.Y})
	imgui.SameLine()
	imgui.BeginChildStrV(fmt.Sprint("beside", p.view), imgui.Vec2{Y: room.Y}, 0, 0)
	switch p.view {
	case graphsView:
		drawRuleGraphs(w, p.draft)
	case eventsView:
		p.drawEvents(w)
	case modelerView:
		p.drawModeler(w)
	}
	imgui.EndChild()
	widget.Wrapped(color, status)
}

// enlarge makes room the first time: the place under the viewport is made for a few lines.
func (p *rulePanel) enlarge() {
	height := min(widget.Px(320), 0.5*imgui.MainViewport().WorkSize().Y)
	if node := imgui.WindowDockID(); !p.enlarged && node != 0 && !imgui.IsWindowAppearing() {
		if p.enlarged = true; imgui.WindowHeight() < height {
			imgui.InternalDockBuilderSetNodeSize(node, imgui.Vec2{X: imgui.WindowWidth(), Y: height})
		}
	}
}

func (p *rulePanel) status() (gmap.Color, string) {
	switch faults, warnings := p.draft.Faults, p.draft.Rule.Warnings; {
	case len(faults) > 1:
		return widget.Colors.Bad, fmt.Sprintf("Line %d: %s. And %d more: point at the marks.", faults[0].Line, faults[0].Message, len(faults)-1)
	case len(faults) == 1:
		return widget.Colors.Bad, fmt.Sprintf("Line %d: %s.", faults[0].Line, faults[0].Message)
	case len(warnings) > 0:
		return widget.Colors.Warning, fmt.Sprintf("Consistent, but %s.", warnings[0].Message)
	case p.draft.LacksParts():
		return widget.Colors.Warning, "Consistent, but a part of the original is not translated: see the comments at the top."
	}
	return widget.Colors.Good, "Consistent: this rule leaves every valid map valid."
}

func (p *rulePanel) drawBar(w *panel.Window) {
	files, names := w.Rules.Rules(), []string{"New rule"}
	for _, file := range files {
		names = append(names, file.Name)
	}
	if widget.Button("Open…##rule") {
		imgui.OpenPopupStr("rules")
	}
	widget.Tip("Opens a rule of the library or one of yours, or begins a new one.")
	if imgui.BeginPopup("rules") {
		if widget.MenuItem("Jerboa modeler…", "", false, true) {
			p.askForModeler(w)
		}
		for k, name := range names {
			if k == 1 || k > 1 && files[k-1].Path != "" && files[k-2].Path == "" {
				imgui.Separator()
			}
			if k > 0 {
				name = catalogue.Verbatim(name)
			}
			if !widget.MenuItem(name, "", false, true) {
				continue
			}
			if k == 0 {
				p.replaceDraft(w, func() *Draft { return New(w.Rules) })
			} else {
				p.replaceDraft(w, func() *Draft { return Open(w.Rules, files[k-1]) })
			}
		}
		imgui.EndPopup()
	}
	imgui.SameLine()
	imgui.SetNextItemWidth(widget.Px(160))
	widget.Input("rule name", "Name", &p.draft.Name)
	widget.Tip("The name of the rule, of its file and of its tool.")
	imgui.SameLine()
	if widget.EnabledButton("Save as a tool", !p.draft.IsTool(), false) {
		p.save(w, nil)
	}
	widget.Tip("Puts the rule into your rules folder, the Rules menu and scripts.")
	widget.Flow(widget.ButtonWidth("Preview"))
	imgui.BeginDisabledV(p.preview == nil && len(p.draft.Faults) > 0)
	if widget.Toggle("Preview", p.preview != nil, 0) {
		if p.preview != nil {
			p.endPreview(w)
		} else {
			w.ShowPanel(panel.ToolsTitle)
			w.Do(func() { p.frame(w) })
			p.startPreview(w)
		}
	}
	imgui.EndDisabled()
	widget.Tip("Tries the rule on the selection, and colours the darts by their nodes.")
	p.drawViewSwitch()
}

func (p *rulePanel) drawViewSwitch() {
	width := widget.ButtonWidth("Graphs") + widget.ButtonWidth("Static events") + widget.Px(2)
	if p.modeler != nil {
		width += widget.ButtonWidth("Modeler") + widget.Px(2)
	}
	widget.Flow(width)
	imgui.SetCursorPosX(imgui.CursorPosX() + max(0, imgui.ContentRegionAvail().X-width))
	if widget.Toggle("Graphs", p.view == graphsView, 0) {
		p.view = graphsView
	}
	imgui.SameLineV(0, widget.Px(2))
	if widget.Toggle("Static events", p.view == eventsView, 0) {
		p.view = eventsView
	}
	widget.Tip("What the rule does to each type of orbit, derived from the rule alone.")
	if p.modeler != nil {
		imgui.SameLineV(0, widget.Px(2))
		if widget.Toggle("Modeler", p.view == modelerView, 0) {
			p.view = modelerView
		}
		widget.Tip("The rules of the Jerboa modeler that you opened.")
	}
}

func (p *rulePanel) replaceDraft(w *panel.Window, next func() *Draft) {
	proceed := func() {
		p.draft.Discard()
		if p.draft = next(); p.preview != nil {
			p.startPreview(w)
		}
	}
	if !p.draft.Modified() {
		proceed()
		return
	}
	w.Ask(&panel.Question{
		Title: "Save the rule " + p.draft.Name + "?", Text: "Its changes will be lost otherwise.",
		Answers: []panel.Answer{{Label: "Save", Run: func() { p.save(w, proceed) }}, {Label: "Don't save", Run: proceed}, {Label: "Cancel"}},
	})
}

// save calls then, if it is not nil, once the rule is saved.
func (p *rulePanel) save(w *panel.Window, then func()) {
	write := func() {
		w.Dismiss()
		path, err := p.draft.Save()
		if err != nil {
			w.Fail(err)
			return
		}
		if tool, err := w.Rules.FindRule(p.draft.Name); err == nil {
			w.Inform(fmt.Sprintf("Saved %s. It is in the Rules menu, and in scripts as %s.", path, tool.Name))
		} else {
			w.Warn("Saved " + path + ". It becomes a tool once its faults are mended.")
		}
		if then != nil {
			then()
		}
	}
	if !p.draft.Replaces() {
		write()
		return
	}
	w.Ask(&panel.Question{Title: "Replace the rule " + p.draft.Name + "?", Text: "Your rules folder has another text under this name.", Answers: []panel.Answer{{Label: "Replace", Run: write}, {Label: "Cancel"}}})
}

// frame brings the darts that the rule will match near enough to be read.
func (p *rulePanel) frame(w *panel.Window) {
	if hooks := rulestore.NewTool(p.draft.Rule, nil).NewCall().Cells(); len(hooks) == 0 || hooks[0].Kind == tool.Volume || hooks[0].Kind == tool.Component {
		w.FrameAll()
	} else {
		w.FrameSelection()
	}
}

// inHand returns the session of the preview, if that is the tool in hand.
func (p *rulePanel) inHand(w *panel.Window) *editor.Session {
	if s := w.Session(); s != nil && p.preview != nil && s.Call.Tool == p.preview.Tool {
		return s
	}
	return nil
}

// startPreview leaves the last preview in place while the text has faults.
func (p *rulePanel) startPreview(w *panel.Window) {
	if len(p.draft.Faults) > 0 {
		return
	}
	if p.inHand(w) != nil {
		w.Cancel()
	}
	p.preview, p.here, p.previewed, w.Style.Darts = p.draft.Preview(), nil, w.Selection(), true
	w.Open(p.preview.Tool)
	w.SetOverlay(ruleTitle, p.preview.Highlights)
}

func (p *rulePanel) endPreview(w *panel.Window) {
	if p.inHand(w) != nil {
		w.Cancel()
	}
	p.preview, p.here = nil, nil
	w.SetOverlay(ruleTitle, nil)
}

// followPreview moves the preview to a cell that is picked. Anything else that
// puts its tool away ends it.
func (p *rulePanel) followPreview(w *panel.Window) {
	if p.preview != nil {
		w.Borrow(func(*model.Model) { p.followHistory(w) })
	}
}

// followHistory reads the last step, so it is called during a loan.
func (p *rulePanel) followHistory(w *panel.Window) {
	history, selection := w.History(), w.Selection()
	var last *tool.Call
	if history.Done > 0 {
		last = history.Steps[history.Done-1].Call
	}
	switch applied := last != nil && last.Tool == p.preview.Tool; {
	case p.inHand(w) != nil:
		p.previewed = selection
	case applied:
		if p.endPreview(w); !p.draft.IsTool() {
			w.Warn("This step's rule is not saved. Save it as a tool, or scripts will not find it.")
		}
	case w.Session() == nil && len(p.draft.Faults) == 0 && (selection.Kind != p.previewed.Kind || !slices.Equal(selection.Darts, p.previewed.Darts)):
		p.startPreview(w)
	default:
		p.endPreview(w)
	}
}

func (p *rulePanel) confirm(w *panel.Window) {
	preview := p.preview
	inEffect := false
	if preview == nil || !w.Borrow(func(lent *model.Model) { inEffect = preview.InEffect(lent.Map()) }) {
		return
	}
	if !inEffect {
		p.here = nil
		return
	}
	if p.confirmed == preview.Revision {
		return
	}
	p.confirmed = preview.Revision
	w.Run("Confirming events", func(ctx context.Context, document *document.Document) func() {
		all, _ := preview.Confirm(ctx, document) // if it is cancelled, the table stands alone
		here := make([]string, len(all))
		for k, found := range all {
			here[k] = events.Tally(len(found), func(k int) event.Kind { return found[k].Kind })
		}
		return func() { p.here = here }
	})
}

func (p *rulePanel) drawEvents(w *panel.Window) {
	if len(p.draft.Faults) > 0 {
		widget.Wrapped(widget.Colors.Dim, "Events are derived once the rule is consistent.")
		return
	}
	imgui.SetNextItemWidth(-1)
	widget.Input("following rules", "Then other rules, as in triangulate@n0", &p.sequence.Text)
	widget.Tip("Derives the events of this rule and others after it. Each is applied to all darts of the node after its @.")
	if p.sequence.IsEmpty() {
		p.confirm(w)
		drawPredictions(w, p.draft.Rule, p.draft.Table, p.here)
		return
	}
	p.sequence.Update(p.draft)
	if p.sequence.Problem != nil {
		widget.Wrapped(widget.Colors.Bad, p.sequence.Problem.Error())
		return
	}
	drawPredictions(w, p.sequence.Rule, p.sequence.Table, nil)
}

// drawPredictions adds to each orbit type what the preview does to it, if here has that.
func drawPredictions(w *panel.Window, r *rule.Rule, table []Analysed, here []string) {
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(2))
	imgui.PushFont(widget.Regular, widget.FontSize-1.5)
	for k, row := range table {
		widget.Heading(events.TypeTitle(row.Type, tableDimension(r)))
		for _, prediction := range row.Predictions {
			kind := phrase.Capitalized(prediction.Kind.String())
			imgui.BeginGroup()
			widget.Wrapped(events.KindColor(prediction.Kind), kind+" "+prediction.Nodes(r))
			if prediction.Certainty != event.Certain {
				widget.Flow(widget.Width("if confirmed"))
				widget.Dim("if confirmed")
			}
			imgui.EndGroup()
			widget.Tip(explainPrediction(prediction))
		}
		if len(here) == len(table) && here[k] != "" {
			widget.Wrapped(w.Style.Theme.Alpha[2], "In the preview: "+here[k])
		}
	}
	imgui.PopFont()
	imgui.PopStyleVar()
}

func explainPrediction(p event.Prediction) string {
	text := [...]string{
		event.Certain:        "Certain, wherever the rule applies.",
		event.ConfirmInMatch: "It depends on the shape of the matched orbit.",
		event.ConfirmInMap:   "The orbit goes on outside the match, so it has to be walked in the map.",
	}[p.Certainty]
	if manner := p.Manner(); manner != "" {
		return phrase.Sentence(manner) + " " + text
	}
	return text
}
