//go:build cgo && !nowindow

package panel

import (
	"cmp"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/ui/internal/settings"
	"brin/ui/internal/widget"
)

// A dock arranges the panels around the viewport.
type dock struct {
	panels      []*dockedPanel
	resetLayout bool
}

func newDock(features []Feature, remembered *settings.Settings) dock {
	d := dock{resetLayout: remembered.Layout == ""}
	imgui.LoadIniSettingsFromMemory(remembered.Layout)
	for _, feature := range features {
		for _, declared := range feature.Panels {
			open, known := remembered.Panels[declared.Title]
			d.panels = append(d.panels, &dockedPanel{Panel: declared, open: open || !known && declared.OpenAtFirst})
		}
	}
	slices.SortFunc(d.panels, func(a, b *dockedPanel) int {
		return cmp.Or(cmp.Compare(a.Place, b.Place), cmp.Compare(a.Rank, b.Rank), cmp.Compare(a.Title, b.Title))
	})
	return d
}

type dockedPanel struct {
	Panel
	open, shown bool
	// raise is for how many more frames the panel asks to come to the front. A tab
	// that has only just appeared cannot.
	raise int
	// dock is the node that it is a tab of, and seen the last frame that showed it.
	dock imgui.ID
	seen int32
}

// ShowPanel opens a panel and brings its tab to the front.
func (w *Window) ShowPanel(title string) {
	for _, p := range w.dock.panels {
		if p.Title == title {
			p.open, p.raise = true, 3
		}
	}
}

func (d *dock) draw(w *Window, visible bool) {
	id, flags := imgui.IDStr("dock"), imgui.DockNodeFlags(imgui.DockNodeFlagsNoCloseButton)
	if !visible {
		imgui.DockSpaceOverViewportV(id, imgui.MainViewport(), imgui.DockNodeFlagsKeepAliveOnly, imgui.NewEmptyWindowClass())
		return
	}
	if d.resetLayout {
		d.resetLayout = false
		d.layOut(id)
	}
	imgui.DockSpaceOverViewportV(id, imgui.MainViewport(), flags, imgui.NewEmptyWindowClass())
	// Only one window can take the focus in a frame, so they take turns.
	turn := slices.IndexFunc(d.panels, func(p *dockedPanel) bool { return p.open && p.raise > 0 })
	for k, p := range d.panels {
		wasShown := p.shown
		if k == turn {
			p.comeForward(w)
		}
		if p.shown = p.shown && p.open; p.open {
			d.drawPanel(w, p)
		}
		if h, ok := p.Content.(Hider); ok && wasShown && !p.shown {
			h.Hide(w)
		}
	}
	w.viewport.draw(w)
}

func (p *dockedPanel) comeForward(w *Window) {
	p.raise--
	if !p.shown {
		imgui.SetNextWindowFocus()
	}
	w.Wake()
}

func (d *dock) drawPanel(w *Window, p *dockedPanel) {
	imgui.SetNextWindowSizeV(widget.Size(360, 420), imgui.CondFirstUseEver)
	p.shown = imgui.BeginV(p.Title, &p.open, imgui.WindowFlagsNoFocusOnAppearing|imgui.WindowFlagsNoCollapse)
	widget.Name(p.Title + " tab")
	if p.dock = imgui.WindowDockID(); p.shown {
		if p.seen = imgui.FrameCount(); p.raise > 0 && p.dock != 0 {
			d.makeRoomFor(p, imgui.WindowWidth())
		}
		p.Content.Draw(w)
	}
	imgui.End()
}

// makeRoomFor closes the tab beside p that was used longest ago, if their names do
// not fit. A closed panel keeps its state.
func (d *dock) makeRoomFor(p *dockedPanel, room float32) {
	var oldest *dockedPanel
	for _, tab := range d.panels {
		if !tab.open || tab.dock != p.dock {
			continue
		}
		room -= widget.Width(tab.Title) + widget.Px(34)
		if tab != p && !tab.OpenAtFirst && tab.raise == 0 && (oldest == nil || tab.seen < oldest.seen) {
			oldest = tab
		}
	}
	if room < 0 && oldest != nil {
		oldest.open = false
	}
}

func (d *dock) layOut(root imgui.ID) {
	size := imgui.MainViewport().WorkSize()
	imgui.InternalDockBuilderRemoveNode(root)
	imgui.InternalDockBuilderAddNodeV(root, imgui.DockNodeFlags(imgui.DockNodeFlagsDockSpace))
	imgui.InternalDockBuilderSetNodeSize(root, size)
	var nodes [placeCount]imgui.ID
	middle := root
	left, right := min(widget.Px(256), 0.25*size.X), min(widget.Px(300), 0.28*size.X)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirLeft, left/size.X, &nodes[TopLeft], &middle)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirRight, right/(size.X-left), &nodes[TopRight], &middle)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirDown, 0.3, &nodes[UnderViewport], &middle)
	imgui.InternalDockBuilderSplitNode(nodes[TopLeft], imgui.DirDown, min(0.4, widget.Px(252)/size.Y), &nodes[BottomLeft], &nodes[TopLeft])
	imgui.InternalDockBuilderSplitNode(nodes[TopRight], imgui.DirDown, 0.48, &nodes[BottomRight], &nodes[TopRight])
	imgui.InternalDockBuilderGetNode(middle).InternalSetLocalFlags(imgui.DockNodeFlags(
		imgui.DockNodeFlagsNoTabBar | imgui.DockNodeFlagsCentralNode | imgui.DockNodeFlagsNoDockingOverMe))
	imgui.InternalDockBuilderDockWindow(viewportTitle, middle)
	for _, p := range d.panels {
		imgui.InternalDockBuilderDockWindow(p.Title, nodes[p.Place])
	}
	imgui.InternalDockBuilderFinish(root)
}
