//go:build cgo

package panel

import (
	"cmp"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/ui/internal/widget"
)

// A place is where a panel is docked at first.
type place int

const (
	topLeft place = iota
	bottomLeft
	topRight
	bottomRight
	underViewport
	placeCount
)

// A panelKind declares a panel. Each is registered by its own file.
type panelKind struct {
	title       string
	place       place
	rank        int // among the tabs of its place
	openAtFirst bool
	keys        string
	create      func() content
}

// content is what a panel shows. It is drawn while the editor is busy too, when
// the editor's Map is nil.
type content interface{ draw(w *Window) }

// A hider is content that must know when it is out of sight, to take its
// highlights away.
type hider interface{ hide(w *Window) }

var panelKinds []panelKind

type dockedPanel struct {
	panelKind
	content     content
	open, shown bool
	// raise is for how many more frames the panel asks to come to the front. A tab
	// that has only just appeared cannot.
	raise int
	// dock is the node that it is a tab of, and seen the last frame that showed it.
	dock imgui.ID
	seen int32
}

func (w *Window) sortPanels() {
	slices.SortFunc(w.panels, func(a, b *dockedPanel) int {
		return cmp.Or(cmp.Compare(a.place, b.place), cmp.Compare(a.rank, b.rank), cmp.Compare(a.title, b.title))
	})
}

// showPanel opens a panel and brings its tab to the front.
func (w *Window) showPanel(title string) {
	for _, p := range w.panels {
		if p.title == title {
			p.open, p.raise = true, 3
		}
	}
}

func (w *Window) drawDock(visible bool) {
	id, flags := imgui.IDStr("dock"), imgui.DockNodeFlags(imgui.DockNodeFlagsNoCloseButton)
	if !visible {
		imgui.DockSpaceOverViewportV(id, imgui.MainViewport(), imgui.DockNodeFlagsKeepAliveOnly, imgui.NewEmptyWindowClass())
		return
	}
	if w.resetLayout {
		w.resetLayout = false
		w.layOut(id)
	}
	imgui.DockSpaceOverViewportV(id, imgui.MainViewport(), flags, imgui.NewEmptyWindowClass())
	// Only one window can take the focus in a frame, so they take turns.
	turn := slices.IndexFunc(w.panels, func(p *dockedPanel) bool { return p.open && p.raise > 0 })
	for k, p := range w.panels {
		wasShown := p.shown
		if k == turn {
			w.raise(p)
		}
		if p.shown = p.shown && p.open; p.open {
			w.drawPanel(p)
		}
		if h, ok := p.content.(hider); ok && wasShown && !p.shown {
			h.hide(w)
		}
	}
	w.viewport.draw(w)
}

func (w *Window) raise(p *dockedPanel) {
	if p.raise--; !p.shown {
		imgui.SetNextWindowFocus()
	}
	w.Wake()
}

func (w *Window) drawPanel(p *dockedPanel) {
	imgui.SetNextWindowSizeV(widget.Size(360, 420), imgui.CondFirstUseEver)
	p.shown = imgui.BeginV(p.title, &p.open, imgui.WindowFlagsNoFocusOnAppearing|imgui.WindowFlagsNoCollapse)
	widget.Name(p.title + " tab")
	if p.dock = imgui.WindowDockID(); p.shown {
		if p.seen = imgui.FrameCount(); p.raise > 0 && p.dock != 0 {
			w.makeRoomFor(p, imgui.WindowWidth())
		}
		p.content.draw(w)
	}
	imgui.End()
}

// makeRoomFor closes the tab beside p that was used longest ago, if their names do
// not fit. A closed panel keeps its state.
func (w *Window) makeRoomFor(p *dockedPanel, room float32) {
	var oldest *dockedPanel
	for _, tab := range w.panels {
		if !tab.open || tab.dock != p.dock {
			continue
		}
		room -= widget.Width(tab.title) + widget.Px(34)
		if tab != p && !tab.openAtFirst && tab.raise == 0 && (oldest == nil || tab.seen < oldest.seen) {
			oldest = tab
		}
	}
	if room < 0 && oldest != nil {
		oldest.open = false
	}
}

func (w *Window) layOut(root imgui.ID) {
	size := imgui.MainViewport().WorkSize()
	imgui.InternalDockBuilderRemoveNode(root)
	imgui.InternalDockBuilderAddNodeV(root, imgui.DockNodeFlags(imgui.DockNodeFlagsDockSpace))
	imgui.InternalDockBuilderSetNodeSize(root, size)
	var nodes [placeCount]imgui.ID
	middle := root
	left, right := min(widget.Px(256), 0.25*size.X), min(widget.Px(300), 0.28*size.X)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirLeft, left/size.X, &nodes[topLeft], &middle)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirRight, right/(size.X-left), &nodes[topRight], &middle)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirDown, 0.3, &nodes[underViewport], &middle)
	imgui.InternalDockBuilderSplitNode(nodes[topLeft], imgui.DirDown, min(0.4, widget.Px(252)/size.Y), &nodes[bottomLeft], &nodes[topLeft])
	imgui.InternalDockBuilderSplitNode(nodes[topRight], imgui.DirDown, 0.48, &nodes[bottomRight], &nodes[topRight])
	imgui.InternalDockBuilderGetNode(middle).InternalSetLocalFlags(imgui.DockNodeFlags(
		imgui.DockNodeFlagsNoTabBar | imgui.DockNodeFlagsCentralNode | imgui.DockNodeFlagsNoDockingOverMe))
	imgui.InternalDockBuilderDockWindow(viewportTitle, middle)
	for _, p := range w.panels {
		imgui.InternalDockBuilderDockWindow(p.title, nodes[p.place])
	}
	imgui.InternalDockBuilderFinish(root)
}
