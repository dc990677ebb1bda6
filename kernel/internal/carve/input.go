package carve

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/gmap"
	"brin/kernel/internal/winding"
)

// input is the faces of one round: those of the solid, and then those of the bodies.
type input struct {
	arrange.Faces
	// These have an entry for each face.
	sides   [][2]winding.Count // a face between volumes has two steps
	origins []origin
	// These have an entry for each dart of the solid.
	faceOf, surfaceOf []int
	listed            gmap.Set
}

// An origin is the faces of the given solid that a face is a part of. If there are none, it
// is a face of a body.
type origin struct {
	faces      []gmap.Dart
	body, face int
}

func newInput(m *gmap.Map) *input {
	return &input{faceOf: make([]int, m.End()), surfaceOf: make([]int, m.End())}
}

func (in *input) steps(face int) []winding.Count { return in.sides[face][:] }

// addSide adds the side of a face that a forward dart is on. It bounds the given surface.
func (in *input) addSide(m *gmap.Map, d gmap.Dart, surface int) error {
	step := winding.Count{Surface: int32(surface), Number: 1}
	if surface == everyVolume {
		step = winding.Count{}
	}
	in.surfaceOf[d] = surface
	if in.listed.Has(d) {
		step.Number = -step.Number
		in.sides[in.faceOf[d]][1] = step
		return nil
	}
	for e := range m.Orbit(d, gmap.Face) {
		in.listed.Add(e)
		in.faceOf[e] = len(in.Darts)
	}
	in.sides, in.origins = append(in.sides, [2]winding.Count{step}), append(in.origins, origin{})
	return in.Add(m, d)
}

// after returns the faces that a round has made of these.
func (in *input) after(m *gmap.Map, sewn arrange.Sewn, groups []int) (*input, error) {
	next := newInput(m)
	for _, side := range sewn.Sides {
		if err := next.addSide(m, side.Dart, groups[side.Region]); err != nil {
			return nil, err
		}
		next.origins[next.faceOf[side.Dart]] = in.origins[side.Source]
	}
	for _, pair := range sewn.Rebuilt {
		if int(pair[1]) >= len(in.faceOf) {
			continue // a face of a body
		}
		heir := &next.origins[next.faceOf[pair[0]]]
		for _, old := range in.origins[in.faceOf[pair[1]]].faces {
			if !slices.Contains(heir.faces, old) {
				heir.faces = append(slices.Clip(heir.faces), old)
			}
		}
	}
	return next, nil
}

// addBodies puts the faces of some bodies into the map, unsewn. The arrangement then
// treats them as it does the solid's: it keeps their colours, and deletes the rest.
func (c *carver) addBodies(in *input, bodies []int) error {
	tx, points := c.tx, make(map[r3.Vec]gmap.PointRef)
	var darts []gmap.Dart
	tx.Raise(2)
	for _, b := range bodies {
		for f, face := range c.Bodies[b].Faces {
			first := tx.NewLoop(len(face.Corners))
			for k, p := range face.Corners {
				ref, known := points[p]
				if !known {
					ref = tx.NewPoint(p)
					points[p] = ref
				}
				d := first + gmap.Dart(2*k)
				tx.Place(d, ref)
				tx.Place(tx.Alpha(1, d), ref)
			}
			if face.Like != gmap.NoDart {
				tx.SetMaterial(2, first, c.colours[face.Like])
			}
			darts = append(darts, first)
			in.origins = append(in.origins, origin{body: b, face: f})
			in.sides = append(in.sides, [2]winding.Count{{Surface: int32(c.firstBody() + b), Number: 1}})
		}
	}
	tx.Settle()
	for _, d := range darts {
		if err := in.Add(tx.Map, d); err != nil {
			return err
		}
	}
	return nil
}
