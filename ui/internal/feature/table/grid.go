//go:build cgo && !nowindow

package table

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/panel"
	"brin/ui/internal/selector"
	"brin/ui/internal/widget"
)

// A grid is what the two panels share: a page of cells, and the cursor that types in them.
// Only the darts on screen are ever looked at.
type grid struct {
	cursor Cursor
	// inRows is true if the darts run from left to right, and not downwards.
	inRows bool

	page     Page
	first    gmap.Dart
	followed gmap.Dart // the current dart when the table last scrolled to it
	opened   int
	hovering bool
}

func newGrid(inRows bool) grid {
	return grid{cursor: Cursor{At: noEntry, BothEnds: inRows}, inRows: inRows, followed: gmap.NoDart}
}

func (g *grid) Hide(w *panel.Window) {
	if g.cursor.IsActive() {
		g.cursor.Leave(w.Editor)
	}
}

// update reads the darts that are on screen. A notch of the wheel passes over some.
func (g *grid) update(w *panel.Window, shown, perNotch int) {
	if g.opened != w.Opened() {
		g.opened, g.first, g.cursor.At, g.cursor.Text = w.Opened(), 0, noEntry, nil
	}
	if g.hovering {
		w.Hover(gmap.NoDart)
	} else if imgui.IsMouseClickedBool(imgui.MouseButtonLeft) && !imgui.IsWindowHoveredV(imgui.HoveredFlagsAllowWhenBlockedByActiveItem) {
		g.Hide(w)
	}
	g.hovering = false
	w.Borrow(func(lent *model.Model) {
		m := lent.Map()
		if imgui.IsWindowHovered() {
			g.first = Scroll(m, g.first, -perNotch*int(imgui.CurrentIO().MouseWheel()))
		}
		if current := w.Current(); current != g.followed {
			g.followed = current
			if current != gmap.NoDart && (current < g.first || current > Scroll(m, g.first, shown-1)) {
				g.first = Scroll(m, current, -shown/2)
			}
		}
		if !m.Has(g.cursor.At.Dart) || g.cursor.At.I > m.Dimension() {
			g.cursor.At = noEntry
		}
		g.page = PageOf(m, g.first, shown)
		w.FindOrbits(m, w.IsPreviewing())
	})
	if len(g.page.Rows) > 0 {
		g.first = g.page.Rows[0].Dart
	}
}

func (g *grid) drawScrollbar(w *panel.Window, at imgui.Vec2, shown int, height float32) {
	imgui.SetCursorScreenPos(at)
	if total := w.Status().Darts; total > shown {
		g.first = gmap.Dart(widget.Scrollbar(int(g.first), int(g.page.LastTop), float32(shown)/float32(total), height))
	} else {
		imgui.Dummy(imgui.Vec2{})
	}
}

func dartColor(w *panel.Window, d gmap.Dart, number int) gmap.Color {
	theme := w.Style.Theme
	switch {
	case d == w.Current():
		return scene.Faded(theme.Current, 0.3)
	case w.InOrbit(d):
		return scene.Faded(theme.Orbit, 0.22)
	case w.IsSelected(d):
		return scene.Faded(theme.Selected, 0.16)
	case w.IsHovered(d):
		return widget.Colors.Raised
	case number%2 == 0:
		return scene.Faded(widget.Colors.Field, 0.45)
	}
	return gmap.Color{}
}

// drawDart draws the label of the dart at some place on the page, and then its images.
func (g *grid) drawDart(w *panel.Window, number int, at, size imgui.Vec2) {
	row, list, step := g.page.Rows[number], imgui.WindowDrawList(), imgui.Vec2{X: size.X}
	if g.inRows {
		step = imgui.Vec2{Y: size.Y}
	}
	list.AddRectFilledV(at, at.Add(size).Add(step.Mul(float32(len(row.Images)))), widget.Packed(dartColor(w, row.Dart, number)), widget.Px(3), 0)
	imgui.PushIDInt(int32(row.Dart))
	defer imgui.PopID()
	for i := -1; i < len(row.Images); i, at = i+1, at.Add(step) {
		cell, color, name := row.Cell, widget.Colors.Dim, "dart "+row.Label
		if i >= 0 {
			cell, name = row.Images[i], fmt.Sprintf("α%d(%s)", i, row.Label)
			if cell.Broken {
				color = widget.Colors.Bad
			} else if cell.Dart != row.Dart {
				color = widget.Colors.Text
			}
		}
		imgui.SetCursorScreenPos(at)
		imgui.InvisibleButton(fmt.Sprint(i), imgui.Vec2{X: max(1, size.X), Y: size.Y})
		widget.Name(name)
		text := cell.Label
		if (Entry{row.Dart, i}) == g.cursor.At {
			list.AddRectFilledV(at, at.Add(size), widget.Packed(widget.Colors.Accent), widget.Px(3), 0)
			if color = widget.Colors.OnAccent; len(g.cursor.Text) > 0 {
				text = string(g.cursor.Text)
			}
		}
		widget.Centered(list, at, size, color, text)
		if imgui.IsItemHovered() {
			g.pointAt(w, Entry{row.Dart, i}, cell)
		}
		if i >= 0 && !g.inRows && !g.cursor.IsActive() {
			imgui.PushFont(widget.Regular, widget.FontSize)
			widget.Tip(fmt.Sprintf("%s = %s\nDouble-click to change it.", name, cell.Label))
			imgui.PopFont()
		}
	}
}

// pointAt handles the pointer over one cell. The table in rows is there to be typed in, so
// one click does it; in the other, one click selects the dart.
func (g *grid) pointAt(w *panel.Window, at Entry, cell Cell) {
	g.hovering = true
	w.Hover(cell.Dart)
	switch {
	case !imgui.IsItemClicked():
	case imgui.CurrentIO().KeyShift():
		g.Hide(w)
		w.Reselect(selector.Toggle(at.Dart))
	case at.I >= 0 && (g.inRows || g.cursor.IsActive() || imgui.IsMouseDoubleClicked(imgui.MouseButtonLeft)):
		g.cursor.Place(w.Editor, at)
	default:
		g.Hide(w)
		w.Do(func() { w.SelectDarts(at.Dart) })
	}
}

// takeKeys gives the cursor every key but those with Ctrl and the function keys.
func (g *grid) takeKeys(w *panel.Window, typed []rune) (taken bool) {
	c, e := &g.cursor, w.Editor
	if !c.IsActive() || w.IsPresenting() {
		return false
	}
	if widget.Pressed("Ctrl+Z") {
		c.Text = nil // undoing takes their preview back
	}
	if imgui.CurrentIO().KeyCtrl() || widget.Pressed("F1") || widget.Pressed("F2") || widget.Pressed("F5") {
		return false
	}
	across, down := c.NextInvolution, c.NextDart
	if g.inRows {
		across, down = down, across
	}
	for _, character := range typed {
		if character == ' ' {
			across(e, 1)
		} else {
			c.Type(e, character)
		}
	}
	switch {
	case widget.Pressed("Tab"), widget.Pressed("Right"):
		across(e, 1)
	case widget.Pressed("Shift+Tab"), widget.Pressed("Left"):
		across(e, -1)
	case widget.EnterPressed() && imgui.CurrentIO().KeyShift(), widget.Pressed("Up"):
		down(e, -1)
	case widget.EnterPressed(), widget.Pressed("Down"):
		down(e, 1)
	case widget.Pressed("Backspace"):
		c.Type(e, '\b')
	case widget.Pressed("Delete"):
		c.Free(e)
	case widget.Pressed("Esc"):
		c.Escape(e)
	}
	return true
}

func (g *grid) drawBothEnds() {
	widget.Check("Write the other end", &g.cursor.BothEnds)
	widget.Tip("Writing αi(a) = b also writes αi(b) = a, and frees their former partners.")
}
