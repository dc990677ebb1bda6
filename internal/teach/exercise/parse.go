package exercise

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"brin/internal/teach/language"
	"brin/internal/teach/sheet"
	"brin/kernel/edit"
	"brin/kernel/gmap"
)

// Parse reads the file of an exercise. What comes before the first part holds
// for all parts. It refuses a solution that its own exercise would mark wrong.
func Parse(name string, data []byte) (*Exercise, error) {
	entries, err := sheet.Parse(name, data)
	if err != nil {
		return nil, err
	}
	return parse(name, entries, "")
}

func parse(name string, entries []sheet.Entry, seed string) (*Exercise, error) {
	e := &Exercise{ID: strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)), Seed: seed, file: name, entries: entries}
	head, sections := sheet.Sections(entries, "part")
	if len(sections) == 0 {
		sections = [][]sheet.Entry{nil}
	}
	for _, section := range sections {
		r := partReader{exercise: e, Part: Part{ID: e.ID, Goal: Goal{Dimension: -1}}, variation: variation{seed: seed}}
		if err := r.readAll(slices.Concat(head, section)); err != nil {
			return nil, err
		}
		if err := r.finish(name); err != nil {
			return nil, err
		}
		e.Parts = append(e.Parts, &r.Part)
	}
	if e.Title == (language.Text{}) {
		e.Title[language.English] = e.ID
	}
	return e, nil
}

type partReader struct {
	Part
	exercise         *Exercise
	hints            [2]int // read so far in each language
	answer, solution sheet.Entry
	orbit, dart      sheet.Entry
	vary, reveal     sheet.Entry
	variation        variation
}

// readAll begins with how the maps vary, wherever that is said.
func (r *partReader) readAll(entries []sheet.Entry) error {
	for _, entry := range entries {
		if entry.Key == "vary" {
			r.vary = entry
			if err := r.variation.read(entry); err != nil {
				return err
			}
		}
	}
	for _, entry := range entries {
		if err := r.read(entry); err != nil {
			return err
		}
	}
	return nil
}

func (r *partReader) read(entry sheet.Entry) (err error) {
	switch entry.Key {
	case "title":
		entry.Translate(&r.exercise.Title)
	case "part":
		r.ID = r.exercise.ID + entry.Prose()
		if r.exercise.narrowed(r.ID) != nil {
			return entry.Errorf("each part needs a letter of its own, not %.20q", entry.Value)
		}
	case "question":
		text := &r.Question[entry.Language]
		*text = strings.TrimSpace(*text + " " + entry.Prose())
	case "explanation":
		entry.Translate(&r.Explanation)
	case "hint":
		k := &r.hints[entry.Language]
		if *k == len(r.Hints) {
			r.Hints = append(r.Hints, language.Text{})
		}
		entry.Translate(&r.Hints[*k])
		*k++
	case "given":
		r.Given, err = r.readMap(entry)
	case "start":
		r.Start, err = r.readMap(entry)
	case "solution":
		r.solution = entry
		r.Solution, err = r.readMap(entry)
	case "answer":
		r.answer = entry
	case "orbit":
		r.orbit = entry
	case "dart":
		r.dart = entry
	case "reveal":
		r.reveal = entry
	case "vary":
	default:
		known, err := r.Goal.Set(entry)
		if !known {
			return entry.Errorf("%q is no key of an exercise; see brin exercise --help", entry.Key)
		}
		return err
	}
	return err
}

// readMap also takes "given", and the boundary or the dual of that.
func (r *partReader) readMap(entry sheet.Entry) (*gmap.Map, error) {
	derive, ok := map[string]func(*gmap.Tx) error{
		"given":             func(*gmap.Tx) error { return nil },
		"boundary of given": edit.Boundary,
		"dual of given":     func(tx *gmap.Tx) error { edit.Dual(tx); return nil },
	}[entry.Value]
	if !ok {
		return r.readVaried(entry)
	}
	if r.Given == nil || !r.Given.Valid() && entry.Value != "given" {
		return nil, entry.Errorf("%q needs a valid given map above it", entry.Value)
	}
	m := r.Given.Clone()
	if _, err := m.Edit(context.Background(), derive); err != nil {
		return nil, entry.Errorf("%w", err)
	}
	return m, nil
}

// readVaried reads a map that is written out, as the student gets it.
func (r *partReader) readVaried(entry sheet.Entry) (*gmap.Map, error) {
	m, err := entry.Map()
	switch {
	case err != nil:
		return nil, err
	case entry.Key == "given":
		m, err = r.variation.varyGiven(m)
	case r.variation.numbers && r.Given == nil:
		return nil, entry.Errorf("the numbers vary, so the given map must come before this one")
	case r.variation.seams && entry.Key == "solution":
		return nil, entry.Errorf("the seams vary, so the solution must be given, boundary of given or dual of given")
	default:
		m, err = r.variation.renumbered(m)
	}
	if err != nil {
		return nil, entry.Errorf("%w", err)
	}
	return m, nil
}

// finishVariation puts the student's labels into the texts.
func (r *partReader) finishVariation() error {
	if r.vary.Key == "" {
		return nil
	}
	r.Varies = r.variation.numbers || r.variation.seams
	if r.Varies && r.Given == nil {
		return r.vary.Errorf("there is no given map to vary")
	}
	texts := []*language.Text{&r.Question, &r.Explanation}
	for k := range r.Hints {
		texts = append(texts, &r.Hints[k])
	}
	for _, text := range texts {
		for l := range text {
			text[l] = r.variation.inText(text[l])
		}
	}
	return nil
}

// finishWindow decides what the student sees while working.
func (r *partReader) finishWindow() (err error) {
	reveals := !r.AsksName
	if r.reveal.Key != "" {
		if reveals, err = yesOrNo(r.reveal); err != nil {
			return err
		}
	}
	r.HidesSurface = !reveals
	// A plane model has dimension 2, and may be the start of a 3-G-map.
	if r.Start != nil && r.Start.Dimension() < r.Goal.Dimension {
		_, err = r.Start.Edit(context.Background(), func(tx *gmap.Tx) error {
			tx.Raise(r.Goal.Dimension)
			return nil
		})
	}
	return err
}

func (r *partReader) readOrbit() error {
	if r.Given == nil || r.orbit.Key == "" || r.dart.Key == "" {
		return r.answer.Errorf("to ask for an orbit, there must be a given map, and keys such as \"orbit: 1 2\" and \"dart: 5\"")
	}
	indices, err := Integers(r.orbit, 0, r.Given.Dimension())
	if err != nil {
		return err
	}
	d, found := r.Given.Find(r.variation.renamed[r.dart.Value])
	if !found {
		return r.dart.Errorf("the given map has no dart %.20q", r.dart.Value)
	}
	r.Orbit = &OrbitQuestion{gmap.Alphas(indices...), d}
	return nil
}

func (r *partReader) finish(file string) error {
	if r.Question == (language.Text{}) {
		return fmt.Errorf("%s: exercise %s has no question", file, r.ID)
	}
	if r.Goal.Dimension < 0 {
		r.Goal.Dimension = 2
		if r.Solution != nil {
			r.Goal.Dimension = r.Solution.Dimension()
		}
	}
	for _, step := range []func() error{r.readAnswer, r.finishVariation, r.finishWindow} {
		if err := step(); err != nil {
			return err
		}
	}
	if r.Goal.IsEmpty() && !r.AsksText() {
		return fmt.Errorf("%s: exercise %s would accept any map; give it a condition such as \"surface: torus\" or \"answer: isomorphic\"", file, r.ID)
	}
	if r.Solution != nil {
		if faults := r.Goal.Faults(r.Solution); faults != nil {
			return r.solution.Errorf("the solution would be marked wrong: %s", faults[0].Text.In(language.English))
		}
	}
	return nil
}

func (r *partReader) readAnswer() error {
	if r.answer.Key == "" {
		return nil
	}
	if r.answer.Value == "orbit" {
		return r.readOrbit()
	}
	if r.answer.Value == "name" {
		r.AsksName, r.Solution = true, cmp.Or(r.Solution, r.Given)
		if m := r.Solution; m == nil || !m.Valid() || m.Dimension() < 2 || m.Count(gmap.Surface) != 1 || r.surface().Open {
			return r.answer.Errorf("to ask for a name, the given map or the solution must be one valid surface")
		}
		r.solution = cmp.Or(r.solution, r.answer)
		return nil
	}
	var like func(want *gmap.Map) func(*gmap.Map) []Fault
	switch r.answer.Value {
	case "isomorphic":
		like = isLike
		if r.variation.seed != "" && r.variation.numbers {
			like = isExactly // or else any student's answer would do for all
		}
	case "exact":
		like = isExactly
	default:
		return r.answer.Errorf("answer is %.20q, but must be isomorphic, exact, name or orbit", r.answer.Value)
	}
	if r.Solution == nil {
		return r.answer.Errorf("there is no solution to compare answers with")
	}
	r.Goal.conditions = append(r.Goal.conditions, condition{"answer", like(r.Solution)})
	return nil
}
