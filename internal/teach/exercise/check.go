package exercise

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"brin/internal/crash"
	"brin/internal/teach/language"
	"brin/kernel/fileio"
	"brin/kernel/format"
)

// A Verdict is what an exercise makes of one file.
type Verdict struct {
	// Part is the one that the file answers, or comes nearest to answering.
	Part   *Part
	Faults []Fault
	// Err is set instead if the file cannot be read.
	Err error
}

// IsRight reports whether the file is a right answer.
func (v Verdict) IsRight() bool { return v.Err == nil && len(v.Faults) == 0 }

// Comment returns the faults, or why the file cannot be read, on one line.
func (v Verdict) Comment(l language.Language) string {
	if v.Err != nil {
		return v.Err.Error()
	}
	var texts []string
	for _, fault := range v.Faults {
		texts = append(texts, fault.Text.In(l))
	}
	return strings.Join(texts, " | ")
}

// CheckFile takes a map in any format, or a text file with the name of a surface.
func (e *Exercise) CheckFile(path string) Verdict {
	check, asksName, err := e.readAnswer(path)
	if err != nil {
		return Verdict{Err: err}
	}
	var best Verdict
	for _, part := range e.Parts {
		if part.AsksName == asksName {
			if faults := check(part); best.Part == nil || weight(faults) < weight(best.Faults) {
				best = Verdict{Part: part, Faults: faults}
			}
		}
	}
	return best
}

// weight ranks faults by their number, then by the darts that they blame.
func weight(faults []Fault) float64 {
	blamed := 0.0
	for _, fault := range faults {
		blamed += float64(len(fault.Darts))
	}
	return float64(len(faults)) + blamed/(blamed+1)
}

func (e *Exercise) readAnswer(path string) (check func(*Part) []Fault, isName bool, err error) {
	const longestName = 400
	takesMap := slices.ContainsFunc(e.Parts, func(p *Part) bool { return !p.AsksName })
	if slices.ContainsFunc(e.Parts, func(p *Part) bool { return p.AsksName }) {
		data, err := fileio.Read(path)
		if err != nil {
			return nil, false, err
		}
		name := string(fileio.Text(data[:min(len(data), longestName)]))
		if _, ok := parseSurface(name); ok || !takesMap {
			return func(p *Part) []Fault { return p.CheckName(name) }, true, nil
		}
	}
	m, _, err := format.ReadFile(path, format.Options{})
	return func(p *Part) []Fault { return p.Goal.Faults(m) }, false, err
}

// checkSafely keeps one student's file from stopping the grading of the others.
func (e *Exercise) checkSafely(path string) (v Verdict) {
	// A link could name the teacher's own solution, and a pipe would never end.
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return Verdict{Err: fmt.Errorf("%s: not a plain file", path)}
	}
	if crashed := crash.Catch(func() { v = e.CheckFile(path) }); crashed != nil {
		return Verdict{Err: fmt.Errorf("%s: %w", path, crashed)}
	}
	v.Err = crash.Reported(v.Err)
	return v
}
