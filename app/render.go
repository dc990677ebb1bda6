package app

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/fileio"
	"brin/internal/scene"
	"brin/kernel/format"
	"brin/kernel/gmap"
)

// figureFlags are the flags of render that describe the view.
type figureFlags struct {
	overlays                []string
	width, height           int
	view, shading, theme    string
	yaw, pitch, scale, fold float64
	explode                 scene.Explosion
	darts, numbers          bool
	diagram, transparent    bool
}

func renderCommand() *cobra.Command {
	var flags figureFlags
	var options format.Options
	var output string
	command := &cobra.Command{
		Use:     "render FILE -o OUT",
		Short:   "Draw a map as a figure",
		Long:    "Draws a map as a figure: .png, .svg or .tex (TikZ). No display is needed.\nA map without coordinates is drawn as a diagram, with its darts.",
		Example: "  brin render cube.off -o cube.png --darts --explode-faces 0.3\n  brin render exercise.txt -o surface.svg --fold 1",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			kind, err := scene.FindFigureFormat(filepath.Ext(output))
			if err = cmp.Or(err, flags.check()); err != nil {
				return wrongCall{err}
			}
			m, err := readMap(command, args[0], options)
			if err != nil {
				return err
			}
			drawn := scene.NewScene(m, flags.diagram || flags.fold > 0)
			if err := drawn.Fold(command.Context(), flags.fold); err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			if len(flags.overlays) > 0 && (!m.Valid() || m.Len() > scene.MaxOverlayDarts) {
				return fmt.Errorf("%s: overlays need a valid map of up to %d darts", args[0], scene.MaxOverlayDarts)
			}
			figure := flags.figure(drawn, command.Flags().Changed)
			return fileio.Replace(output, func(to io.Writer) error { return kind.Write(to, figure) })
		},
	}
	set := command.Flags()
	set.StringVarP(&output, "output", "o", "", "the `file` to write")
	set.IntVar(&flags.width, "width", 1200, "in pixels")
	set.IntVar(&flags.height, "height", 900, "in pixels")
	set.Float64Var(&flags.scale, "scale", 1.25, "size of lines and numbers; a diagram gets the largest that fits")
	set.StringSliceVar(&flags.overlays, "overlay", nil, "draw over the map: "+strings.Join(overlayNames(), ", "))
	set.StringVar(&flags.view, "view", "", "where to look from: "+strings.Join(viewpointNames(), ", ")+" (default: top if the map is flat, else corner)")
	set.Float64Var(&flags.yaw, "yaw", 0, "turn the view about z by some degrees")
	set.Float64Var(&flags.pitch, "pitch", 0, "raise the view by some degrees")
	set.StringVar(&flags.shading, "shading", "shaded", strings.Join(shadingNames(), ", "))
	set.StringVar(&flags.theme, "theme", "light", "light or dark")
	set.BoolVar(&flags.transparent, "transparent", false, "leave the background out")
	set.BoolVar(&flags.darts, "darts", false, "show the darts and their links (default: in a diagram)")
	set.BoolVar(&flags.numbers, "numbers", true, "number the darts")
	set.BoolVar(&flags.diagram, "diagram", false, "lay the faces flat, whatever their coordinates")
	set.Float64Var(&flags.fold, "fold", 0, "bend the diagram into its surface, from 0 to 1")
	set.Float64Var(&flags.explode.Edges, "explode-edges", 0, "from 0 to 1")
	set.Float64Var(&flags.explode.Faces, "explode-faces", 0, "from 0 to 1")
	set.Float64Var(&flags.explode.Volumes, "explode-volumes", 0, "from 0 to 1")
	addReadFlags(command, &options)
	_ = command.MarkFlagRequired("output") // fails only for a flag that is not declared
	return command
}

func viewpointNames() (names []string) {
	for _, viewpoint := range scene.Viewpoints() {
		names = append(names, viewpoint.Name)
	}
	return names
}

func overlayNames() (names []string) {
	for _, overlay := range scene.Overlays() {
		names = append(names, overlay.Name)
	}
	return names
}

func shadingNames() []string {
	return []string{scene.Shaded.String(), scene.SeeThrough.String(), scene.Wire.String()}
}

func (f *figureFlags) check() error {
	const mostPixels = 8000
	within := func(name string, value, low, high float64) error {
		if !(low <= value && value <= high) {
			return fmt.Errorf("--%s is %g, but must be from %g to %g", name, value, low, high)
		}
		return nil
	}
	oneOf := func(name, value string, choices ...string) error {
		if !slices.Contains(choices, value) {
			return fmt.Errorf("--%s is %q, but must be one of: %s", name, value, strings.Join(choices, ", "))
		}
		return nil
	}
	for _, name := range f.overlays {
		if err := oneOf("overlay", name, overlayNames()...); err != nil {
			return err
		}
	}
	return cmp.Or(
		within("width", float64(f.width), 16, mostPixels), within("height", float64(f.height), 16, mostPixels),
		within("scale", f.scale, 0.25, 16), within("yaw", f.yaw, -360, 360), within("pitch", f.pitch, -180, 180),
		within("explode-edges", f.explode.Edges, 0, 1), within("explode-faces", f.explode.Faces, 0, 1),
		within("fold", f.fold, 0, 1), within("explode-volumes", f.explode.Volumes, 0, 1),
		oneOf("view", cmp.Or(f.view, scene.Corner.Name), viewpointNames()...),
		oneOf("shading", f.shading, shadingNames()...), oneOf("theme", f.theme, scene.Light.Name, scene.Dark.Name),
	)
}

func (f *figureFlags) figure(drawn *scene.Scene, given func(flag string) bool) scene.Figure {
	style := scene.NewStyle(scene.Light)
	drawn.Update(&style)
	background := gmap.Color{R: 255, G: 255, B: 255, A: 255}
	if f.theme == scene.Dark.Name {
		style.Theme, background = scene.Dark, scene.Dark.Ground
	}
	if f.transparent {
		background = gmap.Color{}
	}
	style.Scale, style.Numbers, style.Shading = f.scale, f.numbers, scene.Shading(slices.Index(shadingNames(), f.shading))
	drawn.ShowDarts(&style, f.darts || !given("darts") && drawn.IsDiagram())
	if !given("explode-volumes") {
		f.explode.Volumes = style.Explode.Volumes
	}
	style.Explode = f.explode

	camera, size := drawn.SuitedCamera(), r2.Vec{X: float64(f.width), Y: float64(f.height)}
	if k := slices.Index(viewpointNames(), f.view); k >= 0 {
		camera.LookFrom(scene.Viewpoints()[k])
	}
	camera.Orbit(f.yaw, f.pitch)
	drawn.Frame(&camera, size)
	view := camera.View(size)
	if !given("scale") && drawn.IsDiagram() && !drawn.Bounds().IsEmpty() {
		style.Scale = drawn.SuitedScale(&view, style)
	}
	figure := scene.Figure{Scene: drawn, View: &view, Style: &style, Background: background}
	for _, overlay := range scene.Overlays() {
		if slices.Contains(f.overlays, overlay.Name) {
			figure.Highlights = append(figure.Highlights, overlay.Draw(drawn, style.Theme)...)
		}
	}
	return figure
}
