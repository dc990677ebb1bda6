//go:build cgo && !nowindow

package panel

import (
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/ui/internal/widget"
)

func handleKeys(w *Window) {
	typed := w.host.Typed()
	menuIsOpen := imgui.IsPopupOpenStrV("", imgui.PopupFlagsAnyPopup)
	if menuIsOpen && widget.Pressed("Esc") {
		imgui.InternalClosePopupsExceptModals()
	}
	if w.dialog != nil || menuIsOpen || !w.typing && (handleFeatureKeys(w, typed) || handleToolKeys(w, typed)) {
		return
	}
	if !w.typing && widget.Pressed("Ctrl+Shift+Z") {
		w.Do(w.Redo)
	}
	for _, c := range w.commands {
		switch {
		case w.typing && !c.whileTyping, !isPressed(c.Keys):
		case c.tool != nil && !w.showsStart():
			w.ShowPanel(ToolsTitle)
			w.Invoke(c.tool)
		case c.tool == nil:
			w.execute(c)
		}
	}
}

func handleFeatureKeys(w *Window, typed []rune) (taken bool) {
	return slices.ContainsFunc(w.features, func(feature Feature) bool { return feature.Keys != nil && feature.Keys(w, typed) })
}

// isPressed lets Alt stand for Shift before a digit, since on a French keyboard Shift is
// how the digit itself is typed.
func isPressed(keys string) bool {
	digit, shifted := strings.CutPrefix(keys, "Shift+")
	return widget.Pressed(keys) || shifted && strings.Trim(digit, "0123456789") == "" && widget.Pressed("Alt+"+digit)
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
