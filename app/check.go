package app

import (
	"slices"

	"github.com/spf13/cobra"

	"brin/internal/tool"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/soundness"
)

func checkCommand() *cobra.Command {
	var options format.Options
	var solid bool
	command := &cobra.Command{
		Use:   "check FILE…",
		Short: "List every broken condition of a map, with its darts",
		Long: "Checks that every αi is an involution, and so is αiαj for i+2 ≤ j.\n" +
			"With --solid, it also checks that the map is made of sound solids: closed, facing outwards, and with no face\n" +
			"that passes through another or lies folded on it. Separate objects may overlap.\n" +
			"Exits with 1 if a check fails or a file cannot be read; the other files are still checked.",
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) (answer error) {
			for _, path := range paths {
				m, err := readMap(command, path, options)
				switch {
				case err != nil:
					say(command.ErrOrStderr(), "brin: %v", err)
					answer = errNegative
				case m.Valid():
					say(command.OutOrStdout(), "%s: a valid %d-G-map", path, m.Dimension())
					if solid && !reportSolids(command, path, m) {
						answer = errNegative
					}
				default:
					for v := range m.Violations() {
						say(command.OutOrStdout(), "%s: %s", path, m.Describe(v))
					}
					answer = errNegative
				}
			}
			return answer
		},
	}
	addReadFlags(command, &options)
	command.Flags().BoolVar(&solid, "solid", false, "also ask for sound solids, and list the faces that are not")
	return command
}

// reportSolids prints the verdict on the solids of a valid map, and reports whether it is good.
func reportSolids(command *cobra.Command, path string, m *gmap.Map) bool {
	out := command.OutOrStdout()
	report, err := soundness.Check(command.Context(), m)
	switch {
	case err != nil:
		say(out, "%s: not a sound solid: %v", path, err)
	case m.Len() == 0:
		say(out, "%s: not a sound solid: the map is empty", path)
	case report.IsSound() && report.Solids == 1:
		say(out, "%s: a sound solid", path)
	case report.IsSound():
		say(out, "%s: %d sound solids", path, report.Solids)
	}
	for _, problem := range slices.Concat(report.Gaps, report.Problems) {
		say(out, "%s: not a sound solid: %s (%s)", path, problem.Text, tool.FacesByDarts(m, problem.Faces))
	}
	return report.IsSound()
}
