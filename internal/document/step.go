package document

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/naming"
	"brin/internal/query"
	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A Step is one entry of a construction. Its fields are for reading.
type Step struct {
	Title string
	// Call is nil if the step is not a tool's, or if its tool is missing.
	Call *tool.Call
	// Off is true if the step is kept but passed over.
	Off bool
	// Problem tells why the step could not be done, and is passed over too.
	Problem string
	// Warning tells what is wrong with the solid that the step gave when it was last done.
	Warning string

	previous *Step
	number   int    // in its chain, from 1
	label    string // what names call it; the copies of a step share it

	line     string     // its script, if it has no call
	mesh     *frozenMap // what it adds, or what it replaces the map by
	replaces bool
	unbound  *stepRecord // as it was read, while its tool is missing

	// A new step knows its cells by their darts. Naming them costs time, so it waits until
	// an earlier step is about to change, or the history is saved. A copy of a step has the
	// names only, and finds its darts when it is replayed.
	picked  fingerprint    // of the darts that the call holds; zero if it holds none
	intents []*query.Query // that found some of those darts
	choices []choice       // one for each of the call's cells
	// isOutdated is true while the choices are those of a file of version 1.
	isOutdated bool

	outcome
}

// An outcome is what came of doing a step in its chain.
type outcome struct {
	// The map after it is that of the workspace at this height and revision.
	workspace *workspace
	height    int
	revision  gmap.Revision
	change    *gmap.Change // nil if it did nothing, began the workspace, or was forgotten
	rebuilt   [][2]gmap.Dart
	returned  []gmap.Dart // the first two of what it made; a script gets the first
	plane     geom.Plane  // that it cut along, if it did

	// If a step is traced, so are those before it. One that did nothing has no trace.
	traced bool
	trace  *naming.Trace

	// saved is the map after the step, where that is known without a replay: at the
	// start, and in a file. If a replay gives another, the saved one counts.
	saved *frozenMap
	// renumbering leads from that other map to the saved one, and follows the trace.
	renumbering *naming.Trace
	diverged    bool // they differ by more than the numbers of their darts
}

// A fingerprint tells whether the darts of a call still mean what they did.
type fingerprint struct {
	End   gmap.Dart `json:"end"`
	Check uint32    `json:"check"` // of the links and points of the first few
}

func fingerprintOf(c *tool.Call, m *gmap.Map) fingerprint {
	const sample = 8
	check := uint32(m.Len())
	const fnvPrime = 16777619
	mix := func(value uint32) { check = (check ^ value) * fnvPrime }
	for _, cells := range c.Cells() {
		for _, d := range cells.V[:min(sample, len(cells.V))] {
			if !m.Has(d) {
				return fingerprint{}
			}
			for i := range m.Dimension() + 1 {
				mix(uint32(m.Alpha(i, d)))
			}
			for _, p := range [...]r3.Vec{m.Point(d), m.Point(m.Alpha(0, d))} {
				mix(roundedPoint(p))
			}
		}
	}
	return fingerprint{m.End(), check}
}

// roundedPoint sums up a point without its last digits, which differ between processors.
func roundedPoint(p r3.Vec) uint32 {
	return math.Float32bits(float32(p.X + math.Pi*p.Y + math.E*p.Z + 1))
}

// Two maps have darts that no step is known to have made.
const (
	startLabel = "start"
	savedLabel = "saved"
)

func newRoot(start *frozenMap, end gmap.Dart) *Step {
	return &Step{label: startLabel, outcome: outcome{saved: start, traced: true, trace: naming.OfImport(startLabel, 0, end)}}
}

// noteState records that the workspace now holds the map after the step.
func (s *Step) noteState(w *workspace, change *gmap.Change) {
	s.workspace, s.height, s.revision, s.change = w, w.height(), w.m.Revision(), change
}

// isInEffect reports whether undoing changes leads to the map after the step.
func (s *Step) isInEffect() bool {
	return s.workspace != nil && s.workspace.holds(s.height, s.revision)
}

func (s *Step) cells() []*tool.Cells {
	if s.Call == nil {
		return nil
	}
	return s.Call.Cells()
}

func (s *Step) hasDarts() bool { return s.picked != fingerprint{} }

// needsNaming reports whether the step knows its cells by darts only.
func (s *Step) needsNaming() bool { return s.choices == nil && s.hasDarts() && len(s.cells()) > 0 }

// needsResolving reports whether the step knows its cells by names only.
func (s *Step) needsResolving() bool { return s.choices != nil && !s.hasDarts() && !s.Off }

func (s *Step) follow(previous *Step) *Step {
	s.previous, s.number = previous, previous.number+1
	return s
}

// copy returns the step as it is defined, for another chain.
func (s *Step) copy() *Step {
	c := &Step{Title: s.Title, Off: s.Off, label: s.label, line: s.line, mesh: s.mesh, replaces: s.replaces, choices: s.choices}
	if s.Call != nil {
		c.Call = s.Call.Clone()
	}
	if s.unbound != nil {
		c.unbound, c.Problem = new(*s.unbound), s.Problem
		c.unbound.Darts, c.unbound.Intents, c.unbound.Map = nil, nil, fingerprint{}
	}
	return c
}

// chain puts copies of some steps after one, and returns the last.
func chain(last *Step, steps []*Step) *Step {
	for _, s := range steps {
		last = s.copy().follow(last)
	}
	return last
}

// HasLog reports whether [Document.Log] knows the events of the step. It does not
// for one that was read from a file, or that is beyond the reach of undo.
func (s *Step) HasLog() bool { return s.isInEffect() && s.previous.isInEffect() }

// Label returns what the names of cells call the step, such as "prism1".
func (s *Step) Label() string { return s.label }

// Group returns the menu of the step's tool, if it has a tool.
func (s *Step) Group() (group tool.Group, isTool bool) {
	if s.Call == nil {
		return 0, false
	}
	return s.Call.Tool.Group, true
}

// Script returns the line of script that does the step, on the map before it.
func (s *Step) Script() string {
	switch {
	case s.Call == nil:
		return s.line
	case s.choices != nil && !s.hasDarts():
		return plainScribe.call(s.Call, plainScribe.choices(s.choices))
	case s.workspace == nil:
		return s.Call.Script(gmap.New(0))
	}
	return s.Call.Script(s.workspace.m)
}

// labels gives out the labels of steps, and none twice: a name may still speak of
// a step that was deleted.
type labels struct {
	count int
	// A script has its own labels, which need not be free in the document.
	aliases   map[string]string
	announced string
}

func (l *labels) next(stem string) string {
	l.count++
	label := labelOf(stem, l.count)
	if l.announced != "" {
		l.aliases[l.announced], l.announced = label, ""
	}
	return label
}

const digits = "0123456789"

func labelOf(stem string, number int) string {
	if strings.TrimRight(stem, digits) != stem {
		stem += "_"
	}
	return stem + strconv.Itoa(number)
}

// reserve keeps a label that was read from being given out.
func (l *labels) reserve(label string) string {
	if number, err := strconv.ParseInt(label[len(strings.TrimRight(label, digits)):], 10, 32); err == nil {
		l.count = max(l.count, int(number))
	}
	return label
}
