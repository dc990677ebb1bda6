package event_test

import (
	"fmt"
	"testing"
	"time"

	"brin/kernel/event"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
	"brin/kernel/rule"
)

// A step is one application of a rule, with all that each way of detection needs.
type step struct {
	rule          *rule.Rule
	match         *rule.Match
	change        *gmap.Change
	before, after *gmap.Map
}

func newStep(m *gmap.Map, r *rule.Rule, hooks ...gmap.Dart) step {
	s := step{rule: r, match: must(r.Match(m, hooks...)), before: m.Clone(), after: m}
	s.change = apply(m, s.match)
	return s
}

// A race adds up the quickest times of the three ways. The analysis of a rule is not
// counted, since it is done once; copying the map for the comparison is not either.
type race struct{ static, journal, dynamic time.Duration }

func (r *race) run(s step, repeats int, types ...gmap.OrbitType) {
	var analyses []*event.Analysis
	for _, o := range types {
		analyses = append(analyses, event.Analyze(s.rule, o))
	}
	timed := func(total *time.Duration, repeats int, detect func(k int, log *event.Log)) {
		quickest := time.Hour
		for range repeats {
			start := time.Now()
			log := event.Of(s.after, s.change)
			for k := range types {
				detect(k, log)
			}
			quickest = min(quickest, time.Since(start))
		}
		*total += quickest
	}
	timed(&r.static, repeats, func(k int, log *event.Log) { must(analyses[k].Events(background, s.match, log)) })
	timed(&r.journal, repeats, func(k int, log *event.Log) { must(log.Events(background, types[k])) })
	timed(&r.dynamic, min(3, repeats), func(k int, _ *event.Log) { event.Compare(s.before, s.after, types[k]) })
}

func (r *race) report(b *testing.B) {
	b.ReportMetric(0, "ns/op")
	for unit, total := range map[string]time.Duration{"static-µs": r.static, "journal-µs": r.journal, "dynamic-µs": r.dynamic} {
		b.ReportMetric(total.Seconds()*1e6/float64(b.N), unit)
	}
	b.ReportMetric(float64(r.dynamic)/float64(r.static), "dynamic/static")
	b.ReportMetric(float64(r.journal)/float64(r.static), "journal/static")
}

func grid(nx, ny, nz int) *gmap.Map {
	return must(gmap.Build(3, func(tx *gmap.Tx) error { _, err := primitive.Grid(tx, nx, ny, nz); return err }))
}

// The rules of the scenarios that the library lacks.
const (
	growVolume = `left *n0<0,1>@3
		right n0 -3- n1<0,1> -2- n2<0,_>@3 -1- n3<_,2>@3 -0- n4<_,2>@3 -1- n5<0,_>@3 -2- n6<0,1>@3
		point n4 = point(n0) + normal(n0)`
	removeFace = `left *n0<0,1,3> -2- n1<0,_,_>
		right n1<0,_,2>`
)

// BenchmarkScenarios repeats the three of Gaide et al., over all 16 orbit types.
func BenchmarkScenarios(b *testing.B) {
	const steps = 100
	types := event.OrbitTypes(3)
	scenario := func(name string, play func(r *race)) {
		b.Run(name, func(b *testing.B) {
			var r race
			for b.Loop() {
				play(&r)
			}
			r.report(b)
		})
	}
	scenario("extrusion", func(r *race) {
		m, top, grow := grid(1, 1, 1), gmap.Dart(0), must(rule.Parse("grow", growVolume))
		for range steps {
			s := newStep(m, grow, top)
			r.run(s, 3, types...)
			top = s.match.Right(len(grow.Right) - 1)[0]
		}
	})
	scenario("catmull-clark", func(r *race) {
		m := grid(1, 1, 1)
		for range 5 {
			r.run(newStep(m, library("catmull-clark"), 0), 3, types...)
		}
	})
	scenario("merging", func(r *race) {
		m, remove := grid(1, 1, steps+1), must(rule.Parse("remove", removeFace))
		for d := range m.Darts() {
			if !m.IsFree(3, d) {
				r.run(newStep(m, remove, d), 3, types...)
			}
		}
	})
}

// BenchmarkLocalRule finds the vertex, edge and face events of one small edit.
func BenchmarkLocalRule(b *testing.B) {
	for _, name := range []string{"triangulate", "collapse-edge"} {
		for _, side := range []int{6, 13, 28} {
			m := grid(side, side, side)
			b.Run(fmt.Sprintf("%s/darts=%d", name, m.Len()), func(b *testing.B) {
				s := newStep(m, library(name), gmap.Dart(48*(side*side+side+1)*(side/2)))
				var r race
				for b.Loop() {
					r.run(s, 200, gmap.Vertex, gmap.Edge, gmap.Face)
				}
				r.report(b)
				m.Undo(s.change)
			})
		}
	}
}
