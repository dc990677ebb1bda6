package app

import (
	"github.com/spf13/cobra"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

func compareCommand() *cobra.Command {
	var options format.Options
	var listsPairs bool
	command := &cobra.Command{
		Use:   "compare A B",
		Short: "Tell whether two maps are the same but for the numbering of their darts",
		Long: "Exits with 0 if the maps are isomorphic, and else with 1 and what differs.\n" +
			"Points, colours and labels play no part, and neither does a dimension in which every dart is free.",
		Args: cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, paths []string) error {
			var maps [2]*gmap.Map
			for k, path := range paths {
				var err error
				if maps[k], err = readMap(command, path, options); err != nil {
					return err
				}
			}
			a, b, out := maps[0], maps[1], command.OutOrStdout()
			image, err := invariant.Isomorphism(a, b)
			if err != nil {
				return err
			}
			if image != nil {
				say(out, "%s and %s are isomorphic", paths[0], paths[1])
				for d := range a.Darts() {
					if listsPairs {
						say(out, "%s\t%s", a.Label(d), b.Label(image[d]))
					}
				}
				return nil
			}
			say(out, "%s and %s are not isomorphic", paths[0], paths[1])
			differences := invariant.Differences(a, b)
			for _, difference := range differences {
				say(out, "  %s: %s against %s", difference.What, difference.A, difference.B)
			}
			if len(differences) == 0 {
				say(out, "  they have the same numbers of cells of each size, but these are put together differently")
			}
			return errNegative
		},
	}
	command.Flags().BoolVar(&listsPairs, "pairs", false, "list each dart of A with its image in B")
	addReadFlags(command, &options)
	return command
}
