package app

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"brin/internal/scene"
	"brin/kernel/fileio"
	"brin/kernel/format"
	"brin/render"
)

func renderCommand() *cobra.Command {
	options := render.DefaultOptions()
	var reading format.Options
	var output string
	command := &cobra.Command{
		Use:     "render FILE -o OUT",
		Short:   "Draw a map as a figure",
		Long:    "Draws a map as a figure: .png, .svg or .tex (TikZ), or its fold as a .gif. No display is needed.\nA map without coordinates is drawn as a diagram, with its darts.",
		Example: "  brin render cube.off -o cube.png --darts --explode-faces 0.3\n  brin render exercise.txt -o surface.svg --fold 1",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			ending := filepath.Ext(output)
			if _, err := scene.FindFigureFormat(ending); err != nil {
				return wrongCall{err}
			}
			leaveToTheMap(command, &options)
			if err := options.Check(); err != nil {
				return wrongCall{fmt.Errorf("--%w", err)}
			}
			m, err := readMap(command, args[0], reading)
			if err != nil {
				return err
			}
			figure, err := render.NewFigure(command.Context(), m, options)
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			return fileio.Replace(output, func(to io.Writer) error { return figure.Write(to, ending) })
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", "the `file` to write")
	addFigureFlags(command, &options)
	addReadFlags(command, &reading)
	_ = command.MarkFlagRequired("output") // fails only for a flag that is not declared
	return command
}

func addFigureFlags(command *cobra.Command, options *render.Options) {
	options.Scale, options.Darts, options.ExplodeVolumes = new(float64), new(bool), new(float64)
	set := command.Flags()
	set.IntVar(&options.Width, "width", options.Width, "in pixels")
	set.IntVar(&options.Height, "height", options.Height, "in pixels")
	set.Float64Var(options.Scale, "scale", scene.FigureScale, "size of lines and numbers; a diagram gets the largest that fits")
	set.StringSliceVar(&options.Overlays, "overlay", nil, "draw over the map: "+strings.Join(scene.OverlayNames(), ", "))
	set.StringVar(&options.View, "view", "", "where to look from: "+strings.Join(scene.ViewpointNames(), ", ")+" (default: top if the map is flat, else corner)")
	set.Float64Var(&options.Yaw, "yaw", 0, "turn the view about z by some degrees")
	set.Float64Var(&options.Pitch, "pitch", 0, "raise the view by some degrees")
	set.StringVar(&options.Shading, "shading", options.Shading, strings.Join(scene.ShadingNames(), ", "))
	set.StringVar(&options.Theme, "theme", options.Theme, "light or dark")
	set.BoolVar(&options.Transparent, "transparent", false, "leave the background out")
	set.BoolVar(options.Darts, "darts", false, "show the darts and their links (default: in a diagram)")
	set.BoolVar(&options.Numbers, "numbers", options.Numbers, "number the darts")
	set.StringVar(&options.Dart, "dart", "", "highlight the dart with this `label`")
	set.IntSliceVar(&options.Orbit, "orbit", nil, "highlight the orbit of --dart under these involutions, such as 1,2")
	set.BoolVar(&options.Crop, "crop", false, "leave the empty margins out")
	set.BoolVar(&options.Diagram, "diagram", false, "lay the faces flat, whatever their coordinates")
	set.Float64Var(&options.Fold, "fold", 0, "bend the diagram into its surface, from 0 to 1")
	set.Float64Var(&options.ExplodeEdges, "explode-edges", 0, "from 0 to 1")
	set.Float64Var(&options.ExplodeFaces, "explode-faces", 0, "from 0 to 1")
	set.Float64Var(options.ExplodeVolumes, "explode-volumes", 0, "from 0 to 1")
}

// leaveToTheMap clears the options that depend on the map unless their flags are given.
func leaveToTheMap(command *cobra.Command, options *render.Options) {
	if !command.Flags().Changed("scale") {
		options.Scale = nil
	}
	if !command.Flags().Changed("darts") {
		options.Darts = nil
	}
	if !command.Flags().Changed("explode-volumes") {
		options.ExplodeVolumes = nil
	}
}
