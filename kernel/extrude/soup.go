package extrude

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/gmap"
	"brin/kernel/internal/winding"
)

// A body is a sum of closed surfaces, which may pass through themselves and each other.
// The shells of a solid are numbered from 0, and the other bodies are below that.
type body = int32

const (
	// wallBody is a wall to which the solid is cut down.
	wallBody body = -1 - iota
	// slabBody is the slabs that fill in what the cells of a layer have missed.
	slabBody
)

// tally returns the winding number of all shells together, of the wall and of the slabs.
func tally(counts winding.Counts) (shells, wall, slabs int32) {
	for _, count := range counts {
		switch count.Surface {
		case wallBody:
			wall = count.Number
		case slabBody:
			slabs = count.Number
		default:
			shells += count.Number
		}
	}
	return shells, wall, slabs
}

// A soup is faces of a map, with the bodies that they bound.
type soup struct {
	arrange.Faces
	// steps has for each face what the winding numbers gain from its front to its back.
	steps []winding.Counts
	// numbers has the number of the face of each forward dart, on both of its sides.
	numbers map[gmap.Dart]int
}

// add makes the loop of d a part of the boundary of a body, which lies behind its front.
func (s *soup) add(m *gmap.Map, d gmap.Dart, b body) error {
	d = m.Forward(d)
	if s.numbers == nil {
		s.numbers = make(map[gmap.Dart]int)
	}
	if face, known := s.numbers[d]; known {
		step := winding.Count{Surface: b, Number: 1}
		if !m.SameOrbit(d, s.Darts[face], gmap.Loop) {
			step.Number = -1
		}
		s.steps[face] = s.steps[face].Plus(step)
		return nil
	}
	for corner := range m.Corners(d) {
		s.numbers[corner], s.numbers[m.Forward(m.Alpha(3, corner))] = len(s.steps), len(s.steps)
	}
	s.steps = append(s.steps, winding.Counts{{Surface: b, Number: 1}})
	return s.Add(m, d)
}

// addPolygon makes a loose face for a body, and returns a dart of it.
func (s *soup) addPolygon(tx *gmap.Tx, polygon []r3.Vec, b body) (gmap.Dart, error) {
	first := tx.NewLoop(len(polygon))
	for k, p := range polygon {
		d, point := first+gmap.Dart(2*k), tx.NewPoint(p)
		tx.Place(d, point)
		tx.Place(tx.Alpha(1, d), point)
	}
	return first, s.add(tx.Map, first, b)
}

// wind returns the winding numbers of each region.
func (s *soup) wind(a *arrange.Arrangement) []winding.Counts {
	return winding.Steps(func(face int) []winding.Count { return s.steps[face] }).Around(a)
}

// wallsOf returns the pieces between each region and the others.
func wallsOf(a *arrange.Arrangement) [][]int {
	walls := make([][]int, len(a.Volumes))
	for k, piece := range a.Pieces {
		if piece.Front != piece.Back {
			walls[piece.Front], walls[piece.Back] = append(walls[piece.Front], k), append(walls[piece.Back], k)
		}
	}
	return walls
}
