package platform

import (
	"os"
	"slices"
	"testing"
)

func TestWildcardsStandForTheFilesThatMatch(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"Zoé [2].csv", "a.csv", "b.txt"} {
		if err := os.WriteFile(name, nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	got := expandWildcards([]string{"check", "*.csv", "Zoé [?].csv", "*.obj", "-e", "cube(2*3)"})
	want := []string{"check", "Zoé [2].csv", "a.csv", "Zoé [2].csv", "*.obj", "-e", "cube(2*3)"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestKeysHaveTheirNamesOnAMac(t *testing.T) {
	const text = "Alternate: Ctrl+Shift+S or Alt+drag"
	for system, want := range map[string]string{"darwin": "Alternate: Cmd+Shift+S or Option+drag", "windows": text, "linux": text} {
		if got := nameKeysOn(system, text); got != want {
			t.Errorf("%s: %q, want %q", system, got, want)
		}
	}
	if onMac, onLinux := shortcutOn("darwin", "Ctrl+H"), shortcutOn("linux", "Ctrl+H"); onMac != "Alt+H" || onLinux != "Ctrl+H" {
		t.Errorf("Ctrl+H is %s on macOS and %s on Linux", onMac, onLinux)
	}
}

func TestTheMostSpecificVariableGivesTheLocale(t *testing.T) {
	t.Setenv("LC_ALL", "")
	t.Setenv("LC_MESSAGES", "fr_CA")
	t.Setenv("LANG", "en_GB")
	if got := Locale(); got != "fr_CA" {
		t.Errorf("the locale is %q", got)
	}
}
