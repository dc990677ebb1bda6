package document

import (
	"brin/kernel/event"
	"brin/kernel/gmap"
)

// Log returns the event log of the k-th step of the history, which must be in
// effect, and the maps that the darts of its two sides belong to. They differ if
// the step replaced the map. The log holds until the document next changes. It is
// empty if the step did nothing, or if its journal is not at hand.
func (d *Document) Log(k int) (log *event.Log, before, after *gmap.Map) {
	s := d.preview
	if k < d.at.number {
		s = d.steps[k]
	}
	if s != nil && s.isInEffect() {
		after, later := s.workspace.m, s.workspace.since(s.height)
		if s.change != nil {
			return event.Of(after, s.change, later...), after, after
		}
		if s.mesh != nil && s.previous.isInEffect() && s.previous.workspace != s.workspace {
			return event.OfReplacement(s.previous.workspace.m, after, later...), s.previous.workspace.m, after
		}
	}
	return event.OfReplacement(gmap.New(0), gmap.New(0)), d.Map(), d.Map()
}

// PreviewLog returns the event log of the preview, or nil if there is none.
func (d *Document) PreviewLog() *event.Log {
	if d.preview == nil {
		return nil
	}
	return event.Of(d.Map(), d.preview.change)
}
