package exercise

import (
	"fmt"
	"regexp"
	"strings"

	"brin/kernel/format"
	"brin/kernel/gmap"
)

// A heading is what the comments of an answer say about it:
//
//	# exercise: 3.7b
//	# seed: zoe-martin
type heading struct{ part, seed string }

var (
	headingLine = regexp.MustCompile(`(?im)^#[ \t]*(exercise|seed)[ \t]*:(.*)$`)
	commentLine = regexp.MustCompile(`(?m)^#.*$`)
)

func headingOf(text string) (h heading) {
	for _, match := range headingLine.FindAllStringSubmatch(text, -1) {
		if value := strings.TrimSpace(match[2]); strings.EqualFold(match[1], "seed") {
			h.seed = value
		} else {
			h.part = value
		}
	}
	return h
}

// HandIn returns the file for an answer: the text where the part asks for one, and
// else the table of the map. It names the part and the seed, for [Exercise.CheckFile].
func (e *Exercise) HandIn(part *Part, m *gmap.Map, text string) string {
	file := fmt.Sprintf("# exercise: %s\n", part.ID)
	if e.Seed != "" && part.Varies {
		file += fmt.Sprintf("# seed: %s\n", e.Seed)
	}
	if part.AsksText() {
		return file + text + "\n"
	}
	return file + format.Table(m, format.Tabs)
}
