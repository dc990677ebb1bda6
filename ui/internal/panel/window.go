//go:build cgo

// Package panel draws the window's menus, panels and dialogs with Dear ImGui.
// They show the state of an editor and call its methods, and keep little else.
package panel

import (
	"image"
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/internal/tool"
	"brin/ui/internal/editor"
	"brin/ui/internal/widget"
)

// A Host is what the panels need from the window system and the graphics card.
type Host interface {
	// DrawScene brings the viewport's texture up to date.
	DrawScene(scene *scene.Scene, view *scene.View, style *scene.Style, highlights []*scene.Highlight)
	SceneTexture() imgui.TextureID
	NewTexture(picture *image.RGBA) imgui.TextureID
	// Typed returns the characters typed since the last frame.
	Typed() []rune
	Close()
}

// A Window is all that is drawn inside the program's window.
type Window struct {
	*editor.Editor
	host     Host
	panels   []*dockedPanel
	commands []*command
	tools    []*tool.Tool
	dialog   dialog
	viewport viewport
	start    startScreen

	theme       *scene.Theme
	resetLayout bool
	// typing is true if a field had the keyboard when the frame began.
	typing bool
}

// everyFrame is added to by the files that must act while their panels are closed.
var everyFrame []func(w *Window)

// NewWindow needs a current Dear ImGui context with its fonts loaded.
func NewWindow(e *editor.Editor, host Host) *Window {
	w := &Window{Editor: e, host: host, resetLayout: e.Settings.Layout == ""}
	imgui.LoadIniSettingsFromMemory(e.Settings.Layout)
	for _, kind := range panelKinds {
		open, remembered := e.Settings.Panels[kind.title]
		w.panels = append(w.panels, &dockedPanel{panelKind: kind, content: kind.create(), open: open || !remembered && kind.openAtFirst})
	}
	w.sortPanels()
	return w
}

// Remember puts the arrangement of the panels into the settings.
func (w *Window) Remember() {
	w.Settings.Layout, w.Settings.Light = imgui.SaveIniSettingsToMemory(), w.Style.Theme == scene.Light
	for _, p := range w.panels {
		w.Settings.Panels[p.title] = p.open
	}
}

// Title returns the text for the window's frame.
func (w *Window) Title() string {
	if w.Modified() {
		return "• " + w.Name() + " — brin"
	}
	return w.Name() + " — brin"
}

// Draw draws one frame, between imgui.NewFrame and imgui.Render.
func (w *Window) Draw() {
	if w.theme != w.Style.Theme {
		w.theme = w.Style.Theme
		widget.SetTheme(w.theme)
	}
	for _, update := range everyFrame {
		update(w)
	}
	if all := w.Rules.Tools().All(); !slices.Equal(all, w.tools) { // users' rules come and go
		w.tools, w.commands = all, w.allCommands()
	}
	w.Update()
	w.typing = imgui.CurrentIO().WantTextInput()
	w.handleKeys()
	w.drawMenus()
	if w.showsStart() {
		w.start.draw(w)
	} else {
		w.drawToolbar()
		w.drawStatusBar()
	}
	w.drawDock(!w.showsStart())
	w.drawDialog()
}

// Drop opens files, such as those dropped on the window. A script is run only
// after asking, since it can touch other files.
func (w *Window) Drop(paths []string) {
	if len(paths) == 0 {
		return
	}
	if !strings.EqualFold(filepath.Ext(paths[0]), ".star") {
		w.unlessUnsaved(func() { w.OpenFiles(paths...) })
		return
	}
	run := func() {
		w.newDocument()
		w.ExecuteFile(paths[0])
	}
	w.open(&question{
		title: "Run the script " + filepath.Base(paths[0]) + "?", text: "A script can read and write your files, so run only one that you trust.",
		answers: []answer{{"Run", func() { w.unlessUnsaved(run) }}, {"Cancel", nil}},
	})
}

// Quit closes the window, once no work would be lost.
func (w *Window) Quit() {
	w.Interrupt()
	w.unlessUnsaved(w.host.Close)
}
