package catalogue

import (
	"fmt"
	"strings"
	"testing"
)

func TestFrench(t *testing.T) {
	for english, want := range map[string]string{
		"Sew":                                "Coudre",
		"Ctrl+Shift+S":                       "Ctrl+Maj+S",
		"0 darts":                            "0 brin",
		"1 edge":                             "1 arête",
		"For 75,408 faces":                   "Pour 75\u202f408 faces",
		"✓ valid 2-G-map":                    "✓ 2-G-carte valide",
		"torus, 3 × sphere with 2 holes":     "tore, 3 × sphère à 2 trous",
		"non-orientable surface of genus 3":  "surface de genre 3 non orientable",
		"3/12  Dart 5 enters the queue.":     "3/12  Le brin 5 entre dans la file.",
		"  if d is not marked":               "  si d n'est pas marqué",
		"▸ 2. Chamfer edges":                 "▸ 2. Chanfreiner des arêtes",
		"The edge of dart 7":                 "L'arête du brin 7",
		"Pick one vertex in the viewport.":   "Choisissez un sommet dans la vue.",
		"Size is -1, but must be at least 0": "Size vaut -1, mais doit valoir au moins 0",

		"Created vertex 14":                                      "Création : sommet 14",
		"1 split, 1,153 created":                                 "1 scission, 1\u202f153 créations",
		"nodes 6, arcs 12, hyperarcs 8":                          "nœuds 6, arcs 12, hyperarcs 8",
		"needs simplices, and the face of dart 1 is no triangle": "demande des simplexes, et la face du brin 1 n'est pas un triangle",
		"needs an orientable map, and that of dart 1 is not":     "demande une carte orientable, ce qui n'est pas le cas au brin 1",

		"Dart 3 is not 2-free: α2 links it to dart 9.":                       "Le brin 3 n'est pas 2-libre : α2 le lie au brin 9.",
		"Step 2 (Unsew) is passed over: dart 1 is 2-free already.":           "L'étape 2 (Découdre) est sautée : le brin 1 est déjà 2-libre.",
		"a.star:1:4: sew: dart 1 cannot be sewn to itself":                   "a.star:1:4 : sew : le brin 1 ne peut pas être cousu à lui-même",
		"face, edge.off: line 3: expected a whole number, found \"x\"":       "face, edge.off : ligne 3 : attendu : un nombre entier ; trouvé : \"x\"",
		"α1 is not an involution at dart 2: α1(2) = 3, but α1(3) = 4":        "α1 n'est pas une involution au brin 2 : α1(2) = 3, mais α1(3) = 4",
		"the solid is not sound: 2 faces have no area; 1 face has no area":   "le solide est incorrect : 2 faces sont d'aire nulle ; 1 face est d'aire nulle",
		"Shows the darts with their numbers and links. Key: Tab":             "Montre les brins avec leurs numéros et leurs liaisons. Touche : Tab",
		"Save the changes to Two triangles?":                                 "Enregistrer les modifications de Two triangles ?",
		`Another object is called "Box", so this one is "Box 2".`:            `Un autre objet s'appelle "Box", donc celui-ci s'appelle "Box 2".`,
		Verbatim("Box. Sew, face") + ": Box":                                 "Box. Sew, face : Boîte",
		"Build a torus from eight triangles, and count the edges of the net": "Build a torus from eight triangles, and count the edges of the net",
	} {
		if got := French(english); got != want {
			t.Errorf("%q is %q, want %q", english, got, want)
		}
	}
}

func TestEnglishOnlyLosesItsMarks(t *testing.T) {
	if got := English("Saved " + Verbatim(Verbatim("100% ##Box"))); got != "Saved 100% ##Box" {
		t.Errorf("got %q", got)
	}
}

// Each format is printed with arguments, and must be recognised again with all of them in place.
func TestEveryFormatIsReadBack(t *testing.T) {
	d := builtIn()
	for _, f := range d.formats {
		samples := make([]string, len(f.frenchVerbs))
		english := f.opening
		for _, s := range f.slots {
			samples[s.argument] = fmt.Sprint(41 + s.argument)
			switch s.verb {
			case 'q':
				samples[s.argument] = `"` + samples[s.argument] + `"`
			case 's', 'v', 'w':
				samples[s.argument] = "k" + samples[s.argument]
			}
			english += samples[s.argument] + s.after
		}
		want := d.printer.Sprintf(f.english, f.operands(samples)...)
		if got := French(english); strings.Contains(want, "%!") || !strings.EqualFold(got, want) {
			t.Errorf("%q is %q, want %q", english, got, want)
		}
	}
}

func TestFrenchMustKeepTheArguments(t *testing.T) {
	for _, french := range []string{"le brin %s", "le brin %s est %d-libre par %d"} {
		if _, err := newDictionary(map[string]Forms{"dart %s is %d-free": {french}}); err == nil {
			t.Errorf("%q is accepted", french)
		}
	}
}

func TestALongListStaysAsItIs(t *testing.T) {
	list := strings.Repeat("north and south, east of west: ", 200)
	if got := French(list); got != list {
		t.Errorf("it begins %.80q", got)
	}
}
