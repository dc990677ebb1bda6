package layout

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// inverted turns space inside out around a pole, which keeps angles and makes
// no new crossings. The result lies around the origin.
func (s *skin) inverted(x []r3.Vec, pole r3.Vec) []r3.Vec {
	images := make([]r3.Vec, len(x))
	for k, p := range x {
		p = r3.Sub(p, pole)
		images[k] = r3.Scale(1/r3.Norm2(p), p)
	}
	center := s.centroid(images)
	for k, p := range images {
		images[k] = r3.Sub(p, center)
	}
	return images
}

// bestPole searches for the inversion that gives the edges most room. Relaxing
// lets the faces swell, and leaves the handles small.
func (s *skin) bestPole(x []r3.Vec, random *rand.Rand) (best r3.Vec) {
	var box geom.Box
	for _, p := range x {
		box.Include(p)
	}
	tries, most := max(60, 600*relaxCells/max(relaxCells, s.m.Len())), math.Inf(-1)
	for try := range tries {
		origin, reach := box.Center(), box.Diagonal()*0.3*math.Pow(4, random.Float64()*2-1)
		if 3*try >= 2*tries {
			origin, reach = best, box.Diagonal()*0.02
		}
		pole := r3.Add(origin, r3.Scale(reach, r3.Vec{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}))
		if room := s.edgeRoom(s.inverted(x, pole)); room > most {
			best, most = pole, room
		}
	}
	return best
}

// edgeRoom is the mean logarithm of the cells' shares of the area, in which the
// cells near edges count most.
func (s *skin) edgeRoom(x []r3.Vec) float64 {
	total, logs, weights := 0.0, 0.0, 0.0
	for d, cell := range s.allCells {
		a, b, c := x[s.node(d, cell[0])], x[s.node(d, cell[1])], x[s.node(d, cell[2])]
		area, nearness := geom.Length(r3.Cross(r3.Sub(b, a), r3.Sub(c, a))), 1-float64(s.samples[cell[0]][2])/float64(s.steps)
		weight := nearness * nearness * nearness * nearness
		total, logs, weights = total+area, logs+weight*math.Log(area+1e-30), weights+weight
	}
	return logs/weights - math.Log(total)
}
