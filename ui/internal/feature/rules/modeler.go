package rules

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"brin/internal/jerboa"
	"brin/internal/rulestore"
	"brin/kernel/rule"
)

// A Modeler is a modeler file of Jerboa, whose rules can be opened one by one.
type Modeler struct {
	Name    string
	Entries []Entry
}

// An Entry is one rule of a modeler.
type Entry struct {
	rulestore.File
	Outcome Outcome
	// Notes has a line for each thing that was left out, assumed or found at fault.
	Notes []string
}

// An Outcome is how far a rule was translated.
type Outcome int

// The outcomes.
const (
	Translated Outcome = iota
	TranslatedInPart
	Inconsistent
	Script
)

// ReadModeler translates and checks all rules of a file.
func ReadModeler(path string) (*Modeler, error) {
	translated, err := rulestore.ReadModeler(path)
	if err != nil {
		return nil, err
	}
	m := &Modeler{Name: filepath.Base(path)}
	for _, r := range translated {
		m.Entries = append(m.Entries, newEntry(path, r))
	}
	return m, nil
}

func newEntry(path string, r jerboa.Rule) Entry {
	e := Entry{File: rulestore.File{Name: r.Name, Path: path + ":" + r.Name, Text: r.Text}}
	for _, note := range r.Untranslated {
		e.Outcome, e.Notes = TranslatedInPart, append(e.Notes, fmt.Sprintf("Not translated: %s.", note))
	}
	for _, note := range r.Assumed {
		e.Notes = append(e.Notes, fmt.Sprintf("Assumed: %s.", note))
	}
	if r.Text == "" {
		e.Outcome = Script
	} else if _, err := rule.Parse(r.Name, r.Text); err != nil {
		faults, _ := errors.AsType[rule.Faults](err)
		e.Outcome, e.Notes = Inconsistent, append(e.Notes, fmt.Sprintf("Line %d: %s.", faults[0].Line, faults[0].Message))
	}
	return e
}

// LacksParts reports whether the draft still has a note of something left out in translation.
func (d *Draft) LacksParts() bool { return strings.Contains(d.Text, "\n# "+jerboa.UntranslatedHeading) }
