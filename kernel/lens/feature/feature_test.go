package feature_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/lens"
	"brin/kernel/lens/euler"
	"brin/kernel/lens/feature"
	"brin/kernel/lens/internal/lenstest"
	"brin/kernel/measure"
	"brin/kernel/primitive"
)

// tower has three cubes, of sides 9, 3 and 1, each on a ring of the one before.
func tower() *gmap.Map {
	return lenstest.Must(3, func(tx *gmap.Tx) error {
		z, top := 0.0, gmap.NoDart
		for _, side := range []float64{9, 3, 1} {
			d, _ := primitive.Box(tx, r3.Vec{X: -side / 2, Y: -side / 2, Z: z}, r3.Vec{X: side / 2, Y: side / 2, Z: z + side})
			tx.Settle()
			facing := map[float64]gmap.Dart{}
			for face := range tx.Orbit(d, gmap.Surface) {
				facing[measure.Normal(tx.Map, face).Z] = face
			}
			if top != gmap.NoDart {
				if _, err := euler.KFMRH(tx, top, facing[-1]); err != nil {
					return err
				}
			}
			z, top = z+side, facing[1]
		}
		return nil
	})
}

func TestFeaturesOfFeaturesComeBack(t *testing.T) {
	m := tower()
	want := lens.CountEuler(m)
	edit := func(do func(tx *gmap.Tx) ([]gmap.Dart, error)) (darts []gmap.Dart, err error) {
		_, err = m.Edit(context.Background(), func(tx *gmap.Tx) (err error) {
			darts, err = do(tx)
			return err
		})
		return darts, err
	}
	setAside := func(on, offset r3.Vec, volume float64) gmap.Dart {
		parts, err := edit(func(tx *gmap.Tx) ([]gmap.Dart, error) {
			return feature.Abstract(tx, feature.Grow(m, []gmap.Dart{measure.Nearest(m, 2, on)}), offset)
		})
		if err != nil {
			t.Fatal(err)
		}
		maptest.Outward(t, m)
		maptest.Near(t, "the feature's volume", measure.ShellOf(m, parts[0]).Volume, volume)
		return parts[0]
	}
	putBack := func(d gmap.Dart) error {
		_, err := edit(func(tx *gmap.Tx) ([]gmap.Dart, error) { return feature.Refine(tx, d, true, 1e-9) })
		return err
	}
	small := setAside(r3.Vec{Z: 13}, r3.Vec{X: 20.1}, 1)
	middle := setAside(r3.Vec{X: 1.5, Z: 10}, r3.Vec{Y: 20.3, Z: 0.1}, 27)
	maptest.Cells(t, m, 24, 36, 18, 3)
	wantTree(t, m, "boss 2 aside, -boss 1 aside")
	// The small one finds its parent, although that is aside too.
	for _, d := range []gmap.Dart{small, middle} {
		if err := putBack(d); err != nil {
			t.Fatal(err)
		}
	}
	maptest.Sound(t, m)
	maptest.Volume(t, m, 729+27+1)
	if got := lens.CountEuler(m); got != want {
		t.Errorf("counts = %+v, want %+v", got, want)
	}
	wantTree(t, m, "boss 2, -boss 1")
	// A feature takes along those that stand on it.
	setAside(r3.Vec{X: 1.5, Z: 10}, r3.Vec{Y: 20}, 28)
	wantTree(t, m, "boss 2 aside, -boss 1")
}

// wantTree takes the features in their order, with a hyphen for each level below the first.
func wantTree(t *testing.T, m *gmap.Map, want string) {
	t.Helper()
	var got []string
	for _, f := range feature.Tree(m) {
		line := fmt.Sprintf("%s%s %d", strings.Repeat("-", f.Level-1), f.Kind, f.Number)
		if f.IsAside {
			line += " aside"
		}
		got = append(got, line)
	}
	if strings.Join(got, ", ") != want {
		t.Errorf("the tree is %q, want %q", got, want)
	}
}
