package app

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"brin/internal/teach/exercise"
	"brin/internal/teach/language"
	"brin/kernel/fileio"
	"brin/kernel/format"
)

const exerciseHelp = `ID is a built-in exercise such as 3.5, one of its parts such as 3.5b, or a teacher's file
such as exam.exercise or exam.exercise:b. That file has lines of the form "key: value":

  title: A torus from triangles
  question: Build a torus from eight triangles.
  question.fr: Construisez un tore avec huit triangles.
  surface: torus
  faces: 8
  degree: 3

Texts:       title, question, hint, explanation; add .fr for French
Conditions:  surface, dimension, darts, vertices, edges, faces, volumes, components, degree,
             euler, orientable, closed, regular, answer (isomorphic, exact, name or orbit)
Orbits:      "answer: orbit" asks for the orbit of "orbit: 1 2" and "dart: 5" in the given map
Maps:        given, start, solution: a plane model, an indented table, or "file NAME"
Parts:       "part: a" begins one
Variants:    "vary: numbers" or "vary: seams" gives each --seed its own table; write {5} for dart 5
Window:      "reveal: no" hides the name of the surface`

// A languageFlag is a language as the command line takes it.
type languageFlag struct{ language.Language }

func (f *languageFlag) String() string { return f.Code() }
func (f *languageFlag) Type() string   { return "en|fr" }

func (f *languageFlag) Set(code string) error {
	l, known := language.Parse(code)
	f.Language = l
	if !known {
		return errors.New("the languages are en and fr")
	}
	return nil
}

func exerciseCommand() *cobra.Command {
	l := &languageFlag{language.OfUser()}
	command := &cobra.Command{
		Use:   "exercise",
		Short: "Show exercises, check answers and grade a class",
		Long:  "Shows exercises, checks answers and grades a class.\n\n" + exerciseHelp,
		Args:  cobra.NoArgs,
		RunE:  func(command *cobra.Command, _ []string) error { return command.Help() },
	}
	command.PersistentFlags().Var(l, "lang", "the language; that of your locale unless given")
	command.AddCommand(&cobra.Command{
		Use: "list", Short: "List the built-in exercises", Args: cobra.NoArgs,
		Run: func(command *cobra.Command, _ []string) {
			for _, e := range exercise.BuiltIn() {
				var ids []string
				for _, part := range e.Parts {
					ids = append(ids, part.ID)
				}
				parts := ""
				if len(ids) > 1 {
					parts = " (" + strings.Join(ids, ", ") + ")"
				}
				say(command.OutOrStdout(), "%-5s%s%s", e.ID, e.Title.In(l.Language), parts)
			}
		},
	}, showExerciseCommand(l), checkExerciseCommand(l), gradeCommand(l), solutionCommand())
	return command
}

// withExercise makes a command find the exercise that its first argument names, in the
// variant of its --seed.
func withExercise(command *cobra.Command, run func(e *exercise.Exercise, args []string) error) *cobra.Command {
	var seed string
	command.Flags().StringVar(&seed, "seed", "", "take the variant of this `text`, such as a student's name")
	command.RunE = func(_ *cobra.Command, args []string) error {
		e, err := exercise.Find(args[0])
		if err != nil {
			return err
		}
		if seed != "" && !e.Varies() {
			return wrongCall{errNoVariants(e)}
		}
		if seed != "" && exercise.NormalSeed(seed) == "" {
			return wrongCall{fmt.Errorf("the seed %q has no letter and no digit", seed)}
		}
		if e, err = e.Variant(seed); err != nil {
			return err
		}
		return run(e, args[1:])
	}
	command.ValidArgsFunction = func(_ *cobra.Command, args []string, _ string) (ids []string, _ cobra.ShellCompDirective) {
		for _, e := range exercise.BuiltIn() {
			if len(args) == 0 {
				ids = append(ids, e.ID)
			}
		}
		return ids, cobra.ShellCompDirectiveDefault
	}
	return command
}

func errNoVariants(e *exercise.Exercise) error {
	return fmt.Errorf("exercise %s has no variants: it needs a given map and the key \"vary\"", e.ID)
}

func showExerciseCommand(l *languageFlag) *cobra.Command {
	var hints, solution bool
	command := &cobra.Command{Use: "show ID", Short: "Print an exercise", Args: cobra.ExactArgs(1)}
	command.Flags().BoolVar(&hints, "hints", false, "add the hints")
	command.Flags().BoolVar(&solution, "solution", false, "add the solution")
	return withExercise(command, func(e *exercise.Exercise, _ []string) error {
		out, shown := command.OutOrStdout(), ""
		say(out, "%s  %s", e.ID, e.Title.In(l.Language))
		for _, part := range e.Parts {
			label := ""
			if len(e.Parts) > 1 {
				label = part.ID + "  "
			}
			say(out, "\n%s%s", label, part.Question.In(l.Language))
			if part.Given != nil && format.Table(part.Given, format.Tabs) != shown {
				shown = format.Table(part.Given, format.Tabs)
				say(out, "\n%s", strings.TrimRight(format.Table(part.Given, format.Markdown), "\n"))
			}
			for k := 0; hints && k < len(part.Hints); k++ {
				say(out, l.Pick("\nHint %d: %s", "\nIndice %d : %s"), k+1, part.Hints[k].In(l.Language))
			}
			if solution {
				writeSolution(out, part, l.Language)
			}
		}
		return nil
	})
}

func writeSolution(out io.Writer, part *exercise.Part, l language.Language) {
	text := part.Explanation.In(l)
	if part.AsksText() {
		text = part.Text().In(l) + ". " + text
	} else if part.Solution == nil && text == "" {
		text = l.Pick("none is given.", "aucune n'est donnée.")
	}
	say(out, l.Pick("\nSolution: %s", "\nSolution : %s"), text)
	if part.Solution != nil && !part.AsksText() {
		say(out, "\n%s", strings.TrimRight(format.Table(part.Solution, format.Markdown), "\n"))
	}
}

func solutionCommand() *cobra.Command {
	var output string
	command := &cobra.Command{
		Use: "solution ID -o OUT", Short: "Write the map of a solution to a file", Args: cobra.ExactArgs(1),
		Example: "  brin exercise solution 3.3 -o klein.txt && brin render klein.txt -o klein.svg",
	}
	command.Flags().StringVarP(&output, "output", "o", "", "the `file` to write, in the format of its ending")
	_ = command.MarkFlagRequired("output") // fails only for a flag that is not declared
	return withExercise(command, func(e *exercise.Exercise, _ []string) error {
		switch part, err := e.Parts[0], checkOutput(output); {
		case err != nil:
			return err
		case len(e.Parts) > 1:
			return wrongCall{fmt.Errorf("exercise %s has %d parts; name one, as in 3.5a or exam.exercise:a", e.ID, len(e.Parts))}
		case part.Solution == nil:
			return fmt.Errorf("exercise %s has no solution", e.ID)
		default:
			return writeMap(command, output, part.Solution, format.WriteOptions{})
		}
	})
}

func checkExerciseCommand(l *languageFlag) *cobra.Command {
	command := &cobra.Command{
		Use: "check ID FILE…", Short: "Check answers, and say what is wrong", Args: cobra.MinimumNArgs(2),
		Long: "Exits with 0 if every file is a right answer, and else with 1 and what is wrong.\n" +
			"An answer is a map in any format, or a text file with a name or a list of darts where the question asks for one.\n" +
			"If ID has several parts, a right answer to any of them counts.",
	}
	return withExercise(command, func(e *exercise.Exercise, paths []string) (answer error) {
		out := command.OutOrStdout()
		for _, path := range paths {
			verdict := e.CheckFile(path)
			if verdict.IsRight() {
				say(out, l.Pick("%s: a right answer to %s", "%s : bonne réponse à %s"), path, verdict.Part.ID)
				continue
			}
			answer = errNegative
			if verdict.Err != nil {
				say(command.ErrOrStderr(), "brin: %v", verdict.Err)
				continue
			}
			say(out, l.Pick("%s: a wrong answer to %s", "%s : mauvaise réponse à %s"), path, verdict.Part.ID)
			for _, fault := range verdict.Faults {
				say(out, "  %s", fault.Text.In(l.Language))
			}
		}
		return answer
	})
}

func gradeCommand(l *languageFlag) *cobra.Command {
	var output string
	var semicolons, seedsFromNames bool
	command := &cobra.Command{
		Use: "grade ID FOLDER", Short: "Check a folder of answers, and write the marks as CSV", Args: cobra.ExactArgs(2),
		Long: "Writes a row for each file in the folder and below it: file, exercise, result, mark, comment.\nA file that cannot be read is a row like any other.\n" +
			"An answer with a line \"# seed: zoe\", as the window hands it in, is checked against that variant.",
		Example: "  brin exercise grade 3.3 answers -o marks.csv",
	}
	command.Flags().StringVarP(&output, "output", "o", "", "the CSV `file` to write (default: standard output)")
	command.Flags().BoolVar(&semicolons, "semicolons", false, "part the cells by semicolons, as a French spreadsheet expects")
	command.Flags().BoolVar(&seedsFromNames, "seeds-from-names", false, "check zoe.txt, and each file in a folder zoe, against the variant of the seed zoe")
	return withExercise(command, func(e *exercise.Exercise, args []string) error {
		if seedsFromNames && !e.Varies() {
			return wrongCall{errNoVariants(e)}
		}
		marks, err := e.Grade(command.Context(), args[0], output, seedsFromNames)
		if err != nil {
			return err
		}
		separator, right := ',', 0
		if semicolons {
			separator = ';'
		}
		if output == "" {
			return e.WriteCSV(command.OutOrStdout(), marks, l.Language, separator)
		}
		err = fileio.Replace(output, func(to io.Writer) error {
			// Without a byte-order mark, Excel does not take the file as UTF-8.
			if _, err := io.WriteString(to, "\ufeff"); err != nil {
				return err
			}
			return e.WriteCSV(to, marks, l.Language, separator)
		})
		if err != nil {
			return err
		}
		for _, mark := range marks {
			if mark.IsRight() {
				right++
			}
		}
		say(command.OutOrStdout(), l.Pick("%s: %d right out of %d", "%s : %d sur %d"), output, right, len(marks))
		return nil
	})
}
