package tools

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/transform"
)

// maxCopies is the most that a pattern has in one direction.
const maxCopies = 1000

// maxOutlines is the most that are drawn on a face at once, since each is compared with all others.
const maxOutlines = 10_000

func createPatternTools() []tool.Tool {
	const onFaceHelp = " The face that was drawn and its copies are selected, ready to be extruded together. " +
		"Refuses copies that meet each other or miss the face."
	return []tool.Tool{
		{
			Name: "linear_pattern", Title: "Linear pattern", Group: tool.GroupCreate,
			Help:    "Repeats whole objects in a row, or in several rows.",
			Declare: declareLinearPattern,
		},
		{
			Name: "circular_pattern", Title: "Circular pattern", Group: tool.GroupCreate,
			Help:    "Repeats whole objects around an axis.",
			Declare: declareCircularPattern,
		},
		{
			Name: "repeat_in_rows", Title: "Repeat in rows", Group: tool.GroupCreate,
			Help:    "Repeats what was drawn on a face in rows, on that face." + onFaceHelp,
			Declare: declareRepeatInRows,
		},
		{
			Name: "repeat_in_circle", Title: "Repeat in a circle", Group: tool.GroupCreate,
			Help:    "Repeats what was drawn on a face around a point of that face." + onFaceHelp,
			Declare: declareRepeatInCircle,
		},
	}
}

// rowPattern is the parameters of a pattern in rows.
type rowPattern struct {
	count, rows   *tool.Integer
	step, rowStep *tool.Vector
}

func declareRows(p *tool.Params) rowPattern {
	return rowPattern{
		count:   p.Integer("count", 3, 1, maxCopies, "How many there are in a row, with the original."),
		step:    p.Vector("step", r3.Vec{X: 2}, tool.Offset, "From one to the next in a row."),
		rows:    p.Integer("rows", 1, 1, maxCopies, "How many rows there are."),
		rowStep: p.Vector("row_step", r3.Vec{Y: 2}, tool.Offset, "From one row to the next."),
	}
}

// motions takes the original to each copy.
func (r rowPattern) motions() (motions []transform.Affine) {
	for row := range r.rows.V {
		for k := range r.count.V {
			motions = append(motions, transform.Translation(r3.Add(r3.Scale(float64(k), r.step.V), r3.Scale(float64(row), r.rowStep.V))))
		}
	}
	return motions[1:]
}

// ringPattern is the parameters of a pattern around an axis.
type ringPattern struct {
	count  *tool.Integer
	center *tool.Vector
	angle  *tool.Number
}

func declareRing(p *tool.Params) ringPattern {
	return ringPattern{
		count:  p.Integer("count", 6, 1, maxCopies, "How many there are, with the original."),
		center: p.Vector("center", r3.Vec{}, tool.Position, "A point of the axis."),
		angle:  p.Number("angle", 360, tool.Degrees, "From the original to the last copy. A full turn is shared out evenly.").Between(-360, 360),
	}
}

func (r ringPattern) motions(axis r3.Vec) (motions []transform.Affine) {
	gaps := r.count.V - 1
	if math.Abs(r.angle.V) == 360 {
		gaps++
	}
	for k := 1; k < r.count.V; k++ {
		motions = append(motions, transform.Rotation(axis, r.angle.V*float64(k)/float64(gaps), r.center.V))
	}
	return motions
}

func declareLinearPattern(p *tool.Params) tool.Action {
	objects := p.Cells("d", tool.Component, "The objects.")
	pattern := declareRows(p)
	p.Suggest(func(m *gmap.Map) {
		box := measure.Bounds(m, m.Expand(objects.V, gmap.Component))
		gap := box.Diagonal() / 4
		pattern.step.V = r3.Vec{X: roundDown(box.Max.X - box.Min.X + gap)}
		pattern.rowStep.V = r3.Vec{Y: roundDown(box.Max.Y - box.Min.Y + gap)}
	})
	return func(tx *gmap.Tx) (tool.Result, error) { return repeatObjects(tx, objects.V, pattern.motions()) }
}

func declareCircularPattern(p *tool.Params) tool.Action {
	objects := p.Cells("d", tool.Component, "The objects.")
	pattern := declareRing(p)
	axis := p.Vector("axis", r3.Vec{Z: 1}, tool.Direction, "The direction of the axis. The copies follow anticlockwise around it.")
	p.Suggest(func(m *gmap.Map) {
		// An object that stands clear of the z axis is taken to have been put there for it.
		box := measure.Bounds(m, m.Expand(objects.V, gmap.Component))
		if middle := box.Center(); box.Contains(r3.Vec{Z: middle.Z}) {
			pattern.center.V = tool.AsTypedVector(r3.Vec{X: middle.X - roundDown(1.25*box.Diagonal()), Y: middle.Y}, box.Diagonal())
		}
	})
	p.Explain(func(*gmap.Map) tool.Guide { return tool.Guide{Point: pattern.center.V, Axis: axis.V} })
	return func(tx *gmap.Tx) (tool.Result, error) { return repeatObjects(tx, objects.V, pattern.motions(axis.V)) }
}

// repeatObjects selects the originals with their copies.
func repeatObjects(tx *gmap.Tx, objects []gmap.Dart, motions []transform.Affine) (tool.Result, error) {
	objects = tx.Distinct(objects, gmap.Component)
	all, bounds := slices.Clone(objects), measure.Bounds(tx.Map, tx.Expand(objects, gmap.Component))
	tx.Reserve(min(len(motions)*len(tx.Expand(objects, gmap.Component)), gmap.MaxDarts+1))
	for _, motion := range motions {
		if motion.Point(bounds.Min) == bounds.Min && motion.Point(bounds.Max) == bounds.Max && motion.Axes == transform.Translation(r3.Vec{}).Axes {
			return tool.Result{}, gmap.Refuse(objects, "a copy would lie exactly on the original: give the pattern a step or an angle")
		}
		copies := edit.Duplicate(tx, objects, gmap.Component, r3.Vec{})
		if err := transform.Components(tx, copies, motion); err != nil {
			return tool.Result{}, err
		}
		all = append(all, copies...)
	}
	return madeAll(tool.Component)(all, nil)
}

func declareRepeatInRows(p *tool.Params) tool.Action {
	face := p.Cell("face", tool.Face, "A face that was drawn on another.")
	pattern := declareRows(p)
	p.Suggest(func(m *gmap.Map) {
		host, err := hostOf(m, face.Dart())
		if err != nil {
			return
		}
		// What was drawn near one corner is offered near all four.
		drawn, around := loopsOf(m, face.Dart())[0], loopsOf(m, host)[0]
		across, up := faceAxes(frontOrUp(m, host), slantOf(m, host))
		mirrored := func(axis r3.Vec, count *tool.Integer, step *tool.Vector) {
			low, high := extentAlong(drawn, axis)
			hostLow, hostHigh := extentAlong(around, axis)
			distance := (hostLow + hostHigh) - (low + high)
			count.V = 2
			if math.Abs(distance) <= high-low {
				count.V, distance = 1, roundDown(1.25*(high-low))
			}
			step.V = tool.AsTypedVector(r3.Scale(distance, axis), hostHigh-hostLow)
		}
		mirrored(across, pattern.count, pattern.step)
		mirrored(up, pattern.rows, pattern.rowStep)
	})
	return func(tx *gmap.Tx) (tool.Result, error) { return repeatDrawing(tx, face.Dart(), pattern.motions()) }
}

func extentAlong(points []r3.Vec, axis r3.Vec) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, p := range points {
		low, high = min(low, r3.Dot(p, axis)), max(high, r3.Dot(p, axis))
	}
	return low, high
}

func declareRepeatInCircle(p *tool.Params) tool.Action {
	face := p.Cell("face", tool.Face, "A face that was drawn on another.")
	pattern := declareRing(p)
	p.Suggest(func(m *gmap.Map) {
		if host, err := hostOf(m, face.Dart()); err == nil {
			pattern.center.V = tool.AsTypedVector(geom.Centroid(loopsOf(m, host)[0]), faceSize(m, host))
		}
	})
	p.Explain(func(m *gmap.Map) tool.Guide {
		return tool.Guide{Point: pattern.center.V, Axis: frontOrUp(m, face.Dart())}
	})
	return func(tx *gmap.Tx) (tool.Result, error) {
		return repeatDrawing(tx, face.Dart(), pattern.motions(frontOrUp(tx.Map, face.Dart())))
	}
}

// sameNormal is the cosine above which two faces lie in one plane, about a tenth of a
// degree. The copies are projected, so this only has to tell the host from the walls.
const sameNormal = 1 - 1e-6

// hostOf returns the face that another was drawn on: its largest neighbour in the same plane.
func hostOf(m *gmap.Map, face gmap.Dart) (gmap.Dart, error) {
	host, largest, normal := gmap.NoDart, 0.0, measure.Normal(m, face)
	for _, neighbour := range m.Distinct(slices.Concat([]gmap.Dart{face}, acrossEdges(m, face)), gmap.Loop)[1:] {
		if area := measure.Area(m, neighbour); area > largest && math.Abs(r3.Dot(normal, measure.Normal(m, neighbour))) > sameNormal {
			host, largest = neighbour, area
		}
	}
	if host == gmap.NoDart {
		return host, gmap.Refuse([]gmap.Dart{face}, "the face of dart %s has no neighbour in its plane to be repeated on: draw a shape on a face, and repeat that", m.Label(face))
	}
	return host, nil
}

func acrossEdges(m *gmap.Map, face gmap.Dart) (darts []gmap.Dart) {
	for d := range m.Orbit(face, gmap.Loop) {
		darts = append(darts, m.Alpha(2, d))
	}
	return darts
}

func repeatDrawing(tx *gmap.Tx, face gmap.Dart, motions []transform.Affine) (tool.Result, error) {
	host, err := hostOf(tx.Map, face)
	if err != nil {
		return tool.Result{}, err
	}
	if len(motions) >= maxOutlines {
		return tool.Result{}, gmap.Refuse(nil, "the pattern has %d shapes, but a face takes at most %d at once", len(motions)+1, maxOutlines)
	}
	copies, err := edit.DrawCopies(tx, host, loopsOf(tx.Map, face)[0], motions)
	return madeAll(tool.Face)(append([]gmap.Dart{face}, copies...), err)
}
