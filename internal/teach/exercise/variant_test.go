package exercise

import (
	"fmt"
	"strings"
	"testing"

	"brin/internal/teach/language"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/testdata/maptest"
)

func variant(t *testing.T, id, seed string) *Exercise {
	t.Helper()
	e, err := Find(id)
	if err == nil {
		e, err = e.Variant(seed)
	}
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestAHalfBuiltAnswerIsToldOfItsFreeEdges(t *testing.T) {
	p := part(t, "3.3")
	for want, m := range map[string]*gmap.Map{
		"16 edges are still free": p.Start,
		"4 edges are still free":  maptest.Quilt(2, 2, maptest.Straight, maptest.Unsewn),
	} {
		if faults := p.Goal.Faults(m); len(faults) != 2 || faults[1].Text.In(language.English) != want {
			t.Errorf("got %v, want %q", faults, want)
		}
	}
}

func TestListsOfDarts(t *testing.T) {
	p := part(t, "4.1b")
	for list, want := range map[string]string{
		"5 6 7 8":                       "",
		"⟨α0, α2⟩(5) = {8; 7, 6, 5}.\n": "",
		"":                              "an orbit holds the dart that it starts from, which is 5",
		"5 6":                           "the list is not complete: α2(5) is missing",
		"5 6 7 8 4":                     "⟨α0, α2⟩ does not lead from dart 5 to dart 4",
		"5 99":                          `"99" is no dart of the table`,
	} {
		if got := (Verdict{Faults: p.CheckText(list)}).Comment(language.English); got != want {
			t.Errorf("%q: got %q, want %q", list, got, want)
		}
	}
	for id, want := range map[string]int{"4.1a": 6, "4.1b": 4, "4.1c": 4, "5.2a": 12, "5.2b": 8, "5.2c": 12} {
		if got := Labels(part(t, id).Text().In(language.French)); len(got) != want {
			t.Errorf("%s: the orbit is %v, but its explanation has %d darts", id, got, want)
		}
	}
}

func TestTheSolidTorusIsOne(t *testing.T) {
	groups, err := invariant.Homology(t.Context(), part(t, "5.3").Solution)
	if got := fmt.Sprint(groups.Betti, groups.Torsion); err != nil || got != "[1 1 0 0] [[] [] [] []]" || part(t, "5.3").Start.Dimension() != 3 {
		t.Errorf("homology %s, %v", got, err)
	}
}

func TestEachStudentGetsAnotherTable(t *testing.T) {
	const students = 30
	tables, surfaces := make(map[string]bool), make(map[language.Text]bool)
	for k := range students {
		seed := fmt.Sprint("student ", k)
		p := variant(t, "4.1a", seed).Parts[0]
		tables[format.Table(p.Given, format.Tabs)] = true
		question := p.Question.In(language.French)
		if !invariant.Isomorphic(p.Given, part(t, "4.1a").Given) || !strings.HasSuffix(question, " "+p.Given.Label(p.Orbit.Dart)+".") || len(Labels(p.Text().In(0))) != 6 {
			t.Errorf("%s gets another map, or is asked %q for %v", seed, question, p.Text())
		}
		named := variant(t, "4.2", seed).Parts[0]
		if surfaces[named.Name()] = true; named.CheckName(named.Name().In(language.French)) != nil {
			t.Errorf("%s: %v is refused", seed, named.Name())
		}
	}
	if len(tables) != students || len(surfaces) < 4 {
		t.Errorf("%d tables and %d surfaces for %d students", len(tables), len(surfaces), students)
	}
}

// Answers are graded long after they were set.
func TestASeedKeepsItsTable(t *testing.T) {
	for _, seed := range []string{"Zoé Martin", "zoe_martin", " ZOE\u0301-MARTIN "} {
		if got := variant(t, "4.1a", seed).Parts[0].Text().In(language.English); got != "{2, 7, 11, 15, 17, 18}" {
			t.Errorf("%q: the orbit is %s", seed, got)
		}
	}
}

func TestVariantsAreGradedTogether(t *testing.T) {
	for _, id := range []string{"3.6", "4.1c"} {
		folder := t.TempDir()
		handIn := func(file, seed string) {
			e := variant(t, id, seed)
			p, text := e.Parts[0], ""
			if p.AsksText() {
				text = p.Text().In(language.English)
			}
			write(t, folder, file, strings.ReplaceAll(e.HandIn(p, p.Solution, text), "\n", "\r\n"))
		}
		handIn("ali.txt", "Ali")
		handIn("copier.txt", "Ali")
		handIn("zoe/answer.txt", "Zoé")
		for fromNames, want := range map[bool]string{false: "ali true, ali true, zoe true, ", true: "ali true, copier false, zoe true, "} {
			marks, err := variant(t, id[:3], "").Grade(t.Context(), folder, "", fromNames)
			got := ""
			for _, mark := range marks {
				got += fmt.Sprintf("%s %t, ", mark.Seed, mark.IsRight())
			}
			if err != nil || got != want {
				t.Errorf("%s, seeds from names %t: %s%v", id, fromNames, got, marks)
			}
		}
	}
}

func TestAHeadingNamesThePart(t *testing.T) {
	e := variant(t, "3.7", "")
	path := write(t, t.TempDir(), "answer.txt", e.HandIn(e.Parts[1], nil, "disc"))
	if verdict := e.CheckFile(path); verdict.IsRight() || verdict.Part.ID != "3.7b" {
		t.Errorf("the answer to 3.7d counts for 3.7b: %+v", verdict)
	}
}

func TestMistakesInVariantsAndOrbits(t *testing.T) {
	for content, want := range map[string]string{
		"vary: colours":                                `vary is "colours"`,
		"vary: numbers\nfaces: 1":                      "no given map to vary",
		"vary: seams\ngiven: a b c\nsolution: a b c":   "the solution must be given",
		"given: a b c\nanswer: orbit":                  "to ask for an orbit",
		"given: a b\nanswer: orbit\norbit: 3\ndart: 1": "from 0 to 2",
		"given: a b\nanswer: orbit\norbit: 1\ndart: 9": `no dart "9"`,
		"faces: 1\nreveal: maybe":                      "must be yes or no",
	} {
		if _, err := Parse("x", []byte("question: q\n"+content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}
