package trace_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/primitive"
	"brin/kernel/trace"
)

// outcome checks every step and returns the last.
func outcome(t *testing.T, run *trace.Trace) trace.Step {
	t.Helper()
	for _, step := range run.Steps {
		if step.Line >= len(run.Code) || !strings.HasSuffix(step.Sentence, ".") || strings.Contains(step.Sentence, "%!") {
			t.Fatalf("%s: line %d says %q", run.Title, step.Line, step.Sentence)
		}
	}
	return run.Steps[len(run.Steps)-1]
}

func TestOrbitKeepsTheStateOfEachStep(t *testing.T) {
	run := trace.Orbit(maptest.Moebius(), 2, gmap.Vertex)
	if got := outcome(t, run).Sentence; got != "The queue is empty: ⟨α1, α2⟩(3) = {3, 2, 16, 9}." {
		t.Error(got)
	}
	if step := run.Steps[4]; !slices.Equal(step.Queue, []gmap.Dart{1, 15}) || !slices.Equal(step.Marked, []gmap.Dart{2}) {
		t.Errorf("after the first dart, the queue is %v and the marks are %v", step.Queue, step.Marked)
	}
}

func TestBothFaceTraversalsTreatEachDartOnce(t *testing.T) {
	m, _ := gmap.Build(3, func(tx *gmap.Tx) error {
		_, err := primitive.Grid(tx, 2, 1, 1)
		return err
	})
	for d := range m.Darts() {
		walk, err := trace.FaceWithoutMarks(m, d)
		if err != nil {
			t.Fatal(err)
		}
		for _, run := range []*trace.Trace{trace.Face(m, d), walk} {
			got := slices.Sorted(slices.Values(outcome(t, run).Treated))
			if run.Failed || !slices.Equal(got, slices.Sorted(m.Orbit(d, gmap.Face))) {
				t.Fatalf("%s treats %v from dart %d", run.Title, got, d)
			}
		}
	}
}

func TestTheWalkWithoutMarksFailsOnFreeDarts(t *testing.T) {
	run, _ := trace.FaceWithoutMarks(maptest.Table("2 1 4 3", "1 3 2 4"), 2)
	if got := outcome(t, run).Sentence; !run.Failed || got != "The walk is back at dart 3, but it has missed {2, 1} and treated {4} more than once." {
		t.Error(got)
	}
}

func TestOrientationBlamesAnOddCycle(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		m := maptest.RandomSurface(random, 4, 5)
		run := trace.Orientation(m, 0)
		cycle := outcome(t, run).Blamed
		if run.Failed == m.Orientable(0, gmap.Component) || run.Failed != (len(cycle)%2 == 1) {
			t.Fatalf("failed = %v, with the cycle %v", run.Failed, cycle)
		}
		for k, d := range cycle {
			if !slices.Contains([]gmap.Dart{m.Alpha(0, d), m.Alpha(1, d), m.Alpha(2, d)}, cycle[(k+1)%len(cycle)]) {
				t.Fatalf("the cycle %v is broken after dart %d", cycle, d)
			}
		}
	}
}

func TestSewingFailsWhereSewRefuses(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 1000 {
		m := maptest.RandomSurface(random, 4, 3)
		i, a := 2+random.IntN(3), gmap.Dart(random.IntN(m.Len()))
		b := (a + 1 + gmap.Dart(random.IntN(m.Len()-1))) % m.End()
		run, err := trace.Sewing(m, i, a, b)
		if err != nil {
			t.Fatal(err)
		}
		pairs, err := m.Matching(i, a, b)
		if run.Failed != (err != nil) {
			t.Fatalf("%s, but Matching says %v", outcome(t, run).Sentence, err)
		}
		for _, link := range outcome(t, run).Links {
			if err == nil && !slices.Contains(pairs, link) {
				t.Fatalf("%v is not one of %v", link, pairs)
			}
		}
	}
}

func TestALongRunKeepsItsOutcome(t *testing.T) {
	m := maptest.Quilt(40, 40, maptest.Straight, maptest.Straight)
	run := trace.Orbit(m, 0, gmap.Component)
	if treated := len(outcome(t, run).Treated); len(run.Steps) != trace.MaxSteps+1 || treated != m.Len() {
		t.Errorf("%d steps treat %d darts", len(run.Steps), treated)
	}
}
