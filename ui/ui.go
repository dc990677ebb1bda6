// Package ui is the program's window.
package ui

// Options say what the window begins with.
type Options struct {
	// Files are opened as one document.
	Files []string
	// Scale is the number of pixels to a point. At 0 the screen decides.
	Scale float64
	// Language, if it is "en" or "fr", replaces the user's last choice.
	Language string
}
