//go:build cgo && !nowindow

package rules

import (
	"context"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/catalogue"
	"brin/internal/document"
	"brin/internal/jerboa"
	"brin/kernel/gmap"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

func (p *rulePanel) askForModeler(w *panel.Window) {
	w.AskForFile("Open", []string{jerboa.Ending}, func(path string) {
		w.Run("Translating rules", func(context.Context, *document.Document) func() {
			modeler, err := ReadModeler(path)
			return func() {
				if err != nil {
					w.Fail(err)
					return
				}
				p.modeler, p.view = modeler, modelerView
				w.Enter(ruleTitle)
			}
		})
	})
}

// drawModeler lists the rules of the open modeler. A click opens one.
func (p *rulePanel) drawModeler(w *panel.Window) {
	widget.Heading(catalogue.Verbatim(p.modeler.Name))
	for k, entry := range p.modeler.Entries {
		color, outcome := describeOutcome(entry.Outcome)
		imgui.PushIDInt(int32(k))
		imgui.BeginGroup()
		if widget.MenuItem(catalogue.Verbatim(entry.Name), "", false, entry.Outcome != Script) {
			p.replaceDraft(w, func() *Draft { return Open(w.Rules, entry.File) })
		}
		imgui.SameLineV(imgui.WindowWidth()-widget.Width(outcome)-widget.Px(20), 0)
		imgui.PushStyleColorVec4(imgui.ColText, widget.Vec4(color))
		widget.Text(outcome)
		imgui.PopStyleColor()
		imgui.EndGroup()
		if len(entry.Notes) > 0 {
			widget.Tip(strings.Join(entry.Notes, "\n"))
		}
		imgui.PopID()
	}
}

func describeOutcome(outcome Outcome) (gmap.Color, string) {
	switch outcome {
	case Translated:
		return widget.Colors.Good, "translated"
	case TranslatedInPart:
		return widget.Colors.Warning, "in part"
	case Inconsistent:
		return widget.Colors.Bad, "not consistent"
	default:
		return widget.Colors.Dim, "a script"
	}
}
