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
	panels    []*dockedPanel
	workspace workspace
	// laidOut has the workspaces whose arrangement Dear ImGui knows.
	laidOut Workspaces
}

func newDock(features []Feature, remembered *settings.Settings) dock {
	d := dock{workspace: workspaces[0]}
	for _, feature := range features {
		for _, declared := range feature.Panels {
			declared.Workspaces = cmp.Or(declared.Workspaces, Everywhere)
			d.panels = append(d.panels, &dockedPanel{Panel: declared, openIn: declared.OpenIn})
		}
	}
	d.recall(remembered)
	slices.SortFunc(d.panels, func(a, b *dockedPanel) int {
		return cmp.Or(cmp.Compare(a.Place, b.Place), cmp.Compare(a.Rank, b.Rank), cmp.Compare(a.Title, b.Title))
	})
	return d
}

func (d *dock) recall(remembered *settings.Settings) {
	for _, space := range workspaces {
		if space.name == remembered.Workspace {
			d.workspace = space
		}
		panels, known := remembered.Panels[space.name]
		if known && remembered.Layout != "" {
			d.laidOut |= space.id
		}
		for _, p := range d.panels {
			if open, known := panels[p.Title]; known {
				p.setOpen(space.id, open)
			} else if p.Workspaces.has(space.id) {
				d.laidOut &^= space.id // a new panel has no place in the old arrangement
			}
		}
	}
	if d.laidOut != 0 {
		imgui.LoadIniSettingsFromMemory(remembered.Layout)
	}
}

func (d *dock) remember(remembered *settings.Settings) {
	remembered.Layout, remembered.Workspace = imgui.SaveIniSettingsToMemory(), d.workspace.name
	for _, space := range workspaces {
		if !d.laidOut.has(space.id) {
			delete(remembered.Panels, space.name)
			continue
		}
		panels := make(map[string]bool)
		for _, p := range d.panels {
			if p.Workspaces.has(space.id) {
				panels[p.Title] = p.openIn.has(space.id)
			}
		}
		remembered.Panels[space.name] = panels
	}
}

// reset puts the workspace that is in use back as it was at first.
func (d *dock) reset() {
	d.laidOut &^= d.workspace.id
	for _, p := range d.panels {
		p.setOpen(d.workspace.id, p.OpenIn.has(d.workspace.id))
	}
}

// windowName makes a panel another window in each workspace, for Dear ImGui, which
// thus keeps three arrangements side by side.
func (space workspace) windowName(title string) string {
	return widget.Shown(title) + "###" + space.name + "/" + title
}

type dockedPanel struct {
	Panel
	openIn Workspaces
	shown  bool
	// raise is for how many more frames the panel asks to come to the front. A tab
	// that has only just appeared cannot.
	raise int
	// dock is the node that it is a tab of, and seen the last frame that showed it.
	dock imgui.ID
	seen int32
}

func (p *dockedPanel) setOpen(space Workspaces, open bool) {
	p.openIn &^= space
	if open {
		p.openIn |= space & p.Workspaces
	}
}

// ShowPanel opens a panel and brings its tab to the front. If it belongs to another
// workspace, the window goes there.
func (w *Window) ShowPanel(title string) {
	for _, p := range w.dock.panels {
		if p.Title != title {
			continue
		}
		if !p.Workspaces.has(w.Workspace()) {
			w.SwitchTo(p.home())
		}
		p.setOpen(w.Workspace(), true)
		p.raise = raisingFrames
	}
}

// raisingFrames is enough for a tab to appear, and then to come to the front.
const raisingFrames = 3

// home is the workspace that a panel is shown in when it is asked for from elsewhere.
// One that Learn shares with Analyse is not asked for by someone in a lesson.
func (p *dockedPanel) home() Workspaces {
	if p.OpenIn == 0 && p.Workspaces.has(Analyse) {
		return Analyse
	}
	return cmp.Or(p.OpenIn, p.Workspaces)
}

func (w *Window) togglePanel(p *dockedPanel) {
	if p.shown {
		p.setOpen(w.Workspace(), false)
	} else {
		w.ShowPanel(p.Title)
	}
}

func (d *dock) draw(w *Window, visible bool) {
	space := d.workspace // a panel may change it, for the next frame
	id, flags := imgui.IDStr("dock/"+space.name), imgui.DockNodeFlags(imgui.DockNodeFlagsNoCloseButton)
	if !visible {
		imgui.DockSpaceOverViewportV(id, imgui.MainViewport(), imgui.DockNodeFlagsKeepAliveOnly, imgui.NewEmptyWindowClass())
		return
	}
	if !d.laidOut.has(space.id) {
		d.laidOut |= space.id
		d.layOut(space, id)
	}
	imgui.DockSpaceOverViewportV(id, imgui.MainViewport(), flags, imgui.NewEmptyWindowClass())
	// Only one window can take the focus in a frame, so they take turns.
	turn := slices.IndexFunc(d.panels, func(p *dockedPanel) bool { return p.openIn.has(space.id) && p.raise > 0 })
	for k, p := range d.panels {
		wasShown := p.shown
		if k == turn {
			p.comeForward(w)
		}
		p.shown = false
		if p.openIn.has(space.id) {
			d.drawPanel(w, space, p)
		}
		if h, ok := p.Content.(Hider); ok && wasShown && !p.shown {
			h.Hide(w)
		}
	}
	w.viewport.draw(w, space.windowName(viewportTitle))
}

func (p *dockedPanel) comeForward(w *Window) {
	p.raise--
	if !p.shown {
		imgui.SetNextWindowFocus()
	}
	w.Wake()
}

func (d *dock) drawPanel(w *Window, space workspace, p *dockedPanel) {
	imgui.SetNextWindowSizeV(widget.Size(360, 420), imgui.CondFirstUseEver)
	open := true
	p.shown = imgui.BeginV(space.windowName(p.Title), &open, imgui.WindowFlagsNoFocusOnAppearing|imgui.WindowFlagsNoCollapse)
	p.setOpen(space.id, open)
	widget.Name(p.Title + " tab")
	if p.dock = imgui.WindowDockID(); p.shown {
		if p.seen = imgui.FrameCount(); p.raise > 0 && p.dock != 0 {
			d.makeRoomFor(p, space.id, imgui.WindowWidth())
		}
		p.Content.Draw(w)
	}
	imgui.End()
}

// makeRoomFor closes the tab beside p that was used longest ago, if their names do
// not fit. A closed panel keeps its state.
func (d *dock) makeRoomFor(p *dockedPanel, space Workspaces, room float32) {
	var oldest *dockedPanel
	for _, tab := range d.panels {
		if !tab.openIn.has(space) || tab.dock != p.dock {
			continue
		}
		room -= widget.Width(tab.Title) + widget.Px(34)
		if tab != p && !tab.OpenIn.has(space) && tab.raise == 0 && (oldest == nil || tab.seen < oldest.seen) {
			oldest = tab
		}
	}
	if room < 0 && oldest != nil {
		oldest.setOpen(space, false)
	}
}

func (d *dock) layOut(space workspace, root imgui.ID) {
	size := imgui.MainViewport().WorkSize()
	imgui.InternalDockBuilderRemoveNode(root)
	imgui.InternalDockBuilderAddNodeV(root, imgui.DockNodeFlags(imgui.DockNodeFlagsDockSpace))
	imgui.InternalDockBuilderSetNodeSize(root, size)
	var nodes [placeCount]imgui.ID
	middle := root
	left, right := min(widget.Px(256), 0.25*size.X), min(widget.Px(300), 0.28*size.X)
	if space.id == Learn || space.id == Analyse && size.X < widget.Px(800) {
		// Questions, graphs and tables need width, so they run under the left panels too.
		left, right = min(left, 0.2*size.X), min(right, 0.25*size.X)
		if space.id == Analyse {
			right = 0.38 * size.X // for its findings
		}
		imgui.InternalDockBuilderSplitNode(middle, imgui.DirRight, right/size.X, &nodes[TopRight], &middle)
		imgui.InternalDockBuilderSplitNode(middle, imgui.DirDown, min(0.42, widget.Px(245)/size.Y), &nodes[UnderViewport], &middle)
		imgui.InternalDockBuilderSplitNode(middle, imgui.DirLeft, left/(size.X-right), &nodes[TopLeft], &middle)
	} else {
		imgui.InternalDockBuilderSplitNode(middle, imgui.DirLeft, left/size.X, &nodes[TopLeft], &middle)
		imgui.InternalDockBuilderSplitNode(middle, imgui.DirRight, right/(size.X-left), &nodes[TopRight], &middle)
		imgui.InternalDockBuilderSplitNode(middle, imgui.DirDown, 0.3, &nodes[UnderViewport], &middle)
	}
	if space.id == Learn && size.Y < widget.Px(520) {
		nodes[BottomLeft] = nodes[TopLeft] // one above the other, neither would show a whole line
	} else {
		imgui.InternalDockBuilderSplitNode(nodes[TopLeft], imgui.DirDown, min(0.4, widget.Px(252)/size.Y), &nodes[BottomLeft], &nodes[TopLeft])
	}
	lowerRight := space.lowerRightShare
	if space.id == Analyse && size.Y < widget.Px(520) {
		lowerRight = 0.32
	}
	imgui.InternalDockBuilderSplitNode(nodes[TopRight], imgui.DirDown, lowerRight, &nodes[BottomRight], &nodes[TopRight])
	imgui.InternalDockBuilderGetNode(middle).InternalSetLocalFlags(imgui.DockNodeFlags(
		imgui.DockNodeFlagsNoTabBar | imgui.DockNodeFlagsCentralNode | imgui.DockNodeFlagsNoDockingOverMe))
	imgui.InternalDockBuilderDockWindow(space.windowName(viewportTitle), middle)
	for _, p := range d.panels {
		if p.Workspaces.has(space.id) {
			imgui.InternalDockBuilderDockWindow(space.windowName(p.Title), nodes[p.Place])
		}
	}
	imgui.InternalDockBuilderFinish(root)
}
