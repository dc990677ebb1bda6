package surface

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/format/internal/codec"
	"brin/kernel/geom"
	"brin/kernel/internal/unionfind"
	"brin/kernel/mesh"
)

// singleBlur is the width, as a share of its largest coordinate, below which rounding to
// single precision can turn a triangle over. Each coordinate moves by up to 2⁻²⁴ of that,
// each point by √3 times as much, and the apex and the base may move towards each other.
const singleBlur = 0x1p-22

// A triangle has its corners anticlockwise from its front.
type triangle = [3]r3.Vec

// withoutSlivers takes the triangles that single precision could turn over, and so push
// through their neighbours, out of their surfaces, which stay closed. Other surfaces keep
// their triangles, and so does one that is that thin all over.
func withoutSlivers(triangles []triangle, report *codec.Report) []triangle {
	if !slices.ContainsFunc(triangles, isAtRisk) {
		return triangles
	}
	kept, mended := make([]triangle, 0, len(triangles)), 0
	for _, surface := range connectedParts(triangles) {
		if before := countAtRisk(surface); before > 0 {
			if snapped := snapToSingle(surface); len(snapped) > 0 {
				surface, mended = snapped, mended+before
			}
		}
		kept = append(kept, surface...)
	}
	report.WarnOf(mended, "triangle", "closed the surface over %s too thin for single precision; text STL keeps all digits")
	return kept
}

func countAtRisk(triangles []triangle) (count int) {
	for _, t := range triangles {
		if isAtRisk(t) {
			count++
		}
	}
	return count
}

// isAtRisk reports whether rounding moves a triangle, and by about as much as it is wide.
func isAtRisk(t triangle) bool {
	u, v := r3.Sub(t[1], t[0]), r3.Sub(t[2], t[0])
	blur := singleBlur * magnitude(t)
	if r3.Norm2(r3.Cross(u, v)) > blur*blur*max(r3.Norm2(u), r3.Norm2(v), r3.Norm2(r3.Sub(v, u))) {
		return false
	}
	return slices.ContainsFunc(t[:], func(p r3.Vec) bool {
		rounded := single(p)
		return p != r3.Vec{X: float64(rounded[0]), Y: float64(rounded[1]), Z: float64(rounded[2])}
	})
}

func magnitude(t triangle) float64 {
	return max(geom.LargestCoordinate(t[0]), geom.LargestCoordinate(t[1]), geom.LargestCoordinate(t[2]))
}

// welded returns triangles with one index for equal points.
func welded(triangles []triangle) *mesh.Mesh {
	var w welder
	for _, t := range triangles {
		w.add(t[:]...)
	}
	return &w.mesh
}

// connectedParts groups the triangles that hang together by their edges or corners.
func connectedParts(triangles []triangle) [][]triangle {
	faces := welded(triangles)
	points := unionfind.New[mesh.Index](len(faces.Points))
	for k := range triangles {
		corners := faces.Face(k)
		points.Join(corners[0], corners[1])
		points.Join(corners[0], corners[2])
	}
	partOf, count := unionfind.Number[int32](points)
	parts := make([][]triangle, count)
	for k, t := range triangles {
		part := partOf[faces.Face(k)[0]]
		parts[part] = append(parts[part], t)
	}
	return parts
}

// snapToSingle returns a surface without the details that single precision cannot hold.
func snapToSingle(surface []triangle) (snapped []triangle) {
	var largest float64
	for _, t := range surface {
		largest = max(largest, magnitude(t))
	}
	faces, err := arrange.Snapped(context.Background(), welded(surface), singleBlur*largest)
	if err != nil {
		codec.Fail("%v", err)
	}
	for k := range faces.FaceCount() {
		corners := faces.Face(k)
		snapped = append(snapped, triangle{faces.Points[corners[0]], faces.Points[corners[1]], faces.Points[corners[2]]})
	}
	return snapped
}
