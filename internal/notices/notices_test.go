package notices

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite texts/modules.txt from the build")

const generated = "texts/modules.txt"

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)`)

// An innerWork is carried by a module under a licence of its own. If part is set, the notice
// is what that expression matches in the file. The preface adds what the module leaves out.
type innerWork struct{ title, file, part, preface string }

const mitTerms = `(?s)Permission is hereby granted.*`

var innerWorks = map[string][]innerWork{
	"github.com/AllenDang/cimgui-go": {
		{title: "Dear ImGui", file: "cwrappers/imgui/LICENSE.txt"},
		{title: "cimgui", file: "cwrappers/imgui/LICENSE.txt", part: mitTerms, preface: "Copyright (c) 2015 Stephan Dilly\n\n"},
		{title: "The stb libraries, in Dear ImGui", file: "cwrappers/imgui/imstb_truetype.h", part: `(?s)This software is available under 2 licenses.*SOFTWARE\.`},
		{title: "The font ProggyClean, in Dear ImGui", file: "cwrappers/imgui/LICENSE.txt", part: mitTerms, preface: "Copyright (c) 2004, 2005 Tristan Grimmer\n\n"},
	},
	"github.com/go-gl/glfw/v3.3/glfw": {{title: "GLFW", file: "glfw/LICENSE.md"}},
	"github.com/go-gl/gl":             {{title: "The OpenGL registry", file: "v3.3-core/gl/package.go", part: `(?s)Copyright.*?\n\n`}},
	"codeberg.org/go-fonts/dejavu":    {{title: "The DejaVu fonts", file: "LICENSE-DejaVu"}},
}

func goCommand(t *testing.T, system string, args ...string) string {
	t.Helper()
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "CGO_ENABLED=1", "GOARCH=amd64", "GOOS="+system)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(output))
}

// linkedModules returns the folder of each module that is in the program on some system.
func linkedModules(t *testing.T) map[string]string {
	const pathAndFolder = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	folders := make(map[string]string)
	for _, system := range []string{"linux", "windows", "darwin"} {
		for line := range strings.Lines(goCommand(t, system, "list", "-deps", "-f", pathAndFolder, "brin")) {
			if module, folder, ok := strings.Cut(strings.TrimSpace(line), " "); ok {
				folders[module] = folder
			}
		}
	}
	return folders
}

func readText(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func noticesOf(t *testing.T, module, folder string) []Notice {
	files, _ := os.ReadDir(folder)
	var licences []string
	for _, file := range files {
		isInner := slices.ContainsFunc(innerWorks[module], func(work innerWork) bool { return work.file == file.Name() })
		if licenceName.MatchString(file.Name()) && !file.IsDir() && !isInner {
			licences = append(licences, readText(t, folder, file.Name()))
		}
	}
	if len(licences) == 0 {
		t.Fatalf("%s has no licence file in %s", module, folder)
	}
	all := []Notice{{module, strings.Join(licences, "\n")}}
	for _, work := range innerWorks[module] {
		text := readText(t, folder, work.file)
		if work.part != "" {
			text = strings.NewReplacer("\n// ", "\n", "\n//", "\n").Replace(regexp.MustCompile(work.part).FindString(text))
		}
		if text == "" {
			t.Fatalf("%s no longer has the notice of %s", work.file, work.title)
		}
		all = append(all, Notice{work.title, work.preface + text})
	}
	return all
}

func TestTheNoticesAreThoseOfTheBuild(t *testing.T) {
	modules := linkedModules(t)
	// Go's own licence is that of its extensions. Debian's Go keeps no copy in GOROOT.
	all := []Notice{{"The Go runtime and standard library", readText(t, modules["golang.org/x/sys"], "LICENSE")}}
	for _, module := range slices.Sorted(maps.Keys(modules)) {
		all = append(all, noticesOf(t, module, modules[module])...)
	}
	var want strings.Builder
	for _, notice := range all {
		fmt.Fprintf(&want, "%s%s\n\n%s\n\n", titleMark, notice.Title, strings.Trim(notice.Text, "\n"))
	}
	if *update {
		if err := os.WriteFile(generated, []byte(want.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if readText(t, generated) != want.String() {
		t.Error("the bundled modules have changed; run go test ./internal/notices -update")
	}
}

func TestEachNoticeHasItsOwnText(t *testing.T) {
	for title, holder := range map[string]string{"Dear ImGui": "Omar Cornut", "GLFW": "Camilla Löwy", "The DejaVu fonts": "Bitstream"} {
		found := slices.ContainsFunc(All(), func(notice Notice) bool {
			return notice.Title == title && strings.Contains(notice.Text, holder) && !strings.Contains(notice.Text, titleMark)
		})
		if !found && !*update {
			t.Errorf("no notice of %s names %s", title, holder)
		}
	}
}
