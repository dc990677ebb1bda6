package gmap_test

import (
	"strings"
	"testing"

	"brin/kernel/gmap"
)

func TestDeletedDartsDoNotCountTowardsTheLimit(t *testing.T) {
	if testing.Short() {
		t.Skip("takes 1 GB")
	}
	m, err := gmap.Build(0, func(tx *gmap.Tx) error {
		tx.Skip(gmap.MaxDarts)
		tx.Link(0, tx.NewDarts(1), tx.NewDarts(1))
		return nil
	})
	if err != nil && strings.Contains(err.Error(), "memory") {
		t.Skip(err)
	}
	if err != nil || m.Len() != 2 || m.Alpha(0, gmap.MaxDarts) != gmap.MaxDarts+1 {
		t.Fatalf("two darts after %d deleted ones: %v", gmap.MaxDarts, err)
	}
}
