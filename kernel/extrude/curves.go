package extrude

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/transform"
)

// keepCurves records the chords of the curved edges of some darts, before their
// vertices move. Call the result afterwards: it turns and scales each curve with
// its chord, so that an arc stays an arc of the same angle.
func keepCurves(tx *gmap.Tx, darts []gmap.Dart) (refit func()) {
	curved := tx.Distinct(slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool { return !curve.IsCurved(tx.Map, d) }), gmap.Edge)
	chords := make([]r3.Vec, len(curved))
	for k, d := range curved {
		chords[k] = edgeVector(tx.Map, d)
	}
	return func() {
		for k, d := range curved {
			was, is := chords[k], edgeVector(tx.Map, d)
			if was == is || was == zero || is == zero {
				continue
			}
			ratio := geom.Length(is) / geom.Length(was)
			fit := transform.Turning(was, is, zero).Then(transform.Scaling(r3.Vec{X: ratio, Y: ratio, Z: ratio}, zero))
			curve.Set(tx, d, fit.Handle(tx.Handle(d)), fit.Handle(tx.Handle(tx.Alpha(0, d))))
		}
	}
}
