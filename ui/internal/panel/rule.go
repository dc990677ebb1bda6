//go:build cgo

package panel

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/document"
	"brin/internal/rulestore"
	"brin/internal/tool"
	"brin/kernel/event"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
	"brin/ui/internal/eventlog"
	"brin/ui/internal/ruleedit"
	"brin/ui/internal/widget"
)

const ruleTitle = "Rule editor"

func init() {
	panelKinds = append(panelKinds, panelKind{title: ruleTitle, place: underViewport, rank: 6, create: func() content { return &rulePanel{} }})
	commandSets = append(commandSets, ruleCommands)
	everyFrame = append(everyFrame, func(w *Window) { contentOf[*rulePanel](w).watchFolder(w) })
}

func ruleCommands(w *Window) []*command {
	return inMenu(tool.GroupRule.String(),
		&command{title: "Edit rules", section: true, help: "Shows a rule as text and as graphs, and previews it on the selection.", run: func() { w.enter(ruleTitle) }},
		&command{title: "Show the event log", help: "Lists the cells that a step created, deleted, split, merged or modified.", run: func() { w.enter(eventsTitle) }})
}

// rulePanel edits a rule: its text, beside its graphs or its events.
type rulePanel struct {
	draft       *ruleedit.Draft
	source      ruleSource
	showsEvents bool
	enlarged    bool
	looked      time.Time // at the rules folder

	preview   *ruleedit.Preview // nil while it is off
	previewed tool.Selection
	confirmed gmap.Revision
	here      []string // what the preview does to each orbit type
}

// watchFolder does not wake the window: a new file is found when it next draws.
func (p *rulePanel) watchFolder(w *Window) {
	if time.Since(p.looked) > 200*time.Millisecond {
		p.looked = time.Now()
		for _, problem := range w.Rules.Reload() {
			w.Tell(editor.Notice{Level: editor.Warning, Text: problem.Error()})
		}
	}
}

func (p *rulePanel) hide(w *Window) { p.endPreview(w) }

func (p *rulePanel) draw(w *Window) {
	if p.draft == nil {
		p.draft = ruleedit.Resume(w.Rules)
	}
	p.enlarge()
	p.drawBar(w)
	if p.draft.Update() && p.preview != nil {
		p.startPreview(w)
	}
	p.followPreview(w)

	color, status := p.status()
	room := imgui.ContentRegionAvail()
	room.Y -= imgui.CalcTextSizeV(status, false, room.X).Y + imgui.CurrentStyle().ItemSpacing().Y
	p.source.draw(p.draft, imgui.Vec2{X: 0.56 * room.X, Y: room.Y})
	imgui.SameLine()
	imgui.BeginChildStrV("beside", imgui.Vec2{Y: room.Y}, 0, 0)
	if p.showsEvents {
		p.drawEvents(w)
	} else {
		drawRuleGraphs(w, p.draft)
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
	}
	return widget.Colors.Good, "Consistent: this rule leaves every valid map valid."
}

func (p *rulePanel) drawBar(w *Window) {
	files, names := w.Rules.Rules(), []string{"New rule"}
	for _, file := range files {
		names = append(names, file.Name)
	}
	if widget.Button("Open…##rule") {
		imgui.OpenPopupStr("rules")
	}
	widget.Tip("Opens a rule of the library or one of yours, or begins a new one.")
	if imgui.BeginPopup("rules") {
		for k, name := range names {
			if k == 1 || k > 1 && files[k-1].Path != "" && files[k-2].Path == "" {
				imgui.Separator()
			}
			if !widget.MenuItem(name, "", false, true) {
				continue
			}
			if k == 0 {
				p.replaceDraft(w, func() *ruleedit.Draft { return ruleedit.New(w.Rules) })
			} else {
				p.replaceDraft(w, func() *ruleedit.Draft { return ruleedit.Open(w.Rules, files[k-1]) })
			}
		}
		imgui.EndPopup()
	}
	imgui.SameLine()
	imgui.SetNextItemWidth(widget.Px(160))
	widget.Input("rule name", "Name", &p.draft.Name)
	widget.Tip("The name of the rule, of its file and of its tool.")
	imgui.SameLine()
	if enabledButton("Save as a tool", !p.draft.IsTool(), false) {
		p.save(w, nil)
	}
	widget.Tip("Puts the rule into your rules folder, the Rules menu and scripts.")
	widget.Flow(widget.ButtonWidth("Preview"))
	imgui.BeginDisabledV(p.preview == nil && len(p.draft.Faults) > 0)
	if widget.Toggle("Preview", p.preview != nil, 0) {
		if p.preview != nil {
			p.endPreview(w)
		} else {
			w.showPanel(toolsTitle)
			w.Do(func() { p.frame(w) })
			p.startPreview(w)
		}
	}
	imgui.EndDisabled()
	widget.Tip("Tries the rule on the selection, and colours the darts by their nodes.")

	both := widget.ButtonWidth("Graphs") + widget.ButtonWidth("Static events") + widget.Px(2)
	widget.Flow(both)
	imgui.SetCursorPosX(imgui.CursorPosX() + max(0, imgui.ContentRegionAvail().X-both))
	if widget.Toggle("Graphs", !p.showsEvents, 0) {
		p.showsEvents = false
	}
	imgui.SameLineV(0, widget.Px(2))
	if widget.Toggle("Static events", p.showsEvents, 0) {
		p.showsEvents = true
	}
	widget.Tip("What the rule does to each type of orbit, derived from the rule alone.")
}

func (p *rulePanel) replaceDraft(w *Window, next func() *ruleedit.Draft) {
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
	w.open(&question{
		title: "Save the rule " + p.draft.Name + "?", text: "Its changes will be lost otherwise.",
		answers: []answer{{"Save", func() { p.save(w, proceed) }}, {"Don't save", proceed}, {"Cancel", nil}},
	})
}

// save calls then, if it is not nil, once the rule is saved.
func (p *rulePanel) save(w *Window, then func()) {
	write := func() {
		w.Dismiss()
		path, err := p.draft.Save()
		if err != nil {
			w.Fail(err)
			return
		}
		if tool, err := w.Rules.FindRule(p.draft.Name); err == nil {
			w.Tell(editor.Notice{Text: fmt.Sprintf("Saved %s. It is in the Rules menu, and in scripts as %s.", path, tool.Name)})
		} else {
			w.Tell(editor.Notice{Level: editor.Warning, Text: "Saved " + path + ". It becomes a tool once its faults are mended."})
		}
		if then != nil {
			then()
		}
	}
	if !p.draft.Replaces() {
		write()
		return
	}
	w.open(&question{title: "Replace the rule " + p.draft.Name + "?", text: "Your rules folder has another text under this name.", answers: []answer{{"Replace", write}, {"Cancel", nil}}})
}

// frame brings the darts that the rule will match near enough to be read.
func (p *rulePanel) frame(w *Window) {
	if hooks := rulestore.NewTool(p.draft.Rule, nil).NewCall().Cells(); len(hooks) == 0 || hooks[0].Kind == tool.Volume || hooks[0].Kind == tool.Component {
		w.FrameAll()
	} else {
		w.FrameSelection()
	}
}

// inHand returns the session of the preview, if that is the tool in hand.
func (p *rulePanel) inHand(w *Window) *editor.Session {
	if s := w.Session(); s != nil && p.preview != nil && s.Call.Tool == p.preview.Tool {
		return s
	}
	return nil
}

// startPreview leaves the last preview in place while the text has faults.
func (p *rulePanel) startPreview(w *Window) {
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

func (p *rulePanel) endPreview(w *Window) {
	if p.inHand(w) != nil {
		w.Cancel()
	}
	p.preview, p.here = nil, nil
	w.SetOverlay(ruleTitle, nil)
}

// followPreview moves the preview to a cell that is picked. Anything else that
// puts its tool away ends it.
func (p *rulePanel) followPreview(w *Window) {
	if p.preview == nil || w.Busy() {
		return
	}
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
			w.Tell(editor.Notice{Level: editor.Warning, Text: "This step's rule is not saved. Save it as a tool, or scripts will not find it."})
		}
	case w.Session() == nil && len(p.draft.Faults) == 0 && (selection.Kind != p.previewed.Kind || !slices.Equal(selection.Darts, p.previewed.Darts)):
		p.startPreview(w)
	default:
		p.endPreview(w)
	}
}

func (p *rulePanel) confirm(w *Window) {
	preview := p.preview
	if preview == nil || w.Busy() {
		return
	}
	if !preview.InEffect(w.Map()) {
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
		for k, events := range all {
			here[k] = eventlog.Tally(len(events), func(k int) event.Kind { return events[k].Kind })
		}
		return func() { p.here = here }
	})
}

func (p *rulePanel) drawEvents(w *Window) {
	if len(p.draft.Faults) > 0 {
		widget.Wrapped(widget.Colors.Dim, "Events are derived once the rule is consistent.")
		return
	}
	p.confirm(w)
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(2))
	imgui.PushFont(widget.Regular, widget.FontSize-1.5)
	for k, row := range p.draft.Table {
		widget.Heading(eventlog.TypeTitle(row.Type, p.draft.Dimension()))
		for _, prediction := range row.Predictions {
			kind := editor.Capitalized(prediction.Kind.String())
			imgui.BeginGroup()
			widget.Wrapped(kindColor(prediction.Kind), kind+" "+prediction.Nodes(p.draft.Rule))
			if prediction.Certainty != event.Certain {
				widget.Flow(widget.Width("if confirmed"))
				widget.Dim("if confirmed")
			}
			imgui.EndGroup()
			widget.Tip(explainPrediction(prediction))
		}
		if len(p.here) == len(p.draft.Table) && p.here[k] != "" {
			widget.Wrapped(w.Style.Theme.Alpha[2], "In the preview: "+p.here[k])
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
		return editor.Sentence(manner) + " " + text
	}
	return text
}
