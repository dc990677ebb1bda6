package platform

import (
	"regexp"
	"runtime"
)

var (
	modifierName = regexp.MustCompile(`\b(Ctrl|Alt)\b`)
	// On macOS, Dear ImGui reports the Command key as Ctrl.
	macModifiers = map[string]string{"Ctrl": "Cmd", "Alt": "Option"}
)

// NameKeys calls the modifier keys in a text what this system's keyboard calls them.
func NameKeys(text string) string { return nameKeysOn(runtime.GOOS, text) }

func nameKeysOn(system, text string) string {
	if system != "darwin" {
		return text
	}
	return modifierName.ReplaceAllStringFunc(text, func(name string) string { return macModifiers[name] })
}

// Shortcut returns the given keys, or others where the system keeps those for itself.
func Shortcut(keys string) string { return shortcutOn(runtime.GOOS, keys) }

func shortcutOn(system, keys string) string {
	if system == "darwin" && keys == "Ctrl+H" { // Cmd+H hides the program
		return "Alt+H"
	}
	return keys
}
