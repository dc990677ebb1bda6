//go:build cgo

package panel

import (
	"context"
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/document"
	"brin/ui/internal/editor"
	"brin/ui/internal/lensview"
	"brin/ui/internal/widget"
)

const storageTitle = "Storage"

func init() {
	panelKinds = append(panelKinds, panelKind{title: storageTitle, place: underViewport, rank: 6, create: func() content { return &storagePanel{} }})
}

// storagePanel compares what each structure would store for the open model.
type storagePanel struct {
	of   mapVersion
	rows []lensview.Row
}

func (p *storagePanel) update(w *Window) {
	m := w.Map()
	if m == nil {
		return
	}
	now := mapVersion{m, m.Revision()}
	if now == p.of && (p.rows != nil || !widget.Button("Count again")) || now != p.of && !mayRead(w, m, "Count this large map") {
		return
	}
	p.of = now
	w.Run("Counting records", func(ctx context.Context, document *document.Document) func() {
		rows := lensview.Compare(document.Map(), func() bool { return ctx.Err() != nil })
		return func() { p.rows = rows }
	})
}

func (p *storagePanel) draw(w *Window) {
	if !w.hasModel() {
		widget.Wrapped(widget.Colors.Dim, "Open or create a model to compare what each structure would store for it.")
		return
	}
	if p.update(w); p.rows == nil {
		return
	}
	imgui.PushStyleVarY(imgui.StyleVarCellPadding, 0)
	defer imgui.PopStyleVar()
	if !imgui.BeginTableV("storage", 5, imgui.TableFlagsRowBg|imgui.TableFlagsScrollY|imgui.TableFlagsSizingFixedFit, imgui.Vec2{}, 0) {
		return
	}
	defer imgui.EndTable()
	for _, heading := range []string{"Structure", "Records", "Pointers", "× G-map"} {
		imgui.TableSetupColumn(heading)
	}
	imgui.TableSetupColumnV("Kinds of record", imgui.TableColumnFlagsWidthStretch, 0, 0)
	imgui.TableSetupScrollFreeze(0, 1)
	imgui.TableHeadersRow()
	widget.Tip("Pointers are the topological references in all records. Geometry and the lists that only string records together are left out.")
	for _, row := range p.rows {
		numbers := []string{editor.Grouped(row.Records), editor.Grouped(row.References), fmt.Sprintf("%.2f", float64(row.References)/float64(max(1, p.rows[0].References)))}
		color := widget.Colors.Dim
		if row.Refused {
			numbers, color = []string{"–", "–", "–"}, widget.Colors.Warning
		}
		imgui.TableNextColumn()
		widget.Text(row.Title)
		for _, number := range numbers {
			imgui.TableNextColumn()
			imgui.SetCursorPosX(imgui.CursorPosX() + max(0, imgui.ContentRegionAvail().X-widget.Width(number)))
			widget.Text(number)
		}
		imgui.TableNextColumn()
		widget.Colored(color, row.Detail)
		widget.Tip(row.Detail)
	}
}
