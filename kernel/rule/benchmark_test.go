package rule_test

import (
	"maps"
	"slices"
	"testing"
	"time"

	"brin/kernel/gmap"
)

// BenchmarkAgainstGo times whole edits, by a rule and by the Go operation in turn.
// It reports the quickest of each, which other work on the machine disturbs least.
func BenchmarkAgainstGo(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(rivals)) {
		b.Run(name, func(b *testing.B) {
			rival := rivals[name]
			m, darts := rival.on(40)
			r := library(rival.rule)
			spent := [...]time.Duration{time.Hour, time.Hour}
			edits := [...]func(*gmap.Tx) error{
				func(tx *gmap.Tx) error { return r.Apply(tx, darts, nil, nil) },
				func(tx *gmap.Tx) error { return rival.do(tx, darts) },
			}
			for b.Loop() {
				for k, edit := range edits {
					start := time.Now()
					change := must(m.Edit(b.Context(), edit))
					spent[k] = min(spent[k], time.Since(start))
					m.Undo(change)
				}
			}
			b.ReportMetric(float64(spent[0].Nanoseconds()), "ns/op")
			b.ReportMetric(float64(spent[0])/float64(spent[1]), "rule/go")
		})
	}
}
