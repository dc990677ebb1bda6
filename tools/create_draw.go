package tools

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/measure"
)

// drawingHelp is what the tools that draw on a face have in common.
const drawingHelp = " Extrude the new face to make a boss, or by a negative distance a pocket or a hole. " +
	"What leaves the face is cut off at its border. Refuses a face that is not flat."

func createDrawTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "draw_circle", Title: "Draw a circle", Group: tool.GroupCreate,
			Help:    "Draws a circle on a face, as a regular polygon, and makes it a face of its own." + drawingHelp,
			Declare: declareDrawCircle,
		},
		{
			Name: "draw_rectangle", Title: "Draw a rectangle", Group: tool.GroupCreate,
			Help:    "Draws a rectangle on a face, and makes it a face of its own." + drawingHelp,
			Declare: declareDrawRectangle,
		},
		{
			Name: "draw_polygon", Title: "Draw a polygon", Group: tool.GroupCreate,
			Help: "Draws a polygon on a face, and makes it a face of its own." + drawingHelp,
			Declare: func(p *tool.Params) tool.Action {
				face := declareCanvas(p)
				points := p.Points("points", "The corners, three or more. They are projected onto the face.")
				return func(tx *gmap.Tx) (tool.Result, error) { return drawOutline(tx, face, points.Corners()) }
			},
		},
	}
}

func declareCanvas(p *tool.Params) *tool.Cells {
	face := p.Cell("face", tool.Face, "The face to draw on.")
	p.Explain(func(m *gmap.Map) tool.Guide { return tool.Guide{Canvas: planeOf(m, face.Dart())} })
	return face
}

func planeOf(m *gmap.Map, face gmap.Dart) geom.Plane {
	return geom.Plane{Point: m.Point(face), Normal: frontOrUp(m, face)}
}

func drawOutline(tx *gmap.Tx, face *tool.Cells, outline []r3.Vec) (tool.Result, error) {
	return madeAll(tool.Face)(edit.Draw(tx, face.Dart(), [][]r3.Vec{outline}))
}

func declareDrawCircle(p *tool.Params) tool.Action {
	face := declareCanvas(p)
	radius := p.Number("radius", 0.25, tool.Length, "From the centre to the corners.").AtLeast(0)
	sides := p.Integer("sides", 24, 3, maxDivisions, "The number of sides.")
	center := p.Vector("center", r3.Vec{}, tool.Position, "The middle. It is projected onto the face.")
	p.Suggest(func(m *gmap.Map) {
		var room float64
		center.V, room = roomiestSpot(m, face.Dart())
		radius.V = roundDown(room / 2)
	})
	p.Trace(func(stroke tool.Stroke) {
		center.V = stroke.From
		if stroke.To != stroke.From {
			radius.V = stroke.Round(geom.Distance(stroke.From, stroke.To))
		}
	})
	return func(tx *gmap.Tx) (tool.Result, error) {
		across, up := faceAxes(frontOrUp(tx.Map, face.Dart()), 0)
		outline := make([]r3.Vec, sides.V)
		for k := range outline {
			sin, cos := geom.SinCos(360 * float64(k) / float64(sides.V))
			outline[k] = r3.Add(center.V, r3.Add(r3.Scale(radius.V*cos, across), r3.Scale(radius.V*sin, up)))
		}
		return drawOutline(tx, face, outline)
	}
}

func declareDrawRectangle(p *tool.Params) tool.Action {
	face := declareCanvas(p)
	width := p.Number("width", 0.5, tool.Length, "The length of the level sides; on a level face, of those along x.").AtLeast(0)
	height := p.Number("height", 0.5, tool.Length, "The length of the other sides.").AtLeast(0)
	center := p.Vector("center", r3.Vec{}, tool.Position, "The middle. It is projected onto the face.")
	angle := p.Number("angle", 0, tool.Degrees, "Turns the rectangle anticlockwise, as seen from the front.")
	p.Suggest(func(m *gmap.Map) {
		var room float64
		center.V, room = roomiestSpot(m, face.Dart())
		width.V, height.V, angle.V = roundDown(room), roundDown(room), slantOf(m, face.Dart())
	})
	p.Trace(func(stroke tool.Stroke) {
		center.V = geom.Lerp(stroke.From, stroke.To, 0.5)
		if diagonal := r3.Sub(stroke.To, stroke.From); diagonal != (r3.Vec{}) {
			// The corners were snapped, so the sizes must keep their digits.
			across, up := faceAxes(stroke.Canvas.Normal, angle.V)
			width.V, height.V = tool.AsTyped(math.Abs(r3.Dot(diagonal, across))), tool.AsTyped(math.Abs(r3.Dot(diagonal, up)))
		}
	})
	return func(tx *gmap.Tx) (tool.Result, error) {
		across, up := faceAxes(frontOrUp(tx.Map, face.Dart()), angle.V)
		corner := func(x, y float64) r3.Vec {
			return r3.Add(center.V, r3.Add(r3.Scale(x*width.V/2, across), r3.Scale(y*height.V/2, up)))
		}
		return drawOutline(tx, face, []r3.Vec{corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)})
	}
}

// loopsOf returns the points of a face's outline, and then those of each hole.
func loopsOf(m *gmap.Map, face gmap.Dart) (loops [][]r3.Vec) {
	if m.IsOpen(face) {
		return [][]r3.Vec{measure.Polygon(nil, m, face)}
	}
	for _, loop := range lens.FaceOf(m, face).Loops {
		loops = append(loops, loop.Polygon(m))
	}
	return loops
}

// levelSine is the sine of the slope below which a face is level. A face that was turned
// and turned back is level only up to rounding, and its slope then points anywhere.
const levelSine = 1e-9

// faceAxes returns the directions to the right and upwards for someone who faces a plane,
// turned by some degrees. They depend on the normal alone, not on any dart.
func faceAxes(normal r3.Vec, degrees float64) (across, up r3.Vec) {
	across = r3.Cross(r3.Vec{Z: 1}, normal)
	if geom.Length(across) < levelSine {
		across = r3.Vec{X: 1}
	}
	across = geom.Unit(across)
	up = r3.Cross(normal, across)
	sin, cos := geom.SinCos(degrees)
	return r3.Add(r3.Scale(cos, across), r3.Scale(sin, up)), r3.Sub(r3.Scale(cos, up), r3.Scale(sin, across))
}

// slantOf returns the least angle that lines a rectangle up with the longest edge of a
// face. It is 0 if some edge is level or upright, as one of a disc's many edges may be.
func slantOf(m *gmap.Map, face gmap.Dart) (degrees float64) {
	const hundredths = 100
	across, up := faceAxes(frontOrUp(m, face), 0)
	outline, longest := loopsOf(m, face)[0], 0.0
	for k, p := range outline {
		edge := r3.Sub(outline[(k+1)%len(outline)], p)
		slant := math.Remainder(math.Atan2(r3.Dot(edge, up), r3.Dot(edge, across))*180/math.Pi, 90)
		if math.Round(slant*hundredths) == 0 {
			return 0
		}
		if geom.Length(edge) > longest {
			degrees, longest = tool.AsTyped(slant), geom.Length(edge)
		}
	}
	const mostStraightSides = 8 // a face with more is taken for round
	if len(outline) > mostStraightSides && longest < faceSize(m, face)/2 {
		return 0
	}
	return degrees
}

// roomiestSpot returns a point of a face that is far from its edges, and how far. The
// middle is preferred unless it has much less room than another.
func roomiestSpot(m *gmap.Map, face gmap.Dart) (spot r3.Vec, room float64) {
	const mostTries = 64
	polygon, loops := measure.Polygon(nil, m, face), loopsOf(m, face)
	roomAt := func(p r3.Vec) float64 {
		least := math.Inf(1)
		for _, loop := range loops {
			for k, corner := range loop {
				least = min(least, geom.Distance(p, geom.NearestOnSegment(p, corner, loop[(k+1)%len(loop)])))
			}
		}
		return least
	}
	spot = m.Point(face)
	triangles := geom.Triangulate(nil, polygon)
	for k := 0; k < len(triangles); k += 1 + len(triangles)/mostTries {
		t := triangles[k]
		if p := geom.Mean([]r3.Vec{polygon[t[0]], polygon[t[1]], polygon[t[2]]}); roomAt(p) > room {
			spot, room = p, roomAt(p)
		}
	}
	middle := geom.Centroid(loops[0])
	if onFace := geom.DistanceToPolygon(middle, polygon) < roomAt(middle)/2; onFace && roomAt(middle) > room/2 {
		spot, room = middle, roomAt(middle)
	}
	return tool.AsTypedVector(spot, room), room
}
