package app

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"brin/kernel/format"
	"brin/kernel/gmap"
)

// readMap reads a file, and prints its warnings. A command that only looks at
// the map loses nothing by passing over optional sections.
func readMap(command *cobra.Command, path string, options format.Options) (*gmap.Map, error) {
	if options.OnSection == nil {
		options.OnSection = func(format.Section) error { return nil }
	}
	m, warnings, err := format.ReadFileContext(command.Context(), path, options)
	warn(command, warnings)
	return m, err
}

// writeMap writes a file, and prints its warnings.
func writeMap(command *cobra.Command, path string, m *gmap.Map, options format.WriteOptions) error {
	warnings, err := options.WriteFile(path, m)
	warn(command, warnings)
	return err
}

// checkOutput turns down an ending that no format has, before any work is done.
func checkOutput(path string) error {
	if err := format.CheckEnding(filepath.Ext(path)); err != nil {
		return wrongCall{fmt.Errorf("%s: %w", path, err)}
	}
	return nil
}

func warn(command *cobra.Command, warnings []format.Warning) {
	for _, warning := range warnings {
		say(command.ErrOrStderr(), "warning: %s", warning.Text)
	}
}

func addReadFlags(command *cobra.Command, options *format.Options) {
	command.Flags().Float64Var(&options.WeldTolerance, "weld", 0,
		"the `distance` up to which points of a mesh are one vertex; below 0, only equal ones are (default: none; for STL a millionth of the model's size, on borders)")
	command.Flags().StringVar((*string)(&options.Up), "read-up", "", "the `axis` that points up in the files that are read, y or z (default: y in glTF, else z)")
	command.Flags().BoolVar(&options.LinearColors, "read-linear", false, "take the colours of OBJ's materials as linear, as Blender writes them")
}

func addWriteFlags(command *cobra.Command, options *format.WriteOptions) {
	command.Flags().BoolVar(&options.Text, "text", false, "write STL, PLY and VTU as text instead of binary")
	command.Flags().StringVar((*string)(&options.Up), "write-up", "", "the `axis` that points up in the file that is written, y or z (default: y in glTF, else z)")
	command.Flags().BoolVar(&options.LinearColors, "write-linear", false, "make the colours of OBJ's materials linear, as Blender reads them")
	command.Flags().BoolVar(&options.NewWedges, "new-wedges", false, "order the corners of wedges as VTK 9.7 does, not as 9.1 and meshio do")
}
