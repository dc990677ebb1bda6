//go:build cgo

package panel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/format"
	"brin/ui/internal/editor"
	"brin/ui/internal/widget"
)

// A command is one entry of a menu. It is also in the palette, and on its keys.
type command struct {
	menu, title, keys string
	help              string
	// section begins a new part of the menu.
	section bool
	// enabled and checked may be nil. They are asked while the editor is busy too.
	enabled, checked func() bool
	run              func()
	// tool is set if the command opens one.
	tool *tool.Tool
}

func (c *command) isEnabled() bool { return c.enabled == nil || c.enabled() }

// commandSets is added to by each file that has commands.
var commandSets = []func(w *Window) []*command{fileCommands, editCommands, selectCommands, viewCommands, toolCommands, windowCommands}

func (w *Window) allCommands() (all []*command) {
	for _, set := range commandSets {
		all = append(all, set(w)...)
	}
	return all
}

// execute runs a command when its turn comes, if it is still possible then.
func (w *Window) execute(c *command) {
	w.Do(func() {
		if c.isEnabled() {
			c.run()
		}
	})
}

func inMenu(menu string, commands ...*command) []*command {
	for _, c := range commands {
		c.menu = menu
	}
	return commands
}

func (w *Window) hasModel() bool     { return w.Status().Darts > 0 }
func (w *Window) hasSelection() bool { return len(w.Selection().Darts) > 0 }

func fileCommands(w *Window) []*command {
	return inMenu("File",
		&command{title: "New", keys: "Ctrl+N", run: func() { w.unlessUnsaved(w.newDocument) }},
		&command{title: "Open…", keys: "Ctrl+O", run: w.askToOpen},
		&command{title: "Open from the clipboard", keys: "Ctrl+V", help: "Opens a dart table that was copied from a slide, a spreadsheet or LaTeX.", run: w.paste},
		&command{title: "Examples and recent files", run: func() { w.start.wanted = true }},
		&command{title: "Import…", keys: "Ctrl+I", help: "Adds a file to the open model.", run: func() { w.askForFile("Import", readableEndings(), w.Import) }},
		&command{title: "Run a script…", run: func() { w.askForFile("Run", []string{".star"}, w.ExecuteFile) }},
		&command{title: "Save", keys: "Ctrl+S", section: true, run: func() { w.save(nil) }},
		&command{title: "Save as…", keys: "Ctrl+Shift+S", run: func() { w.saveAs(nil) }},
		&command{title: "Export…", keys: "Ctrl+E", help: "Writes a mesh, a dart table or another program's format.", enabled: w.hasModel, run: w.export},
		&command{title: "Export a picture…", enabled: w.hasModel, run: w.exportPicture},
		&command{title: "Quit", keys: "Ctrl+Q", section: true, run: w.Quit},
	)
}

func (w *Window) newDocument() {
	w.start.wanted, w.start.left = false, true
	w.NewDocument(3)
}

func (w *Window) paste() {
	text := imgui.ClipboardText()
	if strings.TrimSpace(text) == "" {
		w.Dismiss()
		w.Tell(editor.Notice{Text: "The clipboard holds no text. Copy a dart table first."})
		return
	}
	w.unlessUnsaved(func() { w.OpenText(text) })
}

func editCommands(w *Window) []*command {
	commands := []*command{
		{title: "Undo", keys: "Ctrl+Z", enabled: func() bool { return w.History().CanUndo || w.Session() != nil }, run: w.Undo},
		{title: "Redo", keys: "Ctrl+Y", enabled: func() bool { return w.History().CanRedo }, run: w.Redo},
		{title: "Repeat the last tool", keys: "Shift+R", enabled: func() bool { return w.LastTool() != "" }, run: w.Repeat},
		{title: "Search commands…", keys: "Space", run: func() { w.open(&palette{}) }},
		{title: "Copy the table", keys: "Ctrl+C", enabled: w.hasModel, run: func() { w.copyTable(format.Tabs) }},
	}
	for k, gizmo := range []struct{ title, keys string }{{"Move", "G"}, {"Rotate", "R"}, {"Scale", "S"}} {
		kind := editor.MoveGizmo + editor.Gizmo(k)
		commands = append(commands, &command{
			menu: "Move", title: gizmo.title + " gizmo", keys: gizmo.keys, help: "Shows handles on the selection, to drag.",
			checked: func() bool { return w.Gizmo == kind }, run: func() { w.ToggleGizmo(kind) },
		})
	}
	inMenu("Edit", commands[:5]...)
	return append(commands, &command{
		menu: "Move", title: "Snap", help: "Drags move by steps of the grid. Holding Ctrl does the opposite.",
		checked: func() bool { return w.Snap }, run: func() { w.Snap = !w.Snap },
	})
}

func (w *Window) copyTable(style format.TableStyle) {
	imgui.SetClipboardText(format.Table(w.Map(), style))
	w.Dismiss()
	w.Tell(editor.Notice{Text: "The table is on the clipboard."})
}

// modes are the kinds of selection in the order of the toolbar, with their keys.
var modes = []struct {
	kind tool.Kind
	keys string
}{{tool.Dart, "D"}, {tool.Vertex, "V"}, {tool.Edge, "E"}, {tool.Face, "F"}, {tool.Volume, "B"}, {tool.Component, "C"}}

func selectCommands(w *Window) (commands []*command) {
	for _, mode := range modes {
		commands = append(commands, &command{
			title: editor.Capitalized(mode.kind.String()) + " mode", keys: mode.keys, help: "A click selects a " + mode.kind.String() + ".",
			checked: func() bool { return w.Selection().Kind == mode.kind }, run: func() { w.SetMode(mode.kind) },
		})
	}
	// These read the selection's darts, which a preview may have replaced.
	settled := func(run func()) func() {
		return func() {
			if s := w.Session(); s != nil && s.Ready {
				w.Conclude()
			}
			w.Do(run)
		}
	}
	isOf := func(kinds ...tool.Kind) func() bool {
		return func() bool { return w.CanExtend() && slices.Contains(kinds, w.Selection().Kind) }
	}
	commands = append(commands,
		&command{title: "All or none", keys: "A", section: true, run: settled(w.SelectAll)},
		&command{title: "Invert", keys: "Shift+I", run: settled(w.Invert)},
		&command{title: "Grow", keys: "Ctrl+Up", enabled: w.CanExtend, run: settled(w.Grow)},
		&command{title: "Shrink", keys: "Ctrl+Down", enabled: w.CanExtend, run: settled(w.Shrink)},
		&command{title: "Loop", keys: "L", help: "Extends edges or faces along their loops.", enabled: isOf(tool.Edge, tool.Face), run: settled(w.SelectLoops)},
		&command{title: "Ring", keys: "I", help: "Extends edges to those opposite them in their faces.", enabled: isOf(tool.Edge), run: settled(w.SelectRings)},
		&command{title: "Border", keys: "Shift+B", help: "Selects the rim of the selection, or else all free edges.", enabled: w.hasModel, run: settled(w.SelectBorder)},
	)
	for i := range 4 {
		commands = append(commands, &command{
			title: fmt.Sprintf("Follow α%d", i), keys: fmt.Sprint(i), section: i == 0, help: "Moves the current dart along this involution.",
			enabled: func() bool { return w.hasModel() && i <= w.Status().Dimension }, run: func() { w.Walk(i) },
		})
	}
	return inMenu("Select", commands...)
}

func viewCommands(w *Window) []*command {
	flag := func(title string, on *bool) *command {
		return &command{title: title, checked: func() bool { return *on }, run: func() { *on = !*on }}
	}
	commands := []*command{
		{title: "Darts", keys: "Tab", help: "Shows the darts with their numbers and links.", checked: func() bool { return w.Style.Darts }, run: w.ToggleDarts},
		{title: "As a diagram", help: "Lays the faces flat, as a textbook does, whatever their coordinates.", checked: w.ShowsDiagram, run: w.ToggleDiagram},
		flag("Edges", &w.Style.Edges), flag("Grid", &w.Style.Grid), flag("Orthographic", &w.Camera.Orthographic),
		{title: "Y is up", help: "Stands up a mesh that lies on its back. The model is not changed.", checked: func() bool { return w.Camera.YUp }, run: func() { w.Camera.YUp = !w.Camera.YUp }},
		{title: "Light theme", checked: func() bool { return w.Style.Theme == scene.Light }, run: w.toggleTheme},
	}
	for shading, keys := range []string{"", "Z", "W"} {
		shading := scene.Shading(shading)
		commands = append(commands, &command{
			title: editor.Capitalized(shading.String()), keys: keys, section: shading == scene.Shaded,
			checked: func() bool { return w.Style.Shading == shading }, run: func() { w.toggleShading(shading) },
		})
	}
	commands = append(commands,
		&command{title: "Frame all", keys: "Home", section: true, run: w.FrameAll},
		&command{title: "Frame the selection", keys: "Shift+A", run: w.FrameSelection})
	for k, viewpoint := range scene.Viewpoints() {
		commands = append(commands, &command{
			title: "From the " + viewpoint.Name, keys: fmt.Sprintf("Shift+%d", k+1), run: func() { w.Camera.LookFrom(viewpoint) },
		})
	}
	return inMenu("View", append(commands,
		&command{title: "Hide volumes", keys: "H", section: true, help: "Hides the volumes of the selection.", enabled: w.hasSelection, run: w.Hide},
		&command{title: "Isolate volumes", keys: "Shift+H", help: "Hides all but the volumes of the selection.", enabled: w.hasSelection, run: w.Isolate},
		&command{title: "Show all", keys: "Ctrl+H", enabled: w.HasHidden, run: w.ShowAll})...)
}

func (w *Window) toggleTheme() {
	if w.Style.Theme == scene.Light {
		w.Style.Theme = scene.Dark
	} else {
		w.Style.Theme = scene.Light
	}
}

func (w *Window) toggleShading(shading scene.Shading) {
	if w.Style.Shading == shading {
		shading = scene.Shaded
	}
	w.Style.Shading = shading
}

func toolCommands(w *Window) (commands []*command) {
	all := w.Rules.Tools().All()
	for k, tool := range all {
		commands = append(commands, &command{
			menu: tool.Group.String(), title: tool.Title, keys: tool.Key, help: tool.Help, tool: tool,
			section: k == 0 || all[k-1].Group != tool.Group, run: func() { w.openTool(tool) },
		})
	}
	return commands
}

func (w *Window) openTool(tool *tool.Tool) {
	w.start.wanted, w.start.left = false, true
	w.showPanel(toolsTitle)
	w.Open(tool)
}

func windowCommands(w *Window) (commands []*command) {
	for _, p := range w.panels {
		commands = append(commands, &command{menu: "Window", title: p.title, keys: p.keys, checked: func() bool { return p.open }, run: func() {
			if p.shown {
				p.open = false
			} else {
				w.showPanel(p.title)
			}
		}})
	}
	return append(commands,
		&command{menu: "Window", title: "Reset the layout", section: true, run: func() {
			w.resetLayout = true
			for _, p := range w.panels {
				p.open = p.openAtFirst
			}
		}},
		&command{menu: "Help", title: "Mouse and keys", keys: "F1", run: func() { w.open(&help{}) }})
}

func (w *Window) handleKeys() {
	typed := w.host.Typed()
	inMenu := imgui.IsPopupOpenStrV("", imgui.PopupFlagsAnyPopup)
	if inMenu && widget.Pressed("Esc") {
		imgui.InternalClosePopupsExceptModals()
	}
	if w.typing || w.dialog != nil || inMenu || w.handleToolKeys(typed) {
		return
	}
	if widget.Pressed("Ctrl+Shift+Z") {
		w.Do(w.Redo)
	}
	for _, c := range w.commands {
		switch {
		case !widget.Pressed(c.keys):
		case c.tool != nil && !w.showsStart():
			w.showPanel(toolsTitle)
			w.Invoke(c.tool)
		case c.tool == nil:
			w.execute(c)
		}
	}
}

// handleToolKeys gives the tool in hand its keys, and reports whether it took one.
func (w *Window) handleToolKeys(typed []rune) (taken bool) {
	s := w.Session()
	switch {
	case widget.Pressed("Esc"):
		w.Escape()
	case s == nil || !s.Ready:
		return false
	case widget.EnterPressed():
		w.Type(typed...)
		w.Apply()
	case widget.Pressed("Backspace"):
		w.Type('\b')
	default:
		// Digits are the tool's, whenever their characters arrive.
		return w.Type(typed...) || widget.DigitPressed()
	}
	return true
}
