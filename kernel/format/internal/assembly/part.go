package assembly

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// TriangleDarts is the number of darts of a triangle.
const TriangleDarts = 6

// A Part is a mesh in its own coordinates. Its indices must be in range.
type Part struct {
	Points    []r3.Vec
	Triangles []Triangle
	Lines     [][]mesh.Index // polylines, or lone vertices

	pointColors []gmap.Color
	isSettled   bool
}

// A Triangle has a colour at each corner, or at none.
type Triangle struct {
	Corners  [3]mesh.Index
	Colors   [3]gmap.Color
	Material string
}

func (t Triangle) isGraded() bool { return t.Colors[0] != t.Colors[1] || t.Colors[0] != t.Colors[2] }

func (p *Part) size() int {
	darts := TriangleDarts * len(p.Triangles)
	for _, line := range p.Lines {
		darts += 2 * len(line)
	}
	return max(darts, len(p.Points))
}

// settleColors leaves each triangle one colour or none. Colours that vary within triangles go
// to the vertices, where all triangles at a vertex agree. It returns how many triangles had to
// take their mean colour.
func (p *Part) settleColors() (blended int) {
	if p.isSettled {
		return 0
	}
	p.isSettled = true
	colors, isDisputed := make([]gmap.Color, len(p.Points)), make([]bool, len(p.Points))
	claim := func(t Triangle) {
		for k, point := range t.Corners {
			if colors[point] == (gmap.Color{}) {
				colors[point] = t.Colors[k]
			}
			isDisputed[point] = isDisputed[point] || colors[point] != t.Colors[k]
		}
	}
	var graded []*Triangle
	for k, t := range p.Triangles {
		if t.isGraded() {
			graded = append(graded, &p.Triangles[k])
			claim(t)
		}
	}
	if len(graded) == 0 {
		return 0
	}
	p.pointColors = make([]gmap.Color, len(p.Points))
	for _, t := range graded {
		if isDisputed[t.Corners[0]] || isDisputed[t.Corners[1]] || isDisputed[t.Corners[2]] {
			blended++
			t.Colors[0] = mean(t.Colors)
			continue
		}
		for k, point := range t.Corners {
			p.pointColors[point] = t.Colors[k]
		}
		t.Colors = [3]gmap.Color{}
	}
	return blended
}

func mean(colors [3]gmap.Color) gmap.Color {
	var sum [4]float64
	for _, c := range colors {
		for k, x := range [...]uint8{c.R, c.G, c.B, c.A} {
			sum[k] += float64(x)
		}
	}
	return codec.Color(sum[:], float64(len(colors))*math.MaxUint8)
}
