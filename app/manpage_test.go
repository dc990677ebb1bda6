package app

import (
	"strings"
	"testing"
)

func TestTheManPageHasEveryCommandAndItsFlags(t *testing.T) {
	var page strings.Builder
	if code := Main([]string{"manpage"}, &page, &page); code != exitSuccess {
		t.Fatalf("exit %d: %s", code, &page)
	}
	wanted := []string{"brin " + version, "\nbrin rule check", `\fB\-\-scale\fR`, `\fB\-\-weld\fR \fIdistance\fR`}
	for _, command := range commands() {
		if !command.Hidden {
			wanted = append(wanted, ".SS\nbrin "+escapeRoff(command.Name()))
		}
	}
	for _, text := range wanted {
		if !strings.Contains(page.String(), text) {
			t.Errorf("the page lacks %q", text)
		}
	}
}

func TestHelpTextIsNoRoffRequest(t *testing.T) {
	if got, want := escapeRoff(".stl\n'a' -o C:\\n"), `\&.stl`+"\n"+`\(aqa\(aq \-o C:\en`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
