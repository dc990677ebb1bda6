package invariant_test

import (
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/primitive"
	"brin/kernel/word"
)

func TestTheClassOfASurfaceGivesItsHomology(t *testing.T) {
	for _, text := range []string{
		"a A", "a b c", "a a", "a b A B", "a b a B", "a b a c", "a b A c", "a a b b c c", "a b A B c d C D",
		"a b A B c d C", "a a b b c d C", "a a, b c b C, d e D E, f F", "a a, b b",
	} {
		build := func(dimension int) *gmap.Map {
			m, err := gmap.Build(dimension, func(tx *gmap.Tx) error {
				_, err := word.Add(tx, text)
				return err
			})
			if err != nil {
				t.Fatal(err)
			}
			return m
		}
		flat, raised := build(2), build(3)
		want, err := invariant.Homology(t.Context(), flat)
		if err != nil {
			t.Fatal(err)
		}
		summary := invariant.Summarize(raised)
		got := invariant.SurfaceHomology(summary.Surfaces...)
		for i := range 3 {
			if got.Name(i) != want.Name(i) {
				t.Errorf("%s: H%d = %s, but the chain complex gives %s", text, i, got.Name(i), want.Name(i))
			}
		}
		if summary.SurfaceEuler() != invariant.Summarize(flat).Euler() || !invariant.OnlySurfaces(raised) || invariant.OnlySurfaces(flat) {
			t.Errorf("%s: χ = %d, only surfaces = %t", text, summary.SurfaceEuler(), invariant.OnlySurfaces(raised))
		}
	}
}

func TestSewnVolumesAreMoreThanSurfaces(t *testing.T) {
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		_, err := primitive.Grid(tx, 2, 1, 1)
		return err
	})
	if err != nil || invariant.OnlySurfaces(m) {
		t.Errorf("two sewn cubes count as surfaces alone (%v)", err)
	}
}
