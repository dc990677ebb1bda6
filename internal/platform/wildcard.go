package platform

import (
	"path/filepath"
	"strings"
)

// expandWildcards replaces each argument with * or ? by the files that it matches, if
// there are any. On Unix the shell has done this; Windows leaves it to the program.
func expandWildcards(args []string) []string {
	expanded := make([]string, 0, len(args))
	for _, arg := range args {
		var matches []string
		if strings.ContainsAny(arg, "*?") && !strings.HasPrefix(arg, "-") {
			// A bracket is an ordinary character there. With it escaped, no pattern is malformed.
			matches, _ = filepath.Glob(strings.ReplaceAll(arg, "[", "[[]"))
		}
		if len(matches) == 0 {
			matches = []string{arg}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}
