// Package exercise reads exercises, checks answers and grades folders of them.
// docs/exercises.md describes the files.
package exercise

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"brin/assets"
	"brin/internal/teach/language"
	"brin/internal/teach/sheet"
	"brin/kernel/fileio"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

// Ending is that of an exercise's file.
const Ending = ".exercise"

// An Exercise is one question, or several that are lettered.
type Exercise struct {
	ID    string
	Title language.Text
	Parts []*Part
	// Seed is empty unless this is a [Exercise.Variant].
	Seed string

	file    string
	entries []sheet.Entry
}

// A Part is one question. Its answer is a map, unless it asks for a name or an orbit.
type Part struct {
	// ID is that of the exercise, followed by the part's letter if it has several.
	ID                    string
	Question, Explanation language.Text
	Hints                 []language.Text
	// Given is the map that the question is about, and Start the one that the
	// window begins with. These and the solution may be nil, and must not be edited.
	Given, Start, Solution *gmap.Map
	// AsksName is true if the answer is the name of the solution's surface.
	AsksName bool
	// Orbit is set if the answer is a list of darts of the given map.
	Orbit *OrbitQuestion
	Goal  Goal
	// HidesSurface is true if the window must not name the surface that it shows.
	HidesSurface bool
	// Varies is true if each seed gives another table.
	Varies bool
}

// BuiltIn returns the exercises that come with the program.
func BuiltIn() []*Exercise {
	var all []*Exercise
	for name, data := range assets.Exercises() {
		e, err := Parse(name, data)
		if err != nil {
			panic(err) // a test reads them all
		}
		all = append(all, e)
	}
	return all
}

// Find returns a built-in exercise such as "3.5" or that of a file. A part's
// letter after either, as in "3.5b" or "exam.exercise:b", keeps that part alone.
func Find(id string) (*Exercise, error) {
	var ids []string
	for _, e := range BuiltIn() {
		if found := e.narrowed(id); found != nil {
			return found, nil
		}
		ids = append(ids, e.ID)
	}
	file, letter := id, ""
	if colon := strings.LastIndex(id, ":"); colon > 1 && !strings.ContainsAny(id[colon:], `./\`) {
		file, letter = id[:colon], id[colon+1:]
	}
	e, err := ReadFile(file)
	if errors.Is(err, fs.ErrNotExist) && filepath.Ext(file) != Ending {
		return nil, fmt.Errorf("there is no exercise %s: give a file, or one of %s", id, strings.Join(ids, ", "))
	}
	if err != nil {
		return nil, err
	}
	e = e.narrowed(e.ID + letter)
	if e == nil {
		return nil, fmt.Errorf("%s has no part %s", file, letter)
	}
	return e, nil
}

// ReadFile reads a teacher's exercise.
func ReadFile(path string) (*Exercise, error) {
	data, err := fileio.Read(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, data)
}

func (e *Exercise) narrowed(id string) *Exercise {
	if id == e.ID {
		return e
	}
	for _, part := range e.Parts {
		if strings.EqualFold(part.ID, id) {
			alone := *e
			alone.ID, alone.Parts = part.ID, []*Part{part}
			return &alone
		}
	}
	return nil
}

// Name returns the answer of a part that asks for one, with its article.
func (p *Part) Name() language.Text { return surfaceName(p.surface()) }

func (p *Part) surface() (s invariant.Surface) {
	for d := range p.Solution.Darts() {
		return invariant.Classify(p.Solution, d)
	}
	return s
}

// CheckName returns what is wrong with the name of a surface, in either
// language. It does not give the right one away.
func (p *Part) CheckName(name string) []Fault {
	named, ok := parseSurface(name)
	if !ok {
		return fault(nil, "%.40q is not the name of a surface, such as \"torus\"", "%.40q n'est pas le nom d'une surface, comme « tore »", strings.TrimSpace(name))
	}
	want := p.surface()
	switch {
	case named == want:
		return nil
	case named.Orientable != want.Orientable:
		return fault(nil, "%s %s; this surface %s", "%s %s ; cette surface %s", surfaceName(named), orientability(named.Orientable), orientability(want.Orientable))
	}
	return fault(nil, "this surface is not %s: it %s", "cette surface n'est pas %s : elle %s", surfaceName(named), contrast(want, named))
}
