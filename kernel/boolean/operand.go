package boolean

import (
	"slices"

	"brin/kernel/arrange"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// input is the faces of all operands.
type input struct {
	arrange.Faces
	m *gmap.Map
	// steps tells for each face whose it is, and by how much that operand's winding
	// number rises from the face's front to its back. A wall between two volumes has 0.
	steps []winding

	// These have an entry for each operand.
	borders   [][]gmap.Dart // its α2-free darts
	materials []gmap.Material
}

// A reader walks the shells of the operands.
type reader struct {
	*input
	reached, inShell, listed gmap.Set
	// outward holds the darts that run anticlockwise as seen from outside their volume.
	// It has none of a shell that bounds the space around a component.
	outward          gmap.Set
	component, shell []gmap.Dart
}

func readOperands(m *gmap.Map, operands []Operand) (*input, error) {
	if len(operands) == 0 {
		return nil, gmap.Refuse(nil, "a boolean needs an operand")
	}
	r := reader{input: &input{m: m, borders: make([][]gmap.Dart, len(operands)), materials: make([]gmap.Material, len(operands))}}
	for k, operand := range operands {
		if twice := slices.IndexFunc(operand, r.reached.Has); twice >= 0 {
			return nil, gmap.Refuse(operand[twice:twice+1], "the object of dart %s is given twice: each operand must be an object of its own", m.Label(operand[twice]))
		}
		for _, d := range operand {
			if err := r.readComponent(k, d); err != nil {
				return nil, err
			}
		}
		if len(operand) > 0 {
			r.materials[k] = m.Material(3, operand[0])
		}
	}
	return r.input, nil
}

func (r *reader) readComponent(operand int, first gmap.Dart) error {
	m := r.m
	r.component = m.Visit(r.component[:0], first, gmap.Component, &r.reached)
	for _, d := range r.component {
		if m.IsFree(0, d) || m.IsFree(1, d) {
			return gmap.Refuse([]gmap.Dart{d}, "operand %d is not closed: the face of dart %s is an open line", operand+1, m.Label(d))
		}
		if !r.inShell.Has(d) {
			if err := r.readShell(operand, d); err != nil {
				return err
			}
		}
	}
	for _, d := range r.component {
		if r.listed.Has(d) || !r.outward.Has(d) && !r.isFin(d) {
			continue
		}
		for corner := range m.Corners(d) {
			for _, e := range [...]gmap.Dart{corner, m.Alpha(0, corner)} {
				r.listed.Add(e)
				r.listed.Add(m.Alpha(3, e))
			}
		}
		if err := r.Add(m, d); err != nil {
			return err
		}
		r.steps = append(r.steps, winding{operand, r.step(d)})
	}
	return nil
}

// boundsVolume reports whether there is a volume on d's side of its face.
func (r *reader) boundsVolume(d gmap.Dart) bool {
	return r.outward.Has(d) || r.outward.Has(r.m.Alpha(0, d))
}

// isFin reports whether there is none on either side.
func (r *reader) isFin(d gmap.Dart) bool {
	return !r.boundsVolume(d) && !r.boundsVolume(r.m.Alpha(3, d))
}

// step returns how many more volumes lie behind the face of d than before it.
func (r *reader) step(d gmap.Dart) int {
	if back := r.m.Alpha(3, d); back != d && r.boundsVolume(back) == r.boundsVolume(d) {
		return 0
	}
	return 1
}

func (r *reader) readShell(operand int, first gmap.Dart) error {
	m := r.m
	r.shell = m.Visit(r.shell[:0], first, gmap.Surface, &r.inShell)
	frontsAgree, isSewnAllOver := true, true
	for _, d := range r.shell {
		if beside := m.Alpha(2, d); beside == d {
			r.borders[operand] = append(r.borders[operand], d)
		} else if m.IsForward(d) == m.IsForward(beside) {
			frontsAgree = false
		}
		isSewnAllOver = isSewnAllOver && !m.IsFree(3, d)
	}
	if isSewnAllOver && measure.ShellOf(m, first).Volume < 0 {
		return nil
	}
	isOutward := m.IsForward
	if !frontsAgree {
		var colours gmap.Orientation
		if _, orientable := m.Orient(nil, measure.ShellOf(m, first).Dart, gmap.Surface, &colours); !orientable {
			if len(r.borders[operand]) > 0 {
				return r.refuseOpen(operand)
			}
			return gmap.Refuse([]gmap.Dart{first}, "operand %d has no inside: the surface of dart %s is not orientable", operand+1, m.Label(first))
		}
		isOutward = colours.Positive.Has
	}
	for _, d := range r.shell {
		if isOutward(d) {
			r.outward.Add(d)
		}
	}
	return nil
}

func (in *input) refuseOpen(operand int) error {
	border := in.borders[operand]
	edges := in.m.Distinct(border, gmap.Edge)
	return gmap.Refuse(border, "operand %d is not closed: it has a border of %d edges, one at dart %s; close it first, or intersect the surfaces instead",
		operand+1, len(edges), in.m.Label(edges[0]))
}
