package status

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/soundness"
)

// Solids is the verdict on the closed, orientable surfaces of a map that have coordinates.
type Solids struct {
	Count    int
	Problems []soundness.Problem
	// Stale is true while the verdict is that of an earlier state.
	Stale bool
}

// A judge keeps that verdict. It follows an edit that leaves every surface what it was.
type judge struct {
	monitor soundness.Monitor
	verdict Solids
	of      invariant.Summary // of the map that has the verdict
}

// follow brings the verdict up to date, if that takes no time that grows with the map.
func (j *judge) follow(m *gmap.Map, now invariant.Summary) bool {
	isClosed := func(s invariant.SurfaceKind) bool { return s.Orientable && s.Boundaries == 0 && !s.Open }
	if !now.Valid || !slices.ContainsFunc(now.Surfaces, isClosed) {
		*j = judge{}
		return true
	}
	if now.Components != j.of.Components || now.Dimension != j.of.Dimension || !slices.Equal(now.Surfaces, j.of.Surfaces) {
		return false
	}
	problems, ok := j.monitor.Follow(m)
	if ok {
		j.verdict.Problems = problems
	}
	return ok
}

func (j *judge) survey(m *gmap.Map, now invariant.Summary) {
	report := j.monitor.Survey(m)
	j.of, j.verdict = now, Solids{Count: report.Solids, Problems: report.Problems}
}
