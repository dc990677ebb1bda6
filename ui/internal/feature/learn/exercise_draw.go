//go:build cgo && !nowindow

package learn

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/catalogue"
	"brin/internal/teach/exercise"
	"brin/internal/teach/language"
	"brin/kernel/gmap"
	"brin/ui/internal/panel"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

// mostGivenDarts is the size of the largest given map that is shown as a table.
const mostGivenDarts = 200

func (p *exercisePanel) Draw(w *panel.Window) {
	p.present(w).Update(w.Editor)
	p.drawBar(w)
	l, now := w.Language(), p.present(w)
	part := now.Part
	imgui.BeginChildStr(fmt.Sprint("question", p.chosen))
	defer imgui.EndChild()
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(4))
	defer imgui.PopStyleVar()
	widget.Wrapped(widget.Colors.Text, catalogue.Verbatim(part.Question.In(l)))
	if !now.IsOpen(w.Editor) && !part.AsksText() && w.HasModel() && !w.Busy() {
		widget.Wrapped(widget.Colors.Warning, l.Pick(
			"The map in the window is taken as your answer. “Start afresh” opens that of the exercise.",
			"La carte affichée est prise pour votre réponse. « Recommencer » ouvre celle de l'exercice."))
	}
	p.drawFields(w)
	if part.Given != nil && part.Given.Len() <= mostGivenDarts {
		drawGiven(w, part.Given)
	} else if now.Hints == 0 && !now.Checked && !now.ShowsSolution && w.IsSewing() {
		widget.Wrapped(widget.Colors.Dim, l.Pick(
			"To sew, click one dart and then another, or drag from one to the other. Two arrows with one letter are one edge.",
			"Pour coudre, cliquez sur un brin puis sur un autre, ou glissez de l'un à l'autre. Deux flèches de même lettre sont une même arête."))
	}
	drawReplies(now, l)
	if p.grown && !w.Busy() {
		p.grown = false
		imgui.SetScrollHereYV(1)
	}
}

// drawReplies shows the hints, the solution and the verdict, as far as they were asked for.
func drawReplies(now *Practice, l language.Language) {
	part := now.Part
	for k, hint := range part.Hints[:now.Hints] {
		widget.Wrapped(widget.Colors.Warning, fmt.Sprintf(l.Pick("Hint %d: %s", "Indice %d : %s"), k+1, catalogue.Verbatim(hint.In(l))))
	}
	if now.ShowsSolution {
		text := ""
		if part.AsksText() {
			text = phrase.Sentence(part.Text().In(l)) + " "
		}
		widget.Wrapped(widget.Colors.Text, fmt.Sprintf(l.Pick("Solution: %s", "Solution : %s"), catalogue.Verbatim(text+part.Explanation.In(l))))
	}
	if now.IsRight() {
		widget.Wrapped(widget.Colors.Good, l.Pick("✓ That is right.", "✓ C'est juste."))
	}
	for _, fault := range now.Faults {
		widget.Wrapped(widget.Colors.Bad, "✗ "+faultText(fault, l))
	}
}

func (p *exercisePanel) check(w *panel.Window) {
	p.grown = true
	p.present(w).Check(w.Editor)
}

func (p *exercisePanel) drawBar(w *panel.Window) {
	l := w.Language()
	var titles []string
	for _, practice := range p.all {
		title := practice.Part.ID + "  " + practice.Exercise.Title.In(l)
		if practice.IsSolved() {
			title = "✓ " + title
		}
		titles = append(titles, title)
	}
	imgui.SetNextItemWidth(min(widget.Px(420), imgui.ContentRegionAvail().X-languagesWidth()-widget.Px(8)))
	if chosen := widget.Choice("Exercise", titles, p.chosen); chosen != p.chosen {
		p.choose(w, chosen)
	}
	drawLanguages(w)
	now := p.present(w)
	part := now.Part
	if widget.EnabledButton(l.Pick("Check", "Vérifier"), true, !now.IsRight()) {
		p.check(w)
	}
	if nextButton(l.Pick("Hint", "Indice"), now.Hints < len(part.Hints), false) {
		now.Hints, p.grown = now.Hints+1, true
	}
	if nextButton("Solution", part.AsksText() || part.Solution != nil || part.Explanation.In(l) != "", false) {
		if now.ShowsSolution, p.grown = true, true; part.Solution != nil && !part.AsksText() {
			p.replacing(w, func() { now.Open(w.Editor, l, Solution, part.Solution) })
		}
	}
	p.drawViewButton(w)
	if nextButton(l.Pick("Start afresh", "Recommencer"), true, false) {
		w.UnlessUnsaved(func() { now.Restart(w.Editor, l) })
	}
	widget.Tip(l.Pick("Opens the map that this exercise begins with.", "Ouvre la carte de départ de cet exercice."))
	if nextButton(l.Pick("Hand in…", "Rendre…"), now.HoldsAnswer(w.Editor) || part.AsksText() && now.Text != "", false) {
		p.handIn(w)
	}
	widget.Tip(l.Pick("Writes your answer to a file for your teacher.", "Écrit votre réponse dans un fichier pour votre enseignant."))
	if nextButton(l.Pick("Next", "Suivant"), p.chosen+1 < len(p.all), now.IsRight()) {
		p.goTo(w, p.chosen+1)
	}
}

// drawViewButton leads from the student's map to the given one, and back.
func (p *exercisePanel) drawViewButton(w *panel.Window) {
	l, now := w.Language(), p.present(w)
	isOpen := now.IsOpen(w.Editor)
	switch {
	case isOpen && now.View != Answer && now.HasAnswerMap():
		if nextButton(l.Pick("My map", "Ma carte"), true, false) {
			p.goTo(w, p.chosen)
		}
	case now.Part.Given != nil && (!isOpen || now.View != Given):
		if nextButton(l.Pick("Given map", "Énoncé"), true, false) {
			p.replacing(w, func() { now.Open(w.Editor, l, Given, now.Part.Given) })
		}
		widget.Tip(l.Pick("Draws the map of the question. Yours is kept.", "Dessine la carte de l'énoncé. La vôtre est conservée."))
	}
}

// drawFields shows what is to be typed: the answer or the darts of its table, and the
// name that picks a variant.
func (p *exercisePanel) drawFields(w *panel.Window) {
	l, now := w.Language(), p.present(w)
	part, hasField := now.Part, true
	imgui.SetNextItemWidth(min(widget.Px(290), 0.36*imgui.ContentRegionAvail().X))
	switch {
	case part.AsksName:
		if widget.Input("Name of the surface", l.Pick("Its name", "Son nom"), &now.Text) {
			p.check(w)
		}
	case part.Orbit != nil:
		if widget.Input("Darts of the orbit", l.Pick("Its darts, as in 1 2 3", "Ses brins, comme 1 2 3"), &now.Text) {
			p.check(w)
		}
	case !now.HasAnswerMap() && now.View != Answer:
		entered := widget.Input("Darts of the answer", l.Pick("Its darts, as in 3 4 7", "Ses brins, comme 3 4 7"), &p.darts)
		if nextButton(l.Pick("New table", "Nouveau tableau"), true, true) || entered {
			p.openBlankTable(w)
		}
	default:
		hasField = false
	}
	if !part.Varies {
		return
	}
	if hasField {
		widget.Flow(widget.Px(160))
	}
	imgui.SetNextItemWidth(min(widget.Px(190), imgui.ContentRegionAvail().X))
	widget.Input("Student", l.Pick("Your name, for a variant", "Votre nom (variante)"), &p.student)
	if imgui.IsItemDeactivated() && p.student != w.Settings.Student {
		p.setStudent(w, p.student)
	}
	widget.Tip(l.Pick("Each name gets its own table. Without one, you get that of the course.", "Chaque nom a son propre tableau. Sans nom, vous avez celui du cours."))
}

func (p *exercisePanel) openBlankTable(w *panel.Window) {
	now := p.present(w)
	m, err := exercise.BlankTable(p.darts, now.Part.Goal.Dimension)
	if w.Dismiss(); err != nil {
		w.Fail(err)
		return
	}
	p.replacing(w, func() { now.Open(w.Editor, w.Language(), Answer, m) })
}

// drawGiven shows a table as the course does, with a column for each dart, in as many
// bands as the width of the panel calls for.
func drawGiven(w *panel.Window, m *gmap.Map) {
	darts, list := slices.Collect(m.Darts()), imgui.WindowDrawList()
	cell := imgui.Vec2{X: widget.Width("α0"), Y: imgui.TextLineHeight()}
	for _, d := range darts {
		cell.X = max(cell.X, widget.Width(m.Label(d)))
	}
	cell.X += widget.Px(7)
	for band := range slices.Chunk(darts, max(1, int(imgui.ContentRegionAvail().X/cell.X)-1)) {
		top, size := imgui.CursorScreenPos(), imgui.Vec2{X: cell.X * float32(len(band)+1), Y: cell.Y * float32(m.Dimension()+2)}
		list.AddRectFilledV(top, top.Add(size), widget.Packed(widget.Colors.Field), widget.Px(4), 0)
		for i := -1; i <= m.Dimension(); i++ {
			at := top.Add(imgui.Vec2{Y: float32(i+1) * cell.Y})
			if i >= 0 {
				widget.Centered(list, at, cell, w.Style.Theme.AlphaColor(i), fmt.Sprintf("α%d", i))
			}
			for _, d := range band {
				if at.X += cell.X; i < 0 {
					widget.Centered(list, at, cell, widget.Colors.Dim, m.Label(d))
				} else {
					widget.Centered(list, at, cell, widget.Colors.Text, m.Label(m.Alpha(i, d)))
				}
			}
		}
		imgui.Dummy(size)
	}
}
