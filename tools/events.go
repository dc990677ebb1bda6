package tools

import (
	"slices"

	"brin/kernel/event"
	"brin/kernel/gmap"
)

// Log returns the event log of the k-th step of the history, which must be in
// effect, and the maps that the darts of its two sides belong to. They differ if
// the step replaced the map. The log holds until the document next changes.
func (d *Document) Log(k int) (log *event.Log, before, after *gmap.Map) {
	steps := d.steps[k:d.done]
	if d.preview != nil {
		steps = append(slices.Clip(steps), d.preview)
	}
	after = d.m
	var later []*gmap.Change
	for _, step := range steps[1:] {
		if step.change == nil {
			after = step.m
			break
		}
		later = append(later, step.change)
	}
	if first := steps[0]; first.change == nil {
		return event.OfReplacement(first.m, after, later...), first.m, after
	}
	return event.Of(after, steps[0].change, later...), after, after
}

// PreviewLog returns the event log of the preview, or nil if there is none.
func (d *Document) PreviewLog() *event.Log {
	if d.preview == nil || d.preview.change == nil {
		return nil
	}
	return event.Of(d.m, d.preview.change)
}
