package catalogue

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// These invisible characters, Unicode's isolates, enclose what [Verbatim] protects.
const (
	verbatimStart = "\u2068"
	verbatimEnd   = "\u2069"
)

var (
	verbatimSpan = regexp.MustCompile(verbatimStart + "[^" + verbatimEnd + "]*" + verbatimEnd)
	unmarker     = strings.NewReplacer(verbatimStart, "", verbatimEnd, "")
)

// Verbatim marks a user's own text, so that an object named "Door" or "Cube" keeps its name.
// The result may be part of a longer text. [French] and [English] take the marks off.
func Verbatim(text string) string { return verbatimStart + English(text) + verbatimEnd }

// English returns a text as it was worded.
func English(text string) string {
	if !strings.Contains(text, verbatimStart) {
		return text
	}
	return unmarker.Replace(text)
}

// French translates a text of the program. What the catalogue does not know stays as it is.
func French(text string) string { return builtIn().translate(text) }

// firstStandIn begins a range of private-use characters. One stands for each verbatim span
// during a translation, which thus can neither read the span nor cut it.
const firstStandIn = '\U000F0000'

func (d *dictionary) translate(text string) string {
	var standIns []string
	text = verbatimSpan.ReplaceAllStringFunc(text, func(span string) string {
		standIn := string(firstStandIn + rune(len(standIns)/2))
		standIns = append(standIns, standIn, English(span))
		return standIn
	})
	var french strings.Builder
	for _, sentence := range Sentences(text) {
		s := search{dictionary: d, known: make(map[string]wording), stepsLeft: mostSteps}
		french.WriteString(s.compound(sentence).french)
	}
	return English(strings.NewReplacer(standIns...).Replace(french.String()))
}

// A wording is one way to translate a text.
type wording struct {
	french string
	// untranslated counts the letters that stayed English. The best wording has the fewest.
	untranslated int
}

func unchanged(text string) wording { return wording{text, countLetters(text)} }

func better(a, b wording) wording {
	if b.untranslated < a.untranslated {
		return b
	}
	return a
}

// countLetters leaves out the Greek of α and χ, and lone letters, which are symbols.
func countLetters(text string) (count int) {
	run := 0
	for _, c := range []byte(text + " ") {
		if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' {
			run++
			continue
		}
		if run > 1 {
			count += run
		}
		run = 0
	}
	return count
}

// mostSteps bounds the pieces and readings that are tried for one sentence. The program's own
// need some tens; a long list that a script prints must not hold up the window.
const mostSteps = 600

// A search looks for the best wording of one sentence.
type search struct {
	*dictionary
	known     map[string]wording
	stepsLeft int
}

// joints are what the program puts between texts that it strings together.
var joints = []struct {
	english, french string
	// inProse is set if the joint also stands within sentences, where translating one side
	// alone would mix the languages.
	inProse bool
}{
	{"\n", "\n", false}, {"\t", "\t", false}, {"  ", "  ", false}, {": ", " : ", false}, {" · ", " · ", false},
	{" — ", " — ", false}, {"… ", "… ", false}, {" (", " (", false}, {"; ", " ; ", true}, {", ", ", ", true},
}

// scriptName matches what stands before the colon in "sew: …" or "cube.off: …".
var scriptName = regexp.MustCompile(`^\s*[a-z_]+$`)

// compound translates a text that may be several strung together.
func (s *search) compound(text string) wording {
	if best, known := s.known[text]; known {
		return best
	}
	s.known[text] = unchanged(text) // a format that is all verbs must not read the text for ever
	best := s.padded(text)
	for at := 1; at < len(text) && best.untranslated > 0 && s.stepsLeft > 0; at++ {
		for _, joint := range joints {
			rest, found := strings.CutPrefix(text[at:], joint.english)
			if !found {
				continue
			}
			left := wording{french: text[:at]}
			if joint.english != ": " || !scriptName.MatchString(left.french) {
				left = s.padded(left.french)
			}
			if joint.inProse && left.untranslated > 0 {
				continue
			}
			right := s.compound(rest)
			// Some words are the same in French, as in "arcs 12, hyperarcs 8".
			isNew := left.french != text[:at] || right.french != rest || left.untranslated+right.untranslated == 0 && countLetters(text) > 0 && joint.inProse
			if isNew && (!joint.inProse || right.untranslated == 0) {
				best = better(best, wording{left.french + joint.french + right.french, left.untranslated + right.untranslated})
			}
		}
	}
	s.known[text] = best
	return best
}

var groupedByCommas = regexp.MustCompile(`^\d{1,3}(,\d{3})+$`)

// ornament matches signs before a text, as in "✓ sound" and "3/12  Mark the dart".
var ornament = regexp.MustCompile(`^[^\pL\s]*[^\pL\s:]\s+`)

// padded translates one text, which may have gained spaces, signs, a capital or a full stop.
func (s *search) padded(text string) wording {
	core := strings.TrimSpace(text)
	if countLetters(core) == 0 {
		return wording{french: groupedByCommas.ReplaceAllStringFunc(text, groupedInFrench)}
	}
	before, after, _ := strings.Cut(text, core)
	best := s.capitalized(core)
	if last, size := utf8.DecodeLastRuneInString(core); best.untranslated > 0 && strings.ContainsRune(".…,:)", last) {
		inner := s.padded(core[:len(core)-size])
		best = better(best, wording{inner.french + string(last), inner.untranslated})
	}
	if signs := ornament.FindString(core); best.untranslated > 0 && signs != "" {
		inner := s.padded(core[len(signs):])
		best = better(best, wording{signs + inner.french, inner.untranslated})
	}
	return wording{before + best.french + after, best.untranslated}
}

func withInitial(text string, change func(rune) rune) string {
	initial, size := utf8.DecodeRuneInString(text)
	if !unicode.Is(unicode.Latin, initial) {
		return text
	}
	return string(change(initial)) + text[size:]
}

// capitalized translates a text whose first letter may have changed its case.
func (s *search) capitalized(text string) wording {
	best := s.entry(text)
	if lower := withInitial(text, unicode.ToLower); best.untranslated > 0 && lower != text {
		inner := s.entry(lower)
		best = better(best, wording{withInitial(inner.french, unicode.ToUpper), inner.untranslated})
	}
	return best
}

// entry translates a text that one entry of the catalogue printed.
func (s *search) entry(text string) wording {
	if french, found := s.plain[text]; found {
		return wording{french: french}
	}
	best := unchanged(text)
	s.stepsLeft--
	for _, f := range s.formats {
		if best.untranslated == 0 || s.stepsLeft <= 0 {
			break
		}
		f.eachReading(text, func(arguments []string) bool {
			s.stepsLeft--
			if filled, fits := s.fill(f, arguments); fits {
				best = better(best, filled)
			}
			return best.untranslated > 0 && s.stepsLeft > 0
		})
	}
	return best
}

// articles are what the verbs for nouns put before them.
var articles = map[byte]string{'t': "the ", 'a': "a ", 'o': "of the "}

// fill puts arguments into the French of a format. If more of the text stays English than the
// format accounts for, the likeness was chance: "%s of %s" fits many sentences.
func (s *search) fill(f *format, arguments []string) (filled wording, fits bool) {
	french := make([]string, len(arguments))
	for k, argument := range arguments {
		part := wording{french: argument}
		switch verb := f.frenchVerbs[k]; {
		case verb == 'n' && strings.Contains(argument, " "):
			return wording{}, false
		case articles[verb] != "" && s.plain[articles[verb]+argument] != "":
			part.french = s.plain[articles[verb]+argument]
		case verb == 'v' || articles[verb] != "":
			part = s.compound(argument)
		case !strings.HasPrefix(argument, `"`) && (strings.Contains(argument, ": ") || strings.Contains(argument, "\n")):
			part = unchanged(argument) // more likely a further text than a name
		}
		french[k] = part.french
		filled.untranslated += part.untranslated
	}
	filled.french = s.printer.Sprintf(f.english, f.operands(french)...)
	if f.opening != withInitial(f.opening, unicode.ToLower) && f.beginsWithNoun {
		filled.french = withInitial(filled.french, unicode.ToUpper)
	}
	return filled, filled.untranslated <= f.letters || strings.Contains(f.english, ": %")
}
