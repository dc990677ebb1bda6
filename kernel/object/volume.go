package object

import (
	"math"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// WithCavities returns the given darts, and a dart of each other shell of their volumes:
// the cavities in a volume, and the volume around a cavity. Other parts of the same object,
// and the volumes that are sewn to these, are left out.
func WithCavities(m *gmap.Map, volumes []gmap.Dart) []gmap.Dart {
	var chosen gmap.Set
	choose := func(d gmap.Dart) bool { return len(m.Visit(nil, d, gmap.Volume, &chosen)) > 0 }
	for _, d := range volumes {
		choose(d)
	}
	all := slices.Clone(volumes)
	for _, o := range Of(m, volumes) {
		holders := o.holders(m)
		for k, cavity := range o.Cavities {
			if chosen.Has(cavity) && holders[k] != gmap.NoDart && choose(holders[k]) {
				all = append(all, holders[k])
			}
		}
		for k, cavity := range o.Cavities {
			if holders[k] != gmap.NoDart && chosen.Has(holders[k]) && choose(cavity) {
				all = append(all, cavity)
			}
		}
	}
	return all
}

// holders returns for each cavity a dart of the smallest volume of the object that lies
// around it, or [gmap.NoDart].
func (o Object) holders(m *gmap.Map) []gmap.Dart {
	if len(o.Cavities) == 0 {
		return nil
	}
	shells := slices.Collect(measure.ShellsOf(m, slices.Values(m.Expand(o.Parts, gmap.Component))))
	holders := slices.Repeat([]gmap.Dart{gmap.NoDart}, len(o.Cavities))
	for k, cavity := range o.Cavities {
		smallest := math.Inf(1)
		for _, shell := range shells {
			if 0 < shell.Volume && shell.Volume < smallest && measure.Surrounds(m, shell.Dart, cavity) {
				holders[k], smallest = shell.Dart, shell.Volume
			}
		}
	}
	return holders
}
