package app

import (
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"brin/internal/catalogue"
	"brin/internal/teach/language"
)

// A frenchOutput is one on which [say] speaks French. What is written to it otherwise,
// such as JSON, a map or what a script prints, passes unchanged.
type frenchOutput struct{ io.Writer }

// worded returns a text in the language of an output.
func worded(to io.Writer, text string) string {
	if _, isFrench := to.(frenchOutput); isFrench {
		return catalogue.French(text)
	}
	return text
}

// messages is an output for code that writes whole messages, and knows nothing of languages.
type messages struct{ to io.Writer }

func (m messages) Write(message []byte) (int, error) {
	if _, err := io.WriteString(m.to, worded(m.to, string(message))); err != nil {
		return 0, err
	}
	return len(message), nil
}

// askedLanguage returns the code given to --lang, or "". The locale plays no part, so that
// programs that read brin's output get the same text everywhere.
func askedLanguage(command *cobra.Command) string {
	if flag := command.Flags().Lookup("lang"); flag != nil && flag.Changed {
		return flag.Value.String()
	}
	return ""
}

// inAskedLanguage returns an output that follows --lang.
func inAskedLanguage(command *cobra.Command, to io.Writer) io.Writer {
	if command != nil && askedLanguage(command) == language.French.Code() {
		return frenchOutput{to}
	}
	return to
}

// addLanguageFlag gives all commands --lang, and makes their help follow it.
func addLanguageFlag(root *cobra.Command) {
	root.PersistentFlags().Var(new(languageFlag), "lang", "the language of messages and of the window; JSON and the names in scripts never change")
	printHelp := root.HelpFunc()
	root.SetHelpFunc(func(command *cobra.Command, args []string) {
		if askedLanguage(command) == language.French.Code() {
			translateHelp(command)
		}
		printHelp(command, args)
	})
}

// helpHeadings translates the template that cobra lays a help page out with.
var helpHeadings = strings.NewReplacer(
	"Usage:", "Utilisation :", "Examples:", "Exemples :", "Available Commands:", "Commandes :",
	"Global Flags:", "Options générales :", "Flags:", "Options :",
	`Use "`, `Tapez "`, "for more information about a command.", "pour en savoir plus sur une commande.",
)

func translateHelp(command *cobra.Command) {
	command.SetUsageTemplate(helpHeadings.Replace(command.UsageTemplate()))
	for _, c := range append([]*cobra.Command{command}, command.Commands()...) {
		c.Short, c.Long = catalogue.French(c.Short), catalogue.French(c.Long)
	}
	command.Flags().VisitAll(func(flag *pflag.Flag) { flag.Usage = catalogue.French(flag.Usage) })
}
