package arrange

// Each step of snapping is followed by another survey, although it changes few triangles.
// This file remembers which pairs were apart. Its plain form is to measure them again.

import (
	"slices"

	"brin/kernel/mesh"
)

// A recall is the pairs that the last survey suspected, by the numbers that the triangles
// had in it. All other pairs were apart.
type recall struct{ partners buckets[int32] }

// recallOf takes the surveys of some number of triangles.
func recallOf(surveys []survey, triangles int) *recall {
	r := &recall{newBuckets[int32](triangles)}
	for _, s := range surveys {
		for _, pair := range s.suspects {
			r.partners.count(min(pair[0], pair[1]))
		}
	}
	r.partners.allocate()
	for _, s := range surveys {
		for _, pair := range s.suspects {
			r.partners.put(min(pair[0], pair[1]), max(pair[0], pair[1]))
		}
	}
	return r
}

// wereApart reports whether two triangles are as they were, and were not suspected.
func (r *recall) wereApart(t, u *triangle) bool {
	low, high := min(t.surveyedAs, u.surveyedAs), max(t.surveyedAs, u.surveyedAs)
	return low != notSurveyed && !slices.Contains(r.partners.of(low-1), high-1)
}

// notSurveyed is the number of a triangle that is new, or has moved since the last survey.
// The others are counted from 1.
const notSurveyed = 0

// remember is called after each survey.
func (a *Arrangement) remember(surveys []survey) {
	a.lastSurveys, a.lastSurveyed = surveys, len(a.triangles)
	for t := range a.triangles {
		a.triangles[t].surveyedAs = int32(t + 1)
	}
}

// forgetMoved takes for each point whether it has moved.
func (a *Arrangement) forgetMoved(hasMoved []bool) {
	for k := range a.triangles {
		if t := &a.triangles[k]; slices.ContainsFunc(t.corners[:], func(v mesh.Index) bool { return hasMoved[v] }) {
			t.surveyedAs = notSurveyed
		}
	}
}
