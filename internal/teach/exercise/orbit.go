package exercise

import (
	"slices"
	"strings"
	"unicode"

	"brin/internal/teach/language"
	"brin/kernel/gmap"
)

// An OrbitQuestion asks for the darts of one orbit of the given map.
type OrbitQuestion struct {
	Type gmap.OrbitType
	Dart gmap.Dart
}

// AsksText reports whether the answer is a line of text, and not a map.
func (p *Part) AsksText() bool { return p.AsksName || p.Orbit != nil }

// CheckText returns what is wrong with the answer to a part that asks for text.
func (p *Part) CheckText(text string) []Fault {
	if p.Orbit != nil {
		return p.checkOrbit(text)
	}
	return p.CheckName(text)
}

// Text returns the answer of a part that asks for text.
func (p *Part) Text() language.Text {
	if p.Orbit == nil {
		return p.Name()
	}
	var labels []string
	for _, d := range slices.Sorted(p.Given.Orbit(p.Orbit.Dart, p.Orbit.Type)) {
		labels = append(labels, p.Given.Label(d))
	}
	return language.Text{"{" + strings.Join(labels, ", ") + "}"}
}

// Labels cuts a list of darts such as "{1, 2; 5}" into its labels. What comes before
// an equals sign names the list, and is left out.
func Labels(list string) []string {
	list = list[strings.LastIndex(list, "=")+1:]
	return strings.FieldsFunc(strings.TrimSuffix(strings.TrimSpace(list), "."), func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(",;{}[]()", r)
	})
}

// checkOrbit says where a list fails to be the orbit, without naming a missing dart.
func (p *Part) checkOrbit(list string) []Fault {
	m, start := p.Given, p.Orbit.Dart
	var listed []gmap.Dart
	for _, label := range Labels(list) {
		d, found := m.Find(label)
		if !found {
			return fault(nil, "%.20q is no dart of the table", "%.20q n'est pas un brin du tableau", label)
		}
		listed = append(listed, d)
	}
	if !slices.Contains(listed, start) {
		return fault(nil, "an orbit holds the dart that it starts from, which is %s", "une orbite contient son brin de départ, ici %s", m.Label(start))
	}
	var orbit gmap.Set
	m.Visit(nil, start, p.Orbit.Type, &orbit)
	for _, d := range listed {
		if !orbit.Has(d) {
			return fault(nil, "%v does not lead from dart %s to dart %s", "%v ne mène pas du brin %s au brin %s", p.Orbit.Type, m.Label(start), m.Label(d))
		}
	}
	for _, d := range listed {
		for i := range p.Orbit.Type.Indices() {
			if !slices.Contains(listed, m.Alpha(i, d)) {
				return fault(nil, "the list is not complete: α%d(%s) is missing", "la liste est incomplète : il manque α%d(%s)", i, m.Label(d))
			}
		}
	}
	return nil
}
