package assets

import (
	"embed"
	"strings"
)

//go:embed rules
var rules embed.FS

// A Rule is the text of one rule of the library.
type Rule struct{ Name, Source string }

// Rules returns the library of rules, in the order of their names.
func Rules() (all []Rule) {
	// Neither listing nor reading can fail on files that are in the program.
	entries, _ := rules.ReadDir("rules")
	for _, entry := range entries {
		source, _ := rules.ReadFile("rules/" + entry.Name())
		all = append(all, Rule{strings.TrimSuffix(entry.Name(), ".rule"), string(source)})
	}
	return all
}
