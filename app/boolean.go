package app

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"brin/kernel/arrange"
	"brin/kernel/boolean"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/object"
)

var operations = map[string]boolean.Operation{"union": boolean.Union, "intersection": boolean.Intersection, "difference": boolean.Difference}

func booleanCommand() *cobra.Command {
	var job combination
	var options boolean.Options
	command := &cobra.Command{
		Use:   "boolean {union|intersection|difference} A B… -o OUT",
		Short: "Unite, intersect or subtract closed solids",
		Long: "Each file is one operand, with all its parts and cavities, and must be closed.\n" +
			"A difference takes all the others away from A.",
		Example: "  brin boolean difference block.stl drill.stl -o part.obj",
		Args:    cobra.MinimumNArgs(3),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveDefault
			}
			return slices.Sorted(maps.Keys(operations)), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(command *cobra.Command, args []string) error {
			operation, known := operations[args[0]]
			if !known {
				return wrongCall{fmt.Errorf("the operation is %q, but must be union, intersection or difference", args[0])}
			}
			return job.run(command, args[1:], func(tx *gmap.Tx, files [][]gmap.Dart) (arrange.Sewn, error) {
				operands := make([]boolean.Operand, len(files))
				for k, components := range files {
					operands[k] = components
				}
				tx.Raise(3)
				var result boolean.Result
				err := object.Replace(tx, files[0], func() (_ []gmap.Dart, err error) {
					result, err = boolean.Apply(tx, operation, operands, options)
					return result.Shells, err
				})
				if err == nil && len(result.Shells) == 0 {
					say(command.ErrOrStderr(), "warning: the %s is empty", args[0])
				}
				return result.Sewn, err
			})
		},
	}
	command.Flags().BoolVar(&options.KeepRegions, "keep-regions", false, "keep the walls inside the result, so that each region is a volume")
	addToleranceFlag(command, &options.Tolerance)
	job.addFlags(command)
	return command
}

func intersectCommand() *cobra.Command {
	job := combination{writing: format.WriteOptions{FacesOnce: true}}
	var triangles, trim bool
	var curves string
	var tolerance float64
	command := &cobra.Command{
		Use:   "intersect FILE… -o OUT",
		Short: "Cut surfaces along each other",
		Long: "Cuts the faces of all files wherever they meet, and sews the pieces into a 3-G-map with\n" +
			"one volume for each region of space. The surfaces may be open or pass through themselves.\n" +
			"Of several files, a face without a material gets the name of its file for one.",
		Example: "  brin intersect horizons.obj faults.obj -o block.brin --curves curves.json",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return job.run(command, args, func(tx *gmap.Tx, files [][]gmap.Dart) (arrange.Sewn, error) {
				for k := 0; k < len(files) && len(files) > 1; k++ {
					nameFaces(tx, files[k], args[k])
				}
				a, faces, err := arrange.OfComponentsWithin(tx.Context(), tx.Map, slices.Concat(files...), tolerance)
				if err == nil && curves != "" {
					err = writeCurves(curves, a, func(face int) string { return args[job.fileOf(faces.Darts[face])] })
				}
				if err != nil {
					return arrange.Sewn{}, err
				}
				plan := arrange.Plan{Dangling: !trim, Darts: faces.Darts, Replace: true}
				if triangles {
					plan.Merge = arrange.MergeNothing
				}
				return a.AddTo(tx, plan)
			})
		},
	}
	command.Flags().BoolVar(&triangles, "triangles", false, "leave the faces that were cut in constrained Delaunay triangles")
	command.Flags().BoolVar(&trim, "trim", false, "drop the pieces that close nothing off")
	command.Flags().StringVar(&curves, "curves", "", "write the intersection curves, with what each point lies in, to this JSON `file`")
	addToleranceFlag(command, &tolerance)
	job.addFlags(command)
	return command
}

// nameFaces lets the faces of some components remember the file that they came from.
func nameFaces(tx *gmap.Tx, components []gmap.Dart, path string) {
	name := strings.Join(strings.Fields(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))), " ")
	for _, d := range tx.Distinct(tx.Expand(components, gmap.Component), gmap.Face) {
		if tx.Material(2, d) == (gmap.Material{}) {
			tx.SetMaterial(2, d, gmap.Material{Name: name, Color: unpainted})
		}
	}
}

var unpainted = gmap.Color{R: 0xcc, G: 0xcc, B: 0xcc, A: 0xff}
