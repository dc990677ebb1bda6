//go:build cgo && !nowindow

package panel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/platform"
	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/format"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/phrase"
	"brin/ui/internal/selector"
)

// A Command is one entry of a menu. It is also in the palette, and on its keys.
type Command struct {
	Menu, Title, Keys string
	Help              string
	// Submenu, if it is set, is the title of a menu within that menu.
	Submenu string
	// Section begins a new part of the menu.
	Section bool
	// Enabled and Checked may be nil. They are asked while the editor is busy too.
	Enabled, Checked func() bool
	Run              func()
	// whileTyping lets the keys work in a text field too.
	whileTyping bool
	// tool is set if the command opens one.
	tool *tool.Tool
	// onlyIn, if it is set, keeps the command out of the menus of other workspaces.
	onlyIn Workspaces
}

// tip is the help, with the keys.
func (c *Command) tip() string {
	if c.Keys == "" {
		return c.Help
	}
	return strings.TrimSpace(fmt.Sprintf("%s Key: %s", c.Help, c.Keys))
}

func (c *Command) isEnabled() bool { return c.Enabled == nil || c.Enabled() }

func allCommands(w *Window) []*Command {
	var beforeTools, last []*Command
	for _, feature := range w.features {
		switch {
		case feature.Commands == nil:
		case feature.BeforeTools:
			beforeTools = append(beforeTools, feature.Commands(w)...)
		default:
			last = append(last, feature.Commands(w)...)
		}
	}
	return slices.Concat(fileCommands(w), beforeTools, editCommands(w), selectCommands(w), viewCommands(w), toolCommands(w), windowCommands(w), last)
}

// execute runs a command when its turn comes, if it is still possible then.
func (w *Window) execute(c *Command) {
	w.Do(func() {
		if c.isEnabled() {
			c.Run()
		}
	})
}

// InMenu puts commands into a menu.
func InMenu(menu string, commands ...*Command) []*Command {
	for _, c := range commands {
		c.Menu = menu
	}
	return commands
}

// HasModel reports whether the map has any darts.
func (w *Window) HasModel() bool { return w.Status().Darts > 0 }

func (w *Window) hasSelection() bool { return len(w.Selection().Darts) > 0 }

func fileCommands(w *Window) []*Command {
	return InMenu("File",
		&Command{Title: "New", Keys: "Ctrl+N", Run: func() { w.UnlessUnsaved(w.newDocument) }},
		&Command{Title: "Open…", Keys: "Ctrl+O", Run: w.askToOpen},
		&Command{Title: "Open from the clipboard", Keys: "Ctrl+V", Help: "Opens a dart table that was copied from a slide, a spreadsheet or LaTeX.", Run: w.paste},
		&Command{Title: "Examples and recent files", Run: func() { w.start.wanted = true }},
		&Command{Title: "Import…", Keys: "Ctrl+I", Help: "Adds a file to the open model.", Run: w.askToImport},
		&Command{Title: "Run a script…", Run: func() { w.AskForFile("Run", []string{".star"}, w.ExecuteFile) }},
		&Command{Title: "Save", Keys: "Ctrl+S", whileTyping: true, Section: true, Run: func() { w.save(nil) }},
		&Command{Title: "Save as…", Keys: "Ctrl+Shift+S", whileTyping: true, Run: func() { w.saveAs(nil) }},
		&Command{Title: "Export…", Keys: "Ctrl+E", Help: "Writes a mesh, a dart table or another program's format.", Enabled: w.HasModel, Run: w.export},
		&Command{Title: "Export a picture…", Enabled: w.HasModel, Run: w.exportPicture},
		&Command{Title: "Quit", Keys: "Ctrl+Q", whileTyping: true, Section: true, Run: w.Quit},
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
		w.Inform("The clipboard holds no text. Copy a dart table first.")
		return
	}
	w.UnlessUnsaved(func() { w.OpenText(text) })
}

func editCommands(w *Window) []*Command {
	commands := []*Command{
		{Title: "Undo", Keys: "Ctrl+Z", Enabled: func() bool { return w.History().CanUndo || w.Session() != nil }, Run: w.Undo},
		{Title: "Redo", Keys: "Ctrl+Y", Enabled: func() bool { return w.History().CanRedo }, Run: w.Redo},
		{Title: "Repeat the last tool", Keys: "Shift+R", Enabled: func() bool { return w.LastTool() != "" }, Run: w.Repeat},
		{Title: "Search commands…", Keys: "Space", Run: func() { w.open(&palette{}) }},
		{Title: "Copy the table", Keys: "Ctrl+C", Enabled: w.HasModel, Run: func() { w.CopyTable(format.Tabs) }},
	}
	for k, gizmo := range []struct{ title, keys string }{{"Move", "G"}, {"Rotate", "R"}, {"Scale", "S"}} {
		kind := editor.MoveGizmo + editor.Gizmo(k)
		commands = append(commands, &Command{
			Menu: "Move", Title: gizmo.title + " gizmo", Keys: gizmo.keys, Help: "Shows handles on the selection, to drag.",
			Checked: func() bool { return w.Gizmo == kind }, Run: func() { w.ToggleGizmo(kind) },
		})
	}
	InMenu("Edit", commands[:5]...)
	return append(commands, &Command{
		Menu: "Move", Title: "Snap", Help: "Drags stop at vertices, middles of edges and centres, and else at steps of the grid. Holding Ctrl does the opposite.",
		Checked: func() bool { return w.Snap }, Run: func() { w.Snap = !w.Snap },
	})
}

// CopyTable puts the α table on the clipboard.
func (w *Window) CopyTable(style format.TableStyle) {
	w.WhenFree(func(lent *model.Model) {
		imgui.SetClipboardText(format.Table(lent.Map(), style))
		w.Dismiss()
		w.Inform("The table is on the clipboard.")
	})
}

// modes are the kinds of selection in the order of the toolbar, with their keys.
var modes = []struct {
	kind tool.Kind
	keys string
}{{tool.Dart, "D"}, {tool.Vertex, "V"}, {tool.Edge, "E"}, {tool.Face, "F"}, {tool.Volume, "B"}, {tool.Component, "C"}}

func selectCommands(w *Window) (commands []*Command) {
	for _, mode := range modes {
		commands = append(commands, &Command{
			Title: phrase.Capitalized(mode.kind.String()) + " mode", Keys: mode.keys, Help: "A click selects a " + mode.kind.String() + ".",
			Checked: func() bool { return w.Selection().Kind == mode.kind }, Run: func() { w.SetMode(mode.kind) },
		})
	}
	selectBy := func(rule string) func() { return func() { w.SelectBy(rule) } }
	canExtend := func() bool { return w.Status().Valid && selector.CanExtend(w.Selection()) }
	isOf := func(kinds ...tool.Kind) func() bool {
		return func() bool { return canExtend() && slices.Contains(kinds, w.Selection().Kind) }
	}
	commands = append(commands,
		&Command{Title: "All or none", Keys: "A", Section: true, Run: w.SelectAllOrNone},
		&Command{Title: "Invert", Keys: "Shift+I", Run: w.InvertSelection},
		&Command{Title: "Grow", Keys: "Ctrl+Up", Enabled: canExtend, Run: selectBy("grow")},
		&Command{Title: "Shrink", Keys: "Ctrl+Down", Enabled: canExtend, Run: selectBy("shrink")},
		&Command{Title: "Loop", Keys: "L", Help: "Extends edges or faces along their loops.", Enabled: isOf(tool.Edge, tool.Face), Run: func() { w.SelectBy(selector.LoopRule(w.Selection())) }},
		&Command{Title: "Ring", Keys: "I", Help: "Extends edges to those opposite them in their faces.", Enabled: isOf(tool.Edge), Run: selectBy("edge_ring")},
		&Command{Title: "Border", Keys: "Shift+B", Help: "Selects the rim of the selection, or else all free edges.", Enabled: w.HasModel, Run: func() { w.SelectBy(selector.BorderRule(w.Selection())) }},
	)
	for i := range 4 {
		commands = append(commands, &Command{
			Title: fmt.Sprintf("Follow α%d", i), Keys: fmt.Sprint(i), Section: i == 0, Help: "Moves the current dart along this involution.",
			Enabled: func() bool { return w.HasModel() && i <= w.Status().Dimension }, Run: func() { w.Walk(i) },
		})
	}
	return InMenu("Select", commands...)
}

func viewCommands(w *Window) []*Command {
	flag := func(title string, on *bool) *Command {
		return &Command{Title: title, Checked: func() bool { return *on }, Run: func() { *on = !*on }}
	}
	commands := []*Command{
		{Title: "Darts", Keys: "Tab", Help: "Shows the darts with their numbers and links.", Checked: func() bool { return w.Style.Darts }, Run: w.ToggleDarts},
		{Title: "As a diagram", Help: "Lays the faces flat, as a textbook does, whatever their coordinates.", Checked: w.ShowsDiagram, Run: w.ToggleDiagram},
		{
			Title: "Smooth shading", Help: "Blends faces that meet at a small angle, so that a cylinder looks round. The model is not changed.",
			Checked: func() bool { return w.Style.Smooth }, Run: func() { w.Style.Smooth = !w.Style.Smooth },
		},
		{
			Title: "Creases only", Keys: "Shift+W", Help: "Draws only the sharp edges and the outline.",
			Checked: func() bool { return w.Style.CreasesOnly }, Run: func() { w.Style.CreasesOnly = !w.Style.CreasesOnly },
		},
		flag("Edges", &w.Style.Edges), flag("Grid", &w.Style.Grid), flag("Orthographic", &w.Camera.Orthographic),
		{Title: "Y is up", Help: "Stands up a mesh that lies on its back. The model is not changed.", Checked: func() bool { return w.Camera.YUp }, Run: func() { w.Camera.YUp = !w.Camera.YUp }},
		{Title: "Light theme", Checked: func() bool { return w.Style.Theme == scene.Light }, Run: w.toggleTheme},
	}
	for shading, keys := range []string{"", "Z", "W"} {
		shading := scene.Shading(shading)
		commands = append(commands, &Command{
			Title: phrase.Capitalized(shading.String()), Keys: keys, Section: shading == scene.Shaded,
			Checked: func() bool { return w.Style.Shading == shading }, Run: func() { toggleShading(w, shading) },
		})
	}
	commands = append(commands,
		&Command{
			Title: "Measure", Keys: "Q", Section: true, Help: "Gives the distance between two clicks, which snap to vertices, middles and centres.",
			Enabled: w.HasModel, Checked: w.IsMeasuring, Run: w.ToggleMeasuring,
		},
		&Command{Title: "Frame all", Keys: "Home", Section: true, Run: w.FrameAll},
		&Command{Title: "Frame the selection", Keys: "Shift+A", Run: w.FrameSelection})
	for k, viewpoint := range scene.Viewpoints() {
		commands = append(commands, &Command{
			Submenu: "Look", Title: "From the " + viewpoint.Name, Keys: fmt.Sprintf("Shift+%d", k+1), Run: func() { w.Camera.LookFrom(viewpoint) },
		})
	}
	return InMenu("View", append(commands,
		&Command{Title: "Hide volumes", Keys: "H", Section: true, Help: "Hides the volumes of the selection.", Enabled: w.hasSelection, Run: w.Hide},
		&Command{Title: "Isolate volumes", Keys: "Shift+H", Help: "Hides all but the volumes of the selection.", Enabled: w.hasSelection, Run: w.Isolate},
		&Command{Title: "Show all", Keys: platform.Shortcut("Ctrl+H"), Enabled: w.HasHidden, Run: w.ShowAll})...)
}

func (w *Window) toggleTheme() {
	if w.Style.Theme == scene.Light {
		w.Style.Theme = scene.Dark
	} else {
		w.Style.Theme = scene.Light
	}
}

func toggleShading(w *Window, shading scene.Shading) {
	if w.Style.Shading == shading {
		shading = scene.Shaded
	}
	w.Style.Shading = shading
}

func toolCommands(w *Window) (commands []*Command) {
	all := w.Rules.Tools().All()
	for k, declared := range all {
		c := &Command{
			Menu: declared.Group.String(), Title: declared.Title, Keys: declared.Key, Help: declared.Help, tool: declared,
			Section: k == 0 || all[k-1].Group != declared.Group, Run: func() { w.OpenTool(declared) },
		}
		// Titles such as "Euler: mev" make a submenu.
		if family, _, found := strings.Cut(c.Title, ": "); found && declared.Group == tool.GroupLens {
			c.Submenu = family
		}
		commands = append(commands, c)
	}
	return commands
}

// OpenTool takes a tool in hand, and shows its form.
func (w *Window) OpenTool(tool *tool.Tool) {
	w.start.wanted, w.start.left = false, true
	w.ShowPanel(ToolsTitle)
	w.Open(tool)
}

func windowCommands(w *Window) []*Command {
	commands := workspaceCommands(w)
	for k, p := range w.dock.panels {
		commands = append(commands, &Command{
			Menu: "Window", Title: p.Title, Keys: p.Keys, Section: k == 0, onlyIn: p.Workspaces,
			Checked: func() bool { return p.openIn.has(w.Workspace()) }, Run: func() { w.togglePanel(p) },
		})
	}
	return append(commands,
		&Command{Menu: "Window", Title: "Reset the layout", Section: true, Help: "Puts the panels of this workspace back as they were at first.", Run: w.dock.reset},
		&Command{Menu: "Help", Title: "Mouse and keys", Keys: "F1", Run: func() { w.open(&help{}) }},
		&Command{Menu: "Help", Title: "Third-party notices", Help: "Shows the licences of the libraries and fonts in brin.", Run: w.showLicences})
}
