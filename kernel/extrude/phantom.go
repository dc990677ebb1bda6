package extrude

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/geom"
	"brin/kernel/internal/bvh"
)

// A survey finds the regions about which the winding number of a layer is wrong. A face
// that has shrunk to nothing sweeps on, and what it sweeps then counts against the other
// cells, or for them if it has turned right round. That leaves phantoms: voids inside
// the wall, as at the corners of a chamfered box, and spikes over a closed pit.
type survey struct {
	*layer
	a *arrange.Arrangement
	// cellOf has for each face of the arrangement the cell whose top it is a part of, or nil.
	cellOf []*cell
	grid   bvh.Grid
	tree   *bvh.Tree
}

func coordinates(p r3.Vec) [3]float64 { return [3]float64{p.X, p.Y, p.Z} }

func newSurvey(l *layer, a *arrange.Arrangement, cellOf []*cell) *survey {
	var all geom.Box
	for _, p := range a.Points {
		all.Include(p)
	}
	for _, p := range l.base {
		all.Include(p)
	}
	s := &survey{layer: l, a: a, cellOf: cellOf, grid: bvh.NewGrid(coordinates(all.Min), coordinates(all.Max))}
	boxes := make([]bvh.Box, len(l.cells))
	for k, c := range l.cells {
		boxes[k] = bvh.Empty()
		for _, v := range c.vertices {
			base, top := s.grid.Box(coordinates(l.base[v])), s.grid.Box(coordinates(l.top[v]))
			boxes[k].Include(&base)
			boxes[k].Include(&top)
		}
	}
	s.tree = bvh.New(boxes)
	return s
}

const (
	// samplesPerRegion is how many of its largest pieces a region is judged by.
	samplesPerRegion = 8
	// sampleDepth is how far a sample lies inside its region, as a share of the
	// distance: far above rounding, and far below any feature.
	sampleDepth = 1e-6
	// A void whose mean width is below this share of the distance is a crack between
	// faces that lie in one plane but for the compromise at a vertex.
	crackWidth = 1e-4
)

func (s *survey) triangle(piece int) []r3.Vec {
	corners := s.a.Pieces[piece].Corners
	return []r3.Vec{s.a.Points[corners[0]], s.a.Points[corners[1]], s.a.Points[corners[2]]}
}

// into returns the vector area of a piece, on the side of a region.
func (s *survey) into(region arrange.Region, piece int) r3.Vec {
	area := geom.VectorArea(s.triangle(piece))
	if s.a.Pieces[piece].Front == region {
		return area
	}
	return r3.Scale(-1, area)
}

// cellsOf returns the cells whose tops cover a piece.
func (s *survey) cellsOf(piece int) (cells []*cell) {
	for _, source := range s.a.Sources(nil, piece) {
		if c := s.cellOf[source.Face]; c != nil {
			cells = append(cells, c)
		}
	}
	return cells
}

// A sample is a point just inside a region, at the centre of one of its pieces.
type sample struct {
	piece int
	point r3.Vec
}

// samples takes the walls of a region, and samples the largest.
func (s *survey) samples(region arrange.Region, walls []int) (samples []sample) {
	type wall struct {
		piece int
		area  float64
	}
	sized := make([]wall, len(walls))
	for k, piece := range walls {
		sized[k] = wall{piece, r3.Norm2(s.into(region, piece))}
	}
	slices.SortStableFunc(sized, func(a, b wall) int { return cmp.Compare(b.area, a.area) })
	for _, w := range sized[:min(len(sized), samplesPerRegion)] {
		step := r3.Scale(sampleDepth*math.Abs(s.distance), geom.Unit(s.into(region, w.piece)))
		samples = append(samples, sample{w.piece, r3.Add(geom.Mean(s.triangle(w.piece)), step)})
	}
	return samples
}

// around visits the cells that may come within some reach of p.
func (s *survey) around(p r3.Vec, reach float64, visit func(*cell)) {
	corner := r3.Vec{X: reach, Y: reach, Z: reach}
	box, high := s.grid.Box(coordinates(r3.Sub(p, corner))), s.grid.Box(coordinates(r3.Add(p, corner)))
	box.Include(&high)
	s.tree.Search(&box, func(k int32) { visit(&s.cells[k]) })
}

// samplesAre reports whether all the samples of a region are swept, or else whether none is.
func (s *survey) samplesAre(swept bool, region arrange.Region, walls []int) bool {
	for _, sample := range s.samples(region, walls) {
		own, held := s.cellsOf(sample.piece), false
		s.around(sample.point, 0, func(c *cell) { held = held || !slices.Contains(own, c) && s.holds(c, sample.point) })
		if held != swept {
			return false
		}
	}
	return true
}

// isPhantomVoid takes a region that the winding number calls untouched.
func (s *survey) isPhantomVoid(region arrange.Region, walls []int) bool {
	area := 0.0
	for _, piece := range walls {
		area += geom.Length(s.into(region, piece))
	}
	isCrack := 2*s.a.Volumes[region] < crackWidth*math.Abs(s.distance)*area
	return isCrack && s.liesBetweenTops(walls) || s.samplesAre(true, region, walls)
}

// isPhantomSpike takes a region that the winding number calls swept.
func (s *survey) isPhantomSpike(region arrange.Region, walls []int) bool {
	turned := false
	for _, piece := range walls {
		for _, c := range s.cellsOf(piece) {
			if s.isTurnedRound(c, 1) {
				turned = true
			} else if r3.Dot(s.into(region, piece), c.normal)*s.distance < 0 {
				return false // it lies just behind a face that is still there
			}
		}
	}
	return turned && s.liesBetweenTops(walls) && s.samplesAre(false, region, walls)
}

func (s *survey) liesBetweenTops(walls []int) bool {
	return !slices.ContainsFunc(walls, func(piece int) bool { return s.cellsOf(piece) == nil })
}
