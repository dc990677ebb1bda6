package app

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"brin/internal/jerboa"
	"brin/internal/rulestore"
	"brin/kernel/fileio"
	"brin/kernel/rule"
)

func ruleImportCommand() *cobra.Command {
	var folder string
	var asJSON bool
	command := &cobra.Command{
		Use:   "import MODELER.jme",
		Short: "Translate the rules of a Jerboa modeler",
		Long: "Says for each rule whether it is consistent, and what was not translated. With --to, it writes a .rule file for each.\n" +
			"One rule can also be used where it is, as MODELER.jme:NAME.",
		Example: "  brin rule import city.jme --to rules\n  brin rule show city.jme:Roof",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			rules, err := rulestore.ReadModeler(args[0])
			if err == nil && folder != "" {
				err = writeRules(folder, rules)
			}
			if err != nil {
				return err
			}
			reports := make([]translationReport, len(rules))
			for k, r := range rules {
				reports[k] = reportTranslation(r)
			}
			if asJSON {
				return json.NewEncoder(command.OutOrStdout()).Encode(reports)
			}
			writeTranslations(command.OutOrStdout(), reports)
			if folder == "" {
				say(command.OutOrStdout(), "Nothing was written: --to FOLDER writes a .rule file for each rule.")
			}
			return nil
		},
	}
	command.Flags().StringVar(&folder, "to", "", "write the rules into this `folder`")
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return command
}

// writeRules writes nothing if that would replace a rule of another text.
func writeRules(folder string, rules []jerboa.Rule) error {
	pathOf := func(r jerboa.Rule) string { return filepath.Join(folder, r.Name+".rule") }
	var missing []jerboa.Rule
	for _, r := range rules {
		switch old, err := fileio.Read(pathOf(r)); {
		case r.Text == "":
		case errors.Is(err, fs.ErrNotExist):
			missing = append(missing, r)
		case err != nil:
			return err
		case string(old) != r.Text:
			return fmt.Errorf("%s holds another rule, so nothing was written: move it, or choose another folder", pathOf(r))
		}
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for _, r := range missing {
		err := fileio.Replace(pathOf(r), func(w io.Writer) error {
			_, err := io.WriteString(w, r.Text)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// A translationReport is what became of one rule. Its JSON form is promised.
type translationReport struct {
	Name         string   `json:"name"`
	Script       bool     `json:"script"`
	Consistent   bool     `json:"consistent"`
	Untranslated []string `json:"untranslated,omitempty"`
	Assumed      []string `json:"assumed,omitempty"`
	Faults       []string `json:"faults,omitempty"`
	Warnings     []string `json:"warnings,omitempty"`
}

func reportTranslation(r jerboa.Rule) translationReport {
	report := translationReport{Name: r.Name, Script: r.Text == "", Untranslated: r.Untranslated, Assumed: r.Assumed}
	if report.Script {
		return report
	}
	parsed, err := rule.Parse(r.Name, r.Text)
	faults, _ := errors.AsType[rule.Faults](err)
	report.Consistent = err == nil
	for _, fault := range faults {
		report.Faults = append(report.Faults, fault.Message)
	}
	for _, warning := range parsed.Warnings {
		report.Warnings = append(report.Warnings, warning.Message)
	}
	return report
}

func writeTranslations(to io.Writer, reports []translationReport) {
	var whole, inPart, refused, scripts int
	for _, r := range reports {
		switch {
		case r.Script:
			scripts++
			say(to, "%s: a script, which is not translated", r.Name)
			continue
		case !r.Consistent:
			refused++
			say(to, "%s: not consistent", r.Name)
		case len(r.Untranslated) > 0:
			inPart++
			say(to, "%s: translated in part", r.Name)
		default:
			whole++
			say(to, "%s: translated", r.Name)
		}
		list := func(heading string, notes []string) {
			for _, note := range notes {
				say(to, "  %s: %s", heading, note)
			}
		}
		list("not translated", r.Untranslated)
		list("assumed", r.Assumed)
		list("fault", r.Faults)
		list("warning", r.Warnings)
	}
	say(to, "\nTranslated: %d. In part: %d. Not consistent: %d. Scripts: %d.", whole, inPart, refused, scripts)
}
