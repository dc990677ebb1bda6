package learn

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"

	"brin/internal/document"
	"brin/internal/teach/exercise"
	"brin/internal/teach/language"
	"brin/internal/tool"
	"brin/kernel/fileio"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/settings"
)

// A View is which of an exercise's maps the window shows.
type View int

// The views.
const (
	Answer View = iota
	Given
	Solution
)

// A Practice is a student's work on one part of an exercise. The settings keep it while
// the student is at another, and from one run to the next.
type Practice struct {
	ownDocument
	// Exercise and Part are the student's variant.
	Exercise *exercise.Exercise
	Part     *exercise.Part
	View     View
	// Hints is how many of them have been asked for.
	Hints         int
	ShowsSolution bool
	// Text is what the student has typed, where the part asks for no map.
	Text string

	// Checked is true while the faults are those of the present answer.
	Checked bool
	Faults  []exercise.Fault
	answer  answer

	key      string
	settings *settings.Settings
}

// An answer identifies what was checked.
type answer struct {
	version model.Version
	text    string
}

const practiceOwner = "exercise"

// mostKeptDarts bounds the tables that the settings hold.
const mostKeptDarts = 2000

// Practices returns one for each part of an exercise, in the variant of the student
// whom the settings name.
func Practices(written *exercise.Exercise, remembered *settings.Settings) (all []*Practice, err error) {
	e, err := written.Variant(remembered.Student)
	if err != nil {
		return nil, err
	}
	for _, part := range e.Parts {
		// Two teachers' files may have one name, and each variant is another question.
		question := part.Question.In(language.English)
		if part.Given != nil {
			question += format.Table(part.Given, format.Tabs)
		}
		sum := sha256.Sum256([]byte(question))
		p := &Practice{Exercise: e, Part: part, key: fmt.Sprintf("%s %x", part.ID, sum[:4]), settings: remembered}
		p.Text = p.progress().Text
		all = append(all, p)
	}
	return all, nil
}

func (p *Practice) progress() settings.Progress { return p.settings.Exercises[p.key] }

// IsSolved reports whether a right answer has been checked, now or in an earlier run.
func (p *Practice) IsSolved() bool { return p.progress().Solved }

// HasAnswerMap reports whether there is a map to work on besides the given one.
func (p *Practice) HasAnswerMap() bool {
	return p.Part.Start != nil || p.progress().Table != "" || p.Part.Given == nil
}

// Resume opens the student's map as it was left, or else the one that the part begins with.
func (p *Practice) Resume(e *editor.Editor, l language.Language) {
	kept, _, err := format.Read("table.txt", []byte(p.progress().Table), format.Options{})
	switch {
	case p.progress().Table != "" && err == nil:
		p.Open(e, l, Answer, kept)
	case p.Part.Start != nil:
		p.Open(e, l, Answer, p.Part.Start)
	case p.Part.Given != nil:
		p.Open(e, l, Given, p.Part.Given)
	default:
		p.Open(e, l, Answer, gmap.New(p.Part.Goal.Dimension))
	}
}

// Restart forgets the student's answer, but not the tick.
func (p *Practice) Restart(e *editor.Editor, l language.Language) {
	p.settings.Exercises[p.key] = settings.Progress{Solved: p.IsSolved()}
	p.Text = ""
	p.Resume(e, l)
}

// Open replaces the document by a map of the exercise.
func (p *Practice) Open(e *editor.Editor, l language.Language, view View, m *gmap.Map) {
	title := [...]string{Answer: l.Pick("Exercise %s", "Exercice %s"), Given: l.Pick("Given map %s", "Énoncé %s"), Solution: "Solution %s"}[view]
	p.View = view
	p.open(e, fmt.Sprintf(title, p.Part.ID), m, func() { e.SetSewing(view == Answer && !p.Part.AsksText()) })
}

// HoldsAnswer reports whether the map in the window is the student's own.
func (p *Practice) HoldsAnswer(e *editor.Editor) bool {
	return !p.Part.AsksText() && (!p.IsOpen(e) || p.View == Answer || p.View == Given && e.Modified())
}

// Keep puts the answer into the settings, and reports whether that loses nothing of the
// document. A table has no room for points.
func (p *Practice) Keep(e *editor.Editor, m *gmap.Map) (whole bool) {
	progress := p.progress()
	progress.Text = p.Text
	if p.IsOpen(e) && p.HoldsAnswer(e) && 0 < m.Len() && m.Len() <= mostKeptDarts && !slices.ContainsFunc(slices.Collect(m.Darts()), m.HasPoint) {
		progress.Table, whole = format.Table(m, format.Tabs), e.Path() == ""
	}
	p.settings.Exercises[p.key] = progress
	return p.settings.Save() == nil && whole
}

func (p *Practice) present(m *gmap.Map) answer {
	if p.Part.AsksText() {
		return answer{text: p.Text}
	}
	return answer{version: model.VersionOf(m)}
}

// Check judges the text, or else the map in the window, wherever that came from.
func (p *Practice) Check(e *editor.Editor) {
	e.Conclude()
	part, text := p.Part, p.Text
	e.Run("Checking", func(_ context.Context, document *document.Document) func() {
		faults := part.Check(document.Map(), text)
		return func() {
			if !part.AsksText() && !p.IsOpen(e) {
				p.opened, p.View = e.Opened(), Answer
			}
			p.Checked, p.Faults, p.answer = true, faults, p.present(document.Map())
			if progress := p.progress(); faults == nil && (part.AsksText() || p.HoldsAnswer(e)) {
				progress.Solved = true
				p.settings.Exercises[p.key] = progress
			}
			p.Keep(e, document.Map())
		}
	})
}

// IsRight reports whether the present answer has been checked, and has no fault.
func (p *Practice) IsRight() bool { return p.Checked && len(p.Faults) == 0 }

// HidesSurface reports whether the window must keep the name of its surface to itself.
func (p *Practice) HidesSurface(e *editor.Editor) bool {
	return p.Part.HidesSurface && p.IsOpen(e) && !p.ShowsSolution && !p.IsRight()
}

// HandIn writes the answer, right or wrong, as a file that the teacher can grade.
func (p *Practice) HandIn(e *editor.Editor, l language.Language, path string) {
	e.Conclude()
	variant, part, text := p.Exercise, p.Part, p.Text
	e.Run("Saving", func(_ context.Context, document *document.Document) func() {
		err := fileio.Replace(path, func(to io.Writer) error {
			_, err := io.WriteString(to, variant.HandIn(part, document.Map(), text))
			return err
		})
		return func() {
			if e.Dismiss(); err != nil {
				e.Fail(err)
				return
			}
			e.Inform(fmt.Sprintf(l.Pick("Your answer is in %s. Give that file to your teacher.", "Votre réponse est dans %s. Remettez ce fichier à votre enseignant."), path))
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
