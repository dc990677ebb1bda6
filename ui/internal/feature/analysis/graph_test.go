package analysis

import (
	"slices"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/testdata/maptest"
)

func TestIncidenceGraphFitsItsPanel(t *testing.T) {
	widths := func(m *gmap.Map, d gmap.Dart) (widths []int) {
		for _, row := range LayOut(m, invariant.Incidences(m), d).Rows {
			widths = append(widths, len(row))
		}
		return widths
	}
	large := maptest.Quilt(9, 9, maptest.Unsewn, maptest.Unsewn)
	if got := widths(maptest.Moebius(), gmap.NoDart); !slices.Equal(got, []int{4, 6, 2}) {
		t.Errorf("a small map has the rows %v", got)
	}
	if got := widths(large, 100); !slices.Equal(got, []int{4, 4, 1}) || widths(large, gmap.NoDart) != nil {
		t.Errorf("a face of a large map has the rows %v", got)
	}
}
