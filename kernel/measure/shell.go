package measure

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/partition"
)

// A Shell is one ⟨α0, α1, α2⟩ orbit with its measures.
type Shell struct {
	// Dart is forward if the shell is turned the way that most of its fronts say.
	Dart gmap.Dart
	// Closed is true of an orientable shell with no border.
	Closed bool
	// Volume is 0 unless the shell is closed, and negative if its fronts face inwards.
	Volume float64
	// Area leaves out a face that a lower dart has in another shell.
	Area float64
}

// Shells yields the shells of a map in the order of their lowest darts.
// It takes the faces as they are stored, which is several times faster than
// walking a large shell.
func Shells(m *gmap.Map) iter.Seq[Shell] {
	return func(yield func(Shell) bool) {
		s := shellSurvey{m: m}
		var sums []shellSum
		for block := range partition.Blocks(m) {
			sums, s.blockEnd = sums[:0], block.End
			for _, surface := range block.Surfaces {
				sums = append(sums, shellSum{Shell: Shell{Dart: surface.First, Closed: surface.Orientable && !surface.Border}})
			}
			for _, d := range block.Loops {
				if k, positive := block.Of(d); sums[k].Closed || !m.IsOpen(d) {
					s.addFace(&sums[k], d, positive)
				}
			}
			for _, sum := range sums {
				if !yield(sum.finish(m)) {
					return
				}
			}
		}
	}
}

// ShellsOf yields the shell of each of the given darts, once.
func ShellsOf(m *gmap.Map, darts iter.Seq[gmap.Dart]) iter.Seq[Shell] {
	return func(yield func(Shell) bool) {
		s := shellSurvey{m: m}
		for d := range darts {
			if !s.colours.Coloured.Has(d) && !yield(s.measure(d)) {
				return
			}
		}
	}
}

// Enclosed returns the sum of the volumes of the shells of some darts.
func Enclosed(m *gmap.Map, darts []gmap.Dart) (volume float64) {
	s := shellSurvey{m: m}
	var shells []Shell
	for _, d := range darts {
		if !s.colours.Coloured.Has(d) {
			shells = append(shells, s.measure(d))
			volume += shells[len(shells)-1].Volume
		}
	}
	_, outside := facingInwards(m, shells)
	for _, k := range outside {
		volume -= shells[k].Volume
	}
	return volume
}

// ShellOf measures the shell of d.
func ShellOf(m *gmap.Map, d gmap.Dart) Shell { return (&shellSurvey{m: m}).measure(d) }

type shellSurvey struct {
	m       *gmap.Map
	colours gmap.Orientation
	counted gmap.Set
	darts   []gmap.Dart
	loop    []gmap.Dart
	polygon []r3.Vec
	// blockEnd, unless it is 0, is a dart that no loop reaches across.
	blockEnd gmap.Dart
}

// A shellSum is a shell of which some faces have been added.
type shellSum struct {
	Shell
	frontMajority int // the faces whose front agrees with the orientation of Dart, less the others
}

func (s *shellSurvey) measure(first gmap.Dart) Shell {
	m, sum := s.m, shellSum{Shell: Shell{Dart: first}}
	s.darts, sum.Closed = m.Orient(s.darts[:0], first, gmap.Surface, &s.colours)
	for _, d := range s.darts {
		if m.IsFree(2, d) || m.IsFree(1, d) || m.IsFree(0, d) {
			sum.Closed = false
		}
		s.loop = m.Visit(s.loop[:0], d, gmap.Loop, &s.counted)
		if len(s.loop) > 0 && !m.IsOpen(d) {
			lowest := slices.Min(s.loop)
			s.addFace(&sum, lowest, s.colours.Positive.Has(lowest))
		}
	}
	return sum.finish(m)
}

// addFace takes the lowest dart of a closed loop, and whether it has the colour of the shell's dart.
func (s *shellSurvey) addFace(sum *shellSum, lowest gmap.Dart, positive bool) {
	m, d := s.m, lowest
	if !positive {
		d = m.Alpha(0, d)
	}
	s.polygon = Polygon(s.polygon[:0], m, d)
	area, volume := facet.Measure(s.polygon, m.Point(sum.Dart))
	sum.Volume += volume
	behind := m.Alpha(3, d)
	if isClearlyLowest := behind == d || s.blockEnd != 0 && behind >= s.blockEnd; isClearlyLowest && m.Dimension() <= 3 || isLowestSide(m, lowest) {
		sum.Area += area
	}
	if m.IsForward(d) {
		sum.frontMajority++
	} else {
		sum.frontMajority--
	}
}

func (sum shellSum) finish(m *gmap.Map) Shell {
	if sum.frontMajority < 0 {
		sum.Dart, sum.Volume = m.Alpha(0, sum.Dart), -sum.Volume
	}
	if !sum.Closed {
		sum.Volume = 0
	}
	return sum.Shell
}

// isLowestSide reports whether the lowest dart of one side is that of its face.
func isLowestSide(m *gmap.Map, lowest gmap.Dart) bool {
	if m.Dimension() > 3 {
		return m.Lowest(lowest, gmap.Face) == lowest
	}
	first := m.Alpha(3, lowest)
	for d := first; ; {
		far := m.Alpha(0, d)
		if min(d, far) < lowest {
			return false
		}
		if d = m.Alpha(1, far); d == first {
			return true
		}
	}
}

// Encloses reports whether p lies inside the closed shell of d.
func Encloses(m *gmap.Map, d gmap.Dart, p r3.Vec) bool {
	darts := m.AppendOrbit(nil, d, gmap.Surface)
	if !Bounds(m, darts).Contains(p) {
		return false
	}
	var colours gmap.Orientation
	m.Orient(nil, d, gmap.Surface, &colours)
	var polygon []r3.Vec
	angle := 0.0
	for _, face := range m.Distinct(darts, gmap.Loop) {
		if !colours.Positive.Has(face) {
			face = m.Alpha(0, face)
		}
		polygon = Polygon(polygon[:0], m, face)
		for piece := range flatPieces(polygon) {
			angle += geom.SolidAngle(p, piece)
		}
	}
	// The shell fills a solid angle of 4π from inside, 2π from a face and 0 from outside.
	return math.Abs(angle) > 3*math.Pi
}

// InsideOut returns the indices of the closed shells whose fronts are the wrong
// way round: those that face inwards with no solid around them to be the cavity
// of, and the cavities of those.
func InsideOut(m *gmap.Map, shells []Shell) []int {
	turned, _ := facingInwards(m, shells)
	return turned
}

// facingInwards returns what [InsideOut] does, and the shells that are meant to
// face inwards because they bound the space around everything.
func facingInwards(m *gmap.Map, shells []Shell) (turned, outside []int) {
	if !slices.ContainsFunc(shells, func(s Shell) bool { return s.Volume < 0 }) {
		return nil, nil
	}
	var bySize []int
	boxes := make([]geom.Box, len(shells))
	for k, shell := range shells {
		if shell.Volume != 0 {
			bySize = append(bySize, k)
			boxes[k] = Bounds(m, m.AppendOrbit(nil, shell.Dart, gmap.Surface))
		}
	}
	slices.SortStableFunc(bySize, func(a, b int) int {
		return cmp.Compare(math.Abs(shells[b].Volume), math.Abs(shells[a].Volume))
	})
	tree := newHolderSearch(boxes, bySize)
	outermost := make([]int, len(shells)) // for a shell that lies in no other, 1 + its rank by size; else 0
	var holders []int
	for rank, k := range bySize {
		holders = slices.DeleteFunc(tree.appendHolders(holders[:0], boxes[k]), func(outer int) bool { return outermost[outer] == 0 })
		slices.SortFunc(holders, func(a, b int) int { return outermost[a] - outermost[b] })
		around := slices.IndexFunc(holders, func(outer int) bool { return Encloses(m, shells[outer].Dart, pointOn(m, shells[k].Dart)) })
		if around < 0 && shells[k].Volume < 0 && hasDanglingFaces(m, shells[k].Dart) {
			outside = append(outside, k)
			continue
		}
		if around < 0 {
			around = len(holders)
			holders = append(holders, k)
			outermost[k] = rank + 1
		}
		if shells[holders[around]].Volume < 0 {
			turned = append(turned, k)
		}
	}
	return turned, outside
}

// hasDanglingFaces reports whether α3 sews every face of d's shell, and some to that shell itself.
func hasDanglingFaces(m *gmap.Map, d gmap.Dart) bool {
	var shell gmap.Set
	darts := m.Visit(nil, d, gmap.Surface, &shell)
	return !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return m.IsFree(3, d) }) &&
		slices.ContainsFunc(darts, func(d gmap.Dart) bool { return shell.Has(m.Alpha(3, d)) })
}

// pointOn returns a point inside the face of d. Its centre need not be one, if
// it is concave or has a hole.
func pointOn(m *gmap.Map, d gmap.Dart) r3.Vec {
	var shape facet.Shape
	shape.Span(Polygon(nil, m, d))
	point, largest := m.Point(d), 0.0
	for _, t := range shape.Triangles {
		triangle := shape.Triangle(t)
		if area := geom.Length(geom.VectorArea(triangle[:])); area > largest {
			point, largest = geom.Mean(triangle[:]), area
		}
	}
	return point
}

// Totals returns the area of all faces, each counted once, and the volume that
// the closed shells enclose. A cavity, whose fronts face inwards, counts negative.
func Totals(m *gmap.Map) (area, volume float64) {
	shells := slices.Collect(Shells(m))
	turned, outside := facingInwards(m, shells)
	for _, k := range turned {
		shells[k].Volume = -shells[k].Volume
	}
	for _, k := range outside {
		shells[k].Volume = 0
	}
	for _, shell := range shells {
		area, volume = area+shell.Area, volume+shell.Volume
	}
	// Above dimension 3, a volume has several shells that all lie in one place.
	if m.Dimension() > 3 {
		volume = 0
		for _, shell := range shells {
			if m.Lowest(shell.Dart, gmap.Volume) == m.Lowest(shell.Dart, gmap.Surface) {
				volume += math.Abs(shell.Volume)
			}
		}
	}
	return area, volume
}
