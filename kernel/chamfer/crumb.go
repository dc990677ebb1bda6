package chamfer

import (
	"math"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/carve"
	"brin/kernel/measure"
	"brin/kernel/object"
)

// apply carves, and keeps the pieces that the solid may fall into one object.
func (j job) apply(work carve.Job) (carved carve.Result, err error) {
	first := j.tx.End()
	err = object.Replace(j.tx, work.Solid, func() (shells []gmap.Dart, err error) {
		carved, err = carve.Apply(j.tx, work)
		var onWedge gmap.Set
		for _, made := range carved.Made {
			j.tx.Visit(nil, made.Dart, gmap.Surface, &onWedge)
		}
		for k, volume := range carved.Volumes(j.tx.Map) {
			if k > 0 && volume.Dart >= first && j.isCrumb(volume.Dart, onWedge.Has(volume.Dart)) {
				j.tx.Delete(j.tx.AppendOrbit(nil, volume.Dart, gmap.Surface)...)
			} else {
				shells = append(shells, volume.Dart)
			}
		}
		return shells, err
	})
	carved.Made = slices.DeleteFunc(carved.Made, func(made carve.Made) bool { return !j.tx.Has(made.Dart) })
	carved.Rebuilt = slices.DeleteFunc(carved.Rebuilt, func(pair [2]gmap.Dart) bool { return !j.tx.Has(pair[0]) })
	return carved, err
}

// isCrumb reports whether a shell is loose, and far smaller than the chamfer. One that a
// wedge has made may also be a splinter, long but thinner than a wedge.
func (j job) isCrumb(shell gmap.Dart, isOnWedge bool) bool {
	darts := j.tx.AppendOrbit(nil, shell, gmap.Surface)
	volume, _ := enclosed(j.tx.Map, shell)
	section := math.Abs(volume) / (j.distance * j.distance)
	isSplinter := isOnWedge && volume > 0 && section < splinterSection*measure.Bounds(j.tx.Map, darts).Diagonal()
	return (section < crumbVolume*j.distance || isSplinter) && !slices.ContainsFunc(darts, func(d gmap.Dart) bool { return !j.tx.IsFree(3, d) })
}
