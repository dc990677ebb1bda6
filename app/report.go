package app

import (
	"encoding/json"
	"io"

	"brin/internal/crash"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/measure"
)

// A report is what info and run print about a map. Its JSON form is promised.
type report struct {
	Dimension  int               `json:"dimension"`
	Darts      int               `json:"darts"`
	Valid      bool              `json:"valid"`
	Regular    bool              `json:"regular"`
	Violations []violationReport `json:"violations"`
	Cells      []int             `json:"cells"`
	Components int               `json:"components"`
	Euler      int               `json:"euler"`
	Orientable bool              `json:"orientable"`
	Surfaces   []surfaceReport   `json:"surfaces"`
	Area       *float64          `json:"area,omitempty"`
	Volume     *float64          `json:"volume,omitempty"`
	Homology   *homologyReport   `json:"homology,omitempty"`

	summary      invariant.Summary
	onlySurfaces bool
}

type violationReport struct {
	Alphas  []int  `json:"alphas"` // [i] if αi is no involution, [i, j] if αiαj is none
	Dart    string `json:"dart"`
	Message string `json:"message"`
}

type surfaceReport struct {
	Name       string `json:"name"`
	Euler      int    `json:"euler"`
	Orientable bool   `json:"orientable"`
	Boundaries int    `json:"boundaries"`
	Genus      int    `json:"genus"`
	Count      int    `json:"count"`
	// Homology is that of one such surface.
	Homology *homologyReport `json:"homology,omitempty"`
}

func newReport(m *gmap.Map) *report {
	r := &report{Violations: []violationReport{}, Surfaces: []surfaceReport{}}
	var measuring crash.Group
	measuring.Go(func() {
		if m.Valid() && m.Embedded() {
			area, volume := measure.Totals(m)
			r.Area, r.Volume = &area, &volume
		}
	})
	s := invariant.Summarize(m)
	r.summary, r.onlySurfaces = s, invariant.OnlySurfaces(m)
	measuring.Wait()
	r.Dimension, r.Darts, r.Valid, r.Regular = s.Dimension, s.Darts, s.Valid, s.Regular
	r.Cells, r.Components, r.Euler, r.Orientable = s.Cells, s.Components, s.Euler(), s.Orientable
	for _, kind := range s.Surfaces {
		r.Surfaces = append(r.Surfaces, surfaceReport{kind.Name(), kind.Euler, kind.Orientable, kind.Boundaries, kind.Genus(), kind.Count, nil})
	}
	if !m.Valid() {
		for v := range m.Violations() {
			alphas := []int{v.I, v.J}
			if v.I == v.J {
				alphas = alphas[:1]
			}
			r.Violations = append(r.Violations, violationReport{alphas, m.Label(v.Path[0]), m.Describe(v)})
		}
	}
	return r
}

func (r *report) writeJSON(to io.Writer) error {
	encoder := json.NewEncoder(to)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(r)
}
