//go:build cgo && !nowindow

// Package panel is the frame of the window, drawn with Dear ImGui: its menus, bars, dialogs,
// viewport and dock. What is docked in it comes from a list of [Feature] values.
package panel

import (
	"image"
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/internal/teach/language"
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
	features []Feature
	dock     dock
	commands []*Command
	tools    []*tool.Tool
	dialog   dialog
	viewport viewport
	start    startScreen
	caption  Content // of the presentation, if there is one

	conventions conventions

	theme *scene.Theme
	// typing is true if a field had the keyboard when the frame began.
	typing bool
	// noticedAt is the last frame that showed a notice.
	noticedAt int32
}

// NewWindow needs a current Dear ImGui context with its fonts loaded.
func NewWindow(e *editor.Editor, host Host, features []Feature) *Window {
	return &Window{Editor: e, host: host, features: features, dock: newDock(features, e.Settings)}
}

// Remember puts the arrangement of the panels into the settings.
func (w *Window) Remember() {
	w.Settings.Light = w.Style.Theme == scene.Light
	w.dock.remember(w.Settings)
}

// shownName is the document's name, which is translated only while it has none of its own.
func (w *Window) shownName() string {
	if w.Name() == "Untitled" {
		return widget.Shown(w.Name())
	}
	return w.Name()
}

// Title returns the text for the window's frame.
func (w *Window) Title() string {
	name := w.shownName()
	if w.Modified() {
		return "• " + name + " — brin"
	}
	return name + " — brin"
}

// Draw draws one frame, between imgui.NewFrame and imgui.Render.
func (w *Window) Draw() {
	if w.theme != w.Style.Theme {
		w.theme = w.Style.Theme
		widget.SetTheme(w.theme)
	}
	for _, feature := range w.features {
		if feature.EachFrame != nil {
			feature.EachFrame(w)
		}
	}
	if all := w.Rules.Tools().All(); !slices.Equal(all, w.tools) { // users' rules come and go
		w.tools, w.commands = all, allCommands(w)
	}
	w.Update()
	w.typing = imgui.CurrentIO().WantTextInput()
	handleKeys(w)
	if w.IsPresenting() {
		w.drawPresentation()
		w.drawDialog()
		return
	}
	drawMenus(w)
	if w.showsStart() {
		w.start.draw(w)
	} else {
		drawToolbar(w)
		drawStatusBar(w)
	}
	w.dock.draw(w, !w.showsStart())
	w.drawDialog()
}

// Drop opens files, such as those dropped on the window. A script is run only
// after asking, since it can touch other files.
func (w *Window) Drop(paths []string) {
	if len(paths) == 0 {
		return
	}
	if !strings.EqualFold(filepath.Ext(paths[0]), ".star") {
		w.UnlessUnsaved(func() { w.OpenFiles(paths...) })
		return
	}
	run := func() {
		w.newDocument()
		w.ExecuteFile(paths[0])
	}
	w.Ask(&Question{
		Title: "Run the script " + filepath.Base(paths[0]) + "?", Text: "A script can read and write your files, so run only one that you trust.",
		Answers: []Answer{{"Run", func() { w.UnlessUnsaved(run) }}, {"Cancel", nil}},
	})
}

// Quit closes the window, once no work would be lost.
func (w *Window) Quit() {
	w.Interrupt()
	w.UnlessUnsaved(w.host.Close)
}

// Enter leaves the start screen for a panel.
func (w *Window) Enter(title string) {
	w.start.wanted, w.start.left = false, true
	w.ShowPanel(title)
}

// Language returns the language of the window: the user's choice, or else that of the locale.
func (w *Window) Language() language.Language {
	if l, chosen := language.Parse(w.Settings.Language); chosen {
		return l
	}
	return language.OfUser()
}
