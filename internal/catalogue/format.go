package catalogue

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/message/catalog"
)

// A format is an English format of package fmt, taken apart so that it can be read backwards.
type format struct {
	english string
	// opening is the text before the first verb.
	opening string
	slots   []slot
	// letters and length measure the text outside the verbs.
	letters, length int
	// frenchVerbs has the verb that the French gives each argument.
	frenchVerbs []byte
	// beginsWithNoun is set if the French does, which then needs the capital of the English.
	beginsWithNoun bool
}

// A slot is a verb, and the text that follows it.
type slot struct {
	verb     byte
	argument int
	after    string
}

var verbPattern = regexp.MustCompile(`%%|%[-+#0-9.*]*(?:\[(\d+)\])?([a-zA-Z])`)

func parseFormat(text string) *format {
	f := &format{english: text}
	add := func(words string) {
		f.letters += countLetters(words)
		f.length += len(words)
		if len(f.slots) == 0 {
			f.opening += words
		} else {
			f.slots[len(f.slots)-1].after += words
		}
	}
	start, argument := 0, 0
	for _, at := range verbPattern.FindAllStringSubmatchIndex(text, -1) {
		add(text[start:at[0]])
		start = at[1]
		if text[at[0]:at[1]] == "%%" {
			add("%")
			continue
		}
		if at[2] >= 0 {
			number, _ := strconv.Atoi(text[at[2]:at[3]]) // the pattern allows only digits
			argument = max(number, 1) - 1
		}
		f.slots = append(f.slots, slot{verb: text[at[4]], argument: argument})
		argument++
		for len(f.frenchVerbs) < argument {
			f.frenchVerbs = append(f.frenchVerbs, 0)
		}
	}
	add(text[start:])
	return f
}

// adopt checks the French forms of f, and returns them as a message. That message takes each
// argument as a string, and after them the count that chooses between singular and plural.
func (f *format) adopt(forms Forms) (catalog.Message, error) {
	escape := strings.NewReplacer("%", "%%").Replace
	var rewritten []string
	for _, form := range forms {
		french := parseFormat(form)
		if len(french.frenchVerbs) > len(f.frenchVerbs) {
			return nil, errors.New("it has too many verbs")
		}
		for _, s := range f.slots {
			if !slices.ContainsFunc(french.slots, func(other slot) bool { return other.argument == s.argument }) {
				return nil, fmt.Errorf("it drops argument %d", s.argument+1)
			}
		}
		f.beginsWithNoun = french.opening == "" && articles[french.slots[0].verb] != ""
		var text strings.Builder
		text.WriteString(escape(french.opening))
		for _, s := range french.slots {
			f.frenchVerbs[s.argument] = s.verb
			fmt.Fprintf(&text, "%%[%d]s%s", s.argument+1, escape(s.after))
		}
		rewritten = append(rewritten, text.String())
	}
	if len(rewritten) == 1 {
		return catalog.String(rewritten[0]), nil
	}
	return plural.Selectf(len(f.frenchVerbs)+1, "%d", plural.One, rewritten[0], plural.Other, rewritten[1]), nil
}

var (
	// A whole number may have its thousands grouped, and a true minus sign.
	wholeNumber = regexp.MustCompile(`^ *[-+−]?\d+(,\d{3})* *$`)
	realNumber  = regexp.MustCompile(`^ *[-+−]?([\d.]+(e[-+]?\d+)?|NaN|Inf) *$`)
)

// couldPrint reports whether the verb could have printed this text.
func (s slot) couldPrint(text string) bool {
	switch s.verb {
	case 'd':
		return wholeNumber.MatchString(text)
	case 'e', 'f', 'g':
		return realNumber.MatchString(text)
	case 'q':
		_, err := strconv.Unquote(text)
		return err == nil
	}
	return true
}

// eachReading calls found with each list of arguments that makes f print text, until it returns false.
func (f *format) eachReading(text string, found func(arguments []string) bool) {
	rest, opens := strings.CutPrefix(text, f.opening)
	if !opens || !strings.HasSuffix(rest, f.slots[len(f.slots)-1].after) {
		return
	}
	for _, s := range f.slots {
		if !strings.Contains(rest, s.after) {
			return
		}
	}
	arguments := make([]string, len(f.frenchVerbs))
	var read func(k int, rest string) bool
	read = func(k int, rest string) bool {
		if k == len(f.slots) {
			return rest != "" || found(arguments)
		}
		s := f.slots[k]
		for end := range rest + " " { // the space adds the end of the text to the starts of its letters
			if strings.HasPrefix(rest[end:], s.after) && s.couldPrint(rest[:end]) {
				arguments[s.argument] = rest[:end]
				if !read(k+1, rest[end+len(s.after):]) {
					return false
				}
			}
		}
		return true
	}
	read(0, rest)
}

// groupedInFrench parts thousands by a thin space, since a comma is the decimal sign.
func groupedInFrench(number string) string { return strings.ReplaceAll(number, ",", "\u202f") }

// operands returns what the message of [format.adopt] takes.
func (f *format) operands(arguments []string) []any {
	operands := make([]any, len(arguments), len(arguments)+1)
	for k, argument := range arguments {
		operands[k] = argument
	}
	count := ""
	for _, s := range f.slots {
		if s.verb == 'd' {
			count = cmp.Or(count, arguments[s.argument])
			operands[s.argument] = groupedInFrench(arguments[s.argument])
		}
	}
	number, _ := strconv.Atoi(strings.ReplaceAll(strings.TrimSpace(count), ",", "")) // without a count there is no plural
	return append(operands, number)
}
