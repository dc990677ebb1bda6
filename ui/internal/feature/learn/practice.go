package learn

import (
	"context"

	"brin/internal/document"
	"brin/internal/teach/exercise"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
)

// A Practice is a student's work on one part of an exercise.
type Practice struct {
	ownDocument
	Exercise *exercise.Exercise
	Part     *exercise.Part
	// Hints is how many of them have been asked for.
	Hints         int
	ShowsSolution bool
	// Name is what the student has typed, where the part asks for one.
	Name string

	// Checked is true while the faults are those of the present answer.
	Checked bool
	Faults  []exercise.Fault
	answer  answer
}

// An answer identifies what was checked.
type answer struct {
	revision gmap.Revision
	name     string
}

const practiceOwner = "exercise"

// StartMap returns the map that the work begins with.
func (p *Practice) StartMap() *gmap.Map {
	if p.Part.Start == nil {
		return gmap.New(p.Part.Goal.Dimension)
	}
	return p.Part.Start
}

// Open replaces the document by a map of the exercise.
func (p *Practice) Open(e *editor.Editor, title string, m *gmap.Map) {
	p.open(e, title, m, func() {})
}

func (p *Practice) present(m *gmap.Map) answer {
	if p.Part.AsksName {
		return answer{name: p.Name}
	}
	return answer{revision: m.Revision()}
}

// Check judges the name, or else the map in the window, wherever that came from.
func (p *Practice) Check(e *editor.Editor) {
	e.Conclude()
	e.Run("Checking", func(_ context.Context, document *document.Document) func() {
		part, m := p.Part, document.Map()
		var faults []exercise.Fault
		if !part.AsksName {
			faults = part.Goal.Faults(m)
		}
		return func() {
			if part.AsksName {
				faults = part.CheckName(p.Name)
			}
			p.Checked, p.Faults, p.answer = true, faults, p.present(m)
		}
	})
}

// Update drops a verdict that is out of date, and highlights the darts at fault.
func (p *Practice) Update(e *editor.Editor) {
	e.Borrow(func(lent *model.Model) {
		if p.present(lent.Map()) != p.answer {
			p.Checked, p.Faults = false, nil
		}
	})
	var darts []gmap.Dart
	for _, fault := range p.Faults {
		darts = append(darts, fault.Darts...)
	}
	e.Emphasize(practiceOwner, dartsIn(darts, e.Style.Theme.Fault, 1))
}

// Hide takes the highlights away.
func (p *Practice) Hide(e *editor.Editor) { e.Emphasize(practiceOwner) }

func dartsIn(darts []gmap.Dart, color gmap.Color, weight float64) overlay.Emphasis {
	return overlay.Emphasis{Selection: tool.Selection{Kind: tool.Dart, Darts: darts}, Color: color, Weight: weight}
}
