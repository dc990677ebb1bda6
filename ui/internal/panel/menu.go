//go:build cgo && !nowindow

package panel

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/tool"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

// menus returns the titles of the menu bar: Window and Help come last.
func menus(w *Window) []string {
	titles := []string{"File", "Edit", "Select", "View"}
	for _, tool := range w.Rules.Tools().All() {
		if !slices.Contains(titles, tool.Group.String()) {
			titles = append(titles, tool.Group.String())
		}
	}
	last := []string{"Window", "Help"}
	for _, c := range w.commands {
		if !slices.Contains(titles, c.Menu) && !slices.Contains(last, c.Menu) {
			titles = append(titles, c.Menu)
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

func drawMenus(w *Window) {
	if !imgui.BeginMainMenuBar() {
		return
	}
	for _, title := range menus(w) {
		if beginMenu(title, true) {
			drawMenu(w, title)
			imgui.EndMenu()
		}
	}
	imgui.EndMainMenuBar()
}

func drawMenu(w *Window, title string) {
	first := true
	family := ""
	for _, c := range w.commands {
		if c.Menu != title {
			continue
		}
		if c.Section && !first {
			imgui.Separator()
		}
		first = false
		// Titles such as "Euler: mev" make a submenu.
		switch prefix, _, found := strings.Cut(c.Title, ": "); {
		case !found || title != tool.GroupLens.String():
			menuItem(w, c, c.Title)
		case prefix != family:
			family = prefix
			drawFamily(w, title, family)
		}
		if c.Keys == "Ctrl+O" && beginMenu("Open recent", len(w.Settings.Recent) > 0) {
			drawRecent(w, widget.Px(420))
			imgui.EndMenu()
		}
	}
}

func drawFamily(w *Window, menu, family string) {
	if !beginMenu(family, true) {
		return
	}
	for _, c := range w.commands {
		if title, ok := strings.CutPrefix(c.Title, family+": "); ok && c.Menu == menu {
			menuItem(w, c, title)
		}
	}
	imgui.EndMenu()
}

func menuItem(w *Window, c *Command, title string) {
	if widget.MenuItem(title, c.Keys, c.Checked != nil && c.Checked(), c.isEnabled()) {
		w.execute(c)
	}
	widget.Tip(c.Help)
}

func drawRecent(w *Window, width float32) {
	imgui.Dummy(imgui.Vec2{X: width})
	for k, path := range w.Settings.Recent {
		imgui.PushIDInt(int32(k))
		if widget.Row(filepath.Base(path), phrase.Shortened(filepath.Dir(path), 34), widget.Colors.Text, false) {
			imgui.CloseCurrentPopup()
			w.Drop([]string{path})
		}
		widget.Tip(path)
		imgui.PopID()
	}
}

// drawContextMenu offers only the tools that fit the selection.
func drawContextMenu(w *Window) {
	if selection := w.Selection(); len(selection.Darts) > 0 {
		widget.Dim(phrase.Counted(selection.Kind, len(selection.Darts)))
		imgui.Separator()
	}
	item := func(tool *tool.Tool) {
		if k := slices.IndexFunc(w.commands, func(c *Command) bool { return c.tool == tool }); k >= 0 {
			menuItem(w, w.commands[k], tool.Title)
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
		drawMenu(w, "Select")
		imgui.EndMenu()
	}
}
