package tools

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/extrude"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func extrudeSweepTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "revolve", Title: "Revolve", Group: tool.GroupExtrude,
			Help: "Turns a profile about an axis: a face gives a solid, a polyline a surface. " +
				"The profile may touch the axis, and a polyline with both ends on it gives a closed surface. " +
				"With less than a whole turn, a face of a solid is pulled out as an elbow. " +
				"Refuses a profile that crosses the axis or lies at right angles to it, and steps of 180° or more.",
			Declare: func(p *tool.Params) tool.Action {
				profile := p.Cells("d", tool.Face, "The faces or polylines.").FromAnyKind()
				steps := p.Integer("steps", 24, 1, maxDivisions, "The number of faces that each edge sweeps.")
				angle := p.Number("angle", 360, tool.Degrees, "Anticlockwise, as seen from the tip of the axis.").Between(-360, 360)
				axis := p.Vector("axis", r3.Vec{Z: 1}, tool.Direction, "The direction of the axis.")
				center := p.Vector("center", r3.Vec{}, tool.Position, "A point on the axis.")
				newVolume := declareNewVolume(p)
				p.Suggest(func(m *gmap.Map) {
					axis.V, center.V = axisBeside(m, profile.V)
					if isAttached(m, profile.V) {
						angle.V, steps.V = 90, 6
					}
				})
				p.Explain(func(*gmap.Map) tool.Guide { return tool.Guide{Point: center.V, Axis: axis.V} })
				return func(tx *gmap.Tx) (tool.Result, error) {
					turn := extrude.Revolution{Axis: axis.V, Center: center.V, Degrees: angle.V, Steps: steps.V}
					return made(tool.Component)(extrude.Revolve(tx, profile.V, turn, newVolume.V))
				}
			},
		},
		{
			Name: "extrude_along", Title: "Extrude along a path", Group: tool.GroupExtrude,
			Help: "Carries faces along a path, turning them with it. A polyline as the profile gives a surface. " +
				"Only the shape of the path counts: it is moved to begin in the middle of the profile. Each bend is a mitre. " +
				"A path that ends where it began gives a ring, and one that crosses itself or runs into its solid is joined there. " +
				"Refuses a path that sets off within the plane of a face, and a bend that is too tight for the profile.",
			Declare: func(p *tool.Params) tool.Action {
				profile := p.Cells("darts", tool.Face, "The faces or polylines.").FromAnyKind()
				path := p.Points("path", "The corners of the path, two or more.")
				newVolume := declareNewVolume(p)
				p.Suggest(func(m *gmap.Map) {
					box := measure.Bounds(m, m.Expand(profile.V, gmap.Face))
					ahead := frontOrUp(m, profile.V[0])
					aside, _ := geom.Basis(ahead)
					bend := r3.Add(box.Center(), roundedStep(ahead, box.Diagonal()))
					path.V = []r3.Vec{box.Center(), bend, r3.Add(bend, roundedStep(r3.Add(ahead, aside), box.Diagonal()))}
				})
				return func(tx *gmap.Tx) (tool.Result, error) {
					kind := tool.Face
					if tx.IsOpen(profile.V[0]) {
						kind = tool.Edge
					}
					return madeByExtruding(kind)(extrude.MoveAlong(tx, profile.V, path.V, newVolume.V))
				}
			},
		},
	}
}

// axisBeside returns an axis in the plane of a profile, as upright as can be, that
// turns it towards its front. It passes through the origin if that will do.
func axisBeside(m *gmap.Map, profile []gmap.Dart) (axis, center r3.Vec) {
	darts, normal := m.Expand(profile, gmap.Face), measure.Normal(m, profile[0])
	first := m.Point(darts[0])
	if normal == (r3.Vec{}) { // a straight polyline lies in many planes
		normal = geom.Unit(r3.Cross(r3.Vec{Z: 1}, r3.Add(first, r3.Scale(2, m.Point(m.Alpha(0, darts[0]))))))
	}
	const levelCosine = 0.99 // within 8° of level, a profile has no direction that is clearly up
	axis = geom.Unit(r3.Sub(r3.Vec{Z: 1}, r3.Scale(normal.Z, normal)))
	if math.Abs(normal.Z) > levelCosine {
		axis = geom.Unit(r3.Sub(r3.Vec{Y: 1}, r3.Scale(normal.Y, normal)))
	}
	outward := r3.Cross(normal, axis)
	low, high := math.Inf(1), math.Inf(-1)
	for _, d := range darts {
		reach := r3.Dot(m.Point(d), outward)
		low, high = min(low, reach), max(high, reach)
	}
	const planeTolerance = 1e-9 // of the profile's width: room for the rounding of its normal
	originIsInPlane := math.Abs(r3.Dot(first, normal)) <= planeTolerance*(high-low)
	isOnOneSide := low >= 0 || high <= 0
	if originIsInPlane && isOnOneSide && !isAttached(m, profile) {
		return axis, r3.Vec{}
	}
	return axis, r3.Add(first, r3.Scale(low-(high-low)/2-r3.Dot(first, outward), outward))
}

// isAttached reports whether some faces are sewn to any others.
func isAttached(m *gmap.Map, faces []gmap.Dart) bool {
	darts := m.Expand(faces, gmap.Loop)
	around := slices.Clone(darts)
	for _, d := range darts {
		around = append(around, m.Alpha(2, d), m.Alpha(3, d))
	}
	return len(m.Distinct(around, gmap.Alphas())) > len(darts)
}

// roundedStep returns about length in a direction, in numbers that are short to read.
func roundedStep(direction r3.Vec, length float64) r3.Vec {
	const leastShare = 0.01 // a smaller component is below the two digits that are kept
	round := func(share float64) float64 {
		switch {
		case share > leastShare:
			return roundDown(share * length)
		case share < -leastShare:
			return -roundDown(-share * length)
		}
		return 0
	}
	direction = geom.Unit(direction)
	return r3.Vec{X: round(direction.X), Y: round(direction.Y), Z: round(direction.Z)}
}
