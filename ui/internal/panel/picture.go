//go:build cgo && !nowindow

package panel

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/ui/internal/editor"
	"brin/ui/internal/widget"
)

// AskForPicture asks where and how to export a picture, in one of some formats.
func (w *Window) AskForPicture(formats []scene.FigureFormat, chosen func(path string, options editor.PictureOptions)) {
	var filters []FileType
	for _, f := range formats {
		filters = append(filters, FileType{f.Name + " (" + f.Ending + ")", []string{f.Ending}})
	}
	onWhite, cropped := true, true
	w.browse(&fileDialog{
		verb: "Export", writes: true, filters: filters, name: w.proposedName() + formats[0].Ending,
		drawOptions: func() {
			widget.Check("On white", &onWhite)
			imgui.SameLine()
			widget.Check("Cropped", &cropped)
		},
		chosen: func(path string) { chosen(path, editor.PictureOptions{KeepTheme: !onWhite, KeepMargins: !cropped}) },
	})
}

func (w *Window) exportPicture() {
	formats := scene.FigureFormats()
	if _, canFold := w.Folded(); canFold {
		formats = append(formats, scene.FoldingFormat)
	}
	w.AskForPicture(formats, w.SavePicture)
}
