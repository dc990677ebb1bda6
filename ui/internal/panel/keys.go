//go:build cgo && !nowindow

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/ui/internal/widget"
)

func handleKeys(w *Window) {
	typed := w.host.Typed()
	menuIsOpen := imgui.IsPopupOpenStrV("", imgui.PopupFlagsAnyPopup)
	if menuIsOpen && widget.Pressed("Esc") {
		imgui.InternalClosePopupsExceptModals()
	}
	if w.typing || w.dialog != nil || menuIsOpen || handleToolKeys(w, typed) {
		return
	}
	if widget.Pressed("Ctrl+Shift+Z") {
		w.Do(w.Redo)
	}
	for _, c := range w.commands {
		switch {
		case !widget.Pressed(c.Keys):
		case c.tool != nil && !w.showsStart():
			w.ShowPanel(ToolsTitle)
			w.Invoke(c.tool)
		case c.tool == nil:
			w.execute(c)
		}
	}
}

// handleToolKeys gives the tool in hand its keys, and reports whether it took one.
func handleToolKeys(w *Window, typed []rune) (taken bool) {
	s := w.Session()
	switch {
	case widget.Pressed("Esc"):
		w.Escape()
	case s == nil || !s.Ready:
		return false
	case widget.EnterPressed():
		s.Type(typed...)
		w.Apply()
	case widget.Pressed("Backspace"):
		s.Type('\b')
	default:
		// Digits are the tool's, whenever their characters arrive.
		return s.Type(typed...) || widget.DigitPressed()
	}
	return true
}
