//go:build cgo && !nowindow

package rules

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/kernel/gmap"
	"brin/kernel/rule"
	"brin/ui/internal/panel"
	"brin/ui/internal/widget"
)

// A ruleGraph draws one side of a rule: a box for each node, in the colour that
// its darts get in the preview, and explicit links in the colours of the αi.
type ruleGraph struct {
	draft *Draft
	theme *scene.Theme
	side  rule.Side
	box   imgui.Vec2
	at    []imgui.Vec2 // the centre of each node
}

func drawRuleGraphs(w *panel.Window, draft *Draft) {
	imgui.PushFont(widget.Regular, widget.FontSize-2)
	defer imgui.PopFont()
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, widget.Px(2))
	defer imgui.PopStyleVar()
	box := imgui.Vec2{X: widget.Px(40), Y: 2*imgui.TextLineHeight() + widget.Px(6)}
	for _, node := range slices.Concat(draft.Rule.Left, draft.Rule.Right) {
		box.X = max(box.X, widget.Width(node.Name)+widget.Px(16), widget.Width(node.LabelText())+widget.Px(10))
	}
	for s, side := range [...]rule.Side{draft.Rule.Left, draft.Rule.Right} {
		widget.Heading([...]string{"Left: what is matched", "Right: what it becomes"}[s])
		if len(side) == 0 {
			widget.Dim("Nothing")
			continue
		}
		imgui.PushIDInt(int32(s))
		(&ruleGraph{draft: draft, theme: w.Style.Theme, side: side, box: box}).draw([...]string{"deleted", "created"}[s])
		imgui.PopID()
	}
}

// draw is told what becomes of a node that is on this side only.
func (g *ruleGraph) draw(fate string) {
	top, width := imgui.CursorScreenPos(), imgui.ContentRegionAvail().X
	gap, above := widget.Px(32), widget.Px(6)
	for n, node := range g.side {
		if slices.Contains(node.Links[:], n) {
			above = widget.Px(18)
		}
	}
	places, size := LayOut(g.side, max(1, int((width+gap-widget.Px(8))/(g.box.X+gap))))
	pitch := imgui.Vec2{X: min(g.box.X+1.6*gap, (width-g.box.X-widget.Px(8))/float32(max(1, size.Column-1))), Y: g.box.Y + widget.Px(28)}
	first := top.Add(imgui.Vec2{X: (width - pitch.X*float32(size.Column-1)) / 2, Y: above + g.box.Y/2})
	for _, place := range places {
		g.at = append(g.at, first.Add(imgui.Vec2{X: pitch.X * float32(place.Column), Y: pitch.Y * float32(place.Row)}))
	}
	var below float32
	for n, node := range g.side {
		for i, to := range node.Links {
			if to > n {
				a, b := places[n], places[to]
				below = max(below, g.drawLink(n, i, max(a.Column-b.Column, b.Column-a.Column)+max(a.Row-b.Row, b.Row-a.Row) > 1))
			}
		}
	}
	for n := range g.side {
		g.drawLoops(n)
		g.drawNode(n, fate)
	}
	imgui.SetCursorScreenPos(top)
	imgui.Dummy(imgui.Vec2{X: width, Y: max(below-top.Y, above+g.box.Y+pitch.Y*float32(size.Row-1)) + widget.Px(6)})
}

// drawLink bends a link that would pass through a node or lie on another link.
// It returns how far down it reaches.
func (g *ruleGraph) drawLink(n, i int, far bool) float32 {
	links := g.side[n].Links
	from, to := g.at[n], g.at[links[i]]
	var rank, count float32
	for j, other := range links {
		if other == links[i] {
			if count++; j < i {
				rank++
			}
		}
	}
	along := to.Sub(from)
	across := imgui.Vec2{X: -along.Y, Y: along.X}.Mul(1 / float32(math.Hypot(float64(along.X), float64(along.Y))))
	if across.Y < 0 {
		across = across.Mul(-1)
	}
	offset := (rank - (count-1)/2) * widget.Px(16)
	if far {
		offset = g.box.Y/2 + widget.Px(12) + rank*widget.Px(16)
	}
	middle := from.Add(along.Mul(0.5))
	imgui.WindowDrawList().AddBezierQuadratic(from, middle.Add(across.Mul(2*offset)), to, widget.Packed(g.theme.AlphaColor(i)), widget.Px(2))
	middle = middle.Add(across.Mul(offset))
	g.drawIndex(middle, i, false)
	return middle.Y + widget.Px(7)
}

func (g *ruleGraph) drawIndex(at imgui.Vec2, i int, ringed bool) {
	list, radius, color := imgui.WindowDrawList(), widget.Px(7.5), g.theme.AlphaColor(i)
	list.AddCircleFilled(at, radius, widget.Packed(widget.Colors.Panel))
	if ringed {
		list.AddCircleV(at, radius, widget.Packed(color), 0, widget.Px(1.5))
	}
	text := strconv.Itoa(i)
	list.AddTextVec2(at.Sub(imgui.CalcTextSize(text).Mul(0.5)), widget.Packed(color), text)
}

// drawLoops keeps to the corners, and leaves the middle to a link from above.
func (g *ruleGraph) drawLoops(n int) {
	count := 0
	for i, to := range g.side[n].Links {
		if to == n {
			x := g.box.X/2 - widget.Px(7) - float32(count/2)*widget.Px(16)
			g.drawIndex(g.at[n].Add(imgui.Vec2{X: x * float32(1-2*(count%2)), Y: -g.box.Y/2 - widget.Px(6.5)}), i, true)
			count++
		}
	}
}

func (g *ruleGraph) drawNode(n int, fate string) {
	node, list := &g.side[n], imgui.WindowDrawList()
	low, high, round := g.at[n].Sub(g.box.Mul(0.5)), g.at[n].Add(g.box.Mul(0.5)), widget.Px(8)
	list.AddRectFilledV(low, high, widget.Packed(NodeColor(g.draft.Rule, node.Name)), round, 0)
	name, facts := node.Name, []string{"is kept"}
	if node.Twin == rule.None {
		facts[0] = "is " + fate
	}
	if node.Hook {
		name, facts = "*"+name, append(facts, "is a hook, matched at the dart that you pick")
	}
	for i, to := range node.Links {
		if to == n {
			facts = append(facts, fmt.Sprintf("is %d-free", i))
		}
	}
	tip := []string{node.Name + " " + strings.Join(facts, "; it ") + "."}
	for _, fault := range g.draft.Faults {
		if fault.Node == node.Name {
			tip = append(tip, fault.Message)
			list.AddRectV(low.Sub(widget.Size(2, 2)), high.Add(widget.Size(2, 2)), widget.Packed(widget.Colors.Bad), round+widget.Px(2), 0, widget.Px(3))
		}
	}
	ink := widget.Packed(gmap.Color{R: 16, G: 16, B: 20, A: 255})
	for k, text := range [...]string{name, node.LabelText()} {
		list.AddTextVec2(imgui.Vec2{X: g.at[n].X - widget.Width(text)/2, Y: g.at[n].Y + float32(k-1)*imgui.TextLineHeight()}, ink, text)
	}
	imgui.SetCursorScreenPos(low)
	imgui.InvisibleButton(strconv.Itoa(n), g.box)
	widget.Name(name + node.LabelText())
	widget.Tip(strings.Join(tip, "\n"))
}
