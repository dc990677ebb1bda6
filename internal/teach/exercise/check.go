package exercise

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"brin/internal/crash"
	"brin/internal/teach/language"
	"brin/kernel/fileio"
	"brin/kernel/format"
	"brin/kernel/gmap"
)

// A Verdict is what an exercise makes of one file.
type Verdict struct {
	// Part is the one that the file answers, or comes nearest to answering.
	Part   *Part
	Faults []Fault
	// Err is set instead if the file cannot be read.
	Err error
	// Seed is that of the variant that the file was checked against, if any.
	Seed string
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

// CheckFile takes a map in any format, or a text file with the name of a surface or a
// list of darts. The file's heading may name its part and its seed, but the seed of a
// variant comes first.
func (e *Exercise) CheckFile(path string) Verdict {
	data, err := fileio.Read(path)
	if err != nil {
		return Verdict{Err: err, Seed: e.Seed}
	}
	const longestText = 1 << 16
	text := string(fileio.Text(data[:min(len(data), longestText)]))
	heading := headingOf(text)
	variant, err := e.Variant(cmp.Or(e.Seed, heading.seed))
	if err != nil {
		return Verdict{Err: err}
	}
	best := cmp.Or(variant.narrowed(heading.part), variant).check(path, commentLine.ReplaceAllString(text, ""))
	best.Seed = variant.Seed
	return best
}

func (e *Exercise) check(path, text string) (best Verdict) {
	var m *gmap.Map
	parts := e.partsFor(text)
	if !parts[0].AsksText() {
		var err error
		if m, _, err = format.ReadFile(path, format.Options{}); err != nil {
			return Verdict{Err: err}
		}
	}
	for _, part := range parts {
		if faults := part.Check(m, text); best.Part == nil || weight(faults) < weight(best.Faults) {
			best = Verdict{Part: part, Faults: faults}
		}
	}
	return best
}

// Check returns what is wrong with the text if the part asks for one, and else with the map.
func (p *Part) Check(m *gmap.Map, text string) []Fault {
	if p.AsksText() {
		return p.CheckText(text)
	}
	return p.Goal.Faults(m)
}

// partsFor returns the parts that ask for the kind of answer that a file holds.
func (e *Exercise) partsFor(text string) []*Part {
	var names, orbits, maps []*Part
	for _, part := range e.Parts {
		switch {
		case part.AsksName:
			names = append(names, part)
		case part.Orbit != nil:
			orbits = append(orbits, part)
		default:
			maps = append(maps, part)
		}
	}
	_, isName := parseSurface(text)
	isOneLine := !strings.Contains(strings.TrimSpace(text), "\n")
	switch {
	case names != nil && isName:
		return names
	case orbits != nil && (isOneLine || maps == nil):
		return orbits
	case maps != nil:
		return maps
	}
	return names
}

// weight ranks faults by their number, then by the darts that they blame.
func weight(faults []Fault) float64 {
	blamed := 0.0
	for _, fault := range faults {
		blamed += float64(len(fault.Darts))
	}
	return float64(len(faults)) + blamed/(blamed+1)
}

// checkSafely keeps one student's file from stopping the grading of the others.
func (e *Exercise) checkSafely(path, seed string) (v Verdict) {
	// A link could name the teacher's own solution, and a pipe would never end.
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return Verdict{Err: fmt.Errorf("%s: not a plain file", path)}
	}
	variant, err := e.Variant(seed)
	if err != nil {
		return Verdict{Err: err}
	}
	if crashed := crash.Catch(func() { v = variant.CheckFile(path) }); crashed != nil {
		return Verdict{Err: fmt.Errorf("%s: %w", path, crashed)}
	}
	v.Err = crash.Reported(v.Err)
	return v
}
