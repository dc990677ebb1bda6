package arrange

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

// needles returns thin triangles on the points of a coarse lattice, turned, so that many
// touch or lie flush within rounding.
func needles(seed uint64) (s soup) {
	random, turn := rand.New(rand.NewPCG(seed, 1)), r3.NewRotation(0.7, xyz(1, 2, 3))
	point := func() r3.Vec {
		return turn.Rotate(xyz(float64(random.IntN(12)), float64(random.IntN(3)), float64(random.IntN(3))))
	}
	for range 40 {
		s = append(s, []r3.Vec{point(), point(), point()})
	}
	return s
}

func TestSeparatedTrianglesNeitherMeetNorGraze(t *testing.T) {
	separated := 0
	for seed := range uint64(30) {
		a, err := triangulated(t.Context(), needles(seed).mesh(), 0)
		if err != nil {
			t.Fatal(err)
		}
		for i := range a.triangles {
			for j := range i {
				if !a.isSeparated(&a.triangles[i], &a.triangles[j]) {
					continue
				}
				separated++
				tester, s := pairTester{Arrangement: a}, surveyor{Arrangement: a}
				tester.test(int32(i), int32(j))
				if s.compare(&a.triangles[i], &a.triangles[j]) || len(tester.contacts)+len(tester.overlapping) > 0 {
					t.Fatalf("seed %d: triangles %d and %d are called separated, but meet", seed, i, j)
				}
			}
		}
	}
	if separated < 5000 {
		t.Errorf("only %d pairs were found separated", separated)
	}
}

func TestASurveyThatRecallsTheLastFindsWhatAFreshOneDoes(t *testing.T) {
	for seed := range uint64(10) {
		a, err := triangulated(t.Context(), needles(seed)[:12].mesh(), 0)
		if err != nil {
			t.Fatal(err)
		}
		recalled, err := a.snap(t.Context(), len(a.states))
		if err != nil || !a.snapped {
			t.Fatalf("seed %d: nothing was snapped: %v", seed, err)
		}
		for k := range a.triangles {
			a.triangles[k].surveyedAs = notSurveyed
		}
		if fresh, err := a.surveyPairs(t.Context(), int32(len(a.triangles))); err != nil || !reflect.DeepEqual(recalled, fresh) {
			t.Errorf("seed %d: the surveys differ: %v", seed, err)
		}
	}
}
