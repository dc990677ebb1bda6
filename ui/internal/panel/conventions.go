//go:build cgo && !nowindow

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/kernel/format"
	"brin/ui/internal/widget"
)

// conventions are what programs disagree on, and their files do not state. The dialogs that
// import and export share them, so that a model comes back as it went.
type conventions struct {
	upChoice     int
	linearColors bool
}

func (c *conventions) up() format.UpAxis {
	return [...]format.UpAxis{format.UsualUp, format.YUp, format.ZUp}[c.upChoice]
}

func (c *conventions) draw() {
	imgui.SetNextItemWidth(widget.Px(170))
	c.upChoice = widget.Choice("Up axis", []string{"Usual up axis", "y is up in the file", "z is up in the file"}, c.upChoice)
	widget.Tip("The usual axis is y in glTF and z in all other formats. Blender takes y to be up in OBJ.")
	imgui.SameLine()
	widget.Check("Linear colours", &c.linearColors)
	widget.Tip("Blender takes the colours of OBJ's materials to be linear. Most other programs do not.")
}
