package tool

import (
	"fmt"
	"strings"

	"brin/kernel/gmap"
	"brin/kernel/soundness"
)

// A Warning tells that a result falls short, as where solids are not sound. The zero value is none.
type Warning struct {
	// Text is a clause, such as "the solid is no longer sound: 2 faces pass through each other".
	Text string
	// Faces has a dart of each face at fault.
	Faces []gmap.Dart
}

// WarningOf lists some problems after a format's one %s.
func WarningOf(format string, problems []soundness.Problem) (w Warning) {
	if len(problems) == 0 {
		return w
	}
	var clauses []string
	for _, problem := range problems {
		clauses, w.Faces = append(clauses, problem.Text), append(w.Faces, problem.Faces...)
	}
	w.Text = fmt.Sprintf(format, strings.Join(clauses, "; "))
	return w
}

// FacesByDarts names the first of some faces, for a reader who has no picture to look at.
func FacesByDarts(m *gmap.Map, faces []gmap.Dart) string {
	const most = 8
	var labels []string
	for _, d := range faces[:min(most, len(faces))] {
		labels = append(labels, m.Label(d))
	}
	switch {
	case len(faces) == 1:
		return fmt.Sprintf("at dart %s", labels[0])
	case len(faces) > most:
		return fmt.Sprintf("at darts %s and %d more", strings.Join(labels, ", "), len(faces)-most)
	}
	return fmt.Sprintf("at darts %s", strings.Join(labels, ", "))
}
