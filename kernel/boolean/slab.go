package boolean

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/mesh"
)

const (
	// slabCount boxes follow a thin drill closely enough, whichever way it slants.
	slabCount = 64
	// slabMargin is the share of the largest coordinate by which each is widened. It is far
	// above the distance within which things coincide.
	slabMargin = 1e-8
)

// slabsOf covers a solid by boxes. Each holds its part between two planes across its longest
// side. The furthest points of such a part lie on the edges of the solid's triangles.
func slabsOf(solid *mesh.Mesh) (slabs []geom.Box) {
	var bounds geom.Box
	for _, p := range solid.Points {
		bounds.Include(p)
	}
	size, axis := r3.Sub(bounds.Max, bounds.Min), 0
	for geom.Coordinate(size, axis) < geom.LargestCoordinate(size) {
		axis++
	}
	// place counts slabs from the lowest point.
	place := func(p r3.Vec) float64 {
		return slabCount * (geom.Coordinate(r3.Sub(p, bounds.Min), axis) / geom.Coordinate(size, axis))
	}
	var boxes [slabCount + 1]geom.Box
	addEdge := func(a, b r3.Vec) {
		if place(a) > place(b) {
			a, b = b, a
		}
		from, to := place(a), place(b)
		boxes[int(from)].Include(a)
		boxes[int(to)].Include(b)
		for plane := int(from) + 1; plane <= int(to); plane++ {
			crossing := geom.Lerp(a, b, (float64(plane)-from)/(to-from))
			boxes[plane-1].Include(crossing)
			boxes[plane].Include(crossing)
		}
	}
	var shape facet.Shape
	var polygon []r3.Vec
	for face := range solid.FaceCount() {
		polygon = polygon[:0]
		for _, v := range solid.Face(face) {
			polygon = append(polygon, solid.Points[v])
		}
		shape.Span(polygon)
		for _, indices := range shape.Triangles {
			t := shape.Triangle(indices)
			for k := range t {
				addEdge(t[k], t[(k+1)%3])
			}
		}
	}
	margin := slabMargin * max(geom.LargestCoordinate(bounds.Min), geom.LargestCoordinate(bounds.Max))
	by := r3.Vec{X: margin, Y: margin, Z: margin}
	for _, box := range boxes {
		if !box.IsEmpty() {
			box.Min, box.Max = r3.Sub(box.Min, by), r3.Add(box.Max, by)
			slabs = append(slabs, box)
		}
	}
	return slabs
}
