package sound

import (
	"context"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/nearby"
)

// A Survey is the verdict on the components of a map.
type Survey struct {
	// Solids counts the closed ones, without their cavities. Faults are theirs.
	Solids int
	Faults []Fault
	// Gaps tell why the other components are no solids.
	Gaps []Fault

	hasCavities bool
}

// Inspect judges the solid of each of some darts, or with none all solids. The map must
// be valid. If ctx is cancelled, the survey is not complete.
func Inspect(ctx context.Context, m *gmap.Map, darts []gmap.Dart) (survey Survey) {
	if !holdsSolids(m) {
		return survey
	}
	solids := newSolids(m)
	if len(darts) == 0 {
		solids.surveyAll()
		for _, c := range solids.components {
			darts = append(darts, c.first)
			survey.hasCavities = survey.hasCavities || c.volume < 0
		}
	}
	judged := make(map[*component]bool)
	for _, d := range darts {
		c := solids.ownerOf(solids.componentOf(d))
		if judged[c] || ctx.Err() != nil {
			continue
		}
		if judged[c] = true; !c.isClosed() {
			survey.Gaps = append(survey.Gaps, c.gaps...)
			continue
		}
		survey.Solids++
		survey.Faults = append(survey.Faults, solids.judge(ctx, solids.solidOf(d))...)
	}
	survey.Faults, survey.Gaps = inOrder(survey.Faults), inOrder(survey.Gaps)
	return survey
}

// Follow brings the faults of a survey of the whole map up to date, after some darts have
// changed. The change must not have opened, closed, joined or parted any surface. It
// reports false where only [Inspect] can tell.
func (s *Survey) Follow(m *gmap.Map, changed []gmap.Dart) bool {
	before, after := s.Faults, []Fault(nil)
	changed = slices.DeleteFunc(slices.Clone(changed), func(d gmap.Dart) bool { return !m.Has(d) })
	// A small shell may have left its cavity or its solid behind without crossing it, and a
	// surface may have been given its last point. Gaps are in the order of their kinds.
	if s.hasCavities && len(nearby.Shells(m, changed)) > 0 || len(s.Gaps) > 0 && s.Gaps[0].Kind == Unplaced {
		return false
	}
	if len(before) > 0 {
		isChanged := make(map[gmap.Dart]bool)
		for _, d := range m.Expand(changed, gmap.Face) {
			isChanged[d] = true
		}
		isGone := func(d gmap.Dart) bool { return d != gmap.NoDart && (isChanged[d] || !m.Has(d)) }
		after = slices.DeleteFunc(slices.Clone(before), func(f Fault) bool { return isGone(f.Face) || isGone(f.Other) })
		// A shell may still be inside out where its crossings have gone.
		if len(after) == 0 || slices.ContainsFunc(before, func(f Fault) bool { return f.Kind == InsideOut }) {
			return false
		}
	}
	solids := newSolids(m)
	for _, f := range slices.Concat(around(context.Background(), solids, changed), gapsIn(m, m.Distinct(changed, gmap.Loop))) {
		if f.Kind == Unplaced {
			return false
		}
		if f.breaksSolid() && f.Kind != Open && solids.componentOf(f.Face).isClosed() {
			after = append(after, f)
		}
	}
	s.Faults = inOrder(after)
	return true
}
