package editor

import (
	"context"
	"fmt"
	"slices"

	"brin/internal/document"
	"brin/internal/tool"
	"brin/kernel/soundness"
	"brin/ui/internal/notice"
)

// CheckSolids tells whether the solids of the map are sound, and marks the faces that are not.
func (e *Editor) CheckSolids() {
	e.Conclude()
	e.Do(e.Dismiss)
	e.Run("Checking the solids", func(ctx context.Context, lent *document.Document) func() {
		report, err := soundness.Check(ctx, lent.Map())
		return func() {
			switch {
			case err != nil:
				e.Fail(err)
			case len(report.Problems) > 0:
				e.Tell(notice.OfWarning(tool.WarningOf("not sound: %s", slices.Concat(report.Problems, report.Gaps))))
			case report.Solids == 1:
				e.Inform("The solid is sound: it is closed, faces outwards, and no face passes through another.")
			case report.Solids > 1:
				e.Inform(fmt.Sprintf("All %d solids are sound: they are closed, face outwards, and none passes through itself.", report.Solids))
			case len(report.Gaps) == 0:
				e.Inform("There is no solid to check.")
			}
			if len(report.Problems) == 0 && len(report.Gaps) > 0 {
				e.Tell(notice.OfWarning(tool.WarningOf("the marked faces bound no solid: %s", report.Gaps)))
			}
		}
	})
}
