//go:build cgo && !nowindow

// Package widget wraps Dear ImGui for the panels: one look, sizes that follow the
// screen's scale, and text that is never taken for a format or an identifier.
package widget

import (
	"unsafe"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/dejavu/dejavusansbold"
	"codeberg.org/go-fonts/dejavu/dejavusansmono"
	"github.com/AllenDang/cimgui-go/imgui"

	"brin/internal/scene"
	"brin/kernel/gmap"
)

// FontSize is that of ordinary text, in points.
const FontSize = 15

// A Palette is the colours of the panels.
type Palette struct {
	Bar, Panel, Field, Raised, Line gmap.Color
	Text, Dim, Accent, OnAccent     gmap.Color
	Good, Warning, Bad              gmap.Color
}

func rgb(hex uint32) gmap.Color {
	return gmap.Color{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

var (
	dark = Palette{
		Bar: rgb(0x16181d), Panel: rgb(0x1f2229), Field: rgb(0x2c313b), Raised: rgb(0x3a414e), Line: rgb(0x333944),
		Text: rgb(0xe3e7ee), Dim: rgb(0x959eae), Accent: rgb(0x3470d8), OnAccent: rgb(0xffffff),
		Good: rgb(0x62d08a), Warning: rgb(0xf5c04e), Bad: rgb(0xff7b80),
	}
	light = Palette{
		Bar: rgb(0xe3e6ec), Panel: rgb(0xf5f6f9), Field: rgb(0xdde1e9), Raised: rgb(0xc6cdd9), Line: rgb(0xcdd2db),
		Text: rgb(0x1b1f27), Dim: rgb(0x5d6675), Accent: rgb(0x2c69d1), OnAccent: rgb(0xffffff),
		Good: rgb(0x15803d), Warning: rgb(0x96600a), Bad: rgb(0xc81e2d),
	}
)

// Dear ImGui has one context for the process, and these go with it.
var (
	// Colors is the palette in use.
	Colors = dark
	// The fonts.
	Regular *imgui.Font
	Bold    *imgui.Font
	Mono    *imgui.Font

	scale float32 = 1
)

// Px converts points to the units of Dear ImGui.
func Px(points float32) float32 { return points * scale }

// Size is [Px] for a width and a height.
func Size(x, y float32) imgui.Vec2 { return imgui.Vec2{X: Px(x), Y: Px(y)} }

// Vec4 converts a colour for styles.
func Vec4(c gmap.Color) imgui.Vec4 {
	return imgui.Vec4{X: float32(c.R) / 255, Y: float32(c.G) / 255, Z: float32(c.B) / 255, W: float32(c.A) / 255}
}

// Packed converts a colour for draw lists.
func Packed(c gmap.Color) uint32 {
	return uint32(c.R) | uint32(c.G)<<8 | uint32(c.B)<<16 | uint32(c.A)<<24
}

// LoadFonts must be called once, before the first frame.
func LoadFonts() {
	load := func(file []byte) *imgui.Font {
		config := imgui.NewFontConfig()
		config.SetFontDataOwnedByAtlas(false) // it lies in the program, and never moves
		return imgui.CurrentIO().Fonts().AddFontFromMemoryTTFV(uintptr(unsafe.Pointer(&file[0])), int32(len(file)), FontSize, config, nil)
	}
	Regular, Bold, Mono = load(dejavusans.TTF), load(dejavusansbold.TTF), load(dejavusansmono.TTF)
}

// SetScale sets all sizes, for a screen with that many pixels to a point.
func SetScale(factor float32) {
	scale = factor
	style := imgui.CurrentStyle()
	style.SetFontSizeBase(FontSize)
	style.SetFontScaleDpi(factor)
	style.SetWindowPadding(Size(10, 8))
	style.SetFramePadding(Size(8, 4))
	style.SetCellPadding(Size(5, 2))
	style.SetItemSpacing(Size(7, 6))
	style.SetItemInnerSpacing(Size(5, 4))
	style.SetSeparatorTextPadding(Size(0, 2))
	style.SetWindowMinSize(Size(16, 16))
	style.SetIndentSpacing(Px(14))
	style.SetScrollbarSize(Px(11))
	style.SetGrabMinSize(Px(11))
	style.SetDockingSeparatorSize(Px(2))
	style.SetSeparatorTextBorderSize(Px(1))
	style.SetTabBarOverlineSize(Px(2))
	style.SetWindowBorderSize(0)
	style.SetWindowMenuButtonPosition(imgui.DirNone)
	for _, round := range []func(float32){
		style.SetFrameRounding, style.SetGrabRounding, style.SetTabRounding, style.SetPopupRounding,
		style.SetChildRounding, style.SetWindowRounding, style.SetScrollbarRounding,
	} {
		round(Px(4))
	}
}

// SetTheme gives the panels the colours that go with the viewport's.
func SetTheme(theme *scene.Theme) {
	if Colors = dark; theme == scene.Light {
		Colors = light
	}
	c, none := Colors, gmap.Color{}
	all := imgui.CurrentStyle().Colors()
	paint := func(color gmap.Color, places ...imgui.Col) {
		for _, place := range places {
			all[place] = Vec4(color)
		}
	}
	paint(c.Text, imgui.ColText, imgui.ColInputTextCursor)
	paint(c.Dim, imgui.ColTextDisabled, imgui.ColScrollbarGrabActive)
	paint(c.Panel, imgui.ColWindowBg, imgui.ColPopupBg, imgui.ColTabSelected, imgui.ColTabDimmedSelected, imgui.ColTableHeaderBg)
	paint(c.Bar, imgui.ColMenuBarBg, imgui.ColTitleBg, imgui.ColTitleBgActive, imgui.ColTitleBgCollapsed, imgui.ColTab,
		imgui.ColTabDimmed, imgui.ColDockingEmptyBg)
	paint(c.Field, imgui.ColFrameBg, imgui.ColButton, imgui.ColTabHovered)
	paint(c.Raised, imgui.ColFrameBgHovered, imgui.ColFrameBgActive, imgui.ColButtonHovered, imgui.ColScrollbarGrab,
		imgui.ColScrollbarGrabHovered, imgui.ColHeaderHovered, imgui.ColHeaderActive)
	paint(c.Line, imgui.ColBorder, imgui.ColSeparator, imgui.ColTableBorderLight, imgui.ColTableBorderStrong)
	paint(c.Accent, imgui.ColButtonActive, imgui.ColSliderGrab, imgui.ColSliderGrabActive, imgui.ColTabSelectedOverline,
		imgui.ColSeparatorHovered, imgui.ColSeparatorActive, imgui.ColResizeGripHovered, imgui.ColResizeGripActive,
		imgui.ColPlotHistogram)
	paint(scene.Faded(c.Accent, 0.4), imgui.ColHeader, imgui.ColTextSelectedBg, imgui.ColDockingPreview)
	paint(theme.Alpha[2], imgui.ColCheckMark, imgui.ColTextLink)
	paint(scene.Faded(c.Field, 0.35), imgui.ColTableRowBgAlt)
	paint(gmap.Color{A: 120}, imgui.ColModalWindowDimBg)
	paint(none, imgui.ColChildBg, imgui.ColScrollbarBg, imgui.ColTabDimmedSelectedOverline, imgui.ColResizeGrip, imgui.ColNavCursor)
	imgui.CurrentStyle().SetColors(&all)
}
