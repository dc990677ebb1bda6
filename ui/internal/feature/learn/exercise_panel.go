//go:build cgo && !nowindow

package learn

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/teach/exercise"
	"brin/kernel/gmap"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

const exerciseTitle = "Exercises"

// exercisePanel sets a question, and checks the map in the window against it.
type exercisePanel struct {
	lessons *lessonPanel
	all     []*Practice
	chosen  int
	// follower works whether or not the panel is open.
	follower Follower
	// grown is true when text has been added below, to be scrolled to.
	grown bool
}

func (p *exercisePanel) add(e *exercise.Exercise) {
	for _, part := range e.Parts {
		p.all = append(p.all, &Practice{Exercise: e, Part: part})
	}
}

func (p *exercisePanel) present() *Practice {
	if p.all == nil {
		for _, e := range exercise.BuiltIn() {
			p.add(e)
		}
	}
	return p.all[p.chosen]
}

func (p *exercisePanel) read(w *panel.Window, path string) {
	e, err := exercise.ReadFile(path)
	if w.Dismiss(); err != nil {
		w.Fail(err)
		return
	}
	p.present()
	p.chosen = len(p.all)
	p.add(e)
	p.begin(w)
}

// begin leaves a map that is in the window there, since it may be the answer.
func (p *exercisePanel) begin(w *panel.Window) {
	lessons := p.lessons
	lessons.load()
	if w.Enter(exerciseTitle); !w.HasModel() || lessons.IsOpen(w.Editor) {
		lessons.replacing(w, func() { p.start(w) })
	}
}

func (p *exercisePanel) start(w *panel.Window) {
	now := p.present()
	now.Open(w.Editor, w.Language().Pick("Exercise ", "Exercice ")+now.Part.ID, now.StartMap())
}

func (p *exercisePanel) Hide(w *panel.Window) { p.present().Hide(w.Editor) }

func (p *exercisePanel) Draw(w *panel.Window) {
	p.present().Update(w.Editor)
	p.drawBar(w)
	l, now := w.Language(), p.present()
	part := now.Part
	imgui.BeginChildStrV(fmt.Sprint("question", p.chosen), imgui.Vec2{}, 0, imgui.WindowFlagsHorizontalScrollbar)
	defer imgui.EndChild()
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(3))
	defer imgui.PopStyleVar()
	widget.Wrapped(widget.Colors.Text, part.Question.In(l))
	if part.Given != nil {
		drawGiven(w, part.Given)
	} else if now.Hints == 0 && !now.Checked && !now.ShowsSolution {
		widget.Wrapped(widget.Colors.Dim, l.Pick(
			"Sew two darts (click, Shift+click, M, Enter), edit the α table, or paste a table with Ctrl+V.",
			"Cousez deux brins (clic, Maj+clic, M, Entrée), modifiez la table α, ou collez un tableau avec Ctrl+V."))
	}
	for k, hint := range part.Hints[:now.Hints] {
		widget.Wrapped(widget.Colors.Warning, fmt.Sprintf(l.Pick("Hint %d: %s", "Indice %d : %s"), k+1, hint.In(l)))
	}
	if now.ShowsSolution {
		name := ""
		if part.AsksName {
			name = phrase.Sentence(part.Name().In(l)) + " "
		}
		widget.Wrapped(widget.Colors.Text, l.Pick("Solution: ", "Solution : ")+name+part.Explanation.In(l))
	}
	if now.Checked && len(now.Faults) == 0 {
		widget.Wrapped(widget.Colors.Good, l.Pick("✓ That is right.", "✓ C'est juste."))
	}
	for _, fault := range now.Faults {
		widget.Wrapped(widget.Colors.Bad, "✗ "+faultText(fault, l))
	}
	if p.grown && !w.Busy() {
		p.grown = false
		imgui.SetScrollHereYV(1)
	}
}

func (p *exercisePanel) drawBar(w *panel.Window) {
	l := w.Language()
	var titles []string
	for _, practice := range p.all {
		titles = append(titles, practice.Part.ID+"  "+practice.Exercise.Title.In(l))
	}
	imgui.SetNextItemWidth(max(widget.Px(90), imgui.ContentRegionAvail().X-widget.Px(430)))
	if chosen := widget.Choice("Exercise", titles, p.chosen); chosen != p.chosen {
		// A start map that nobody has touched gives way to the next one.
		untouched := !w.HasModel() || slices.ContainsFunc(p.all, func(other *Practice) bool { return other.IsOpen(w.Editor) })
		if p.chosen = chosen; untouched && !w.Modified() {
			w.Do(func() { p.start(w) })
		}
	}
	now := p.present()
	part := now.Part
	entered := false
	if imgui.SameLine(); part.AsksName {
		imgui.SetNextItemWidth(widget.Px(120))
		entered = widget.Input("Name of the surface", l.Pick("its name", "son nom"), &now.Name)
	} else {
		if widget.Button(l.Pick("Start afresh", "Repartir de zéro")) {
			w.UnlessUnsaved(func() { p.start(w) })
		}
		widget.Tip(l.Pick("Opens the map that this exercise begins with.", "Ouvre la carte de départ de cet exercice."))
	}
	if imgui.SameLine(); widget.EnabledButton(l.Pick("Check", "Vérifier"), true, true) || entered {
		p.grown = true
		now.Check(w.Editor)
	}
	if imgui.SameLine(); widget.EnabledButton(l.Pick("Hint", "Indice"), now.Hints < len(part.Hints), false) {
		now.Hints, p.grown = now.Hints+1, true
	}
	if imgui.SameLine(); widget.EnabledButton("Solution", part.Solution != nil || part.Explanation.In(l) != "", false) {
		if now.ShowsSolution, p.grown = true, true; part.Solution != nil {
			w.UnlessUnsaved(func() { now.Open(w.Editor, "Solution "+part.ID, part.Solution) })
		}
	}
	drawLanguages(w)
}

// drawGiven shows a table as the course does, with a column for each dart.
func drawGiven(w *panel.Window, m *gmap.Map) {
	const mostDarts = 200
	if m.Len() > mostDarts {
		if widget.Button(w.Language().Pick("Open the given map", "Ouvrir la carte de l'énoncé")) {
			w.UnlessUnsaved(func() { w.OpenMap("Given", m.Clone()) })
		}
		return
	}
	top, list := imgui.CursorScreenPos(), imgui.WindowDrawList()
	cell := imgui.Vec2{X: widget.Width("α0"), Y: imgui.TextLineHeight()}
	for d := range m.Darts() {
		cell.X = max(cell.X, widget.Width(m.Label(d)))
	}
	cell.X += widget.Px(10)
	size := imgui.Vec2{X: cell.X * float32(m.Len()+1), Y: cell.Y * float32(m.Dimension()+2)}
	list.AddRectFilledV(top, top.Add(size), widget.Packed(widget.Colors.Field), widget.Px(4), 0)
	for i := -1; i <= m.Dimension(); i++ {
		at := top.Add(imgui.Vec2{Y: float32(i+1) * cell.Y})
		if i >= 0 {
			widget.Centered(list, at, cell, w.Style.Theme.AlphaColor(i), fmt.Sprintf("α%d", i))
		}
		for d := range m.Darts() {
			if at.X += cell.X; i < 0 {
				widget.Centered(list, at, cell, widget.Colors.Dim, m.Label(d))
			} else {
				widget.Centered(list, at, cell, widget.Colors.Text, m.Label(m.Alpha(i, d)))
			}
		}
	}
	imgui.Dummy(size)
}
