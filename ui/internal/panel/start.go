//go:build cgo && !nowindow

package panel

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"brin/assets"
	"brin/internal/scene"
	"brin/ui/internal/editor"
	"brin/ui/internal/phrase"
	"brin/ui/internal/widget"
)

// The size of an example's picture, in points.
const thumbnailWidth, thumbnailHeight = 168, 108

// startScreen fills the window until there is something to work on.
type startScreen struct {
	// wanted is true if the user asked for it; left, once they have gone past it.
	wanted, left bool
	opened       int // the editor's count of documents when it was last drawn
	examples     []assets.Example
	textures     []imgui.TextureID
	picture      <-chan editor.Painting // the next, while it is being drawn
}

func (w *Window) showsStart() bool {
	if s := &w.start; w.Opened() != s.opened {
		w.suitWorkspace(s.wanted || !s.left)
		s.opened, s.wanted, s.left = w.Opened(), false, true
	}
	return w.start.wanted || !w.start.left && !w.HasModel()
}

// paint draws the examples one after the other, beside the window's thread, for as
// long as they are looked at.
func (s *startScreen) paint(w *Window) {
	if s.examples == nil {
		s.examples = assets.Examples()
	}
	if len(s.picture) > 0 {
		painting := <-s.picture
		if painting.Err != nil {
			w.Fail(painting.Err)
		}
		s.textures, s.picture = append(s.textures, w.host.NewTexture(painting.Picture)), nil
	}
	if s.picture != nil || len(s.textures) == len(s.examples) {
		return
	}
	style, example, wake := scene.NewStyle(w.Style.Theme), s.examples[len(s.textures)], w.Wake
	style.Scale = float64(widget.Px(imgui.CurrentIO().DisplayFramebufferScale().X))
	rules := w.Rules
	s.picture = editor.Paint(func() *image.RGBA { return editor.Thumbnail(rules, example, style, thumbnailWidth, thumbnailHeight) }, wake)
}

func (s *startScreen) draw(w *Window) {
	s.paint(w)
	screen := imgui.MainViewport()
	width := min(screen.WorkSize().X-widget.Px(48), widget.Px(1120))
	imgui.SetNextWindowPos(screen.WorkPos())
	imgui.SetNextWindowSize(screen.WorkSize())
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, imgui.Vec2{X: (screen.WorkSize().X - width) / 2, Y: min(widget.Px(56), 0.05*screen.WorkSize().Y)})
	imgui.PushStyleVarFloat(imgui.StyleVarWindowRounding, 0)
	imgui.BeginV("##start", nil, imgui.WindowFlagsNoDecoration|imgui.WindowFlagsNoMove|imgui.WindowFlagsNoDocking|imgui.WindowFlagsNoSavedSettings)
	imgui.PopStyleVarV(2)
	defer imgui.End()
	imgui.BeginChildStrV("begin", widget.Size(300, 0), 0, 0)
	s.drawActions(w)
	imgui.EndChild()
	imgui.SameLineV(0, widget.Px(40))
	imgui.BeginChildStr("examples")
	widget.Heading("Examples")
	for k, example := range s.examples {
		if k > 0 {
			widget.Flow(widget.Px(thumbnailWidth + 12))
		}
		s.drawCard(w, k, example)
	}
	imgui.EndChild()
}

func (s *startScreen) drawActions(w *Window) {
	widget.Title(44, "brin")
	widget.Wrapped(widget.Colors.Dim, "A 3D modeler on generalized maps. Model with it, and see every dart of what you made.")
	imgui.Dummy(widget.Size(0, 10))
	imgui.PushStyleVarY(imgui.StyleVarFramePadding, widget.Px(8))
	if widget.Toggle("New model", true, -0.01) {
		w.SwitchTo(Model)
		w.UnlessUnsaved(w.newDocument)
	}
	if widget.Toggle("Open a file…", false, -0.01) {
		w.SwitchTo(Model)
		w.askToOpen()
	}
	if widget.Toggle("Analyse a file…", false, -0.01) {
		w.SwitchTo(Analyse)
		w.askToOpen()
	}
	if widget.Toggle("Paste a dart table", false, -0.01) {
		w.SwitchTo(Learn)
		w.paste()
	}
	for _, feature := range w.features {
		for _, button := range feature.StartButtons {
			if widget.Toggle(button.Label, false, -0.01) {
				button.Run(w)
			}
		}
	}
	if s.left && widget.Toggle("Back to the model", false, -0.01) {
		s.wanted = false
	}
	imgui.PopStyleVar()
	widget.Wrapped(widget.Colors.Dim, "You can also drop a mesh or a dart table on this window.")
	drawNoticeBox(w, widget.Px(290))
	if len(w.Settings.Recent) > 0 {
		widget.Heading("Recent files")
		drawRecent(w, 0)
	}
}

func (s *startScreen) drawCard(w *Window, k int, example assets.Example) {
	at, size, margin := imgui.CursorScreenPos(), widget.Size(thumbnailWidth+12, thumbnailHeight+88), widget.Size(6, 6)
	if imgui.InvisibleButton(example.File, size) {
		w.UnlessUnsaved(func() { w.OpenExample(example) })
	}
	widget.Name(example.Title)
	widget.Tip(phrase.Capitalized(example.Description))
	list, color := imgui.WindowDrawList(), widget.Colors.Field
	if imgui.IsItemHovered() {
		color = widget.Colors.Raised
	}
	list.AddRectFilledV(at, at.Add(size), widget.Packed(color), widget.Px(7), 0)
	list.PushClipRectV(at, at.Add(size).Sub(widget.Size(4, 4)), true)
	clip := imgui.Vec4{X: at.X, Y: at.Y, Z: at.X + size.X, W: at.Y + size.Y} // the binding takes no nil
	at = at.Add(margin)
	if k < len(s.textures) {
		list.AddImageRoundedV(*imgui.NewTextureRefTextureID(s.textures[k]), at, at.Add(widget.Size(thumbnailWidth, thumbnailHeight)),
			imgui.Vec2{}, imgui.Vec2{X: 1, Y: 1}, ^uint32(0), widget.Px(4), 0)
	}
	at = at.Add(widget.Size(2, thumbnailHeight+6))
	imgui.PushFont(widget.Bold, widget.FontSize-1)
	fit := min(1, widget.Px(thumbnailWidth-6)/widget.Width(example.Title))
	imgui.PopFont()
	list.AddTextFontPtr(widget.Bold, float32(int(fit*widget.Px(widget.FontSize-1))), at, widget.Packed(widget.Colors.Text), widget.Shown(example.Title))
	list.AddTextFontPtrV(widget.Regular, widget.Px(13), at.Add(widget.Size(0, 19)), widget.Packed(widget.Colors.Dim),
		phrase.Capitalized(widget.Shown(example.Description)), widget.Px(thumbnailWidth-4), &clip)
	list.PopClipRect()
}
