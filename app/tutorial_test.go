package app

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func readPage(t *testing.T, name string) string {
	t.Helper()
	page, err := os.ReadFile("../docs/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

// A block after <!-- name --> is a file. In a console block, … stands for any lines.
func TestTheTutorialsCommandsPrintWhatItSays(t *testing.T) {
	page, files := readPage(t, "tutorial.md"), make(map[string]string)
	for _, block := range regexp.MustCompile("(?s)<!-- (\\S+) -->\n```\\w*\n(.*?)```").FindAllStringSubmatch(page, -1) {
		files[block[1]] = block[2]
	}
	inFolderWith(t, files)
	commands := regexp.MustCompile("(?m)^\\$ brin (.*)\n((?:[^$`].*\n)*)").FindAllStringSubmatch(page, -1)
	for _, command := range commands {
		want := regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(command[2]), "…\n", "(?s:.*)") + "$")
		if code, stdout, stderr := brin(strings.Fields(command[1])...); code != exitSuccess || !want.MatchString(stdout) {
			t.Errorf("brin %s: exit %d\n%s%s", command[1], code, stdout, stderr)
		}
	}
	if len(commands) < 5 {
		t.Errorf("only %d commands were found", len(commands))
	}
}

func TestTheScriptOfTheManualRuns(t *testing.T) {
	source := regexp.MustCompile("(?s)```python\n(.*?)```").FindStringSubmatch(readPage(t, "scripts.md"))[1]
	inFolderWith(t, nil)
	if code, _, stderr := brin("run", "-e", source); code != exitSuccess {
		t.Fatal(stderr)
	}
	if _, stdout, _ := brin("info", "block.stl"); !strings.Contains(stdout, "1 × sphere") {
		t.Error(stdout)
	}
}
