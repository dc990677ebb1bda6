package surface

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// A line is a polyline, or with one point a lone vertex.
type line struct {
	points []mesh.Index
	object string
}

// AddLine adds a polyline, or with one point a lone vertex.
func (s *Soup) AddLine(points ...mesh.Index) {
	if len(points) > 0 {
		s.lines = append(s.lines, line{slices.Clone(points), s.object})
	}
}

// DropRepeatedLines drops the lines that only repeat edges or a vertex of a
// face, the soup's or the others', and returns their number.
func (s *Soup) DropRepeatedLines(others ...*mesh.Mesh) int {
	given := len(s.lines)
	if given == 0 {
		return 0
	}
	type pair [2]mesh.Index
	sorted := func(a, b mesh.Index) pair { return pair{min(a, b), max(a, b)} }
	onLine := make([]bool, len(s.Points))
	for _, line := range s.lines {
		for _, point := range line.points {
			onLine[point] = true
		}
	}
	known := map[pair]bool{}
	for corners := range s.facesWith(others) {
		for k, from := range corners {
			if onLine[from] {
				known[pair{from, from}], known[sorted(from, corners[(k+1)%len(corners)])] = true, true
			}
		}
	}
	s.lines = slices.DeleteFunc(s.lines, func(line line) bool {
		for k, point := range line.points {
			if !known[sorted(line.points[max(0, k-1)], point)] {
				return false
			}
		}
		return true
	})
	return given - len(s.lines)
}

// addLines makes a path of each line, and joins a line to the one before if it
// goes on from there. No path is closed, since that would make it a face.
// It returns the first dart of each line.
func (s *Soup) addLines(tx *gmap.Tx) (starts []gmap.Dart) {
	place := func(point mesh.Index) gmap.Dart {
		d := tx.NewDarts(1)
		tx.SetPoint(d, s.Points[point])
		s.paintVertex(tx, d, point)
		return d
	}
	tip, tipPoint := gmap.NoDart, mesh.Index(-1)
	for _, given := range s.lines {
		line := given.points
		starts = append(starts, tx.End())
		if len(line) == 1 {
			tx.SetForward(place(line[0]), true)
		}
		for k := 1; k < len(line); k++ {
			from, to := place(line[k-1]), place(line[k])
			tx.SetForward(from, true)
			tx.SetForward(to, false)
			tx.Link(0, from, to)
			if tipPoint == line[k-1] {
				tx.Link(1, tip, from)
			}
			tip, tipPoint = to, line[k]
		}
	}
	return starts
}
