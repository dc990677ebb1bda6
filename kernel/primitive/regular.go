package primitive

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// RegularSolid adds the regular solid with 4, 6, 8, 12 or 20 faces and the given
// length of edge. It refuses other numbers, and a length that is not positive.
func RegularSolid(tx *gmap.Tx, faces int, edge float64, center r3.Vec) (gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return gmap.NoDart, err
	}
	tetrahedron := []r3.Vec{{X: 1, Y: 1, Z: 1}, {X: 1, Y: -1, Z: -1}, {X: -1, Y: 1, Z: -1}, {X: -1, Y: -1, Z: 1}}
	var opposite []r3.Vec
	for _, p := range tetrahedron {
		opposite = append(opposite, r3.Scale(-1, p))
	}
	cube, octahedron := slices.Concat(tetrahedron, opposite), cyclic(1, 0)
	icosahedron, dodecahedron := cyclic(1, math.Phi), slices.Concat(cube, cyclic(math.Phi, 1/math.Phi))
	// The faces of each solid look towards the vertices of its dual.
	solid, ok := map[int]struct {
		vertices, dual []r3.Vec
		edge           float64
	}{
		4:  {tetrahedron, opposite, 2 * math.Sqrt2},
		6:  {cube, octahedron, 2},
		8:  {octahedron, cube, math.Sqrt2},
		12: {dodecahedron, icosahedron, 2 / math.Phi},
		20: {icosahedron, dodecahedron, 2},
	}[faces]
	if !ok {
		return gmap.NoDart, gmap.Refuse(nil, "a regular solid has 4, 6, 8, 12 or 20 faces, not %d", faces)
	}
	if err := needPositive("size", edge); err != nil {
		return gmap.NoDart, err
	}
	var m mesh.Mesh
	for _, p := range solid.vertices {
		m.AddPoint(r3.Add(center, r3.Scale(edge/solid.edge, p)))
	}
	for _, normal := range solid.dual {
		m.AddFace(farthest(solid.vertices, normal)...)
	}
	return m.AddTo(tx).First, nil
}

// cyclic returns (0, ±a, ±b) and its two cyclic shifts, each point once.
func cyclic(a, b float64) (points []r3.Vec) {
	for _, y := range [2]float64{a, -a} {
		for _, z := range slices.Compact([]float64{b, -b}) {
			points = append(points, r3.Vec{Y: y, Z: z}, r3.Vec{X: z, Z: y}, r3.Vec{X: y, Y: z})
		}
	}
	return points
}

// farthest returns the vertices that reach farthest along normal, anticlockwise.
func farthest(vertices []r3.Vec, normal r3.Vec) (face []mesh.Index) {
	reach := 0.0
	for _, p := range vertices {
		reach = max(reach, r3.Dot(p, normal))
	}
	for k, p := range vertices {
		// In no regular solid does the next layer reach even half as far.
		if r3.Dot(p, normal) > reach/2 {
			face = append(face, mesh.Index(k))
		}
	}
	u, v := geom.Basis(normal)
	angle := func(k mesh.Index) float64 { return math.Atan2(r3.Dot(vertices[k], v), r3.Dot(vertices[k], u)) }
	slices.SortFunc(face, func(a, b mesh.Index) int { return cmp.Compare(angle(a), angle(b)) })
	return face
}

func needPositive(name string, length float64) error {
	if !(length > 0) {
		return gmap.Refuse(nil, "the %s is %g, but must be above 0", name, length)
	}
	return nil
}

func needAtLeast(name string, count, least int) error {
	if count < least {
		return gmap.Refuse(nil, "there must be at least %d %s, not %d", least, name, count)
	}
	return nil
}

// reserve refuses an absurd size before any work, even one that overflows an int.
func reserve(tx *gmap.Tx, factors ...int) {
	darts := 1.0
	for _, factor := range factors {
		darts *= float64(factor)
	}
	tx.Reserve(int(min(darts, gmap.MaxDarts+1)))
}
