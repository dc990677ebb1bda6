package exercise

import (
	"regexp"
	"strconv"
	"strings"

	"brin/internal/teach/language"
	"brin/kernel/invariant"
)

func surfaceOf(orientable bool, genus, boundaries int) invariant.Surface {
	if orientable {
		genus *= 2
	}
	return invariant.Surface{Euler: 2 - genus - boundaries, Orientable: orientable, Boundaries: boundaries}
}

// namedSurfaces lists the surfaces that have a name, with a pattern for what people
// call them once accents and small words are gone.
var namedSurfaces = []struct {
	invariant.Surface
	french, pattern string
}{
	{surfaceOf(true, 0, 0), "une sphère", `sphere`},
	{surfaceOf(true, 0, 1), "un disque", `disc|disk|disque`},
	{surfaceOf(true, 0, 2), "un anneau", `annulus|ring|cylinder|anneau|couronne|cylindre`},
	{surfaceOf(true, 1, 0), "un tore", `torus|tore`},
	{surfaceOf(false, 1, 0), "un plan projectif", `projective plane|plan projectif`},
	{surfaceOf(false, 1, 1), "une bande de Möbius", `(?:bande |ruban )?moe?bius(?: strip| band)?`},
	{surfaceOf(false, 2, 0), "une bouteille de Klein", `(?:bouteille )?klein(?: bottle)?`},
}

var (
	unaccented   = strings.NewReplacer("é", "e", "è", "e", "ö", "o", "à", "a", "œ", "oe", "\u0300", "", "\u0301", "", "\u0308", "")
	wordOrNumber = regexp.MustCompile(`[\pL\d]+`)
	smallWord    = regexp.MustCompile(`^(?:an?|the|it|s|is|this|to|of|with|homeomorphic|topological|real|une?|l[ea]?|c|est|de|avec|homeomorphe|topologique|reel)$`)
	holes        = regexp.MustCompile(`^(.*) (\d{1,4}) (?:holes?|trous?)$`)
	byGenus      = regexp.MustCompile(`^(?:surface )?(non )?(?:orientable )?(?:surface )?(?:genus|genre) (\d{1,4})$`)
)

// parseSurface reads a name in either language.
func parseSurface(name string) (s invariant.Surface, ok bool) {
	var words []string
	for _, word := range wordOrNumber.FindAllString(unaccented.Replace(strings.ToLower(name)), -1) {
		if !smallWord.MatchString(word) {
			words = append(words, word)
		}
	}
	name, more := strings.Join(words, " "), 0
	if match := holes.FindStringSubmatch(name); match != nil {
		name = match[1]
		more, _ = strconv.Atoi(match[2])
	}
	if match := byGenus.FindStringSubmatch(name); match != nil {
		genus, _ := strconv.Atoi(match[2])
		return surfaceOf(match[1] == "", genus, more), match[1] == "" || genus > 0
	}
	for _, known := range namedSurfaces {
		if regexp.MustCompile("^(?:" + known.pattern + ")$").MatchString(name) {
			return surfaceOf(known.Orientable, known.Genus(), known.Boundaries+more), true
		}
	}
	return s, false
}

// surfaceName returns the name with its article.
func surfaceName(s invariant.Surface) language.Text {
	if s.Open {
		return language.Text{"a surface with open faces", "une surface aux faces ouvertes"}
	}
	article := "a "
	if s == surfaceOf(true, 0, 2) {
		article = "an "
	}
	return language.Text{article + s.Name(), frenchName(s)}
}

func frenchName(s invariant.Surface) string {
	for _, known := range namedSurfaces {
		if known.Surface == s {
			return known.french
		}
	}
	switch {
	case s.Boundaries > 0:
		return frenchName(surfaceOf(s.Orientable, s.Genus(), 0)) + " à " + holeNoun.Counted(s.Boundaries).In(language.French)
	case s.Orientable:
		return "une surface de genre " + strconv.Itoa(s.Genus())
	}
	return "une surface non orientable de genre " + strconv.Itoa(s.Genus())
}

// contrast says what s has that other lacks, as the rest of a sentence about s.
func contrast(s, other invariant.Surface) language.Text {
	switch {
	case s.Orientable != other.Orientable:
		return orientability(s.Orientable)
	case s.Boundaries == other.Boundaries:
		return language.Format("has χ = %d, not %d", "a χ = %d, et non %d", s.Euler, other.Euler)
	case s.Boundaries == 0:
		return language.Text{"has no boundary", "n'a pas de bord"}
	}
	return language.Format("has %s, not %d", "a %s, et non %d", boundaryNoun.Counted(s.Boundaries), other.Boundaries)
}

func orientability(orientable bool) language.Text {
	if orientable {
		return language.Text{"is orientable", "est orientable"}
	}
	return language.Text{"is not orientable", "n'est pas orientable"}
}
