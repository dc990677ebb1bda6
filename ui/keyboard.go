//go:build cgo && !nowindow

package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// A keyboard hands keys to Dear ImGui one for each frame. Given all the events of
// a slow frame at once, it would take a quick Ctrl+Z for Z, and act on a key before
// the dialog that the key before it opens.
type keyboard struct {
	queue []keyEvent
	typed []rune
}

// A keyEvent is a key, or else a character.
type keyEvent struct {
	key       imgui.Key
	down      bool
	held      [4]bool // each of modifiers
	character rune
}

var modifiers = [4]struct {
	left, right glfw.Key
	key         imgui.Key
}{
	{glfw.KeyLeftControl, glfw.KeyRightControl, imgui.ModCtrl}, {glfw.KeyLeftShift, glfw.KeyRightShift, imgui.ModShift},
	{glfw.KeyLeftAlt, glfw.KeyRightAlt, imgui.ModAlt}, {glfw.KeyLeftSuper, glfw.KeyRightSuper, imgui.ModSuper},
}

var namedKeys = map[glfw.Key]imgui.Key{
	glfw.KeyTab: imgui.KeyTab, glfw.KeySpace: imgui.KeySpace, glfw.KeyEscape: imgui.KeyEscape,
	glfw.KeyEnter: imgui.KeyEnter, glfw.KeyKPEnter: imgui.KeyKeypadEnter,
	glfw.KeyLeft: imgui.KeyLeftArrow, glfw.KeyRight: imgui.KeyRightArrow, glfw.KeyUp: imgui.KeyUpArrow, glfw.KeyDown: imgui.KeyDownArrow,
	glfw.KeyHome: imgui.KeyHome, glfw.KeyEnd: imgui.KeyEnd, glfw.KeyPageUp: imgui.KeyPageUp, glfw.KeyPageDown: imgui.KeyPageDown,
	glfw.KeyInsert: imgui.KeyInsert, glfw.KeyDelete: imgui.KeyDelete, glfw.KeyBackspace: imgui.KeyBackspace,
}

// translate takes letters by what the key says and digits by where it lies, which
// is what both mean on a French keyboard too.
func translate(key glfw.Key, name string) imgui.Key {
	switch {
	case len(name) == 1 && 'a' <= name[0] && name[0] <= 'z':
		return imgui.KeyA + imgui.Key(name[0]-'a')
	case glfw.KeyA <= key && key <= glfw.KeyZ && len(name) != 1: // another alphabet
		return imgui.KeyA + imgui.Key(key-glfw.KeyA)
	case glfw.Key0 <= key && key <= glfw.Key9:
		return imgui.Key0 + imgui.Key(key-glfw.Key0)
	case glfw.KeyKP0 <= key && key <= glfw.KeyKP9:
		return imgui.Key0 + imgui.Key(key-glfw.KeyKP0)
	case glfw.KeyF1 <= key && key <= glfw.KeyF12:
		return imgui.KeyF1 + imgui.Key(key-glfw.KeyF1)
	}
	return namedKeys[key]
}

// listen replaces the callbacks of Dear ImGui's own backend.
func (k *keyboard) listen(window *glfw.Window) {
	window.SetCharCallback(func(_ *glfw.Window, character rune) { k.queue = append(k.queue, keyEvent{character: character}) })
	window.SetKeyCallback(func(_ *glfw.Window, key glfw.Key, scancode int, action glfw.Action, _ glfw.ModifierKey) {
		if action == glfw.Repeat || key == glfw.KeyUnknown {
			return
		}
		event := keyEvent{key: translate(key, glfw.GetKeyName(key, scancode)), down: action == glfw.Press}
		for n, modifier := range modifiers {
			event.held[n] = window.GetKey(modifier.left) == glfw.Press || window.GetKey(modifier.right) == glfw.Press
		}
		k.queue = append(k.queue, event)
	})
}

// feed passes on the events up to the next key that is pressed, with its character.
func (k *keyboard) feed(io *imgui.IO) {
	for pressed := false; len(k.queue) > 0; k.queue = k.queue[1:] {
		event := k.queue[0]
		if event.character != 0 {
			io.AddInputCharacter(uint32(event.character))
			k.typed, pressed = append(k.typed, event.character), pressed && !io.WantTextInput()
			continue
		}
		if pressed {
			return
		}
		for n, modifier := range modifiers {
			io.AddKeyEvent(modifier.key, event.held[n])
		}
		if event.key != imgui.KeyNone {
			io.AddKeyEvent(event.key, event.down)
			pressed = event.down
		}
	}
}
