// Package learn is what the teaching panels do, without their pixels: the guided
// tour, working on an exercise, and playing an algorithm.
package learn

import (
	"context"
	"strings"

	"brin/assets"
	"brin/internal/document"
	"brin/internal/rulestore"
	"brin/internal/script"
	"brin/internal/teach/exercise"
	"brin/internal/teach/language"
	"brin/internal/teach/sheet"
	"brin/kernel/gmap"
	"brin/tools"
	"brin/ui/internal/editor"
)

// A Lesson is a row of steps.
type Lesson struct {
	Title language.Text
	Steps []*Step
}

// A Step explains one thing, and waits for the student to do it.
type Step struct {
	Title, Text, Task, Outcome language.Text

	start *gmap.Map
	// from is the label of the dart that is current at first.
	from string
	// What the step waits for.
	goal    exercise.Goal
	links   [][]string // i, and the labels of a dart and its image
	current string
	orbit   gmap.OrbitType
	folded  bool
	// show is the script that edits the map as the student should.
	show string
}

// Lessons returns the tour, in order.
func Lessons() (all []*Lesson) {
	for name, data := range assets.Lessons() {
		lesson, err := parseLesson(name, data)
		if err != nil {
			panic(err) // a test reads them all
		}
		all = append(all, lesson)
	}
	return all
}

func parseLesson(name string, data []byte) (*Lesson, error) {
	entries, err := sheet.Parse(name, data)
	if err != nil {
		return nil, err
	}
	lesson := &Lesson{}
	head, sections := sheet.Sections(entries, "step")
	for _, entry := range head {
		entry.Translate(&lesson.Title)
	}
	for _, section := range sections {
		step := &Step{}
		for _, entry := range section {
			if err := step.read(entry); err != nil {
				return nil, err
			}
		}
		if step.start == nil {
			return nil, section[0].Errorf("the step has no start")
		}
		step.goal.Dimension, step.goal.Irregular = step.start.Dimension(), true
		lesson.Steps = append(lesson.Steps, step)
	}
	return lesson, nil
}

func (s *Step) read(entry sheet.Entry) (err error) {
	if text := map[string]*language.Text{"step": &s.Title, "text": &s.Text, "task": &s.Task, "outcome": &s.Outcome}[entry.Key]; text != nil {
		entry.Translate(text)
		return nil
	}
	switch entry.Key {
	case "start":
		s.start, err = entry.Map()
	case "script":
		interpreter := script.Interpreter{Document: document.New(gmap.New(3)), Rules: (*rulestore.Store)(tools.NewSet(""))}
		err = interpreter.Run(context.Background(), "script", entry.Value)
		s.start = interpreter.Document.Map()
	case "from":
		s.from = entry.Value
	case "link":
		if s.links = append(s.links, strings.Fields(entry.Value)); len(strings.Fields(entry.Value)) != 3 {
			err = entry.Errorf("a link is an index and two darts")
		}
	case "current":
		s.current = entry.Value
	case "orbit":
		var indices []int
		indices, err = exercise.Integers(entry, 0, gmap.MaxDimension)
		s.orbit = gmap.Alphas(indices...)
	case "folded":
		s.folded = true
	case "show":
		s.show = entry.Value
	default:
		known, err := s.goal.Set(entry)
		if !known {
			return entry.Errorf("%q is no key of a lesson", entry.Key)
		}
		return err
	}
	return err
}

// mapFaults returns what is still wrong with the map, if the step is about that.
func (s *Step) mapFaults(m *gmap.Map) []exercise.Fault {
	if s.show == "" {
		return nil
	}
	faults := s.goal.Faults(m)
	for _, link := range s.links {
		d, found := m.Find(link[1])
		if i := int(link[0][0] - '0'); !found || m.Label(m.Alpha(i, d)) != link[2] {
			faults = append(faults, exercise.Fault{Text: language.Format("α%d(%s) should be %s", "α%d(%s) doit valoir %s", i, link[1], link[2])})
		}
	}
	return faults
}

// isShown reports whether the view is as the step asks.
func (s *Step) isShown(e *editor.Editor, m *gmap.Map) bool {
	const wholeWay = 0.95 // a slider is not often dragged to its very end
	current := e.Current()
	amount, _ := e.Folded()
	return (s.current == "" || m.Has(current) && m.Label(current) == s.current) &&
		(s.orbit == 0 || m.Has(current) && e.Orbit.UpTo(m.Dimension()) == s.orbit) &&
		(!s.folded || amount > wholeWay)
}
