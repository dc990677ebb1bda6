package document

import (
	"context"
	"fmt"

	"brin/internal/crash"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/soundness"
)

// checkSolids returns the warning for a change that some calls have just made. It fails
// if it is cancelled, since the change must not then pass for sound.
func checkSolids(ctx context.Context, m *gmap.Map, change *gmap.Change, calls []*tool.Call) (warning tool.Warning, err error) {
	var operands []gmap.Dart
	for _, call := range calls {
		for _, cells := range call.Cells() {
			operands = append(operands, cells.V...)
		}
	}
	crashed := crash.Catch(func() {
		warning = tool.WarningOf("the solid is not sound: %s", soundness.BrokenBy(ctx, m, change, operands...))
	})
	if crashed != nil {
		warning.Text = fmt.Sprintf("the solid was not checked, because of an %v", crash.Reported(crashed))
	}
	return warning, ctx.Err()
}
