//go:build cgo && !nowindow

package panel

import (
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/teach/language"
	"brin/ui/internal/widget"
)

// palette finds a command by some words of its title or its help.
type palette struct {
	query  string
	chosen int
}

func (*palette) size() (width, height float32) { return 560, 420 }

func searchable(text string) string { return language.Folded(widget.Shown(text)) }

// rank is lower for a better match, and negative for none. The English title matches in every
// language, for those who follow the manual.
func rank(c *Command, query string) int {
	title, query := searchable(c.Title), language.Folded(strings.TrimSpace(query))
	hasAll := func(text string) bool {
		return !slices.ContainsFunc(strings.Fields(query), func(word string) bool { return !strings.Contains(text, word) })
	}
	return slices.Index([]bool{
		title == query, strings.HasPrefix(title, query), hasAll(title), hasAll(language.Folded(c.Title)),
		hasAll(searchable(c.Menu) + " " + title + " " + searchable(c.Help)),
	}, true)
}

func (p *palette) draw(w *Window) {
	if !imgui.IsAnyItemActive() && !imgui.IsMouseDown(imgui.MouseButtonLeft) {
		imgui.SetKeyboardFocusHere()
	}
	was := p.query
	imgui.SetNextItemWidth(-0.01)
	widget.Input("Search", "Search tools and commands", &p.query)
	found := slices.DeleteFunc(slices.Clone(w.commands), func(c *Command) bool { return !c.isEnabled() || rank(c, p.query) < 0 })
	slices.SortStableFunc(found, func(a, b *Command) int { return rank(a, p.query) - rank(b, p.query) })
	before := p.chosen
	switch {
	case p.query != was:
		p.chosen = 0
	case imgui.IsKeyPressedBool(imgui.KeyDownArrow):
		p.chosen++
	case imgui.IsKeyPressedBool(imgui.KeyUpArrow):
		p.chosen--
	}
	p.chosen = max(0, min(p.chosen, len(found)-1))
	run := widget.EnterPressed()
	imgui.BeginChildStrV("found", imgui.Vec2{Y: -2.6 * imgui.TextLineHeightWithSpacing()}, 0, 0)
	for k, c := range found {
		imgui.PushIDInt(int32(k))
		if widget.Row(c.Title, strings.TrimSpace(widget.KeyNames(c.Keys)+"    "+c.Menu), widget.Colors.Text, k == p.chosen) {
			p.chosen, run = k, true
		}
		if k == p.chosen && k != before {
			imgui.SetScrollHereY()
		}
		imgui.PopID()
	}
	imgui.EndChild()
	imgui.Separator()
	if len(found) == 0 {
		widget.Dim("Nothing has these words.")
		return
	}
	c := found[p.chosen]
	if c.tool != nil {
		widget.Wrapped(widget.Colors.Dim, c.tool.Summary())
	} else {
		widget.Wrapped(widget.Colors.Dim, c.Help)
	}
	if run {
		w.closeDialog()
		w.execute(c)
	}
}
