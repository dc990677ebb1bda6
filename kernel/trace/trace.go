// Package trace records the textbook algorithms on maps step by step, so that
// they can be played, paused and stepped back. No trace changes its map.
package trace

import (
	"fmt"
	"slices"
	"strings"

	"brin/kernel/gmap"
)

// MaxSteps is the length at which a trace is cut short. The outcome is still kept.
const MaxSteps = 20_000

// A Trace is one run of one algorithm. Its last step tells the outcome.
type Trace struct {
	Title string
	Code  []string // the pseudo-code, indented with spaces
	Steps []Step
	// Failed is true if the run met a conflict or gave a wrong answer.
	Failed bool
}

// A Step is the whole state after one line has run. Steps share their slices,
// which must not be changed.
type Step struct {
	Line     int       // an index into the code
	Dart     gmap.Dart // the current dart, or NoDart
	Sentence string

	Queue   []gmap.Dart // front first
	Marked  []gmap.Dart // in an orientation, the darts of the first colour
	Treated []gmap.Dart // in order, and as often as each was treated

	Opposite []gmap.Dart    // the darts of an orientation's second colour
	Partners []gmap.Dart    // while sewing, the dart queued with each of Queue
	Links    [][2]gmap.Dart // while sewing, the pairs linked so far
	Blamed   []gmap.Dart    // the darts to show when the run fails

	// Map is nil unless the algorithm edits. It is then a copy of the map as it is after
	// this step, which must not be changed, and the step's darts are its darts.
	Map *gmap.Map
}

// A recorder holds the state of a run. Its slices only ever grow at the end or
// shrink at the front, so that a step is a copy of their headers alone.
type recorder struct {
	Step
	m     *gmap.Map
	trace Trace
}

func newRecorder(m *gmap.Map, title string, code ...string) *recorder {
	return &recorder{m: m, trace: Trace{Title: title, Code: code}}
}

// say records a step. Darts among the arguments are written by their labels.
func (r *recorder) say(line int, format string, args ...any) {
	if len(r.trace.Steps) < MaxSteps {
		r.record(line, format, args)
	}
}

// end records the last step.
func (r *recorder) end(line int, format string, args ...any) *Trace {
	if len(r.trace.Steps) == MaxSteps {
		format = "The steps from here on are left out. " + format
	}
	r.record(line, format, args)
	return &r.trace
}

func (r *recorder) fail(blamed []gmap.Dart, line int, format string, args ...any) *Trace {
	r.Blamed, r.trace.Failed = blamed, true
	return r.end(line, format, args...)
}

func (r *recorder) record(line int, format string, args []any) {
	args = slices.Clone(args)
	for k, arg := range args {
		if d, ok := arg.(gmap.Dart); ok {
			args[k] = r.m.Label(d)
		}
	}
	r.Line, r.Sentence = line, fmt.Sprintf(format, args...)
	r.trace.Steps = append(r.trace.Steps, r.Step)
}

func (r *recorder) pop() gmap.Dart {
	r.Dart, r.Queue = r.Queue[0], r.Queue[1:]
	return r.Dart
}

// list writes darts as a set, with the first few of many.
func (r *recorder) list(darts []gmap.Dart) string {
	const shown = 16
	var labels []string
	for _, d := range darts[:min(shown, len(darts))] {
		labels = append(labels, r.m.Label(d))
	}
	if len(darts) > shown {
		labels = append(labels, fmt.Sprintf("… %d in all", len(darts)))
	}
	return "{" + strings.Join(labels, ", ") + "}"
}
