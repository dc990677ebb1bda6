//go:build cgo && !nowindow

package lenses

import (
	"context"
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/document"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

const storageTitle = "Storage"

// storagePanel compares what each structure would store for the open model.
type storagePanel struct {
	of   model.Version
	rows []Row
}

func (p *storagePanel) update(w *panel.Window, m *gmap.Map) {
	now := model.VersionOf(m)
	if now == p.of && (p.rows != nil || !widget.Button("Count again")) || now != p.of && !mayRead(w, m, "Count this large map") {
		return
	}
	p.of = now
	w.Run("Counting records", func(ctx context.Context, document *document.Document) func() {
		rows := Compare(document.Map(), func() bool { return ctx.Err() != nil })
		return func() { p.rows = rows }
	})
}

func (p *storagePanel) Draw(w *panel.Window) {
	if !w.HasModel() {
		widget.Wrapped(widget.Colors.Dim, "Open or create a model to compare what each structure would store for it.")
		return
	}
	w.Borrow(func(lent *model.Model) { p.update(w, lent.Map()) })
	if p.rows == nil {
		return
	}
	imgui.PushStyleVarY(imgui.StyleVarCellPadding, 0)
	defer imgui.PopStyleVar()
	if !imgui.BeginTableV("storage", 5, imgui.TableFlagsRowBg|imgui.TableFlagsScrollX|imgui.TableFlagsScrollY|imgui.TableFlagsSizingFixedFit, imgui.Vec2{}, 0) {
		return
	}
	defer imgui.EndTable()
	for _, heading := range []string{"Structure", "Records", "Pointers", "× G-map", "Kinds of record"} {
		imgui.TableSetupColumn(widget.Shown(heading))
	}
	imgui.TableSetupScrollFreeze(0, 1)
	imgui.TableHeadersRow()
	widget.Tip("Pointers are the topological references in all records. Geometry and the lists that only string records together are left out.")
	for _, row := range p.rows {
		numbers := []string{phrase.Grouped(row.Records), phrase.Grouped(row.References), fmt.Sprintf("%.2f", float64(row.References)/float64(max(1, p.rows[0].References)))}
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
