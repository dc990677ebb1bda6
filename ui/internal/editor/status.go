package editor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

// instantDarts is the size up to which a map is counted on the window's thread.
const instantDarts = 40_000

// maxListedViolations bounds the list that the inspector shows.
const maxListedViolations = 200

// A Status describes the whole map.
type Status struct {
	invariant.Summary
	// Problems are the first broken conditions of an invalid map.
	Problems []Notice
	// Stale is true while the counts are those of an earlier state.
	Stale bool
}

// A mapState identifies what is in a document.
type mapState struct {
	m        *gmap.Map
	revision gmap.Revision
}

func (e *Editor) state() mapState { return mapState{e.document.Map(), e.document.Map().Revision()} }

// A statusKeeper follows local edits in time that does not grow with the map, and
// counts again beside the window after any other.
type statusKeeper struct {
	shown mapState // what status describes, or is about to

	known   mapState // what summary describes
	summary invariant.Summary

	mutex  sync.Mutex
	status Status
}

// Status returns what is known of the map. It can be asked while busy.
func (e *Editor) Status() Status {
	e.status.mutex.Lock()
	defer e.status.mutex.Unlock()
	return e.status.status
}

// follow runs on the worker, which has the map to itself.
func (k *statusKeeper) follow(m *gmap.Map, change *gmap.Change) {
	before, after := change.Revisions()
	if k.known.m == m && k.known.revision != m.Revision() && (k.known.revision == before || k.known.revision == after) {
		if summary, ok := k.summary.Update(m, change); ok {
			k.known.revision, k.summary = m.Revision(), summary
		}
	}
}

func (e *Editor) updateStatus() {
	k, m, state := &e.status, e.document.Map(), e.state()
	if state == k.shown {
		return
	}
	e.readers.Wait()
	if k.shown = state; k.known == state || m.Len() <= instantDarts {
		k.count(state)
		return
	}
	k.mutex.Lock()
	k.status.Stale, k.status.Darts, k.status.Valid = true, m.Len(), m.Valid()
	k.mutex.Unlock()
	if e.session != nil {
		k.shown = mapState{} // counting between two previews would only slow the drag down
		return
	}
	wake := e.Wake
	e.readers.Go(func() {
		k.count(state)
		wake()
	})
}

func (k *statusKeeper) count(state mapState) {
	if k.known != state {
		k.known, k.summary = state, invariant.Summarize(state.m)
	}
	status := Status{Summary: k.summary}
	status.Surfaces = slices.SortedFunc(slices.Values(status.Surfaces), func(a, b invariant.SurfaceKind) int {
		return cmp.Or(cmp.Compare(a.Euler, b.Euler), cmp.Compare(a.Name(), b.Name()))
	})
	if m := state.m; !m.Valid() {
		for v := range m.Violations() {
			if status.Problems = append(status.Problems, Notice{Failure, m.Describe(v), v.Path}); len(status.Problems) == maxListedViolations {
				break
			}
		}
	}
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.status = status
}

// Counts returns "16 darts", "4 vertices" and so on.
func (s Status) Counts() []string {
	counts := []string{Counted(tool.Dart, s.Darts)}
	for i, count := range s.Cells {
		if i <= int(tool.Volume) {
			counts = append(counts, Counted(tool.Kind(i), count))
		} else {
			counts = append(counts, fmt.Sprintf("%s × %s", Grouped(count), gmap.CellName(i)))
		}
	}
	if s.Components > 1 {
		counts = append(counts, Counted(tool.Component, s.Components))
	}
	return counts
}

// SurfaceNames returns the surfaces as "torus, 3 × sphere".
func (s Status) SurfaceNames() string {
	const most = 3
	var names []string
	for _, kind := range s.Surfaces[:min(most, len(s.Surfaces))] {
		if kind.Count == 1 {
			names = append(names, kind.Name())
		} else {
			names = append(names, Grouped(kind.Count)+" × "+kind.Name())
		}
	}
	if len(s.Surfaces) > most {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}

// Counted returns "1 face" or "75,408 faces".
func Counted(kind tool.Kind, n int) string {
	_, noun, _ := strings.Cut(kind.Counted(n), " ")
	return Grouped(n) + " " + noun
}

// Grouped writes a count with commas between its thousands.
func Grouped(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", Grouped(n/1000), n%1000)
}
