// Package soundness tells whether solids are sound: closed, facing outwards, and with no
// face that passes through another or lies folded on it.
//
// A solid is a component, with the volumes that are sewn into it, its cavities, and the
// other closed parts of its object. It may
// touch itself along an edge or at a point, and separate solids may overlap. Only valid
// maps of dimension 2 and 3 hold solids.
package soundness

import (
	"context"
	"fmt"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/sound"
)

// A Problem is one kind of fault, with all the faces that have it.
type Problem struct {
	// Text is a clause, such as "2 faces pass through each other".
	Text string
	// Faces has a dart of each.
	Faces []gmap.Dart
}

// A Report is the verdict on some components.
type Report struct {
	// Solids counts those that are closed, without their cavities. Problems are theirs.
	Solids   int
	Problems []Problem
	// Gaps tell why the other components are no solids.
	Gaps []Problem
}

// IsSound reports whether there are solids, all of them sound, and nothing else.
func (r Report) IsSound() bool { return r.Solids > 0 && len(r.Problems) == 0 && len(r.Gaps) == 0 }

// Check judges the solids of some darts, or with none the whole map.
func Check(ctx context.Context, m *gmap.Map, darts ...gmap.Dart) (Report, error) {
	if err := m.CheckDarts(darts...); err != nil {
		return Report{}, err
	}
	if !m.Valid() {
		return Report{}, gmap.Refuse(nil, "the map is not valid, so it holds no solid")
	}
	if n := m.Dimension(); n < 2 || n > 3 {
		return Report{}, gmap.Refuse(nil, "a %d-G-map holds no solid: that takes dimension 2 or 3", n)
	}
	survey := sound.Inspect(ctx, m, darts)
	if err := ctx.Err(); err != nil {
		return Report{}, err
	}
	return reportOf(m, survey), nil
}

func reportOf(m *gmap.Map, survey sound.Survey) Report {
	return Report{survey.Solids, problemsOf(m, survey.Faults), problemsOf(m, survey.Gaps)}
}

// BrokenBy returns the problems that a change has brought into solids. It must be the last
// change in effect, and operands are the darts that it was given. It does not blame the
// change for a solid that was unsound already, and leaves surfaces alone that were open or
// not orientable. While it finds nothing, its time follows the change and not the map.
func BrokenBy(ctx context.Context, m *gmap.Map, change *gmap.Change, operands ...gmap.Dart) []Problem {
	return problemsOf(m, sound.Broken(ctx, m, change, operands))
}

// A Monitor keeps the problems of a map's solids up to date. The zero value knows no map.
type Monitor struct {
	bookmark gmap.Bookmark
	survey   sound.Survey
}

// Survey judges all solids of a valid map.
func (w *Monitor) Survey(m *gmap.Map) Report {
	m.ChangedSince(&w.bookmark)
	w.survey = sound.Inspect(context.Background(), m, nil)
	return reportOf(m, w.survey)
}

// Follow returns the problems after local edits that have not opened, closed, joined or
// parted any surface. Where it reports false, only [Monitor.Survey] can tell.
func (w *Monitor) Follow(m *gmap.Map) (problems []Problem, ok bool) {
	if changed, known := m.ChangedSince(&w.bookmark); !known || !m.Valid() || !w.survey.Follow(m, changed) {
		*w = Monitor{}
		return nil, false
	}
	return problemsOf(m, w.survey.Faults), true
}

// wordings has the text of each kind for one face, and for several.
var wordings = [...][2]string{
	sound.Unplaced:  {"%d face has a vertex without coordinates", "%d faces have a vertex without coordinates"},
	sound.Open:      {"the surface is open at %d face", "the surface is open at %d faces"},
	sound.OneSided:  {"the surface is not orientable, and has no outside at %d face", "the surface is not orientable, and has no outside at %d faces"},
	sound.Reversed:  {"%d face disagrees with a neighbour about which side is the front", "%d faces disagree with a neighbour about which side is the front"},
	sound.Crossing:  {"%d face passes through itself", "%d faces pass through each other"},
	sound.Folded:    {"%d face lies folded on itself", "%d faces lie folded on each other"},
	sound.Tangled:   {"%d face crosses its own outline or a hole", "%d faces cross their own outline or a hole"},
	sound.InsideOut: {"a shell of %d face is inside out, or a cavity outside its solid", "%d faces are inside out, or bound a cavity outside its solid"},
	sound.NoArea:    {"%d face has no area", "%d faces have no area"},
}

// problemsOf takes faults in the order of their kinds.
func problemsOf(m *gmap.Map, faults []sound.Fault) (problems []Problem) {
	for len(faults) > 0 {
		kind := faults[0].Kind
		var darts []gmap.Dart
		for ; len(faults) > 0 && faults[0].Kind == kind; faults = faults[1:] {
			darts = append(darts, faults[0].Face)
			if faults[0].Other != gmap.NoDart {
				darts = append(darts, faults[0].Other)
			}
		}
		if kind == sound.InsideOut {
			darts = m.Expand(darts, gmap.Surface)
		}
		slices.Sort(darts)
		faces, wording := m.Distinct(darts, gmap.Face), wordings[kind][1]
		if len(faces) == 1 {
			wording = wordings[kind][0]
		}
		problems = append(problems, Problem{fmt.Sprintf(wording, len(faces)), faces})
	}
	return problems
}
