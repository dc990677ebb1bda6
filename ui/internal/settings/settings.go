// Package settings is what the window remembers from one run to the next.
package settings

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
)

const maxRecent = 8

// Settings is what the window remembers from one run to the next.
type Settings struct {
	Recent []string `json:"recent"`
	Light  bool     `json:"light"`
	// Language is that of the window, if the user has chosen one.
	Language string `json:"language"`
	// Layout is the arrangement of the panels, in the words of Dear ImGui.
	Layout string `json:"layout"`
	// Workspace is the name of the one that was last in use.
	Workspace string `json:"workspace"`
	// Panels tells, by the name of a workspace and the title of a panel, whether it is open there.
	Panels map[string]map[string]bool `json:"workspaces"`
	// Student is the name that picks the variant of an exercise.
	Student string `json:"student"`
	// Exercises holds the work on each exercise that was begun.
	Exercises map[string]Progress `json:"exercises"`

	path string
}

// Progress is how far a student has come with one question.
type Progress struct {
	Solved bool `json:"solved"`
	// Table is the map that was left for another exercise, as a dart table.
	Table string `json:"table,omitempty"`
	// Text is the answer to a question that asks for no map.
	Text string `json:"text,omitempty"`
}

// Load reads the settings in a folder. They are a convenience, so if
// they are missing or damaged the defaults do.
func Load(folder string) *Settings {
	s := &Settings{}
	path := filepath.Join(folder, "settings.json")
	if data, err := os.ReadFile(path); err != nil || json.Unmarshal(data, s) != nil {
		*s = Settings{}
	}
	if s.Panels == nil {
		s.Panels = make(map[string]map[string]bool)
	}
	if s.Exercises == nil {
		s.Exercises = make(map[string]Progress)
	}
	if folder != "" {
		s.path = path
	}
	return s
}

// Save writes the settings back.
func (s *Settings) Save() error {
	if s.path == "" {
		return nil
	}
	data, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(s.path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(s.path, data, 0o644)
}

// Remember puts a file first among the recent ones.
func (s *Settings) Remember(path string) {
	s.Forget(path)
	s.Recent = slices.Insert(s.Recent, 0, path)
	s.Recent = s.Recent[:min(maxRecent, len(s.Recent))]
}

// Forget takes a file out of the recent ones.
func (s *Settings) Forget(path string) {
	s.Recent = slices.DeleteFunc(slices.Clone(s.Recent), func(other string) bool { return other == path })
}
