package trace

import (
	"slices"

	"brin/kernel/edit"
	"brin/kernel/gmap"
)

// chamferShare is how much of each edge a traced chamfer takes: enough for the new darts
// to be read, and little enough to leave the solid its shape.
const chamferShare = 0.4

// The lines of the code of [ChamferVertex].
const (
	lineChooseVertex = 0
	lineCutEdge      = 2
	lineCutFace      = 4
	lineDeleteTip    = 5
	lineMakeFace     = 6
	lineSewSide      = 8
	lineChamfered    = 9
)

// ChamferVertex replaces the vertex of b by a face, with or without points. Each step has
// the map as it is then, and marks its new darts.
//
// It refuses an open volume, a vertex that volumes share, one with fewer than three edges
// or with an edge that returns to it, and a map above [MaxEditDarts].
func ChamferVertex(m *gmap.Map, b gmap.Dart) (*Trace, error) {
	if err := checkEditable(m, b); err != nil {
		return nil, err
	}
	corners, err := cornersAround(m, b)
	if err != nil {
		return nil, err
	}
	c := vertexChamfer{corners: corners, recorder: newRecorder(m, "Chamfering a vertex",
		"V ← the vertex of b, with n edges",
		"for each edge at V",
		"  split the edge near V",
		"for each face at V",
		"  split its corner off",
		"delete the n triangles at V",
		"F ← a new face with n sides",
		"for each side of the hole",
		"  sew it to a side of F by α2",
		"stop: F has replaced V")}
	c.Dart, c.Map, c.Marked = b, m.Clone(), m.AppendOrbit(nil, b, gmap.Vertex)
	c.say(lineChooseVertex, "The vertex of dart %s has %d edges.", b, len(corners))
	for _, stage := range []func() error{c.splitEdges, c.splitFaces, c.deleteTip, c.closeHole} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	return c.end(lineChamfered, "One vertex has become a face with %d vertices and %[1]d edges, so χ has not changed.", len(corners)), nil
}

// cornersAround returns a dart in each face around the vertex of b, in order.
func cornersAround(m *gmap.Map, b gmap.Dart) (corners []gmap.Dart, err error) {
	for d := b; len(corners) == 0 || d != b; d = m.Follow(d, 1, 2) {
		corners = append(corners, d)
	}
	vertex := m.AppendOrbit(nil, b, gmap.Vertex)
	isShared := func(d gmap.Dart) bool { return len(m.AppendOrbit(nil, d, gmap.Component&^gmap.Surface)) > 1 }
	switch blamed := []gmap.Dart{b}; {
	case slices.ContainsFunc(vertex, isShared):
		return nil, gmap.Refuse(blamed, "volumes are sewn at the vertex of dart %s; choose a vertex of one volume alone", m.Label(b))
	case len(corners) < 3:
		return nil, gmap.Refuse(blamed, "the vertex of dart %s has fewer than three edges", m.Label(b))
	case slices.ContainsFunc(vertex, func(d gmap.Dart) bool { return slices.Contains(vertex, m.Alpha(0, d)) }):
		return nil, gmap.Refuse(blamed, "an edge has both its ends at the vertex of dart %s", m.Label(b))
	}
	return corners, nil
}

type vertexChamfer struct {
	*recorder
	corners []gmap.Dart
	// rim has a dart of each side of the hole, in the order of the corners.
	rim []gmap.Dart
}

func (c *vertexChamfer) splitEdges() error {
	for _, d := range c.corners {
		if err := c.edit(func(tx *gmap.Tx) error {
			edit.SplitEdge(tx, d, chamferShare)
			return nil
		}); err != nil {
			return err
		}
		c.Dart = d
		c.say(lineCutEdge, "The edge of dart %s gets a new vertex, of %d darts.", d, len(c.Marked))
	}
	return nil
}

func (c *vertexChamfer) splitFaces() error {
	for _, d := range c.corners {
		from, to := c.m.Alpha(0, d), c.m.Follow(d, 1, 0)
		if err := c.edit(func(tx *gmap.Tx) error {
			_, err := edit.SplitFace(tx, from, to)
			return err
		}); err != nil {
			return err
		}
		c.Dart, c.rim = d, append(c.rim, c.m.Follow(from, 1, 2))
		c.say(lineCutFace, "A new edge joins the vertices of darts %s and %s, and cuts a triangle off.", from, to)
	}
	return nil
}

func (c *vertexChamfer) deleteTip() error {
	tip := c.m.Expand(c.corners, gmap.Loop)
	if err := c.edit(func(tx *gmap.Tx) error {
		tx.Delete(tip...)
		return nil
	}); err != nil {
		return err
	}
	c.Dart, c.Marked = gmap.NoDart, c.m.Expand(c.rim, gmap.Alphas(0))
	c.say(lineDeleteTip, "The vertex goes with its triangles. The %d darts around the hole are 2-free.", len(c.Marked))
	return nil
}

func (c *vertexChamfer) closeHole() error {
	var first gmap.Dart
	side := func(k int) gmap.Dart { return first + gmap.Dart(2*k) }
	if err := c.edit(func(tx *gmap.Tx) error {
		first = tx.NewLoop(len(c.rim))
		tx.SetForward(first, !tx.IsForward(c.rim[0]))
		for k, d := range c.rim {
			if tx.HasPoint(d) {
				tx.SetPoint(side(k), tx.Point(d))
			}
		}
		return nil
	}); err != nil {
		return err
	}
	face := c.Marked
	c.say(lineMakeFace, "A new face of %d darts lies in the hole, and is not sewn yet.", len(face))
	for k, d := range c.rim {
		if err := c.edit(func(tx *gmap.Tx) error { return tx.Sew(2, d, side(k)) }); err != nil {
			return err
		}
		c.Dart, c.Marked = d, c.m.AppendOrbit(nil, d, gmap.Alphas(0, 2))
		c.say(lineSewSide, "α2 links dart %s to %s, and dart %s to %s.", d, side(k), c.m.Alpha(0, d), side(k)+1)
	}
	c.Dart, c.Marked = gmap.NoDart, face
	return nil
}
