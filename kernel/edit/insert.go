package edit

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
	"brin/kernel/internal/hole"
	"brin/kernel/measure"
)

// InsertVertex puts a new vertex into the i-cell of d, at an offset from its
// centre, and joins it to all the cell's sides: a face becomes triangles and a
// volume pyramids. It returns a dart of the vertex. It refuses i < 1, and a point
// that does not see every face of a closed volume from the inside.
//
// In a face with holes the centre is that of the outline, and a vertex in its plane is
// joined to the corners that it sees. It refuses one that lies in a hole or outside.
func InsertVertex(tx *gmap.Tx, i int, d gmap.Dart, offset r3.Vec) (gmap.Dart, error) {
	if err := tx.Check(d); err != nil {
		return gmap.NoDart, err
	}
	if i < 1 || i > gmap.MaxDimension {
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{d}, "a vertex cannot be inserted into a %s", gmap.CellName(i))
	}
	if i == 2 && hole.Pierced(tx.Map, d) {
		return insertAmongHoles(tx, d, offset)
	}
	tx.Raise(i)
	cell := tx.AppendOrbit(nil, d, gmap.CellOrbit(i))
	var apex gmap.PointRef
	if havePoints(tx.Map, cell) {
		p := r3.Add(measure.Center(tx.Map, d, gmap.CellOrbit(i)), offset)
		if i == 3 && !seesAllFaces(tx.Map, d, p) {
			return gmap.NoDart, gmap.Refuse([]gmap.Dart{d},
				"the point (%g, %g, %g) does not see every face of the volume from the inside, so the pyramids would overlap", p.X, p.Y, p.Z)
		}
		apex = tx.NewPoint(p)
	}
	return cone(tx, i, cell, apex), nil
}

// cone takes all the darts of one i-cell, and returns one at the new vertex.
func cone(tx *gmap.Tx, i int, cell []gmap.Dart, point gmap.PointRef) gmap.Dart {
	apex := tx.Cone(i, cell)
	for k := range cell {
		tx.Place(apex+gmap.Dart(i*k), point)
	}
	return apex
}

func havePoints(m *gmap.Map, darts []gmap.Dart) bool {
	return !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return !m.HasPoint(d) })
}

// seesAllFaces reports whether p lies behind every face of a shell, or before
// every one. It holds for any point if the shell is not closed.
func seesAllFaces(m *gmap.Map, d gmap.Dart, p r3.Vec) bool {
	darts := m.AppendOrbit(nil, d, gmap.Surface)
	if slices.ContainsFunc(darts, func(e gmap.Dart) bool { return m.IsFree(0, e) || m.IsFree(1, e) || m.IsFree(2, e) }) {
		return true
	}
	var behind, before int
	faces := m.Distinct(darts, gmap.Loop)
	for _, face := range faces {
		switch height := r3.Dot(measure.Normal(m, face), r3.Sub(p, m.Point(face))); {
		case height < 0:
			behind++
		case height > 0:
			before++
		}
	}
	return max(behind, before) == len(faces)
}

// InsertDanglingEdge adds an edge that leads from the corner of d into its face,
// the fraction t of the way to the face's centre, and returns a dart at its tip.
// Where a concave face hides its centre from the corner, a point in sight serves.
// It refuses a face that is open or folded onto itself.
func InsertDanglingEdge(tx *gmap.Tx, d gmap.Dart, t float64) (gmap.Dart, error) {
	if err := tx.Check(d); err != nil {
		return gmap.NoDart, err
	}
	if err := chord.Check(tx.Map, d); err != nil {
		return gmap.NoDart, err
	}
	var tip gmap.PointRef
	if havePoints(tx.Map, tx.AppendOrbit(nil, d, gmap.Loop)) {
		tip = tx.NewPoint(geom.Lerp(tx.Point(d), inSightOf(tx.Map, d), t))
	}
	return chord.Dangle(tx, d, tip), nil
}

// inSightOf returns the centre of d's face if its corner sees that, and otherwise
// the centre of the largest triangle of the face at that corner.
func inSightOf(m *gmap.Map, d gmap.Dart) r3.Vec {
	polygon, point := measure.Polygon(nil, m, d), measure.Center(m, d, gmap.Loop)
	if len(polygon) < 4 || sees(flatFace(m, d), geom.Flatten(point, geom.VectorArea(polygon))) {
		return point
	}
	largest := 0.0
	for _, t := range geom.Triangulate(nil, polygon) {
		triangle := []r3.Vec{polygon[t[0]], polygon[t[1]], polygon[t[2]]}
		if area := geom.Length(geom.VectorArea(triangle)); area > largest && slices.Contains(t[:], 0) {
			point = geom.Mean(triangle)
			largest = area
		}
	}
	return point
}

// JoinFaces makes one face of two by a bridge edge between the corners of a and
// b, and returns a dart of it. The face of b becomes a hole in that of a, whose
// front and material stay. It refuses corners of one face, faces that are open or
// folded, and faces that do not lie between volumes in the same way.
func JoinFaces(tx *gmap.Tx, a, b gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(a, b); err != nil {
		return gmap.NoDart, err
	}
	blame := []gmap.Dart{a, b}
	if tx.SameOrbit(a, b, gmap.Face) {
		return gmap.NoDart, gmap.Refuse(blame, "darts %s and %s lie in one face already", tx.Label(a), tx.Label(b))
	}
	for _, d := range blame {
		if err := chord.Check(tx.Map, d); err != nil {
			return gmap.NoDart, err
		}
	}
	if !chord.SidesMatch(tx.Map, a, b) {
		return gmap.NoDart, gmap.Refuse(blame, "the faces of darts %s and %s are not sewn to other volumes alike", tx.Label(a), tx.Label(b))
	}
	if !tx.IsForward(a) {
		a = tx.Alpha(1, a)
	}
	// A hole runs against its outline.
	alike := r3.Dot(measure.Normal(tx.Map, a), measure.Normal(tx.Map, b)) > 0
	if tx.IsForward(b) == alike {
		b = tx.Alpha(1, b)
	}
	material := tx.Material(2, a)
	bridge := chord.Insert(tx, a, b)
	tx.SetForward(a, true)
	tx.SetMaterial(2, a, material)
	return bridge, nil
}
