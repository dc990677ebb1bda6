package exercise

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"brin/internal/teach/sheet"
	"brin/kernel/gmap"
)

// Variant returns the exercise as one student gets it. The same seed always gives the
// same tables, whatever its capitals, accents and punctuation. An empty seed gives
// the exercise as it is written.
func (e *Exercise) Variant(seed string) (*Exercise, error) {
	seed = NormalSeed(seed)
	if seed == e.Seed || !e.Varies() {
		return e, nil
	}
	variant, err := parse(e.file, e.entries, seed)
	if err != nil {
		return nil, fmt.Errorf("the variant of %q: %w", seed, err)
	}
	return variant.narrowed(e.ID), nil
}

// Varies reports whether a seed changes any part.
func (e *Exercise) Varies() bool {
	return slices.ContainsFunc(e.Parts, func(p *Part) bool { return p.Varies })
}

// NormalSeed makes "Zoé Martin" and "zoe_martin" the one seed "zoe-martin".
func NormalSeed(seed string) string {
	seed = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(seed))
	words := strings.FieldsFunc(seed, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return norm.NFC.String(strings.Join(words, "-"))
}

// A variation turns the maps of one part into those of one student.
type variation struct {
	seed           string
	numbers, seams bool
	// renamed takes each label of the given map to its new one, and rank gives the
	// place of a label in the given table.
	renamed map[string]string
	rank    map[string]int
}

func (v *variation) read(entry sheet.Entry) error {
	v.numbers, v.seams = false, false
	for word := range strings.FieldsSeq(strings.ReplaceAll(entry.Value, ",", " ")) {
		switch word {
		case "numbers":
			v.numbers = true
		case "seams":
			v.seams = true
		case "no":
		default:
			return entry.Errorf("vary is %.20q, but must be numbers, seams, both of them, or no", entry.Value)
		}
	}
	return nil
}

// draw stands in for a random number. It is a hash, since answers are graded long
// after they were set, and no version of any library may change a student's table.
func (v *variation) draw(purpose string, attempt, k int) []byte {
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %s %d %d", v.seed, purpose, attempt, k))
	return sum[:]
}

func (v *variation) shuffled(darts []gmap.Dart, purpose string, attempt int) []gmap.Dart {
	keys := make(map[gmap.Dart][]byte, len(darts))
	for k, d := range darts {
		keys[d] = v.draw(purpose, attempt, k)
	}
	return slices.SortedFunc(slices.Values(darts), func(a, b gmap.Dart) int { return bytes.Compare(keys[a], keys[b]) })
}

// varyGiven also decides the new labels of the part's other maps.
func (v *variation) varyGiven(m *gmap.Map) (_ *gmap.Map, err error) {
	if v.seams && (!m.Valid() || m.Dimension() != 2 || !m.Regular()) {
		return nil, gmap.Refuse(nil, "only the seams of a valid 2-G-map with closed faces can vary")
	}
	if v.seams && v.seed != "" {
		if m, err = v.resewn(m); err != nil {
			return nil, err
		}
	}
	darts := slices.Collect(m.Darts())
	images := darts
	if v.numbers && v.seed != "" {
		images = v.shuffled(darts, "numbers", 0)
	}
	v.renamed, v.rank = make(map[string]string), make(map[string]int)
	for k, d := range darts {
		v.renamed[m.Label(d)], v.rank[m.Label(d)] = m.Label(images[k]), k
	}
	return v.renumbered(m)
}

// resewn sews the same faces along as many edges as before, into as many pieces.
func (v *variation) resewn(m *gmap.Map) (*gmap.Map, error) {
	const mostAttempts = 1000
	sides := slices.DeleteFunc(slices.Collect(m.Darts()), func(d gmap.Dart) bool { return m.Alpha(0, d) < d })
	seams := (m.Len() - len(freeDarts(m, 2))) / 4
	for attempt := range mostAttempts {
		order, other := v.shuffled(sides, "seams", attempt), m.Clone()
		_, err := other.Edit(context.Background(), func(tx *gmap.Tx) error {
			for d := range tx.Darts() {
				tx.Unlink(2, d)
				tx.ClearPoint(d)
			}
			for k := range seams {
				a, b := order[2*k], order[2*k+1]
				if v.draw("twist", attempt, k)[0]%2 == 0 {
					b = tx.Alpha(0, b)
				}
				if err := tx.Sew(2, a, b); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil || other.Count(gmap.Component) == m.Count(gmap.Component) {
			return other, err
		}
	}
	return nil, gmap.Refuse(nil, "the faces have too few seams to be sewn into as many pieces at random")
}

// renumbered returns m under the new labels, in the order of the given table.
func (v *variation) renumbered(m *gmap.Map) (*gmap.Map, error) {
	if !v.numbers || v.seed == "" {
		return m, nil
	}
	label := func(d gmap.Dart) string { return cmp.Or(v.renamed[m.Label(d)], m.Label(d)) }
	rank := func(d gmap.Dart) int {
		if k, known := v.rank[label(d)]; known {
			return k
		}
		return len(v.rank) + int(d)
	}
	darts := slices.SortedFunc(m.Darts(), func(a, b gmap.Dart) int { return cmp.Compare(rank(a), rank(b)) })
	moved, labels := make([]gmap.Dart, m.End()), make([]string, len(darts))
	for k, d := range darts {
		moved[d], labels[k] = gmap.Dart(k), label(d)
	}
	return gmap.Build(m.Dimension(), func(tx *gmap.Tx) error {
		tx.SetLabels(tx.NewDarts(len(darts)), labels...)
		for _, d := range darts {
			for i := range m.Dimension() + 1 {
				tx.SetAlpha(i, moved[d], moved[m.Alpha(i, d)])
			}
			if m.HasPoint(d) {
				tx.Place(moved[d], tx.NewPoint(m.Point(d)))
			}
		}
		return nil
	})
}

var dartInText = regexp.MustCompile(`\{[^{}\s,]+\}`)

// inText writes the student's label in the place of each "{5}".
func (v *variation) inText(text string) string {
	return dartInText.ReplaceAllStringFunc(text, func(match string) string {
		return cmp.Or(v.renamed[strings.Trim(match, "{}")], match)
	})
}
