package layout

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// inverted applies the inversion in the unit sphere around a pole, which keeps
// angles and makes no new crossings. The result is centred on the origin.
func (s *harmonicMesh) inverted(x []r3.Vec, pole r3.Vec) []r3.Vec {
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

// bestPole searches at random for the inversion that gives the edges most room,
// because relaxing swells the faces and leaves the handles small. Two thirds of
// the tries are spread around the surface, and the rest stay close to the best so
// far.
func (s *harmonicMesh) bestPole(x []r3.Vec, random *rand.Rand) (best r3.Vec) {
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
func (s *harmonicMesh) edgeRoom(x []r3.Vec) float64 {
	const minArea = 1e-30 // keeps the logarithm of a collapsed cell finite
	total, logs, weights := 0.0, 0.0, 0.0
	for d, cell := range s.allCells {
		a, b, c := x[s.node(d, cell[0])], x[s.node(d, cell[1])], x[s.node(d, cell[2])]
		area, nearness := geom.Length(r3.Cross(r3.Sub(b, a), r3.Sub(c, a))), 1-float64(s.samples[cell[0]][2])/float64(s.steps)
		weight := nearness * nearness * nearness * nearness
		total += area
		logs += weight * math.Log(area+minArea)
		weights += weight
	}
	return logs/weights - math.Log(total)
}
