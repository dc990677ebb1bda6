package invariant_test

import (
	"fmt"
	"testing"

	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
)

func TestIncidencesCountRepeatedMeetings(t *testing.T) {
	got := fmt.Sprint(invariant.Incidences(maptest.Quilt(1, 1, maptest.Straight, maptest.Unsewn)))
	const want = "{[[0 3] [0 2 4] [0]] [{1 0 0 2} {1 1 0 1} {1 1 1 1} {1 2 1 2} {2 0 0 1} {2 0 1 2} {2 0 2 1}]}"
	if got != want {
		t.Errorf("the graph of a one-face annulus is %s, want %s", got, want)
	}
}
