package app

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"brin/kernel/memory"
	"brin/ui"
)

// windowBytesPerDart is for the map, its scene and the buffers of OpenGL in software.
const windowBytesPerDart = 400

// opensWindow makes the root command open the window on the files given.
func opensWindow(root *cobra.Command) {
	var options ui.Options
	root.Flags().Float64Var(&options.Scale, "scale", 0, "size of the window's text and lines, such as 2 on a HiDPI screen (default: the screen's own)")
	root.SuggestionsMinimumDistance = 2
	root.Args = func(_ *cobra.Command, args []string) error {
		if options.Scale != 0 && !(0.5 <= options.Scale && options.Scale <= 4) {
			return fmt.Errorf("--scale is %g, but must be from 0.5 to 4", options.Scale)
		}
		if len(args) == 0 || strings.ContainsAny(args[0], `./\`) {
			return nil
		}
		if _, err := os.Stat(args[0]); !errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		if similar := root.SuggestionsFor(args[0]); len(similar) > 0 {
			return fmt.Errorf("%q is neither a command nor a file; did you mean %q?", args[0], similar[0])
		}
		return fmt.Errorf("%q is neither a command nor a file", args[0])
	}
	root.RunE = func(command *cobra.Command, args []string) error {
		options.Files, options.Language = args, askedLanguage(command)
		memory.SetDartCost(windowBytesPerDart)
		return ui.Run(options)
	}
}
