//go:build cgo && !nowindow

package panel

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/catalogue"
	"brin/internal/tool"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

// menus returns the titles of the menus of all workspaces: Window and Help come last.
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
	open := imgui.BeginMenuV(widget.ShownLabel(title), enabled)
	if !open {
		widget.Name(title + " menu")
	}
	return open
}

// moreTitle is that of the menu that holds those for which the bar has no room.
const moreTitle = "More"

func drawMenus(w *Window) {
	if !imgui.BeginMainMenuBar() {
		return
	}
	titles := slices.DeleteFunc(menus(w), func(title string) bool { return !w.showsMenu(title) })
	fitting := fittingMenus(titles, imgui.ContentRegionAvail().X-switchWidth())
	drawEachMenu(w, titles[:fitting])
	if fitting < len(titles) && beginMenu(moreTitle, true) {
		drawEachMenu(w, titles[fitting:])
		imgui.EndMenu()
	}
	drawSwitch(w)
	imgui.EndMainMenuBar()
}

// fittingMenus returns how many titles the bar can show, with More after them if not all.
func fittingMenus(titles []string, room float32) int {
	width := func(title string) float32 { return widget.Width(title) + 2*imgui.CurrentStyle().ItemSpacing().X }
	besideMore := 0
	for k, title := range titles {
		room -= width(title)
		if room < 0 {
			return besideMore
		}
		if room >= width(moreTitle) {
			besideMore = k + 1
		}
	}
	return len(titles)
}

func drawEachMenu(w *Window, titles []string) {
	for _, title := range titles {
		if beginMenu(title, true) {
			drawMenu(w, title)
			imgui.EndMenu()
		}
	}
}

func drawMenu(w *Window, title string) {
	commands := slices.DeleteFunc(slices.Clone(w.commands), func(c *Command) bool { return c.Menu != title })
	first, section := true, false
	var submenus []string
	for _, c := range commands {
		section = section || c.Section
		if c.onlyIn != 0 && !c.onlyIn.has(w.Workspace()) || slices.Contains(submenus, c.Submenu) {
			continue
		}
		if section && !first {
			imgui.Separator()
		}
		first, section = false, false
		if c.Submenu == "" {
			menuItem(w, c, c.Title)
		} else {
			submenus = append(submenus, c.Submenu)
			drawSubmenu(w, c.Submenu, commands)
		}
		if c.Keys == "Ctrl+O" && beginMenu("Open recent", len(w.Settings.Recent) > 0) {
			drawRecent(w, widget.Px(420))
			imgui.EndMenu()
		}
	}
}

func drawSubmenu(w *Window, title string, commands []*Command) {
	if !beginMenu(title, true) {
		return
	}
	for _, c := range commands {
		if c.Submenu == title {
			menuItem(w, c, strings.TrimPrefix(c.Title, title+": "))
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
		if widget.Row(catalogue.Verbatim(filepath.Base(path)), catalogue.Verbatim(phrase.Shortened(filepath.Dir(path), 34)), widget.Colors.Text, false) {
			imgui.CloseCurrentPopup()
			w.Drop([]string{path})
		}
		widget.Tip(catalogue.Verbatim(path))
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
	likely, others := w.Offered()
	for _, tool := range likely {
		item(tool)
	}
	if len(likely) > 0 {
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
