package exercise

import (
	"errors"
	"fmt"
	"strconv"

	"brin/kernel/gmap"
)

// mostBlankDarts is far above what anyone types, and still drawn at once.
const mostBlankDarts = 10_000

// BlankTable returns a map without points whose darts are all free, to be filled in.
// The darts are given as a count such as "16", or by their labels, as in "1 2 5 6".
func BlankTable(darts string, dimension int) (*gmap.Map, error) {
	labels := Labels(darts)
	if len(labels) == 0 {
		return nil, errors.New("give the number of darts, or their labels")
	}
	count := len(labels)
	if number, err := strconv.Atoi(labels[0]); len(labels) == 1 && !errors.Is(err, strconv.ErrSyntax) {
		count, labels = number, nil
	}
	if count < 1 || count > mostBlankDarts {
		return nil, fmt.Errorf("a new table has from 1 to %d darts", mostBlankDarts)
	}
	seen := make(map[string]bool)
	for _, label := range labels {
		if seen[label] {
			return nil, fmt.Errorf("dart %s is listed twice", label)
		}
		seen[label] = true
	}
	return gmap.Build(dimension, func(tx *gmap.Tx) error {
		tx.SetLabels(tx.NewDarts(count), labels...)
		return nil
	})
}
