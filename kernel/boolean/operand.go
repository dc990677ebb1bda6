package boolean

import (
	"slices"

	"brin/kernel/arrange"
	"brin/kernel/gmap"
	"brin/kernel/internal/winding"
	"brin/kernel/measure"
)

// input is the faces of all operands.
type input struct {
	arrange.Faces
	m       *gmap.Map
	reached gmap.Set // their darts
	// steps tells for each face whose it is, and by how much that operand's winding
	// number rises from the face's front to its back. A wall between two volumes has 0.
	steps []winding.Count

	// These have an entry for each operand.
	borders   [][]gmap.Dart // its α2-free darts
	materials []gmap.Material
}

// A reader walks the shells of the operands.
type reader struct {
	*input
	inShell, listed gmap.Set
	// outward holds the darts that run anticlockwise as seen from outside their volume.
	// It has none of a shell that bounds the space around a component.
	outward          gmap.Set
	component, shell []gmap.Dart // a dart of each face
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
	r.component = m.VisitLoops(r.component[:0], first, gmap.Component, &r.reached)
	r.sortComponent()
	if open := slices.IndexFunc(r.component, m.IsOpen); open >= 0 {
		d := r.component[open]
		return gmap.Refuse([]gmap.Dart{d}, "operand %d is not closed: the face of dart %s is an open line", operand+1, m.Label(d))
	}
	if err := r.readShells(operand); err != nil {
		return err
	}
	r.Grow(len(r.component))
	r.steps = slices.Grow(r.steps, len(r.component))
	for _, d := range r.component {
		if !r.outward.Has(d) {
			d = m.Alpha(0, d)
		}
		if !m.IsFree(3, d) && (!r.outward.Has(d) && r.boundsVolume(m.Alpha(3, d)) || !r.isFirstSide(d)) {
			continue
		}
		if err := r.Add(m, d); err != nil {
			return err
		}
		r.steps = append(r.steps, winding.Count{Surface: int32(operand), Number: r.step(d)})
	}
	return nil
}

// sortComponent puts the faces into the order in which they lie in memory.
func (r *reader) sortComponent() {
	const dartsPerWord = 64
	if len(r.component) < int(r.m.End())/dartsPerWord {
		slices.Sort(r.component)
		return
	}
	// So many darts are sorted faster by marking them.
	var marked gmap.Set
	for _, d := range r.component {
		marked.Add(d)
	}
	r.component = slices.AppendSeq(r.component[:0], marked.All())
}

// isFirstSide reports whether this is the first call for the face of d.
func (r *reader) isFirstSide(d gmap.Dart) bool {
	r.shell = r.m.VisitLoops(r.shell[:0], d, gmap.Face, &r.listed)
	return len(r.shell) > 0
}

// boundsVolume reports whether there is a volume on d's side of its face.
func (r *reader) boundsVolume(d gmap.Dart) bool {
	return r.outward.Has(d) || r.outward.Has(r.m.Alpha(0, d))
}

// step returns how many more volumes lie behind the face of d than before it.
func (r *reader) step(d gmap.Dart) int32 {
	if back := r.m.Alpha(3, d); back != d && r.boundsVolume(back) == r.boundsVolume(d) {
		return 0
	}
	return 1
}

func (r *reader) readShells(operand int) error {
	if !slices.ContainsFunc(r.component, func(d gmap.Dart) bool { return !r.m.IsFree(3, d) }) {
		return r.readShell(operand, r.component)
	}
	for _, d := range r.component {
		r.shell = r.m.VisitLoops(r.shell[:0], d, gmap.Surface, &r.inShell)
		if err := r.readShell(operand, r.shell); err != nil {
			return err
		}
	}
	return nil
}

// readShell finds the outward darts of a shell, given a dart of each of its faces.
func (r *reader) readShell(operand int, loops []gmap.Dart) error {
	if len(loops) == 0 {
		return nil
	}
	m, first := r.m, loops[0]
	frontsAgree, isSewnAllOver := true, true
	for _, loop := range loops {
		for d, again := loop, true; again; again = d != loop {
			if beside := m.Alpha(2, d); beside == d {
				r.borders[operand] = append(r.borders[operand], d, m.Alpha(0, d))
			} else if m.IsForward(d) == m.IsForward(beside) {
				frontsAgree = false
			}
			d = m.Alpha(1, m.Alpha(0, d))
		}
		isSewnAllOver = isSewnAllOver && !m.IsFree(3, loop)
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
	for _, loop := range loops {
		if !isOutward(loop) {
			loop = m.Alpha(0, loop)
		}
		for d := loop; r.outward.Add(d); {
			d = m.Alpha(1, m.Alpha(0, d))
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

func (in *input) isWholeMap() bool {
	for d := range in.m.Darts() {
		if !in.reached.Has(d) {
			return false
		}
	}
	return true
}
