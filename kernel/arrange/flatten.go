package arrange

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/mesh"
)

// Faces that were merged within a given tolerance are only flat within it, and the next
// tool would take them for warped. So their corners are moved, by as little as makes them
// all flat. Each pass solves the linearised problem by conjugate gradients for least
// squares (Hestenes and Stiefel, 1952), which finds the solution of least norm.
const (
	// flatteningPasses: each squares the relative error, so two lead from single to double
	// precision, and the others serve coarser tolerances.
	flatteningPasses = 4
	// flatteningSteps bounds the work of a pass. Machine parts need a few dozen steps.
	flatteningSteps = 400
	// flatteningGain is the share of its error that a pass leaves. Going further would
	// only fit the error of the linearisation.
	flatteningGain = 1e-6
	// farthestMove is in tolerances. A corner may be one away from each of several planes.
	farthestMove = 4
)

// A flatness is the condition that the corners of one face lie in a plane.
type flatness struct {
	corners []mesh.Index
	normal  r3.Vec
	// tilts is an orthonormal basis of the heights over the corners that are a plane again.
	tilts [3][]float64
	// heights is what is left of their heights without that.
	heights []float64
}

// A flattener moves scaled points.
type flattener struct {
	points []r3.Vec
	// freedom is 0 for the coordinates that a face across an axis fixes, and else 1.
	freedom []r3.Vec
	faces   []flatness
}

// flattened returns the points with which the faces of some loops are flat, or the points
// as they are if those would lie too far away.
func (w *sewer) flattened(loops []loop) []r3.Vec {
	f := flattener{points: make([]r3.Vec, len(w.Points)), freedom: slices.Repeat([]r3.Vec{{X: 1, Y: 1, Z: 1}}, len(w.Points))}
	for v, p := range w.Points {
		f.points[v] = r3.Scale(w.scale, p)
	}
	var corners []mesh.Index
	var area r3.Vec
	for k, l := range loops {
		var polygon []r3.Vec
		for _, e := range l.edges {
			if from, _ := w.ends(e); !w.collinear[from] {
				corners, polygon = append(corners, from), append(polygon, f.points[from])
			}
		}
		area = r3.Add(area, geom.VectorArea(polygon))
		if k+1 == len(loops) || loops[k+1].facet != l.facet {
			f.addFace(corners, geom.Unit(area))
			corners, area = nil, r3.Vec{}
		}
	}
	for range flatteningPasses {
		f.improve()
	}
	for v, p := range f.points {
		f.points[v] = r3.Scale(1/w.scale, p)
		if move := geom.Distance(p, r3.Scale(w.scale, w.Points[v])); math.IsNaN(move) || move > farthestMove*w.reach() {
			return w.Points
		}
	}
	return f.points
}

func (f *flattener) addFace(corners []mesh.Index, normal r3.Vec) {
	if len(corners) <= 3 || normal == (r3.Vec{}) {
		return
	}
	if isAlongAxis := bit(normal.X != 0)+bit(normal.Y != 0)+bit(normal.Z != 0) == 1; !isAlongAxis {
		f.faces = append(f.faces, flatness{corners: corners, normal: normal})
		return
	}
	for _, v := range corners {
		f.freedom[v] = times(f.freedom[v], r3.Vec{X: 1 - math.Abs(normal.X), Y: 1 - math.Abs(normal.Y), Z: 1 - math.Abs(normal.Z)})
	}
}

func times(u, v r3.Vec) r3.Vec { return r3.Vec{X: u.X * v.X, Y: u.Y * v.Y, Z: u.Z * v.Z} }

// measure finds the heights of the corners over the plane that fits them best.
func (c *flatness) measure(points []r3.Vec) {
	along := func(direction r3.Vec) (values []float64) {
		for _, v := range c.corners {
			values = append(values, r3.Dot(r3.Sub(points[v], points[c.corners[0]]), direction))
		}
		return values
	}
	u, v := geom.Basis(c.normal)
	c.tilts = [3][]float64{slices.Repeat([]float64{1}, len(c.corners)), along(u), along(v)}
	for k, tilt := range c.tilts {
		removeParts(tilt, c.tilts[:k])
		floats.Scale(1/floats.Norm(tilt, 2), tilt)
	}
	c.heights = along(c.normal)
	removeParts(c.heights, c.tilts[:])
}

// removeParts makes values orthogonal to an orthonormal basis.
func removeParts(values []float64, basis [][]float64) {
	for _, unit := range basis {
		floats.AddScaled(values, -floats.Dot(values, unit), unit)
	}
}

// improve is one pass.
func (f *flattener) improve() {
	changes := make([][]float64, len(f.faces)) // of the heights, for a unit step along direction
	for k := range f.faces {
		f.faces[k].measure(f.points)
		changes[k] = make([]float64, len(f.faces[k].corners))
	}
	moves, descent := make([]r3.Vec, len(f.points)), make([]r3.Vec, len(f.points))
	slope := f.findDescent(descent)
	direction := slices.Clone(descent)
	// Below the rounding of the points there is nothing to gain.
	const unitRoundoff = 0x1p-53
	goal := max(flatteningGain*flatteningGain*slope, unitRoundoff*unitRoundoff*float64(len(f.faces)))
	for step := 0; step < flatteningSteps && slope > goal; step++ {
		var curvature float64
		for k, face := range f.faces {
			for n, v := range face.corners {
				changes[k][n] = r3.Dot(direction[v], face.normal)
			}
			removeParts(changes[k], face.tilts[:])
			curvature += floats.Dot(changes[k], changes[k])
		}
		length, before := slope/curvature, slope
		for k, face := range f.faces {
			floats.AddScaled(face.heights, length, changes[k])
		}
		slope = f.findDescent(descent)
		for v := range moves {
			moves[v] = r3.Add(moves[v], r3.Scale(length, direction[v]))
			direction[v] = r3.Add(descent[v], r3.Scale(slope/before, direction[v]))
		}
	}
	for v, move := range moves {
		f.points[v] = r3.Add(f.points[v], move)
	}
}

// findDescent sets the moves that lower the squares of the heights fastest, and returns their squared norm.
func (f *flattener) findDescent(descent []r3.Vec) (slope float64) {
	clear(descent)
	for _, face := range f.faces {
		for n, v := range face.corners {
			descent[v] = r3.Sub(descent[v], r3.Scale(face.heights[n], times(face.normal, f.freedom[v])))
		}
	}
	for _, move := range descent {
		slope += r3.Norm2(move)
	}
	return slope
}

// flatten makes the sewer work on a copy of its arrangement, with flattened points.
func (w *sewer) flatten(loops []loop) {
	flat := *w.Arrangement
	flat.Points, flat.snapped = w.flattened(loops), true
	w.Arrangement = &flat
}
