package status

import (
	"cmp"
	"slices"
	"sync"

	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/ui/internal/job"
	"brin/ui/internal/model"
	"brin/ui/internal/notice"
)

// instantDarts is the size up to which a map is counted on the window's thread.
const instantDarts = 40_000

// maxListedViolations bounds the list that the inspector shows.
const maxListedViolations = 200

// A Keeper follows local edits in time that does not grow with the map, and counts
// again beside the window after any other.
type Keeper struct {
	readers   job.Readers
	summarize func(*gmap.Map) invariant.Summary

	shown model.Version // what status describes, or is about to

	known   model.Version // what summary describes
	summary invariant.Summary
	judge   judge

	mutex  sync.Mutex
	status Status
}

// NewKeeper counts large maps on one of the readers.
func NewKeeper(readers job.Readers) *Keeper {
	return &Keeper{readers: readers, summarize: invariant.Summarize}
}

// Status returns what is known of the map. It can be asked at any time.
func (k *Keeper) Status() Status {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return k.status
}

// Follow takes account of a change that was made or undone. It runs on the worker.
func (k *Keeper) Follow(m *gmap.Map, change *gmap.Change) {
	before, after := change.Revisions()
	now, known := model.VersionOf(m), k.known.Revision()
	if k.known.SameMap(now) && k.known != now && (known == before || known == after) {
		if summary, ok := k.summary.Update(m, change); ok {
			k.known, k.summary = now, summary
		}
	}
}

// Update brings the status up to date with a map that is on loan, or begins to.
func (k *Keeper) Update(m *gmap.Map, previewing bool) {
	now := model.VersionOf(m)
	if now == k.shown {
		return
	}
	k.readers.AwaitReaders()
	k.shown = now
	isSmall := m.Len() <= instantDarts
	isCounted := k.known == now || isSmall
	if isCounted {
		if summary := k.count(m); k.judgeSolids(m, summary, isSmall) {
			return
		}
	}
	k.mutex.Lock()
	k.status.Stale, k.status.Darts, k.status.Valid = !isCounted, m.Len(), m.Valid()
	k.status.Solids.Stale = true
	k.mutex.Unlock()
	if previewing {
		k.shown = model.Version{} // counting between two previews would only slow the drag down
		return
	}
	k.readers.Read(func() { k.judgeSolids(m, k.count(m), true) })
}

// judgeSolids reports false if it would have to look at the whole map, and may not.
func (k *Keeper) judgeSolids(m *gmap.Map, summary invariant.Summary, maySurvey bool) bool {
	if !k.judge.follow(m, summary) {
		if !maySurvey {
			return false
		}
		k.judge.survey(m, summary)
	}
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.status.Solids = k.judge.verdict
	return true
}

func (k *Keeper) count(m *gmap.Map) invariant.Summary {
	if now := model.VersionOf(m); k.known != now {
		k.known, k.summary = now, k.summarize(m)
	}
	counted := Status{Summary: k.summary, Problems: problems(m), OnlySurfaces: invariant.OnlySurfaces(m)}
	counted.Surfaces = slices.SortedFunc(slices.Values(counted.Surfaces), func(a, b invariant.SurfaceKind) int {
		return cmp.Or(cmp.Compare(a.Euler, b.Euler), cmp.Compare(a.Name(), b.Name()))
	})
	k.mutex.Lock()
	defer k.mutex.Unlock()
	counted.Solids = k.status.Solids
	k.status = counted
	return counted.Summary
}

func problems(m *gmap.Map) (first []notice.Notice) {
	if m.Valid() {
		return nil
	}
	for v := range m.Violations() {
		first = append(first, notice.Notice{Level: notice.Failure, Text: m.Describe(v), Darts: v.Path})
		if len(first) == maxListedViolations {
			break
		}
	}
	return first
}
