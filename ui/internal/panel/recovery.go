//go:build cgo && !nowindow

package panel

import (
	"brin/ui/internal/autosave"
	"brin/ui/internal/widget"
)

// OfferDrafts asks what to do with the work that windows left when they died.
// What is neither recovered nor discarded is offered again at the next start.
func (w *Window) OfferDrafts(drafts []*autosave.Draft) {
	if len(drafts) == 0 {
		return
	}
	draft := drafts[0]
	w.Ask(&Question{
		Title: "Recover the unsaved work on " + draft.Title + "?",
		Text:  "brin did not close properly. This is the model as it was on " + draft.Time.Local().Format(widget.Shown("2 January at 15:04")) + ".",
		Answers: []Answer{
			{"Recover", func() { w.Recover(draft) }},
			{"Discard", func() {
				draft.Discard()
				w.OfferDrafts(drafts[1:])
			}},
			{"Later", nil},
		},
	})
}
