package invariant_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
)

// bruteIsomorphic tries every image of one dart, in connected maps.
func bruteIsomorphic(a, b *gmap.Map) bool {
	from := a.AppendOrbit(nil, 0, gmap.Component)
	return a.Len() == b.Len() && slices.ContainsFunc(slices.Collect(b.Darts()), func(first gmap.Dart) bool {
		image := make([]gmap.Dart, a.End())
		for k, d := range b.AppendOrbit(nil, first, gmap.Component) {
			image[from[k]] = d
		}
		return keepsLinks(a, b, image)
	})
}

func keepsLinks(a, b *gmap.Map, image []gmap.Dart) bool {
	var hit gmap.Set
	for d := range a.Darts() {
		for i := range a.Dimension() + 1 {
			if image[a.Alpha(i, d)] != b.Alpha(i, image[d]) {
				return false
			}
		}
		if !hit.Add(image[d]) {
			return false
		}
	}
	return true
}

func TestRenumberingKeepsAMapTheSame(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for k := range 400 {
		a := maptest.RandomSurface(random, 1+k%30, 1+k%5)
		if k%4 == 0 {
			a = maptest.Quilt(1+k%7, 1+k%5, maptest.Seam(random.IntN(3)), maptest.Seam(random.IntN(3)))
		}
		b := maptest.Shuffled(random, a)
		if image, err := invariant.Isomorphism(a, b); err != nil || image == nil || !keepsLinks(a, b, image) {
			t.Fatalf("map %d: image %v, error %v", k, image, err)
		}
		if differences := invariant.Differences(a, b); len(differences) > 0 {
			t.Fatalf("map %d differs from itself: %v", k, differences)
		}
	}
}

func TestIsomorphicAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var all []*gmap.Map
	for len(all) < 150 {
		if m := maptest.RandomSurface(random, 2, 3); m.Count(gmap.Component) == 1 {
			all = append(all, m)
		}
	}
	for k, a := range all {
		for l, b := range all[:k] {
			if got := invariant.Isomorphic(a, b); got != bruteIsomorphic(a, b) {
				t.Fatalf("maps %d and %d: isomorphic = %v", k, l, got)
			}
		}
	}
}

func TestEqualCountsAreNotEnough(t *testing.T) {
	torus := func(nx, ny int) *gmap.Map { return maptest.Quilt(nx, ny, maptest.Straight, maptest.Straight) }
	if invariant.Isomorphic(torus(6, 6), torus(4, 9)) || !invariant.Isomorphic(torus(9, 4), torus(4, 9)) {
		t.Error("tori of 36 squares are told apart wrongly")
	}
	got := invariant.Differences(torus(2, 2), maptest.Quilt(2, 2, maptest.Straight, maptest.Twisted))
	want := []invariant.Difference{{"orientable", "yes", "no"}, {"surfaces", "torus", "Klein bottle"}}
	if !slices.Equal(got, want) {
		t.Errorf("differences = %v, want %v", got, want)
	}
}

func TestIsomorphismOfInvalidTables(t *testing.T) {
	a, b := maptest.Table("2 3 1"), maptest.Table("3 1 2")
	if !invariant.Isomorphic(a, a.Clone()) || invariant.Isomorphic(a, maptest.Table("2 1 3")) {
		t.Error("an invalid table is only equal to itself")
	}
	if _, err := invariant.Isomorphism(a, b); err == nil {
		t.Error("two broken tables were compared")
	}
}

func BenchmarkIsomorphic(b *testing.B) {
	for name, seam := range map[string]maptest.Seam{"annulus": maptest.Unsewn, "torus": maptest.Straight, "Klein": maptest.Twisted} {
		wide, square := maptest.Quilt(400, 100, maptest.Straight, seam), maptest.Quilt(200, 200, maptest.Straight, seam)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				invariant.Isomorphic(wide, square)
			}
		})
	}
}
