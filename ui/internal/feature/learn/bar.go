//go:build cgo && !nowindow

package learn

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/teach/language"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

// nextButton adds a button to a bar, on a new line if this one is full.
func nextButton(label string, enabled, lit bool) bool {
	widget.Flow(widget.ButtonWidth(label))
	return widget.EnabledButton(label, enabled, lit)
}

const languageButtonWidth = 36

func languagesWidth() float32 { return widget.Px(2*languageButtonWidth + 2) }

// drawLanguages ends a line with the choice of language.
func drawLanguages(w *panel.Window) {
	widget.Flow(languagesWidth())
	imgui.SetCursorPosX(imgui.CursorPosX() + max(0, imgui.ContentRegionAvail().X-languagesWidth()))
	for l, name := range []string{language.English: "EN", language.French: "FR"} {
		if l > 0 {
			imgui.SameLineV(0, widget.Px(2))
		}
		if widget.Toggle(name, w.Language() == language.Language(l), widget.Px(languageButtonWidth)) {
			w.Settings.Language = language.Language(l).Code()
		}
	}
}
