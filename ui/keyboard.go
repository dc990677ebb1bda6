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
	// down holds, by scancode, what each key meant when it was last pressed.
	down map[int]imgui.Key
}

// A keyEvent is a key, or else a character.
type keyEvent struct {
	key       imgui.Key
	scancode  int
	down      bool
	held      [4]bool // each of modifiers
	character rune
}

// shift is the place of that key in modifiers.
const shift = 1

var modifiers = [4]struct {
	left, right glfw.Key
	flag        glfw.ModifierKey
	key         imgui.Key
}{
	{glfw.KeyLeftControl, glfw.KeyRightControl, glfw.ModControl, imgui.ModCtrl},
	{glfw.KeyLeftShift, glfw.KeyRightShift, glfw.ModShift, imgui.ModShift},
	{glfw.KeyLeftAlt, glfw.KeyRightAlt, glfw.ModAlt, imgui.ModAlt},
	{glfw.KeyLeftSuper, glfw.KeyRightSuper, glfw.ModSuper, imgui.ModSuper},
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
	k.down = make(map[int]imgui.Key)
	window.SetCharCallback(func(_ *glfw.Window, character rune) { k.addCharacter(character) })
	window.SetKeyCallback(func(_ *glfw.Window, key glfw.Key, scancode int, action glfw.Action, flags glfw.ModifierKey) {
		if action == glfw.Repeat || key == glfw.KeyUnknown {
			return
		}
		event := keyEvent{key: k.down[scancode], scancode: scancode, down: action == glfw.Press}
		if event.down {
			event.key = translate(key, glfw.GetKeyName(key, scancode))
			k.down[scancode] = event.key
		}
		for n, modifier := range modifiers {
			if event.down && event.key != imgui.KeyNone {
				// The event knows of a Caps Lock that acts as Ctrl, and the state of the keys does not.
				event.held[n] = flags&modifier.flag != 0
			} else {
				// The event of a modifier itself tells the state before it.
				event.held[n] = window.GetKey(modifier.left) == glfw.Press || window.GetKey(modifier.right) == glfw.Press
			}
		}
		k.queue = append(k.queue, event)
	})
}

// addCharacter makes a key that types a digit the key of that digit, without the Shift
// that a French keyboard needs for it.
func (k *keyboard) addCharacter(character rune) {
	if last := len(k.queue) - 1; last >= 0 && k.queue[last].down && '0' <= character && character <= '9' {
		event := &k.queue[last]
		event.key, event.held[shift] = imgui.Key0+imgui.Key(character-'0'), false
		k.down[event.scancode] = event.key
	}
	k.queue = append(k.queue, keyEvent{character: character})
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
