package sound

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A part is one component of a solid: a run of the faces of its surface.
type part struct{ from, to int }

// buriedParts returns the parts that do not have empty space in front of them. The parts
// must be closed and must not cross, so one point of each speaks for all of it.
func (s *surface) buriedParts(parts []part) (faults []Fault) {
	skins := make([][]*triangle, len(parts))
	boxes := make([]geom.Box, len(parts))
	for k, p := range parts {
		for _, f := range s.faces[p.from:p.to] {
			boxes[k].IncludeBox(f.box)
			for j := f.from; j < f.to && s.m.IsFree(3, f.dart); j++ {
				skins[k] = append(skins[k], &s.triangles[j])
			}
		}
	}
	tree := newBoxTree(boxes)
	for k, skin := range skins {
		if len(skin) == 0 {
			continue
		}
		// The winding number just in front of a part is that of the others, less one if
		// the part faces into itself.
		at, winding := pointOn(skin), 0.0
		if volumeBehind(skin) < 0 {
			winding--
		}
		var spot geom.Box
		spot.Include(at)
		tree.search(spot, func(other int32) {
			if int(other) != k {
				winding += windingAround(skins[other], at)
			}
		})
		if math.Round(winding) != 0 {
			faults = append(faults, faultOf(InsideOut, s.faces[parts[k].from].dart))
		}
	}
	return faults
}

// pointOn returns a point of the widest triangle. It is off the centre and off every
// simple ratio, which is where another part would touch.
func pointOn(skin []*triangle) r3.Vec {
	widest := skin[0]
	for _, t := range skin {
		if t.width > widest.width {
			widest = t
		}
	}
	return geom.Lerp(geom.Lerp(widest.corners[0], widest.corners[1], 1/math.Phi), widest.corners[2], 1/math.Pi)
}

func volumeBehind(skin []*triangle) (volume float64) {
	origin := skin[0].corners[0]
	for _, t := range skin {
		volume += r3.Dot(r3.Sub(t.corners[0], origin), geom.VectorArea(t.corners[:])) / 3
	}
	return volume
}

func windingAround(skin []*triangle, p r3.Vec) float64 {
	angle := 0.0
	for _, t := range skin {
		angle += geom.SolidAngle(p, t.corners[:])
	}
	return angle / (4 * math.Pi)
}
