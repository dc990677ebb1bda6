package volume

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
	"brin/kernel/measure"
	"brin/kernel/split"
)

// VTK takes every cell to be convex, and has no cell with a cavity. So such a volume is cut by
// the plane that halves the angle at one of its reflex edges, and so are its parts, until none
// is left (Chazelle, "Convex partitions of polyhedra", 1984).

const (
	// maxReflexEdges bounds the time: the cuts cross each other, so a curved hollow gives far
	// more parts than it has edges.
	maxReflexEdges = 200
	maxCuts        = 1000
	// maxCutWork bounds the cuts times the darts of the map, since each cut looks at them all.
	maxCutWork = 2e8
	// leastReflex is the angle, in radians, by which an edge must be reflex. Single precision
	// bends a flat surface by less.
	leastReflex = 1e-5
	// onPlane is the share of its coordinates within which a vertex lies on a cutting plane.
	onPlane = 1e-9
	// volumeSlack is the share of a volume by which the sum of its parts may differ from it.
	volumeSlack = 1e-6
)

var errIntricate = errors.New("the volume takes too many cuts")

// A body is a bounded region of space.
type body struct {
	measure.Shell
	cavities []measure.Shell
}

// bodiesOf returns the closed shells in their order, each with its cavities. A shell that faces
// inwards with none around it is a body that is inside out, unless it has volumes or itself
// behind all its faces: then it is the region around surfaces that were cut along each other.
func bodiesOf(m *gmap.Map) (bodies []body) {
	var inward []measure.Shell
	for shell := range measure.Shells(m) {
		switch {
		case !shell.Closed:
		case shell.Volume < 0:
			inward = append(inward, shell)
		default:
			bodies = append(bodies, body{Shell: shell})
		}
	}
	outward := len(bodies)
	for _, shell := range inward {
		if k := bodyAround(m, bodies[:outward], shell); k >= 0 {
			bodies[k].cavities = append(bodies[k].cavities, shell)
		} else if slices.ContainsFunc(m.AppendOrbit(nil, shell.Dart, gmap.Surface), func(d gmap.Dart) bool { return m.IsFree(3, d) }) {
			bodies = append(bodies, body{Shell: shell})
		}
	}
	return bodies
}

// bodyAround returns the index of the smallest body around a shell that faces inwards, or -1.
func bodyAround(m *gmap.Map, bodies []body, shell measure.Shell) int {
	found := -1
	for k, b := range bodies {
		if b.Volume > -shell.Volume*(1+volumeSlack) && (found < 0 || b.Volume < bodies[found].Volume) && measure.Surrounds(m, b.Dart, shell.Dart) {
			found = k
		}
	}
	return found
}

// convexCopy returns a 3-G-map in which the volumes that are not convex are cut into convex
// ones, as far as they can be. It is m itself if there are none.
func convexCopy(m *gmap.Map, report *codec.Report) *gmap.Map {
	if m.Dimension() != 3 {
		return m
	}
	hollow := slices.DeleteFunc(bodiesOf(m), func(b body) bool {
		return b.Volume <= 0 || len(b.cavities) == 0 && len(notches(m, b.Dart)) == 0
	})
	if len(hollow) == 0 {
		return m
	}
	var cut, whole []gmap.Dart
	convex := m.Clone()
	_, err := convex.Edit(context.Background(), func(tx *gmap.Tx) error {
		c := convexCutter{tx: tx}
		for _, b := range hollow {
			if tx.Attempt(func() error { return c.cutUp(b) }) == nil {
				cut = append(cut, b.Dart)
			} else {
				whole = append(whole, b.Dart)
			}
		}
		return nil
	})
	codec.Check(err)
	report.WarnOf(len(cut), "volume", "cut %s into convex cells, since VTK measures and draws no others rightly", cut...)
	report.WarnOf(len(whole), "volume", "could not cut %s into convex cells, so VTK will measure them wrongly; STL or PLY keeps the surface", whole...)
	return convex
}

type convexCutter struct {
	tx   *gmap.Tx
	work float64
}

func (c *convexCutter) cutUp(b body) error {
	tx := c.tx
	if !tx.Has(b.Dart) {
		return errIntricate // it was on a bridge, which the cutting of a neighbour has moved
	}
	want, reflex := b.Volume, len(notches(tx.Map, b.Dart))
	var cavities []gmap.Dart
	for _, cavity := range b.cavities {
		if !tx.Has(cavity.Dart) {
			return errIntricate
		}
		want, reflex = want+cavity.Volume, reflex+len(notches(tx.Map, cavity.Dart))
		cavities = append(cavities, offBridges(tx.Map, cavity.Dart))
	}
	if reflex > maxReflexEdges {
		return errIntricate
	}
	parts := []gmap.Dart{offBridges(tx.Map, b.Dart)}
	for _, cavity := range cavities {
		opened, err := c.open(cavity, parts)
		if err != nil {
			return err
		}
		parts = tx.Distinct(append(parts, opened...), gmap.Surface)
	}
	var got float64
	for cuts := 0; len(parts) > 0; {
		part := parts[len(parts)-1]
		parts = parts[:len(parts)-1]
		planes := notches(tx.Map, part)
		if len(planes) == 0 {
			got += measure.ShellOf(tx.Map, part).Volume
			continue
		}
		halves, err := c.cut(part, planes[len(planes)/2])
		if cuts++; err != nil || cuts > maxCuts {
			return errIntricate
		}
		parts = append(parts, halves...)
	}
	if math.Abs(got-want) > volumeSlack*want {
		return errIntricate
	}
	return nil
}

// open cuts through a cavity and the part around it, unless an earlier cut has.
func (c *convexCutter) open(cavity gmap.Dart, parts []gmap.Dart) ([]gmap.Dart, error) {
	m := c.tx.Map
	if measure.ShellOf(m, cavity).Volume > 0 {
		return nil, nil
	}
	k, planes := slices.IndexFunc(parts, func(d gmap.Dart) bool { return measure.Surrounds(m, d, cavity) }), notches(m, cavity)
	if k < 0 || len(planes) == 0 {
		return nil, errIntricate
	}
	return c.cut(parts[k], planes[0])
}

// cut returns a dart of each part.
func (c *convexCutter) cut(volume gmap.Dart, plane geom.Plane) (parts []gmap.Dart, err error) {
	tx := c.tx
	if c.work += float64(tx.Len()); c.work > maxCutWork {
		return nil, errIntricate
	}
	made, err := split.ByPlane(tx, []gmap.Dart{volume}, plane, onPlane)
	if err != nil {
		return nil, err
	}
	tx.Settle()
	for _, wall := range made.Walls {
		wall = offBridges(tx.Map, wall)
		parts = append(parts, wall, tx.Alpha(3, wall))
	}
	return tx.Distinct(parts, gmap.Surface), nil
}

// offBridges returns a dart of the same face that outlives a cut, which lays bridges anew.
func offBridges(m *gmap.Map, d gmap.Dart) gmap.Dart { return hole.Loops(m, d)[0][0] }

// notches returns, for each reflex edge of a shell, the plane that halves the angle there. It has
// none for a shell that may be one of the fixed shapes, which VTK takes even if they are warped.
func notches(m *gmap.Map, shell gmap.Dart) (planes []geom.Plane) {
	darts := m.AppendOrbit(nil, shell, gmap.Surface)
	faces := m.Distinct(darts, gmap.Loop)
	if len(darts) <= hexahedronDarts && len(faces) <= len(hexahedron.faces) && !hasLargeFace(m, faces) && measure.ShellOf(m, shell).Volume > 0 {
		return nil
	}
	normals := make(map[gmap.Dart]r3.Vec, len(darts)/2)
	for _, face := range faces {
		normal := geom.Unit(geom.VectorArea(measure.Polygon(nil, m, m.Forward(face))))
		for d := range m.Corners(m.Forward(face)) {
			normals[d] = normal
		}
	}
	for _, d := range darts {
		across := m.Follow(d, 0, 2)
		if !m.IsForward(d) || across < d {
			continue
		}
		here, there := normals[d], normals[across]
		along := geom.Unit(r3.Sub(m.Point(across), m.Point(d)))
		if r3.Dot(r3.Cross(here, there), along) < -leastReflex {
			planes = append(planes, geom.Plane{Point: m.Point(d), Normal: r3.Cross(along, r3.Add(here, there))})
		}
	}
	return planes
}

const hexahedronDarts = 48

func hasLargeFace(m *gmap.Map, faces []gmap.Dart) bool {
	return slices.ContainsFunc(faces, func(d gmap.Dart) bool { return len(slices.Collect(m.Corners(d))) > quad.nodes })
}
