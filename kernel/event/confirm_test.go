package event_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"brin/kernel/event"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/rule"
)

var (
	randomRules = maptest.Rounds("rules", 1000, "how many random rules to apply")
	background  = context.Background()
)

var preconditions = regexp.MustCompile(`(?m)^require[^"]*"[^"]*"`)

// library leaves out a rule's preconditions, so that it applies to random maps.
func library(name string) *rule.Rule {
	all := maptest.Rules()
	source := all[slices.IndexFunc(all, func(r maptest.Rule) bool { return r.Name == name })].Source
	return must(rule.Parse(name, preconditions.ReplaceAllString(source, "")))
}

func apply(m *gmap.Map, match *rule.Match) *gmap.Change {
	return must(m.Edit(background, func(tx *gmap.Tx) error { return match.Apply(tx) }))
}

// applyAndCompare reports whether it found a match.
func applyAndCompare(t *testing.T, random *rand.Rand, r *rule.Rule, m *gmap.Map) bool {
	t.Helper()
	darts := slices.Collect(m.Darts())
	for try := 0; try < 30 && len(darts) > 0; try++ {
		hooks := make([]gmap.Dart, len(r.Left.Hooks()))
		for k := range hooks {
			hooks[k] = darts[random.IntN(len(darts))]
		}
		match, err := r.Match(m, hooks...)
		if err != nil {
			continue
		}
		before := m.Clone()
		log := event.Of(m, apply(m, match))
		maptest.Sound(t, m)
		for o := range gmap.OrbitType(1) << (max(3, m.Dimension()) + 1) {
			analysis := event.Analyze(r, o)
			events := must(analysis.Events(t.Context(), match, log))
			mustEqualDynamic(t, events, before, m, o)
			mustEqualDynamic(t, must(log.Events(t.Context(), o)), before, m, o)
			mustBePredicted(t, analysis.Predictions, match, events, before, m, o)
		}
		return true
	}
	return false
}

// mustBePredicted asserts that what is certain happens to every matched dart,
// and that nothing happens that is not in the table.
func mustBePredicted(t *testing.T, table []event.Prediction, match *rule.Match, events []event.Event, before, after *gmap.Map, o gmap.OrbitType) {
	t.Helper()
	type fact struct {
		kind  event.Kind
		orbit gmap.Dart
	}
	isAfter := func(kind event.Kind) bool { return kind == event.Created || kind == event.Merged }
	predicted, happened := map[fact]bool{}, map[fact]bool{}
	for _, e := range events {
		if e.Kind == event.Created && len(e.From) == 0 {
			t.Fatalf("on %v, %+v has no origin", o, e)
		}
		if isAfter(e.Kind) {
			happened[fact{e.Kind, after.Lowest(e.After[0], o)}] = true
		} else {
			happened[fact{e.Kind, before.Lowest(e.Before[0], o)}] = true
		}
	}
	for _, p := range table {
		m, darts, orbits := before, match.Left, p.Left
		if isAfter(p.Kind) {
			m, darts, orbits = after, match.Right, p.Right
		}
		for _, d := range darts(orbits[0][0]) {
			f := fact{p.Kind, m.Lowest(d, o)}
			if predicted[f] = true; p.Certainty == event.Certain && !happened[f] {
				t.Fatalf("on %v, %+v did not happen to dart %d", o, p, d)
			}
		}
	}
	for f := range happened {
		if !predicted[f] {
			t.Fatalf("on %v, the orbit of dart %d was %v, which is not in %+v", o, f.orbit, f.kind, table)
		}
	}
}

func TestStaticEqualsDynamicForTheLibrary(t *testing.T) {
	for _, source := range maptest.Rules() {
		t.Run(source.Name, func(t *testing.T) {
			r, applied := library(source.Name), 0
			for seed := uint64(0); applied < 40; seed++ {
				if seed == 2000 {
					t.Fatalf("only %d matches", applied)
				}
				random := rand.New(rand.NewPCG(seed, 1))
				if applyAndCompare(t, random, r, randomMap(random, 2+random.IntN(3))) {
					applied++
				}
			}
		})
	}
}

func TestStaticEqualsDynamicForRandomRules(t *testing.T) {
	applied := map[int]int{}
	for seed := range uint64(randomRules()) {
		random := rand.New(rand.NewPCG(seed, 2))
		r, text := randomRule(random)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			defer func() {
				if t.Failed() {
					t.Log(text)
				}
			}()
			for try, found := 0, 0; try < 12 && found < 2; try++ {
				if applyAndCompare(t, random, r, randomMap(random, 2+random.IntN(3))) {
					found++
					applied[r.Dimension]++
				}
			}
		})
	}
	if t.Log("applications by the rule's dimension:", applied); min(applied[2], applied[3]) < randomRules()/10 {
		t.Error("too few of the random rules matched")
	}
}

func TestPredictions(t *testing.T) {
	for _, c := range []struct {
		rule string
		o    gmap.OrbitType
		want string
	}{
		{"triangulate", gmap.Alphas(0, 2), "created {n1, n2} certain; unmodified {n0} certain"},
		{"triangulate", gmap.Alphas(1, 2), "created {n2} certain; modified {n0} → {n0, n1} certain"},
		{"triangulate", gmap.Loop, "split implicit along position 2 {n0} → {n0, n1, n2} confirm in the match; modified {n0} → {n0, n1, n2} confirm in the match"},
		{"unsew2", gmap.Alphas(0, 2), "split explicit {n0, n1} → {n0} {n1} certain"},
		{"unsew2", gmap.Surface, "split explicit {n0, n1} → {n0} {n1} confirm in the map; modified {n0, n1} → {n0} confirm in the map; modified {n0, n1} → {n1} confirm in the map"},
		{"sew2", gmap.Alphas(0, 2), "merged explicit {n0} {n1} → {n0, n1} certain"},
		{"remove-edge", gmap.Alphas(0, 2), "deleted {n0} certain; unmodified {n1} certain"},
		{"remove-edge", gmap.Alphas(1), "merged implicit along position 2 {n0, n1} → {n1} confirm in the match; modified {n0, n1} → {n1} confirm in the match"},
	} {
		r := library(c.rule)
		var rows []string
		for _, p := range event.Analyze(r, c.o).Predictions {
			rows = append(rows, strings.Join(strings.Fields(fmt.Sprintln(p.Kind, p.Manner(), p.Nodes(r), p.Certainty)), " "))
		}
		if got := strings.Join(rows, "; "); got != c.want {
			t.Errorf("%s on %v:\n got %s\nwant %s", c.rule, c.o, got, c.want)
		}
	}
}

func TestCompleteOrbitsAreConfirmedWithoutTheMap(t *testing.T) {
	r, m := library("triangulate"), maptest.Quilt(2, 2, maptest.Unsewn, maptest.Unsewn)
	match := must(r.Match(m, 0))
	apply(m, match)
	faces := must(event.Analyze(r, gmap.Loop).Events(t.Context(), match, nil))
	if len(faces) != 1 || faces[0].Kind != event.Split || len(faces[0].After) != 4 {
		t.Errorf("faces: %+v, want one split in four", faces)
	}
}

func TestRuleAndJournalAgreeOnOrigins(t *testing.T) {
	r, m := library("triangulate"), maptest.Quilt(2, 2, maptest.Unsewn, maptest.Unsewn)
	match := must(r.Match(m, 0))
	log := event.Of(m, apply(m, match))
	for o, want := range map[gmap.OrbitType]int{gmap.Vertex: 2, gmap.Edge: 0} {
		for _, events := range [][]event.Event{must(event.Analyze(r, o).Events(t.Context(), match, log)), must(log.Events(t.Context(), o))} {
			if i, ok := log.Source(events[0]); !ok || i != want {
				t.Errorf("%+v comes from a %d-cell, want a %d-cell", events[0], i, want)
			}
		}
	}
}
