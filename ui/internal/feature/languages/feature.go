//go:build cgo && !nowindow

// Package languages lets the user choose the language of the window.
package languages

import (
	"brin/internal/teach/language"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

// Feature returns the choice of language, in the Window menu and on the start screen.
func Feature() panel.Feature {
	return panel.Feature{
		EachFrame:    func(w *panel.Window) { widget.SetLanguage(w.Language()) },
		Commands:     commands,
		StartButtons: []panel.StartButton{{Label: "En français", Run: switchLanguage}},
	}
}

// commands names each language in its own words, for someone who cannot read the other.
func commands(w *panel.Window) (commands []*panel.Command) {
	for _, l := range []language.Language{language.English, language.French} {
		commands = append(commands, &panel.Command{
			Title: l.Pick("English", "Français"), Help: "Chooses the language of the window.", Section: l == language.English,
			Checked: func() bool { return w.Language() == l }, Run: func() { w.Settings.Language = l.Code() },
		})
	}
	return panel.InMenu("Window", commands...)
}

func switchLanguage(w *panel.Window) { w.Settings.Language = w.Language().Pick("fr", "en") }
