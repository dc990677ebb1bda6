package scene

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

// An Overlay draws, over a valid map, something that is derived from it.
type Overlay struct {
	// Name is what the command line calls it.
	Name, Title, Help string
	draw              func(s *Scene, theme *Theme) []*Highlight
}

// MaxOverlayDarts is the size of the largest map that gets overlays.
const MaxOverlayDarts = 500_000

// Overlays lists them.
func Overlays() []Overlay {
	return []Overlay{
		{"boundary", "Boundary", "The free edges of a surface, the free faces of sewn volumes, the ends of an arc.", drawBoundary},
		{"dual", "Dual", "A vertex in each face, and an edge across each edge. For sewn volumes: in each volume, and through each face.", drawDual},
		{"barycentric", "Barycentric subdivision", "One simplex for each dart, from its vertex to the centres of its other cells.", drawBarycentric},
		{"loops", "Generator loops", "Closed paths along edges, as few as generate H1 of each surface.", drawLoops},
	}
}

// Draw returns nothing for an invalid map, or for one above [MaxOverlayDarts].
func (o Overlay) Draw(s *Scene, theme *Theme) []*Highlight {
	if !s.m.Valid() || s.m.Len() > MaxOverlayDarts {
		return nil
	}
	return o.draw(s, theme)
}

// sewnDimension takes surfaces in a 3-G-map as surfaces until α3 sews them.
func (s *Scene) sewnDimension() int {
	if s.IsSewn(3) {
		return 3
	}
	return min(s.m.Dimension(), 2)
}

func drawBoundary(s *Scene, theme *Theme) []*Highlight {
	n := s.sewnDimension()
	if n == 0 {
		return nil
	}
	var free []gmap.Dart
	for d := range s.m.Darts() {
		if s.m.IsFree(n, d) {
			free = append(free, d)
		}
	}
	part, weight := VertexPart, 1.6
	switch n {
	case 2:
		part = EdgePart
	case 3:
		part, weight = FacePart, 0.5 // light, so that the faces behind show
	}
	return []*Highlight{s.Highlight(free, part, theme.Border, weight)}
}

// sketchDarts calls draw for each dart that is shown, with the centre of its
// volume where volumes are sewn.
func (s *Scene) sketchDarts(draw func(k *Sketch, d gmap.Dart, volumeCenter *Anchor)) *Sketch {
	k, inVolumes := s.Sketch(), s.sewnDimension() == 3
	for darts := range s.m.Orbits(gmap.Surface) {
		var volumeCenter *Anchor
		if inVolumes {
			var sum r3.Vec
			for _, d := range darts {
				sum = r3.Add(sum, s.shape.place(d))
			}
			volumeCenter = new(k.At(r3.Scale(1/float64(len(darts)), sum)))
		}
		for _, d := range darts {
			if s.Shows(d) {
				draw(k, d, volumeCenter)
			}
		}
	}
	return k
}

func drawDual(s *Scene, theme *Theme) []*Highlight {
	hasFaces := s.m.Dimension() >= 2
	k := s.sketchDarts(func(k *Sketch, d gmap.Dart, volumeCenter *Anchor) {
		leadsEdge, leadsFace := d <= s.m.Alpha(0, d), s.loopOf[d] == d
		switch {
		case volumeCenter != nil && leadsFace:
			k.Line(*volumeCenter, k.On(d, FaceSpot))
			k.Dot(*volumeCenter)
		case volumeCenter != nil:
		case !hasFaces:
			k.Path(d, VertexSpot, EdgeSpot)
			k.Dot(k.On(d, EdgeSpot))
		case leadsEdge:
			k.Path(d, EdgeSpot, FaceSpot)
		}
		if volumeCenter == nil && hasFaces && leadsFace {
			k.Dot(k.On(d, FaceSpot))
		}
	})
	return []*Highlight{k.Highlight(theme.Orbit, 0.5)}
}

func drawBarycentric(s *Scene, theme *Theme) []*Highlight {
	hasFaces := s.m.Dimension() >= 2
	k := s.sketchDarts(func(k *Sketch, d gmap.Dart, volumeCenter *Anchor) {
		for i, spot := range []Spot{EdgeSpot, VertexSpot} {
			if d > s.m.Alpha(i, d) {
				continue // its neighbour draws the side that they share
			}
			k.Dot(k.On(d, spot))
			if hasFaces {
				k.Path(d, spot, Spot{spot.Along, 1})
			}
			if volumeCenter != nil && d <= s.m.Alpha(2, d) {
				k.Line(*volumeCenter, k.On(d, spot))
			}
		}
		if hasFaces && s.loopOf[d] == d {
			k.Dot(k.On(d, FaceSpot))
			if volumeCenter != nil {
				k.Line(*volumeCenter, k.On(d, FaceSpot))
			}
		}
	})
	return []*Highlight{k.Highlight(theme.Alpha[3], -0.2)}
}

// LoopColor returns the colour of the k-th of [invariant.Generators].
func (t *Theme) LoopColor(k int) gmap.Color {
	colors := [...]gmap.Color{t.Fault, t.Alpha[2], t.Alpha[3], t.Orbit, t.Selected, t.Border}
	return colors[k%len(colors)]
}

// drawLoops makes each loop thinner than the one before, so that both show along
// the edges that they share.
func drawLoops(s *Scene, theme *Theme) (all []*Highlight) {
	const colors = 6
	var darts [colors][]gmap.Dart
	loops := invariant.Generators(s.m)
	for k, loop := range loops {
		darts[k%colors] = append(darts[k%colors], loop...)
	}
	used := min(len(loops), colors)
	for k := range used {
		weight := 1.2 + 1.6*float64(used-1-k)/float64(max(1, used-1))
		all = append(all, s.Highlight(s.m.Expand(darts[k], gmap.Alphas(0, 2)), EdgePart, theme.LoopColor(k), weight))
	}
	return all
}
