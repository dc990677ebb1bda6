package event_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"brin/kernel/event"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/rule"
)

// tally counts the events between two maps by their kind and number of parts.
func tally(before, after *gmap.Map, o gmap.OrbitType) (all [][3]int) {
	for _, e := range event.Compare(before, after, o) {
		all = append(all, [3]int{int(e.Kind), len(e.Before), len(e.After)})
	}
	slices.SortFunc(all, func(a, b [3]int) int { return slices.Compare(a[:], b[:]) })
	return all
}

// compareWithTurns applies two rules in turn, and their composition, to a random
// map. It reports whether it found a match.
func compareWithTurns(t *testing.T, random *rand.Rand, first, second, both *rule.Rule, at []int) bool {
	t.Helper()
	before := randomMap(random, 3)
	darts := slices.Collect(before.Darts())
	for range 20 {
		hooks := make([]gmap.Dart, len(first.Left.Hooks()))
		for k := range hooks {
			hooks[k] = darts[random.IntN(len(darts))]
		}
		atOnce, inTurn := before.Clone(), before.Clone()
		whole, err := both.Match(atOnce, hooks...)
		if err != nil {
			continue
		}
		apply(atOnce, whole)
		match := must(first.Match(inTurn, hooks...))
		apply(inTurn, match)
		starts := match.Right(at[0])
		for _, d := range inTurn.Distinct(slices.Clone(starts), second.Left[second.Left.Hooks()[0]].Orbit()) {
			var next []gmap.Dart
			for _, n := range at {
				next = append(next, match.Right(n)[slices.Index(starts, d)])
			}
			apply(inTurn, must(second.Match(inTurn, next...)))
		}
		if atOnce.Dimension() == inTurn.Dimension() && !invariant.Isomorphic(atOnce, inTurn) {
			t.Fatalf("%s at %v: not isomorphic", both.Name, at)
		}
		for o := range gmap.OrbitType(16) {
			if got, want := tally(before, atOnce, o), tally(before, inTurn, o); !slices.Equal(got, want) {
				t.Fatalf("%s at %v, on %v: events %v, want %v", both.Name, at, o, got, want)
			}
		}
		return true
	}
	return false
}

func TestSequenceHasTheEventsOfItsRulesInTurn(t *testing.T) {
	var rules []*rule.Rule
	for _, source := range maptest.Rules() {
		rules = append(rules, library(source.Name))
	}
	random := rand.New(rand.NewPCG(1, 3))
	for range 30 {
		r, _ := randomRule(random)
		rules = append(rules, r)
	}
	compared := 0
	for range 2500 {
		first, second := rules[random.IntN(len(rules))], rules[random.IntN(len(rules))]
		if len(first.Right) == 0 || len(first.Right)*len(second.Right) > 60 {
			continue
		}
		var at []int
		var names []string
		for range second.Left.Hooks() {
			n := random.IntN(len(first.Right))
			at, names = append(at, n), append(names, first.Right[n].Name)
		}
		if both, err := first.Then(second, names...); err == nil && compareWithTurns(t, random, first, second, both, at) {
			compared++
		}
	}
	if t.Log(compared, "sequences"); compared < 100 {
		t.Errorf("only %d sequences were compared", compared)
	}
}

func TestSequencePredictsItsNetEffect(t *testing.T) {
	// What the second rule splits was created by the first, so nothing old is split.
	both := must(library("extrude-face").Then(library("triangulate"), "n6"))
	var rows []string
	for _, p := range event.Analyze(both, gmap.Face).Predictions {
		rows = append(rows, p.Kind.String()+" "+p.Nodes(both))
	}
	if got, want := strings.Join(rows, "; "), "created {n2, n3, n4, n5}; created {n6, n6_n1, n6_n2}; unmodified {n1}"; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
	undone := must(library("unsew3").Then(library("sew3"), "n0", "n1"))
	if p := event.Analyze(undone, gmap.Face).Predictions; len(p) != 1 || p[0].Kind != event.Unmodified || p[0].Certainty != event.Certain {
		t.Errorf("sewing again what was unsewn: %+v", p)
	}
	if _, err := library("triangulate").Then(library("insert-vertex"), "n0"); err == nil || !strings.Contains(err.Error(), "needs α2 of n0") {
		t.Errorf("a rule that leaves the match: %v", err)
	}
}
