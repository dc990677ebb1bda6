package arrange

import (
	"context"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/mesh"
)

// Snapped returns faces as triangles without the details that are finer than a tolerance,
// so that their points can be rounded by less than that. It is the first stage of
// [OfWithin] alone: faces that pass through each other are not cut. A closed surface stays
// closed. Slivers go, and so do both sides of a fin or a crack that is that thin.
func Snapped(ctx context.Context, faces *mesh.Mesh, tolerance float64) (*mesh.Mesh, error) {
	a, err := triangulated(ctx, faces, tolerance)
	if err != nil {
		return nil, err
	}
	a.snapping = snapAll
	if _, err := a.snap(ctx, len(a.states)); err != nil {
		return nil, err
	}
	result := &mesh.Mesh{Points: make([]r3.Vec, len(a.points.Points))}
	for v := range result.Points {
		result.Points[v] = a.points.Points[v].Rounded()
	}
	surplus := make(map[[3]mesh.Index]int, len(a.triangles)) // over the copies that face the other way
	for _, t := range a.triangles {
		front, back := bothWays(t.corners)
		surplus[front]++
		surplus[back]--
	}
	for _, t := range a.triangles {
		if front, _ := bothWays(t.corners); surplus[front] > 0 {
			surplus[front]--
			result.AddFace(t.corners[:]...)
		}
	}
	return result, nil
}

// bothWays lists the corners of a triangle from the lowest, forwards and backwards.
func bothWays(c [3]mesh.Index) (front, back [3]mesh.Index) {
	for c[0] > c[1] || c[0] > c[2] {
		c = [3]mesh.Index{c[1], c[2], c[0]}
	}
	return c, [3]mesh.Index{c[0], c[2], c[1]}
}
