package carve

import (
	"errors"
	"slices"

	"brin/kernel/arrange"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/sound"
)

// healingTolerances are shares of the size of the solid. The largest is the rounding of single
// precision, so no feature that a file could hold is lost.
var healingTolerances = [...]float64{1e-11, 1e-9, 1e-7}

var errUnsound = errors.New("the solid is still not sound")

// heal removes fins and cracks that are so thin that rounding has made their two sides
// cross. They are left where a body only just misses a face. It arranges the result again,
// with a wider tolerance each time, and changes nothing unless that helps.
func (c *carver) heal(sewn arrange.Sewn, solid *input) (arrange.Sewn, *input) {
	if c.isSound(sewn) {
		return sewn, solid
	}
	var box geom.Box
	for _, p := range solid.Mesh.Points {
		box.Include(p)
	}
	for _, share := range healingTolerances {
		if share*box.Diagonal() < c.Tolerance {
			continue
		}
		c.Tolerance = share * box.Diagonal()
		var healed arrange.Sewn
		var after *input
		err := c.tx.Attempt(func() (err error) {
			if healed, after, err = c.carve(solid, nil); err == nil && !c.isSound(healed) {
				return errUnsound
			}
			return err
		})
		if err == nil {
			return healed, after
		}
	}
	return sewn, solid
}

func (c *carver) isSound(sewn arrange.Sewn) bool {
	var made []gmap.Dart
	for _, side := range sewn.Sides {
		if side.Dart >= c.firstNew {
			made = append(made, side.Dart)
		}
	}
	return !slices.ContainsFunc(sound.Around(c.tx.Map, made), func(fault sound.Fault) bool { return fault.Kind != sound.NoArea })
}
