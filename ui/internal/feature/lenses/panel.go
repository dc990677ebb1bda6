//go:build cgo && !nowindow

package lenses

import (
	"context"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/catalogue"
	"brin/internal/document"
	"brin/internal/scene"
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

const lensTitle = "Lens"

func lensCommands(w *panel.Window) []*panel.Command {
	return panel.InMenu(tool.GroupLens.String(),
		&panel.Command{Title: "Look through a lens", Help: "Shows the model as a half-edge, a quad-edge or another classical structure holds it.", Run: func() {
			w.Enter(lensTitle)
			w.SetMode(tool.Dart)
			w.ShowPanel(lensEditsTitle)
		}},
		&panel.Command{Title: "Compare what the structures store", Run: func() { w.Enter(storageTitle) }})
}

// lensPanel shows the current dart as a record of a classical structure.
type lensPanel struct {
	lens   *Lens
	of     model.Version
	survey *Survey // nil while it is not known

	at      lens.Tuple
	read    lensReading
	reading Reading

	drawn   lensDrawing
	glyph   Glyph
	overlay *scene.Theme // that the hypergraph is drawn in, if it is
}

// A lensReading is what a record depends on.
type lensReading struct {
	survey  *Survey
	current gmap.Dart
	at      lens.Tuple
	mode    tool.Kind
}

// A lensDrawing is what a glyph depends on.
type lensDrawing struct {
	lensReading
	scene   *scene.Scene
	version int
	style   scene.Style
}

// Up to instantLensDarts a lens follows a tool's preview. Up to liveLensDarts it
// follows each edit, and above that it would hold editing up.
const instantLensDarts, liveLensDarts = 10_000, 200_000

// mayRead reports whether a whole map can be read now. For a large one it asks first.
func mayRead(w *panel.Window, m *gmap.Map, button string) bool {
	return w.Session() == nil && (m.Len() <= liveLensDarts || widget.Button(button))
}

// update brings the survey up to date, or begins to.
func (p *lensPanel) update(w *panel.Window) {
	w.Borrow(func(lent *model.Model) { p.updateSurvey(w, lent.Map()) })
}

func (p *lensPanel) updateSurvey(w *panel.Window, m *gmap.Map) {
	now, l := model.VersionOf(m), p.lens
	if now == p.of && p.survey != nil && p.survey.Lens == l {
		return
	}
	if p.survey = nil; m.Len() <= instantLensDarts {
		p.of, p.survey = now, l.Survey(m)
	} else if mayRead(w, m, "Read this large map") {
		w.Run("Reading the map", func(_ context.Context, document *document.Document) func() {
			survey := l.Survey(document.Map())
			return func() { p.of, p.survey = now, survey }
		})
	}
}

// follow reads the record of the current dart, and reports whether there is one.
// A step may have led to the dual or the outside, which the dart alone cannot tell.
func (p *lensPanel) follow(w *panel.Window) bool {
	exists := p.read.survey == p.survey
	w.Borrow(func(lent *model.Model) { exists = p.readRecord(w, lent.Map()) })
	return exists
}

func (p *lensPanel) readRecord(w *panel.Window, m *gmap.Map) (exists bool) {
	current := w.Current()
	if !m.Has(current) {
		p.read = lensReading{}
		return false
	}
	if p.read.survey != p.survey || p.read.current != current {
		// A click on a cell chooses no end of its edge, so the record is seen from the front.
		if p.at = p.survey.View.At(current); w.Selection().Kind == tool.Face || w.Selection().Kind == tool.Edge {
			p.at = p.survey.View.At(m.Forward(current))
		}
	}
	if now := (lensReading{p.survey, current, p.at, w.Selection().Kind}); now != p.read {
		p.read, p.reading = now, p.survey.Read(p.at, now.mode)
	}
	return true
}

func (p *lensPanel) Hide(w *panel.Window) {
	w.SetMarks(lensTitle, nil)
	w.Emphasize(lensTitle)
	p.showHypergraph(w, false)
}

func (p *lensPanel) Draw(w *panel.Window) {
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(3))
	defer imgui.PopStyleVar()
	w.SetMarks(lensTitle, nil)
	w.Emphasize(lensTitle)
	p.drawChoice()
	p.update(w)
	holds := p.survey != nil && p.survey.Refusal == nil
	p.showHypergraph(w, holds && p.lens.Structure == lens.FaceHypergraph && w.Status().Darts <= scene.MaxOverlayDarts)
	switch {
	case p.survey == nil:
	case !holds:
		widget.Wrapped(widget.Colors.Warning, phrase.Sentence(p.survey.Refusal.Reason))
		w.Emphasize(lensTitle, overlay.Emphasis{Selection: tool.Selection{Kind: tool.Edge, Darts: p.survey.Refusal.Darts}, Color: w.Style.Theme.Fault, Weight: 1})
	case p.follow(w):
		for _, field := range p.reading.Fields {
			widget.Pair(field.Name, field.Value, widget.Px(86))
		}
		p.drawMoves(w)
		w.SetMarks(lensTitle, func(k *overlay.Marker) {
			w.Borrow(func(lent *model.Model) { p.mark(w, lent, k) })
		})
	case w.HasModel():
		widget.Wrapped(widget.Colors.Text, "Click the model to see a record and its steps.")
	default:
		widget.Wrapped(widget.Colors.Text, "Create a model, or build one with this structure's edits below.")
	}
	widget.Wrapped(widget.Colors.Dim, p.lens.About)
}

func (p *lensPanel) drawChoice() {
	var titles []string
	for k := range All {
		titles = append(titles, All[k].Title)
	}
	imgui.SetNextItemWidth(-0.01)
	p.lens = &All[widget.Choice("structure", titles, int(p.lens.Structure))]
	widget.Tip(p.lens.About)
}

// drawMoves shows a button for each step, with its word at the right.
func (p *lensPanel) drawMoves(w *panel.Window) {
	imgui.PushStyleVarY(imgui.StyleVarFramePadding, widget.Px(2))
	defer imgui.PopStyleVar()
	gap, room := widget.Px(4), imgui.ContentRegionAvail().X
	columns := 2
	for _, move := range p.reading.Moves {
		if widget.Width(move.Name+" "+move.Spelled)+widget.Px(10) > (room-gap)/2 {
			columns = 1
		}
	}
	for k, move := range p.reading.Moves {
		if k%columns > 0 {
			imgui.SameLineV(0, gap)
		}
		imgui.BeginDisabledV(move.Word == "")
		pressed := imgui.ButtonV("##"+move.Name, imgui.Vec2{X: (room - gap*float32(columns-1)) / float32(columns)})
		imgui.EndDisabled()
		widget.Name(move.Name)
		widget.Tip(move.Help + " Its word is read from left to right.")
		p.labelMove(w, move)
		if pressed {
			w.Conclude()
			w.WhenFree(func(lent *model.Model) { p.step(w, lent, move.To) })
		}
	}
}

func (p *lensPanel) labelMove(w *panel.Window, move Move) {
	list, low, high := imgui.WindowDrawList(), imgui.ItemRectMin(), imgui.ItemRectMax()
	list.PushClipRectV(low, high, true)
	defer list.PopClipRect()
	at := low.Add(widget.Size(5, 2))
	name := move.Name
	if !strings.Contains(name, " ") { // such as Flip or Onext, which keep the names of their papers
		name = catalogue.Verbatim(name)
	}
	list.AddTextVec2(at, widget.Packed(widget.Colors.Text), widget.Shown(name))
	at.X = max(at.X+widget.Width(name+" "), high.X-widget.Px(5)-widget.Width(move.Spelled))
	for letter := range strings.SplitSeq(move.Spelled, " ") {
		color := widget.Colors.Dim
		if digit, isAlpha := strings.CutPrefix(letter, "α"); isAlpha {
			color = w.Style.Theme.AlphaColor(int(digit[0] - '0'))
		}
		list.AddTextVec2(at, widget.Packed(color), letter)
		at.X += widget.Width(letter + " ")
	}
}

func (p *lensPanel) step(w *panel.Window, lent *model.Model, to lens.Tuple) {
	if p.of == lent.Version() {
		w.SelectDarts(to.Dart)
		p.at, p.read.current = to, to.Dart
	}
}

func (p *lensPanel) mark(w *panel.Window, lent *model.Model, k *overlay.Marker) {
	if p.of != lent.Version() || p.read.survey == nil {
		return // an edit came between the panel and the viewport
	}
	if now := (lensDrawing{p.read, lent.Scene, lent.Scene.Version(), w.Style}); now != p.drawn {
		p.drawn, p.glyph = now, p.read.survey.Glyph(p.read.at, p.read.mode, now.scene, &now.style)
	}
	p.glyph.Draw(k, w.Style.Scale, w.Labels(), func(text string) r2.Vec { return scene.TextSize(text, widget.FontSize*w.Style.Scale) })
}

func (p *lensPanel) showHypergraph(w *panel.Window, on bool) {
	theme := w.Style.Theme
	switch {
	case on && p.overlay != theme:
		p.overlay = theme
		w.SetOverlay(lensTitle, func(m *gmap.Map, drawn *scene.Scene) []*scene.Highlight {
			if !m.Valid() || m.Len() > scene.MaxOverlayDarts {
				return nil
			}
			return Hypergraph(m, drawn, theme)
		})
	case !on && p.overlay != nil:
		p.overlay = nil
		w.SetOverlay(lensTitle, nil)
	}
}
