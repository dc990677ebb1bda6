package sound

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

const (
	// A point that has been through a few turns and constructions is off by some tens of
	// roundings of its largest coordinate. This allows 256. Faces that are further apart
	// have a real wall or gap between them, however thin.
	roundingShare = 0x1p-45
	// A face that reaches through another by less than this share of their size touches it.
	// Mitres and cuts at shallow angles magnify rounding, so this is far above it, and
	// still far below anything that can be seen or made.
	touchShare = 1e-9
	// A face whose corners leave its plane by less than this share of its size is judged by
	// its outline in that plane. The outline of a face that is more warped may seem to
	// cross itself from one side, although the face does not.
	nearlyFlatShare = 0.01
	// Two faces that leave an edge at less than this angle, in radians, leave it together.
	// Which comes first is then for the test of folds to say.
	leastAngle = 1e-7
	// The plane that bisects a smaller angle between two faces is too uncertain to part them.
	leastBisectedAngle = 1e-3
)

// A slack holds the distances that are forgiven in some part of space.
type slack struct {
	rounding float64 // points that are nearer are the same point
	touch    float64 // a crossing or an overlap must be deeper to count
}

func slackIn(box geom.Box) slack { return slackBetween(box.Min, box.Max) }

func slackBetween(low, high r3.Vec) slack {
	rounding := roundingShare * max(geom.LargestCoordinate(low), geom.LargestCoordinate(high))
	return slack{rounding, 2*rounding + touchShare*geom.Distance(low, high)}
}

func (s slack) or(other slack) slack {
	return slack{max(s.rounding, other.rounding), max(s.touch, other.touch)}
}
