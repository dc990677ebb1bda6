package exercise

import (
	"strings"
	"testing"
)

func TestBlankTables(t *testing.T) {
	for darts, want := range map[string]string{
		"3": "1 2 3", "1, 2, 5, 6": "1 2 5 6", "{b1 b2}": "b1 b2", "2 1": "2 1",
		" ": "give the number of darts, or their labels", "0": "a new table has from 1 to 10000 darts",
		"99999999999999999999": "a new table has from 1 to 10000 darts", "1 2 1": "dart 1 is listed twice",
	} {
		m, err := BlankTable(darts, 2)
		if err != nil {
			if err.Error() != want {
				t.Errorf("%q: %v", darts, err)
			}
			continue
		}
		var labels []string
		for _, d := range freeDarts(m, 0) {
			labels = append(labels, m.Label(d))
		}
		if got := strings.Join(labels, " "); got != want || m.Embedded() {
			t.Errorf("%q gives the free darts %s", darts, got)
		}
	}
}
