package format_test

import (
	"encoding/csv"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

// halfDisc is a face of two edges, one of them folded onto itself.
func halfDisc() *gmap.Map { return maptest.Table("2 1 4 3", "4 3 2 1", "2 1 3 4") }

// tables all give halfDisc, with these labels.
var tables = map[string]struct{ labels, text string }{
	"tabs":             {"1 2 3 4", "\t1\t2\t3\t4\nα0\t2\t1\t4\t3\nα1\t4\t3\t2\t1\nα2\t2\t1\t3\t4\n"},
	"corner lost":      {"1 2 3 4", "1\t2\t3\t4\nα0\t2\t1\t4\t3\nα1\t4\t3\t2\t1\nα2\t2\t1\t3\t4"},
	"title":            {"1 2 3 4", "Exercise 2, part 1\n\nBrin 1 2 3 4\nα₀ 2 1 4 3\nα₁ 4 3 2 1\nα₂ 2 1 - -\nIs it valid?\n"},
	"title with α0":    {"1 2 3 4", "The map with α0 α1 and α2\n1 2 3 4\nα0 2 1 4 3\nα1 4 3 2 1\nα2 2 1 3 4\n"},
	"capitals above":   {"B1 B2 B3 B4", "B1 B2 B3 B4\nα0 b2 b1 b4 b3\nα1 b4 b3 b2 b1\nα2 b2 b1 b3 b4\n"},
	"lines in quotes":  {"1 2 3 4", "\"  1 2 3 4\"\n\"α0 2 1 4 3\"\n\"α1 4 3 2 1\"\n\"α2 2 1 3 4\"\n"},
	"from a PDF":       {"1 2 3 4", "1 2 3 4\nα 0 2 1 4 3\nα 1 4 3 2 1\nα 2 2 1 – –\n"},
	"lined up":         {"1 2 3 4", "    1  2  3  4\na0  2  1  4  3\na1  4  3  2  1\na2  2  1\n"},
	"no row of darts":  {"1 2 3 4", "alpha0: 2 1 4 3\nalpha1: 4 3 2 1\nalpha2: 2 1 3 4\n"},
	"rows in disorder": {"1 2 3 4", "d,1,2,3,4\nα2,2,1,,\nα0,2,1,4,3\nα1,4,3,2,1\n"},
	"two blocks":       {"1 2 3 4", "d 1 2\nα0 2 1\nα1 4 3\nα2 2 1\n\nd 3 4\nα0 4 3\nα1 2 1\nα2 3 4\n"},
	"from zero":        {"0 1 2 3", "dart,alpha0,alpha1,alpha2\n0,1,3,1\n1,0,2,0\n2,3,1,-1\n3,2,0,-1\n"},
	"quoted":           {"b1 b2 b3 b4", "\"dart\";\"a0\";\"a1\";\"a2\"\n\"b1\";\"b2\";\"b4\";\"b2\"\n\"b2\";\"B1\";\"b3\";\"b1\"\n\"b3\";\"b4\";\"b2\";\"\"\n\"b4\";\"b3\";\"b1\";\"\"\n;;;\n"},
	"as floats":        {"1 2 3 4", "dart,α0,α1,α2\n1,2.0,4.0,2.0\n2,1.0,3.0,1.0\n3,4.0,2.0,NaN\n4,3.0,1.0,NaN\n"},
	"darts called a0":  {"a0 a1 a2 a3", "a0 a1 a2 a3\nα0 a1 a0 a3 a2\nα1 a3 a2 a1 a0\nα2 a1 a0 a2 a3\n"},
	"Windows-1252":     {"é f g h", "Carte g\xe9n\xe9ralis\xe9e;;;;\n;\xe9;f;g;h\na0;f;\xe9;h;g\na1;h;g;f;\xe9\na2;f;\xe9;\x96;\x96\n"},
	"Markdown":         {"i j k l", "# A map\n\n| | i | j | k | l |\n|--|:-:|--|--|--|\n| **α<sub>0</sub>** | j | i | l | k |\n| $\\alpha_1$ | l | k | j | i |\n| `α2` | j | i | | |\n"},
	"LaTeX": {"b1 b2 b3 b4", "\\begin{table}[h] % 1 & 2\n\\begin{tabular}{c|cccc}\n & $b_1$ & $b_2$ & $b_3$ & $b_{4}$ \\\\ \\hline\n" +
		"$\\alpha_0$ & $b_2$ & $b_1$ &\n $b_4$ & $b_3$ \\\\\n$\\alpha_{1}$ & $b_4$ & $b_3$ & $b_2$ & $b_1$ \\\\[2pt]\n$\\alpha_2$ & \\textbf{b2} & b1 & -- & $\\emptyset$\n\\end{tabular}\n\\end{table}\n"},
}

func wantLinks(t *testing.T, got, want *gmap.Map) {
	t.Helper()
	if got.Len() != want.Len() || got.Dimension() != want.Dimension() {
		t.Fatalf("read\n%s", format.Table(got, format.Tabs))
	}
	for d := range want.Darts() {
		for i := range want.Dimension() + 1 {
			if got.Alpha(i, d) != want.Alpha(i, d) {
				t.Fatalf("read\n%swant\n%s", format.Table(got, format.Tabs), format.Table(want, format.Tabs))
			}
		}
	}
}

func labelsOf(m *gmap.Map) string {
	var labels []string
	for d := range m.Darts() {
		labels = append(labels, m.Label(d))
	}
	return strings.Join(labels, " ")
}

func TestTablesAsPeopleHaveThem(t *testing.T) {
	for name, table := range tables {
		t.Run(name, func(t *testing.T) {
			m := read(t, "the clipboard", table.text)
			if wantLinks(t, m, halfDisc()); labelsOf(m) != table.labels {
				t.Errorf("labels = %s", labelsOf(m))
			}
		})
	}
}

func TestAGuessIsStated(t *testing.T) {
	for warning, text := range map[string]string{
		"is read with a column for each dart":   "2 1 4 3\n4 3 2 1\n2 1 3 4\n",
		"is read with a row for each dart":      "1,2,4,2\n2,1,3,1\n3,4,2,3\n4,3,1,4\n",
		`line 1: left out the column "Remarks"`: ",1,2,3,4,Remarks\nα0,2,1,4,3,edges\nα1,4,3,2,1,\nα2,2,1,3,4,checked\n",
		"line 4: the row is 1 entry short":      "d,a0,a1,a2\n1,2,4,2\n2,1,3,1\n3,4,2\n4,3,1\n",
		`line 6: left out the note "Table 1 .`:  "d,a0,a1,a2\n1,2,4,2\n2,1,3,1\n3,4,2,3\n4,3,1,4\nTable 1 . A map\n",
	} {
		wantLinks(t, read(t, "a.txt", text, warning), halfDisc())
	}
}

func TestWhatIsAmbiguousOrWrongIsNamed(t *testing.T) {
	wantRefusals(t, []refusal{
		{"a.txt", "2 1\n1 2\n", "could be the rows or the columns"},
		{"a.txt", "α0 2 1 0\nα1 1 2 3\n", "could count from 0 or from 1"},
		{"a.txt", "d 1 2 3 4\nα0 2 1 4 3\nα1 3 2\n" + "\tα2 1", "write - for a free link"},
		{"a.txt", "d 1 2\nα0 2 1\nα1 44 2\n", `line 3: α1(1) is "44", but the table has no such dart`},
		{"a.txt", "d 1 2\nα0 2 1\nα2 1 2\n", "has α2 but no α1"},
		{"a.txt", "d 1 2\nα1 2 1\nα2 1 2\n", "has α1 but no α0"},
		{"a.txt", "d 1 2\nα0 2 1\nα0 1 2\n", "has α0 twice"},
		{"a.csv", "d,a0,a1\n1,2,1\n2,1,2\n1,2,1\n", `line 4: dart "1" is listed twice; the first time is in line 2`},
		{"a.csv", "d,a0,a1\n1,2,1\n2,1,2,7\n", `line 3: the entry "7" has no heading`},
		{"a.csv", "d,β1,β2\n1,2,1\n2,1,2\n", "combinatorial map"},
		{"a.csv", "name,age\nAda,36\n", "found no dart table"},
	})
}

func TestAnyTableComesBackInEveryStyle(t *testing.T) {
	awkward := []string{
		awkwardName, "=1+1", "-", "-3", "+", "@x", "'q", "a,b", "a;b", `"q"`, "a|b", "a&b", `\x`, "$y$", "_u_", "*", "{z}", "~", "^", "<i>",
		"&amp;", "é", "β", "B3", "b3", "007", "0", "#c", "top", "free", "a0", "a1", ":", "|", "dart", "id", "two words", "[2pt]", "`",
	}
	random := rand.New(rand.NewPCG(8, 9))
	for round := range 600 {
		m := maptest.Scrambled(random, random.IntN(5), 1+random.IntN([]int{4, 20, 90}[round%3]))
		edited(t, m, func(tx *gmap.Tx) {
			for d, image := range random.Perm(tx.Len()) { // so that each dart is named in a link
				tx.SetAlpha(0, gmap.Dart(d), gmap.Dart(image))
			}
			for d, k := range random.Perm(len(awkward))[:min(tx.Len(), len(awkward))] {
				if random.IntN(3) < round%4 {
					tx.SetLabels(gmap.Dart(d), awkward[k])
				}
			}
		})
		for _, style := range []format.TableStyle{format.Tabs, format.CSV, format.Markdown, format.LaTeX} {
			text := format.Table(m, style)
			back, warnings, err := format.Read("the clipboard", []byte(text), format.Options{})
			if err != nil || len(warnings) > 0 || labelsOf(back) != labelsOf(m) {
				t.Errorf("other labels, or %v, %v, from\n%s", err, warnings, text)
				continue
			}
			wantLinks(t, back, m)
		}
	}
}

func TestTablesAreWrittenAsPrinted(t *testing.T) {
	m := edited(t, maptest.Table("2 1", "1 2"), func(tx *gmap.Tx) { tx.SetLabels(1, "b_2") })
	for style, want := range map[format.TableStyle]string{
		format.Tabs:     "\t1\tb_2\nα0\tb_2\t1\nα1\t1\tb_2\n",
		format.CSV:      "dart,alpha0,alpha1\n1,b_2,1\nb_2,1,b_2\n",
		format.Markdown: "|  | 1 | b\\_2 |\n|---|---|---|\n| α0 | b\\_2 | 1 |\n| α1 | 1 | b\\_2 |\n",
		format.LaTeX: "\\begin{tabular}{|c|c|c|}\n\\hline\n & 1 & b\\_2 \\\\ \\hline\n$\\alpha_0$ & b\\_2 & 1 \\\\ \\hline\n" +
			"$\\alpha_1$ & 1 & b\\_2 \\\\ \\hline\n\\end{tabular}\n",
	} {
		if got := format.Table(m, style); got != want {
			t.Errorf("wrote\n%swant\n%s", got, want)
		}
	}
}

func TestNoLabelBecomesAFormula(t *testing.T) {
	m := edited(t, halfDisc(), func(tx *gmap.Tx) { tx.SetLabels(0, "=1+1", "+A1,B1", "-2*3", "@x") })
	for style, separator := range map[format.TableStyle]rune{format.CSV: ',', format.Tabs: '\t'} {
		reader := csv.NewReader(strings.NewReader(format.Table(m, style)))
		reader.Comma = separator
		records, err := reader.ReadAll()
		must(t, err)
		for _, record := range records {
			for _, field := range record {
				if strings.IndexAny(field, "=+-@") == 0 {
					t.Errorf("the cell %q is a formula", field)
				}
			}
		}
	}
}

func TestCourseworkFiles(t *testing.T) {
	pair := func(darts, vertices string) string {
		folder := t.TempDir()
		must(t, os.WriteFile(filepath.Join(folder, "a_darts.csv"), []byte(darts), 0o600))
		must(t, os.WriteFile(filepath.Join(folder, "a_vertices.csv"), []byte(vertices), 0o600))
		return filepath.Join(folder, "a_darts.csv")
	}
	darts, vertices := sample(t, "triangle_darts.csv"), sample(t, "triangle_vertices.csv")
	maptest.Area(t, readFile(t, pair(strings.ReplaceAll(darts, "-9999;-9999", "-9999"), vertices)), 1.5)
	maptest.Area(t, readFile(t, pair(darts, strings.Replace(vertices, "1.5", "1,5", 1))), 1.5)
	readFile(t, pair(darts, strings.Replace(vertices, "3;3;0;1.5;0\n", "", 1)), "a_vertices.csv gives no point to 1 vertex")
	readFile(t, pair(darts, strings.Replace(vertices, "1.5", "far", 1)), `the map has no points: a_vertices.csv: line 5: expected a finite number, found "far"`)
	read(t, "a_darts.csv", darts, "the map has no points")

	addresses := "id;a0;a1;v;e;f\n0x7f10;0x7f20;0x0;9;9;9\n0x7f20;0x7f10;0;9;9;9\n"
	maptest.Cells(t, readFile(t, pair(addresses, "id;dart;x;y;z\n1;0x7f10;0;0;0\n2;0x7f20;1;0;0\n")), 2, 1)
}
