package app

import (
	"encoding/json"
	"image/png"
	"os"
	"slices"
	"strings"
	"testing"
)

// brin runs a command line in the working folder.
func brin(args ...string) (code int, stdout, stderr string) {
	var out, errs strings.Builder
	code = Main(args, &out, &errs)
	return code, out.String(), errs.String()
}

func inFolderWith(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestExitCodesAndMessages(t *testing.T) {
	inFolderWith(t, map[string]string{
		"edge.txt":   "dart a0 a1\n1 2 1\n2 1 2\n",
		"wrong.txt":  "dart a0 a1\n1 2 1\n2 2 2\n",
		"broken.off": "OFF\n3 1 0\n0 0 0\n1 zero 0\n0 1 0\n3 0 1 2\n",
	})
	for _, c := range []struct {
		line string
		code int
		says string
	}{
		{"--version", exitSuccess, version},
		{"completion bash", exitSuccess, "complete"},
		{"check edge.txt", exitSuccess, "valid 1-G-map"},
		{"info wrong.txt", exitSuccess, "α0 is not an involution"},
		{"check wrong.txt edge.txt", exitRefused, "α0(1) = 2"},
		{"info broken.off", exitRefused, "broken.off: line 4"},
		{"info missing.off", exitRefused, "missing.off"},
		{"run -e cube(-1)", exitRefused, "size"},
		{"inof edge.txt", exitWrongCall, `did you mean "info"`},
		{"info", exitWrongCall, "brin info --help"},
		{"run", exitWrongCall, "-e CODE"},
		{"convert edge.txt edge.xyz", exitWrongCall, ".xyz"},
		{"render edge.txt -o edge.bmp", exitWrongCall, ".png"},
		{"--scale 9", exitWrongCall, "--scale is 9"},
	} {
		if code, stdout, stderr := brin(strings.Fields(c.line)...); code != c.code || !strings.Contains(stdout+stderr, c.says) {
			t.Errorf("brin %s: exit %d, want %d and %q:\n%s%s", c.line, code, c.code, c.says, stdout, stderr)
		}
	}
}

func TestRunConvertInfoAndRender(t *testing.T) {
	inFolderWith(t, nil)
	for _, line := range []string{"run -e cube(2) -o a.brin", "convert a.brin a.stl", "render a.stl -o a.png --width 64 --height 48"} {
		if code, stdout, stderr := brin(strings.Fields(line)...); code != exitSuccess || stdout != "" {
			t.Fatalf("brin %s: exit %d\n%s%s", line, code, stdout, stderr)
		}
	}
	var r report
	_, stdout, _ := brin("info", "a.stl", "--json")
	if err := json.Unmarshal([]byte(stdout), &r); err != nil || !slices.Equal(r.Cells, []int{8, 18, 12}) || r.Surfaces[0].Name != "sphere" || float32(*r.Volume) != 8 {
		t.Errorf("%s%v", stdout, err)
	}
	data, _ := os.ReadFile("a.png")
	picture, err := png.Decode(strings.NewReader(string(data)))
	if err != nil || picture.Bounds().Dx() != 64 || picture.At(32, 30) == picture.At(0, 0) {
		t.Errorf("the picture has no cube in its middle: %v", err)
	}
}
