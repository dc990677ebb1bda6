package word

import (
	"regexp"
	"strings"

	"brin/kernel/gmap"
)

// A letter is one side of a face.
type letter struct {
	name    string
	inverse bool
}

var (
	plain = strings.NewReplacer(
		"⁻¹", "^-1", "⁻²", "^-2", "²", "^2", "¹", "^1", "−", "-", "–", "-", "′", "'", "’", "'",
		"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9",
		"_", "", "{", "", "}", "", "$", "")
	separator = regexp.MustCompile(`^[\s\p{Z}.·*]*`)
	// The groups are the name, then three ways to write its exponent.
	power = regexp.MustCompile(`^(\pL\d*)(?: *\^ *(?:([-+]?\d+)|\(([-+]?\d+)\))|('|-1))?`)
)

// parse returns the sides of each face.
func parse(text string) ([][]letter, error) {
	var faces [][]letter
	for rest := range strings.FieldsFuncSeq(plain.Replace(text), func(r rune) bool { return r == ',' || r == ';' || r == '\n' }) {
		var face []letter
		for {
			rest = rest[len(separator.FindString(rest)):]
			if rest == "" {
				break
			}
			match := power.FindStringSubmatch(rest)
			if match == nil {
				return nil, gmap.Refuse(nil, "expected the letter of an edge at %.20q", rest)
			}
			side := letter{name: match[1]}
			exponent, inverse := strings.CutPrefix(strings.TrimPrefix(match[2]+match[3]+match[4], "+"), "-")
			side.inverse = inverse || exponent == "'"
			switch exponent {
			case "", "1", "'":
				face = append(face, side)
			case "2":
				face = append(face, side, side)
			default:
				return nil, gmap.Refuse(nil, "%s cannot be: an edge lies on one side or two, so an exponent is 1, -1, 2 or -2", match[0])
			}
			rest = rest[len(match[0]):]
		}
		if len(face) > 0 {
			faces = append(faces, face)
		}
	}
	if len(faces) == 0 {
		return nil, gmap.Refuse(nil, "the word is empty; a torus, for one, is a b a^-1 b^-1")
	}
	return faces, readCapitals(faces)
}

// readCapitals turns A into the inverse of a where the word has both.
func readCapitals(faces [][]letter) error {
	uses, marksInverses := make(map[string]int), false
	for _, face := range faces {
		for _, side := range face {
			uses[side.name]++
			marksInverses = marksInverses || side.inverse
		}
	}
	for _, face := range faces {
		for k, side := range face {
			small := strings.ToLower(side.name)
			if small == side.name || uses[small] == 0 {
				continue
			}
			if marksInverses || uses[small]+uses[side.name] > 2 {
				return gmap.Refuse(nil, "%s may be the inverse of %s or another edge: write %[2]s^-1, or take another letter", side.name, small)
			}
			face[k] = letter{small, true}
		}
	}
	return nil
}
