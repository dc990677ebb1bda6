package carve

import (
	"errors"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/sound"
	"brin/kernel/mesh"
)

// healingTolerances are shares of the size of the solid. The largest is the rounding of single
// precision, so no feature that a file could hold is lost.
var healingTolerances = [...]float64{1e-11, 1e-9, 1e-7}

// A fin or a crack is a hairline if it is thinner than this share of the size of the solid,
// and counts if its two sides have more than this share of the size squared.
const (
	hairline     = 5e-8
	hairlineArea = 5e-8
)

var errUnsound = errors.New("the solid is still not sound")

// Heal is [Apply] for a solid that is not [IsClean], with nothing to carve. It reports
// false, and changes nothing, unless it has made the solid clean.
func Heal(tx *gmap.Tx, components []gmap.Dart) (result Result, isHealed bool) {
	err := tx.Attempt(func() (err error) {
		if result, err = Apply(tx, Job{Solid: components}); err == nil && !result.IsSound {
			return errUnsound
		}
		return err
	})
	return result, err == nil
}

// heal removes fins and cracks that are so thin that rounding has made their two sides
// cross, or soon will. They are left where a body only just misses a face. It arranges the
// result again, with a wider tolerance each time, and changes nothing unless that helps.
func (c *carver) heal(sewn arrange.Sewn, solid *input) (_ arrange.Sewn, _ *input, isClean bool) {
	if IsClean(c.tx, solid.Darts) {
		return sewn, solid, true
	}
	size := sizeOf(&solid.Mesh)
	for _, share := range healingTolerances {
		if share*size < c.Tolerance {
			continue
		}
		c.Tolerance = share * size
		var healed arrange.Sewn
		var after *input
		err := c.tx.Attempt(func() (err error) {
			if healed, after, err = c.carve(solid, nil); err == nil && !IsClean(c.tx, after.Darts) {
				return errUnsound
			}
			return err
		})
		if err == nil {
			return healed, after, true
		}
	}
	return sewn, solid, false
}

// IsClean reports whether the components of some darts are one sound solid, which has no
// fin or crack as thin as a hairline either.
func IsClean(tx *gmap.Tx, darts []gmap.Dart) bool {
	tx.Settle()
	darts = tx.Distinct(darts, gmap.Component)
	if len(sound.Together(tx.Map, darts)) > 0 {
		return false
	}
	faces, err := arrange.Gather(tx.Map, darts)
	if err != nil {
		return false
	}
	size := sizeOf(&faces.Mesh)
	snapped, err := arrange.Snapped(tx.Context(), &faces.Mesh, hairline*size)
	return err == nil && areaOf(&faces.Mesh)-areaOf(snapped) < hairlineArea*size*size
}

func sizeOf(faces *mesh.Mesh) float64 {
	var box geom.Box
	for _, p := range faces.Points {
		box.Include(p)
	}
	return box.Diagonal()
}

func areaOf(faces *mesh.Mesh) (area float64) {
	var polygon []r3.Vec
	var shape facet.Shape
	for face := range faces.FaceCount() {
		polygon = polygon[:0]
		for _, v := range faces.Face(face) {
			polygon = append(polygon, faces.Points[v])
		}
		if !facet.IsWarped(polygon) {
			area += geom.Length(geom.VectorArea(polygon))
			continue
		}
		shape.Span(polygon)
		for _, t := range shape.Triangles {
			corners := shape.Triangle(t)
			area += geom.Length(geom.VectorArea(corners[:]))
		}
	}
	return area
}
