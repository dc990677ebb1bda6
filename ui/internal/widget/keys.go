//go:build cgo && !nowindow

package widget

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
)

var keyNames = map[string]imgui.Key{
	"Ctrl": imgui.ModCtrl, "Shift": imgui.ModShift, "Alt": imgui.ModAlt,
	"Space": imgui.KeySpace, "Tab": imgui.KeyTab, "Esc": imgui.KeyEscape, "Home": imgui.KeyHome,
	"Delete": imgui.KeyDelete, "Backspace": imgui.KeyBackspace, "F1": imgui.KeyF1, "F2": imgui.KeyF2,
	"Up": imgui.KeyUpArrow, "Down": imgui.KeyDownArrow, "Left": imgui.KeyLeftArrow, "Right": imgui.KeyRightArrow,
	"PageUp": imgui.KeyPageUp, "PageDown": imgui.KeyPageDown, "End": imgui.KeyEnd, "F5": imgui.KeyF5,
}

// Pressed reports whether keys such as "Ctrl+Shift+S" went down in this frame.
func Pressed(keys string) bool {
	var chord imgui.Key
	for name := range strings.SplitSeq(keys, "+") {
		switch key, ok := keyNames[name]; {
		case ok:
			chord |= key
		case len(name) == 1 && 'A' <= name[0] && name[0] <= 'Z':
			chord |= imgui.KeyA + imgui.Key(name[0]-'A')
		case len(name) == 1 && '0' <= name[0] && name[0] <= '9':
			chord |= imgui.Key0 + imgui.Key(name[0]-'0')
		default:
			return false
		}
	}
	return imgui.IsKeyChordPressed(imgui.KeyChord(chord))
}

// DigitPressed reports whether the key of a digit went down in this frame.
func DigitPressed() bool {
	for key := imgui.Key0; key <= imgui.Key9; key++ {
		if imgui.IsKeyChordPressed(imgui.KeyChord(key)) {
			return true
		}
	}
	return false
}
