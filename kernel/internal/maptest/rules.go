package maptest

import (
	"os"
	"path/filepath"
	"strings"
)

// A Rule is the text of one rule of brin's library.
type Rule struct{ Name, Source string }

// Rules reads the library of rules, in the order of their names, for a test
// whose package lies directly under kernel. It panics if it finds none.
func Rules() (all []Rule) {
	paths, err := filepath.Glob("../../assets/rules/*.rule")
	if err != nil || len(paths) == 0 {
		panic("maptest: there are no rules in ../../assets/rules")
	}
	for _, path := range paths {
		source, err := os.ReadFile(path)
		if err != nil {
			panic(err)
		}
		all = append(all, Rule{strings.TrimSuffix(filepath.Base(path), ".rule"), string(source)})
	}
	return all
}
