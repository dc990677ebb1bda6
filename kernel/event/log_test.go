package event_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/event"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/primitive"
)

// changes names each orbit by its lowest dart, so that two logs can be compared.
func changes(events []event.Event, before, after *gmap.Map, o gmap.OrbitType) (lines []string) {
	lowest := func(m *gmap.Map, darts []gmap.Dart) (names []gmap.Dart) {
		for _, d := range darts {
			names = append(names, m.Lowest(d, o))
		}
		slices.Sort(names)
		return names
	}
	for _, e := range events {
		if e.Kind != event.Unmodified {
			lines = append(lines, fmt.Sprint(e.Kind, lowest(before, e.Before), lowest(after, e.After)))
		}
	}
	slices.Sort(lines)
	return lines
}

func mustEqualDynamic(t *testing.T, got []event.Event, before, after *gmap.Map, o gmap.OrbitType) {
	t.Helper()
	if got, want := changes(got, before, after, o), changes(event.Compare(before, after, o), before, after, o); !slices.Equal(got, want) {
		t.Fatalf("events on %v:\n got %v\nwant %v", o, got, want)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func scramble(tx *gmap.Tx, random *rand.Rand) {
	for range 1 + random.IntN(4) {
		darts := append(slices.Collect(tx.Darts()), tx.NewLoop(1+random.IntN(3)))
		a, b, i := darts[random.IntN(len(darts))], darts[random.IntN(len(darts))], random.IntN(4)
		// Refusals change nothing, and are as good as any other outcome here.
		switch random.IntN(8) {
		case 0:
			tx.Delete(tx.AppendOrbit(nil, a, gmap.Loop.With(3))...)
		case 1:
			tx.SetDimension(2 + random.IntN(2))
		case 2, 3:
			_ = tx.Unsew(i, a)
		default:
			_ = tx.Sew(i, a, b)
		}
	}
}

func TestJournalEqualsComparisonForEveryPastEdit(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		m := maptest.RandomSurface(random, 6, 4)
		// Unused numbers make the edits small beside the map, which are stored otherwise.
		must(m.Edit(t.Context(), func(tx *gmap.Tx) error { tx.Skip(int(seed%2) * 3000); return nil }))
		states, history := []*gmap.Map{m.Clone()}, []*gmap.Change(nil)
		for range 6 {
			history = append(history, must(m.Edit(t.Context(), func(tx *gmap.Tx) error { scramble(tx, random); return nil })))
			states = append(states, m.Clone())
		}
		for k, change := range history {
			log := event.Of(m, change, history[k+1:]...)
			for o := range gmap.OrbitType(16) {
				mustEqualDynamic(t, must(log.Events(t.Context(), o)), states[k], states[k+1], o)
			}
		}
	}
}

func TestCreatedCellsKnowWhatTheyCameFrom(t *testing.T) {
	m := must(gmap.Build(3, func(tx *gmap.Tx) error { _, err := primitive.Grid(tx, 2, 1, 1); return err }))
	var middle gmap.Dart
	log := event.Of(m, must(m.Edit(t.Context(), func(tx *gmap.Tx) error { middle = edit.SplitEdge(tx, 0, 0.5); return nil })))
	created := must(log.Events(t.Context(), gmap.Vertex))[0]
	if i, ok := log.Source(created); created.Kind != event.Created || !ok || i != 1 || !slices.Contains(created.From, 0) {
		t.Errorf("the new vertex is %+v, from a %d-cell; want it created from the edge of dart 0", created, i)
	}
	if old, word := log.Origin(middle); !slices.Equal(word, []int{0}) || m.Follow(old, word...) != middle {
		t.Errorf("Origin = %d, %v; want one step of α0", old, word)
	}

	var lone gmap.Dart
	log = event.Of(m, must(m.Edit(t.Context(), func(tx *gmap.Tx) error { lone = tx.NewLoop(3); return nil })))
	if old, _ := log.Origin(lone); old != gmap.NoDart || len(must(log.Events(t.Context(), gmap.Face))[0].From) > 0 {
		t.Errorf("a new component came from dart %d", old)
	}
}

func TestMovingAVertexModifiesNothingAndKeepsItsPastPoint(t *testing.T) {
	m := must(gmap.Build(3, func(tx *gmap.Tx) error { _, err := primitive.Grid(tx, 1, 1, 1); return err }))
	was := m.Point(0)
	log := event.Of(m, must(m.Edit(t.Context(), func(tx *gmap.Tx) error { tx.SetPoint(0, r3.Vec{X: 7}); return nil })))
	if events := must(log.Events(t.Context(), gmap.Vertex)); len(events) != 1 || events[0].Kind != event.Unmodified {
		t.Errorf("events = %+v, want one unmodified vertex", events)
	}
	if p, _ := log.Before().Point(0); p != was {
		t.Errorf("the point before is %v, want %v", p, was)
	}
}

func TestLogRefusesInvalidMapsAndStopsWhenCancelled(t *testing.T) {
	m := maptest.Quilt(3, 3, maptest.Unsewn, maptest.Unsewn)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	log := event.Of(m, must(m.Edit(t.Context(), func(tx *gmap.Tx) error { return tx.Unsew(2, 2) })))
	if _, err := log.Events(cancelled, gmap.Component); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	log = event.Of(m, must(m.Edit(t.Context(), func(tx *gmap.Tx) error { tx.SetAlpha(0, 0, 5); return nil })))
	if _, err := log.Events(t.Context(), gmap.Edge); !errors.Is(err, event.ErrInvalid) {
		t.Errorf("invalid: %v", err)
	}
}
