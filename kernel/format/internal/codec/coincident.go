package codec

import (
	"slices"
	"strconv"

	"brin/kernel/glue"
	"brin/kernel/gmap"
)

// crackWidth is the gap, as a share of the model's diagonal, up to which free cells count as
// lying on each other. It allows for coordinates that were written with six digits.
const crackWidth = 1e-5

// ReportCoincident warns of the i-free cells that lie on others, and tells how to join them.
// It passes over those that have the same vertices already, as where three faces meet.
func (in *Input) ReportCoincident(m *gmap.Map, i int) {
	misses := glue.NearMisses(m, i, 0, crackWidth)
	misses.Pairs = slices.DeleteFunc(misses.Pairs, func(pair [2]gmap.Dart) bool {
		return m.PointRef(pair[0]) == m.PointRef(pair[1]) && m.PointRef(m.Alpha(0, pair[0])) == m.PointRef(m.Alpha(0, pair[1]))
	})
	if len(misses.Pairs) == 0 {
		return
	}
	darts := make([]gmap.Dart, len(misses.Pairs))
	for k, pair := range misses.Pairs {
		darts[k] = pair[0]
	}
	text := "the surface is open along %s where its borders lie on each other: --weld %s joins them"
	if i == 3 {
		text = "the volumes are not sewn at %s where they lie on each other: --weld %s joins them"
	}
	in.Warn(darts, text, Count(len(darts), gmap.CellName(i-1)), strconv.FormatFloat(misses.Tolerance, 'g', -1, 64))
	last := &in.Warnings[len(in.Warnings)-1]
	last.SewBy, last.SewWithin = i, misses.Tolerance
}
