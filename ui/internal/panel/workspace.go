//go:build cgo && !nowindow

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/ui/internal/widget"
)

// Workspaces is a set of workspaces. Each has its own menus and panels, and its own
// arrangement of them. The palette and the keys reach every command from all three.
type Workspaces uint8

// The workspaces.
const (
	Model Workspaces = 1 << iota
	Learn
	Analyse

	Everywhere = Model | Learn | Analyse
)

func (s Workspaces) has(other Workspaces) bool { return s&other != 0 }

type workspace struct {
	id Workspaces
	// The name is its key in the settings too.
	name, command, help string
	// lowerRightShare is the part of the right column that its lower panels get at first.
	lowerRightShare float32
}

var workspaces = []workspace{
	{Model, "Model", "Model workspace", "Shapes, modelling tools and the history.", 0.55},
	{Learn, "Learn", "Learn workspace", "Lessons, exercises, darts and the α table.", 0.48},
	{Analyse, "Analyse", "Analyse workspace", "Invariants, compartments, lenses and rules.", 0.48},
}

// firstOf returns the first workspace of a set that is not empty.
func firstOf(set Workspaces) workspace {
	for _, space := range workspaces {
		if set.has(space.id) {
			return space
		}
	}
	return workspaces[0]
}

// menuWorkspaces says where each menu is shown. One that is not listed is everywhere.
var menuWorkspaces = map[string]Workspaces{
	"Create":  Model | Learn,
	"Move":    Model,
	"Sew":     Model | Learn,
	"Extrude": Model,
	"Chamfer": Model,
	"Split":   Model | Learn,
	"Embed":   Model,
	"Boolean": Model | Analyse,
	"Lens":    Learn | Analyse,
	"Rules":   Analyse,
	"Analyse": Learn | Analyse,
	"Learn":   Learn,
}

func (w *Window) showsMenu(title string) bool {
	where, listed := menuWorkspaces[title]
	return !listed || where.has(w.Workspace())
}

// Workspace returns the one that is in use.
func (w *Window) Workspace() Workspaces { return w.dock.workspace.id }

// SwitchTo changes the workspace, from the next frame on. The model, the selection and
// the tool in hand stay as they are.
func (w *Window) SwitchTo(space Workspaces) {
	w.dock.workspace = firstOf(space)
	w.Wake()
}

// suitWorkspace follows the opening of a document. Darts need the α table, which Model
// lacks; and whoever opens a solid from the start screen has not come for a lesson.
func (w *Window) suitWorkspace(fromStart bool) {
	switch aboutDarts := w.Style.Darts || !w.Status().Valid; {
	case aboutDarts && w.Workspace() == Model:
		w.SwitchTo(Learn)
	case !aboutDarts && fromStart && w.Workspace() == Learn:
		w.SwitchTo(Model)
	}
}

func workspaceCommands(w *Window) (commands []*Command) {
	for _, space := range workspaces {
		commands = append(commands, &Command{
			Title: space.command, Help: space.help,
			Checked: func() bool { return w.Workspace() == space.id }, Run: func() { w.SwitchTo(space.id) },
		})
	}
	return InMenu("Window", commands...)
}

func switchWidth() (width float32) {
	for _, space := range workspaces {
		width += widget.ButtonWidth(space.name) + widget.Px(2)
	}
	return width
}

// drawSwitch puts a button for each workspace at the right end of the menu bar.
func drawSwitch(w *Window) {
	imgui.SetCursorPosX(imgui.WindowWidth() - switchWidth())
	imgui.PushStyleVarX(imgui.StyleVarItemSpacing, widget.Px(2))
	defer imgui.PopStyleVar()
	for _, space := range workspaces {
		if widget.Toggle(space.name+"##workspace", w.Workspace() == space.id, 0) {
			w.SwitchTo(space.id)
		}
		widget.Name(space.command)
		widget.Tip(space.help)
	}
}
