//go:build cgo && !nowindow

package compartments

import (
	"fmt"
	"math"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/tool"
	"brin/kernel/compartment"
	"brin/kernel/compartment/octree"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

const compartmentsTitle = "Compartments"

// compartmentsPanel shows what the model's faces close off.
type compartmentsPanel struct {
	Study
	// scrolledTo is the chosen compartment as the list last saw it.
	scrolledTo compartment.ID
	// typedTolerance is what its field shows, which counts once the field is let go.
	typedTolerance float64
	// widestPower is the power of ten at the end of its slider. It outlasts the findings.
	widestPower int
}

func (p *compartmentsPanel) commands(w *panel.Window) []*panel.Command {
	open := func(page Page) func() {
		return func() {
			p.Page = page
			w.Enter(compartmentsTitle)
		}
	}
	return panel.InMenu("Analyse",
		&panel.Command{Title: "Find the compartments", Section: true, Help: "Counts, measures and shows the parts of space that the faces close off.", Run: open(ListPage)},
		&panel.Command{Title: "Find a leak", Help: "Shows the gap between two points that the faces should keep apart.", Run: open(LeakPage)})
}

func (p *compartmentsPanel) Hide(w *panel.Window) { p.Study.Hide(w.Editor) }

func (p *compartmentsPanel) Draw(w *panel.Window) {
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	if w.Session() == nil && p.Page == ListPage {
		p.drawTolerance(w)
	}
	switch p.Update(w.Editor, time.Now()); {
	case w.Session() != nil:
		widget.Wrapped(widget.Colors.Dim, "Apply or cancel the tool to see the compartments.")
		return
	case p.Findings == nil:
		drawUnfinished(w, p.Problem, p.Retry)
		return
	}
	imgui.PushTextWrapPos()
	widget.Title(widget.FontSize, p.Summary())
	imgui.PopTextWrapPos()
	pages := [...]struct {
		name string
		draw func(*panel.Window)
	}{ListPage: {"List", p.drawList}, GraphPage: {"Graph", p.drawGraph}, LeakPage: {"Leak", p.drawLeak}, OctreePage: {"Octree", p.drawOctree}}
	columns := len(pages)
	share := func() float32 { return (imgui.ContentRegionAvail().X+widget.Px(2))/float32(columns) - widget.Px(2) }
	for _, page := range pages {
		if widget.ButtonWidth(page.name) > share() {
			columns = 2
		}
	}
	width := share()
	for k, page := range pages {
		if k%columns > 0 {
			imgui.SameLineV(0, widget.Px(2))
		}
		if widget.Toggle(page.name, p.Page == Page(k), width) {
			p.Page = Page(k)
		}
	}
	pages[p.Page].draw(w)
}

// drawTolerance stays in view while there are no findings, since a wrong tolerance may be why.
func (p *compartmentsPanel) drawTolerance(w *panel.Window) {
	const dragSpeed = 1e-3 // in pixels of the viewport: a gap that is wide enough to see is no fault of precision
	widget.Label("Tolerance", widget.Px(84))
	imgui.SetNextItemWidth(widget.Px(64))
	if widget.Number("Gap tolerance", &p.typedTolerance, dragSpeed*w.View().PixelSize(w.Camera.Distance)) {
		p.typedTolerance = max(0, p.typedTolerance)
	}
	isHeld := imgui.IsItemActive()
	widget.Tip("Gaps narrower than this count as closed. With 0 only rounding is forgiven.")
	imgui.SameLineV(0, widget.Px(4))
	isHeld = p.drawToleranceSlider() || isHeld
	if !isHeld && p.typedTolerance != p.Tolerance {
		p.Tolerance = p.typedTolerance
		p.Retry()
	}
}

// drawToleranceSlider has a notch for 0, and one for each power of ten up to about a
// hundredth of the model.
func (p *compartmentsPanel) drawToleranceSlider() (isHeld bool) {
	const notches = 8
	if p.Findings != nil {
		p.widestPower = int(math.Round(math.Log10(p.Step()))) + 1
	}
	var notch int32
	if p.typedTolerance > 0 {
		notch = int32(min(max(1, notches+math.Round(math.Log10(p.typedTolerance))-float64(p.widestPower)), notches))
	}
	imgui.SetNextItemWidth(-0.01)
	if imgui.SliderIntV("##tolerance slider", &notch, 0, notches, " ", imgui.SliderFlagsNoInput) {
		p.typedTolerance = 0
		if notch > 0 {
			p.typedTolerance = math.Pow10(p.widestPower - notches + int(notch))
		}
	}
	widget.Name("Tolerance slider")
	return imgui.IsItemActive()
}

func (p *compartmentsPanel) drawGaps() {
	if p.Gaps == nil {
		return
	}
	widget.Wrapped(widget.Colors.Warning, fmt.Sprintf("Tiny gaps join compartments. A tolerance of %g gives %d.", p.Gaps.Tolerance, p.Gaps.Count-1))
	if widget.Button("Close the gaps") {
		p.typedTolerance = p.Gaps.Tolerance
	}
}

// drawUnfinished stands in for what is being worked on, or has failed.
func drawUnfinished(w *panel.Window, problem string, retry func()) {
	if problem == "" {
		widget.Dim("Working…")
		return
	}
	if widget.Wrapped(widget.Colors.Dim, problem); w.HasModel() && widget.Button("Try again") {
		retry()
	}
}

func (p *compartmentsPanel) drawList(w *panel.Window) {
	p.drawGaps()
	p.drawDangling(w)
	if !p.Closed() {
		widget.Wrapped(widget.Colors.Dim, "One can get round every face from one side to the other, so all are drawn in red. One hole is enough for that.")
		return
	}
	height := max(imgui.ContentRegionAvail().Y-2*imgui.FrameHeightWithSpacing(), 4*imgui.TextLineHeightWithSpacing())
	imgui.BeginChildStrV("compartments", imgui.Vec2{Y: height}, 0, 0)
	// The largest come first, as the ones that matter most.
	last := compartment.ID(p.Count() - 1)
	if chosen := p.Solids.Chosen; chosen != p.scrolledTo {
		if p.scrolledTo = chosen; chosen > compartment.Outside {
			imgui.SetScrollFromPosYFloatV(imgui.CursorStartPos().Y+(float32(last-chosen)+0.5)*imgui.TextLineHeightWithSpacing(), 0.5)
		}
	}
	widget.EachVisible(int(last), func(k int) {
		id := last - compartment.ID(k)
		widget.Swatch(p.Color(id))
		if widget.Row(Name(id), Amount(p.Volumes[id]), widget.Colors.Text, id == p.Solids.Chosen) {
			p.Choose(id)
			p.scrolledTo, p.ShowsModel = p.Solids.Chosen, false
		}
		widget.Tip(fmt.Sprintf("Its volume is %.12g.", p.Volumes[id]))
	})
	imgui.EndChild()
	widget.Label("Explode", widget.Px(66))
	widget.Share("Explode compartments", &w.Style.Explode.Volumes)
	imgui.BeginDisabledV(p.Solids.Chosen <= compartment.Outside || p.ShowsModel)
	if widget.Toggle("Isolate", p.Solids.Isolated, 0) {
		p.Solids.Isolated = !p.Solids.Isolated
	}
	widget.Tip("Shows only the compartment that is chosen in the list or in the viewport.")
	imgui.EndDisabled()
	imgui.SameLineV(0, widget.Px(2))
	if widget.Toggle("Model", p.ShowsModel, 0) {
		p.ShowsModel = !p.ShowsModel
	}
	widget.Tip("Shows the model itself, to select and edit, in the place of its compartments.")
	if widget.Flow(widget.ButtonWidth("Make volumes")); widget.Button("Make volumes") {
		p.MakeVolumes(w.Editor)
	}
	widget.Tip("Replaces the faces by the compartments, as volumes that are sewn by α3. Dangling faces are deleted. Undo brings all back.")
}

func (p *compartmentsPanel) drawDangling(w *panel.Window) {
	if len(p.Dangling)+len(p.PartlyDangling) == 0 {
		return
	}
	if len(p.Dangling) > 0 {
		imgui.AlignTextToFramePadding()
		widget.Colored(widget.Colors.Bad, phrase.Counted(tool.Face, len(p.Dangling))+" dangling")
		widget.Tip("A dangling face has the same compartment on both sides. It is drawn in red. If it was meant as a wall, there is a gap.")
	}
	if len(p.PartlyDangling) > 0 {
		imgui.AlignTextToFramePadding()
		widget.Colored(widget.Colors.Bad, fmt.Sprintf("%s dangling in part", phrase.Counted(tool.Face, len(p.PartlyDangling))))
		widget.Tip("Such a face is a wall in one place, and has a gap or sticks out in another. That part is drawn in red.")
	}
	if widget.Flow(widget.ButtonWidth("Find the gap")); widget.EnabledButton("Find the gap", p.Suspects() > 0, false) {
		p.Page, p.Leak.Astride = LeakPage, 0
		p.GoAstride()
		p.FindLeak(w.Editor)
	}
}

func (p *compartmentsPanel) drawLeak(w *panel.Window) {
	search := &p.Leak
	widget.Wrapped(widget.Colors.Dim, "Click in the model to place two points that should be apart.")
	for k, name := range PointNames {
		if widget.Toggle(name, search.Next == k, widget.Px(28)) {
			search.Next = k
		}
		widget.Tip("The next click in the viewport places the point that is lit.")
		imgui.SameLineV(0, widget.Px(4))
		if widget.Vector("Point "+name, &search.Points[k], p.Step(), imgui.ContentRegionAvail().X, w.Style.Theme.Axis) {
			search.Forget()
		}
	}
	if widget.EnabledButton("Find the leak", !w.Busy(), search.Verdict == "") {
		p.FindLeak(w.Editor)
	}
	if widget.Flow(widget.ButtonWidth("At a dangling face")); widget.EnabledButton("At a dangling face", p.Suspects() > 0, false) {
		p.GoAstride()
	}
	widget.Tip("Puts A and B on the two sides of a face that separates nothing. Press again for the next one.")
	switch found := search.Found; {
	case search.Verdict == "" && search.Astride > 0:
		widget.Wrapped(widget.Colors.Dim, fmt.Sprintf("A and B are on either side of dangling face %d of %d.", search.Astride, p.Suspects()))
	case search.Verdict == "":
	case search.Failed:
		widget.Wrapped(widget.Colors.Bad, search.Verdict)
	case found == nil:
		widget.Wrapped(widget.Colors.Good, search.Verdict)
	default:
		if widget.Wrapped(widget.Colors.Warning, search.Verdict); !found.Open && widget.Button("Zoom to the gap") {
			p.FrameGap(w.Editor)
		}
	}
}

func (p *compartmentsPanel) drawOctree(w *panel.Window) {
	view := &p.Octree
	if view.Counts == nil {
		drawUnfinished(w, view.Verdict, view.Retry)
		return
	}
	level := int32(view.Level)
	widget.Label("Level", widget.Px(58))
	changed := imgui.SliderIntV("##level", &level, 0, int32(len(view.Counts)-1), "%d", imgui.SliderFlagsAlwaysClamp)
	widget.Name("Octree level")
	widget.Tip("The tree is shown as if it were cut off at this level.")
	view.Level = int(level)
	changed = p.drawSlice() || changed
	for kind, count := range view.Counts[view.Level] {
		if count > 0 || octree.Kind(kind) != octree.Unresolved {
			changed = p.drawKind(w, octree.Kind(kind), count) || changed
		}
	}
	if changed {
		view.Spread, view.Playing = 0, false
	}
	if widget.Toggle(map[bool]string{false: "Play the seeds", true: "Pause"}[view.Playing], view.Playing, widget.ButtonWidth("Play the seeds")) {
		view.Toggle()
	}
	if view.Spread == 0 { // later it would cover the caption
		widget.Tip("A seed spreads from cube to cube until walls stop it. Each seed that is needed is one compartment.")
	}
	widget.Flow(widget.Px(60))
	imgui.SetNextItemWidth(-0.01)
	if widget.Share("Spread", &view.Spread) {
		view.Playing = false
	}
	switch caption := view.Caption(); {
	case caption != "":
		widget.Wrapped(widget.Colors.Text, caption)
	case view.Agrees:
		widget.Wrapped(widget.Colors.Good, view.Verdict)
	default:
		widget.Wrapped(widget.Colors.Warning, view.Verdict)
	}
}

func (p *compartmentsPanel) drawSlice() (changed bool) {
	view := &p.Octree
	widget.Label("Slice", widget.Px(58))
	for axis, name := range [...]string{"x", "y", "z"} {
		if widget.Toggle(name, view.Axis == axis, widget.Px(24)) {
			view.ToggleSlice(axis)
			changed = true
		}
		widget.Tip("Shows only the cubes on a plane across this axis. Press it again for all cubes.")
		imgui.SameLineV(0, widget.Px(2))
	}
	imgui.BeginDisabledV(view.Axis == NoSlice)
	imgui.SetNextItemWidth(-0.01)
	changed = widget.Share("Place of the slice", &view.Cut) || changed
	imgui.EndDisabled()
	return changed
}

func (p *compartmentsPanel) drawKind(w *panel.Window, kind octree.Kind, count int) (changed bool) {
	on, color := &p.Octree.Shows[kind], widget.Colors.Dim
	mark := "☐ "
	if *on {
		mark, color = "☑ ", widget.Colors.Text
	}
	imgui.PushIDInt(int32(kind))
	defer imgui.PopID()
	widget.Swatch(KindColor(kind, w.Style.Theme))
	if changed = widget.Row(mark+phrase.Capitalized(kind.String()), phrase.Grouped(count), color, false); changed {
		*on = !*on
	}
	widget.Tip([Kinds]string{
		"Cubes that no face divides.", "Cubes that one face cuts in two.", "Cubes in which faces meet at an edge or a vertex, and small ones with few faces.",
		"Cubes that are none of those, and are divided into eight.", "Grey cubes that a limit has left undivided.",
	}[kind])
	return changed
}
