package gmap_test

import (
	"context"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

func TestCloneBeforeIsTheMapAsItWas(t *testing.T) {
	m := maptest.Moebius()
	var was []*gmap.Map
	var changes []*gmap.Change
	for _, edit := range []func(tx *gmap.Tx){
		func(tx *gmap.Tx) { tx.SetPoint(0, r3.Vec{X: 1}) },
		func(tx *gmap.Tx) { tx.Raise(3); tx.SetPoint(tx.NewLoop(3), r3.Vec{Y: 1}) },
		func(tx *gmap.Tx) { tx.SetMaterial(2, tx.End()-1, gmap.Material{Name: "oak"}); tx.SetPoint(0, r3.Vec{}) },
		func(tx *gmap.Tx) { tx.Delete(tx.AppendOrbit(nil, 0, gmap.Component)...) },
	} {
		was = append(was, m.Clone())
		change, err := m.Edit(context.Background(), func(tx *gmap.Tx) error {
			edit(tx)
			return nil
		})
		if err != nil || change.Size() <= 0 {
			t.Fatal(change, err)
		}
		changes = append(changes, change)
	}
	now := m.Clone()
	for k, want := range append(was, now) {
		clone := m.CloneBefore(changes[k:]...)
		if !clone.Equal(want) || clone.End() != want.End() {
			t.Errorf("the copy from before change %d differs", k)
		}
		if _, err := clone.Edit(context.Background(), func(tx *gmap.Tx) error {
			tx.SetPoint(tx.NewLoop(4), r3.Vec{Z: 1})
			return nil
		}); err != nil || !m.Equal(now) {
			t.Errorf("editing the copy changes the map, or fails: %v", err)
		}
	}
}
