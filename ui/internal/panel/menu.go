//go:build cgo

package panel

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/tool"
	"brin/ui/internal/editor"
	"brin/ui/internal/widget"
)

// menus returns the titles of the menu bar: Window and Help come last.
func (w *Window) menus() []string {
	titles := []string{"File", "Edit", "Select", "View"}
	for _, tool := range w.Rules.Tools().All() {
		if !slices.Contains(titles, tool.Group.String()) {
			titles = append(titles, tool.Group.String())
		}
	}
	last := []string{"Window", "Help"}
	for _, c := range w.commands {
		if !slices.Contains(titles, c.menu) && !slices.Contains(last, c.menu) {
			titles = append(titles, c.menu)
		}
	}
	return append(titles, last...)
}

func beginMenu(title string, enabled bool) bool {
	open := imgui.BeginMenuV(title, enabled)
	if !open {
		widget.Name(title + " menu")
	}
	return open
}

func (w *Window) drawMenus() {
	if !imgui.BeginMainMenuBar() {
		return
	}
	for _, title := range w.menus() {
		if beginMenu(title, true) {
			w.drawMenu(title)
			imgui.EndMenu()
		}
	}
	imgui.EndMainMenuBar()
}

func (w *Window) drawMenu(title string) {
	first := true
	family := ""
	for _, c := range w.commands {
		if c.menu != title {
			continue
		}
		if c.section && !first {
			imgui.Separator()
		}
		first = false
		// Titles such as "Euler: mev" make a submenu.
		switch prefix, _, found := strings.Cut(c.title, ": "); {
		case !found || title != tool.GroupLens.String():
			w.menuItem(c, c.title)
		case prefix != family:
			family = prefix
			w.drawFamily(title, family)
		}
		if c.keys == "Ctrl+O" && beginMenu("Open recent", len(w.Settings.Recent) > 0) {
			w.drawRecent(widget.Px(420))
			imgui.EndMenu()
		}
	}
}

func (w *Window) drawFamily(menu, family string) {
	if !beginMenu(family, true) {
		return
	}
	for _, c := range w.commands {
		if title, ok := strings.CutPrefix(c.title, family+": "); ok && c.menu == menu {
			w.menuItem(c, title)
		}
	}
	imgui.EndMenu()
}

func (w *Window) menuItem(c *command, title string) {
	if widget.MenuItem(title, c.keys, c.checked != nil && c.checked(), c.isEnabled()) {
		w.execute(c)
	}
	widget.Tip(c.help)
}

func (w *Window) drawRecent(width float32) {
	imgui.Dummy(imgui.Vec2{X: width})
	for k, path := range w.Settings.Recent {
		imgui.PushIDInt(int32(k))
		if widget.Row(filepath.Base(path), shortened(filepath.Dir(path), 34), widget.Colors.Text, false) {
			imgui.CloseCurrentPopup()
			w.Drop([]string{path})
		}
		widget.Tip(path)
		imgui.PopID()
	}
}

// shortened keeps the end of a text.
func shortened(text string, length int) string {
	if letters := []rune(text); len(letters) > length {
		return "…" + string(letters[len(letters)-length+1:])
	}
	return text
}

// drawContextMenu offers only the tools that fit the selection.
func (w *Window) drawContextMenu() {
	if selection := w.Selection(); len(selection.Darts) > 0 {
		widget.Dim(editor.Counted(selection.Kind, len(selection.Darts)))
		imgui.Separator()
	}
	item := func(tool *tool.Tool) {
		if k := slices.IndexFunc(w.commands, func(c *command) bool { return c.tool == tool }); k >= 0 {
			w.menuItem(w.commands[k], tool.Title)
		}
	}
	usual, others := w.Offered()
	for _, tool := range usual {
		item(tool)
	}
	if len(usual) > 0 {
		imgui.Separator()
	}
	for k, tool := range others {
		if (k == 0 || others[k-1].Group != tool.Group) && beginMenu(tool.Group.String()+"##fitting", true) {
			for _, other := range others[k:] {
				if other.Group == tool.Group {
					item(other)
				}
			}
			imgui.EndMenu()
		}
	}
	imgui.Separator()
	if title := w.LastTool(); title != "" && widget.MenuItem("Repeat: "+title, "Shift+R", false, true) {
		w.Repeat()
	}
	if beginMenu("Select##fitting", true) {
		w.drawMenu("Select")
		imgui.EndMenu()
	}
}
