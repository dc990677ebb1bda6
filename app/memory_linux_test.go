package app

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// The test runs itself under a limit on addresses, which lasts for a whole process.
func TestALackOfMemoryIsARefusal(t *testing.T) {
	const variable = "BRIN_TEST_SCRIPT"
	if script := os.Getenv(variable); script != "" {
		os.Exit(Main([]string{"run", "-e", script}, os.Stdout, os.Stderr))
	}
	if testing.Short() {
		t.Skip("the race detector cannot start with so few addresses")
	}
	for _, script := range []string{
		"[0] * 1000000000", "1000000000 * (0,)", "x = 'ab'\nx *= 500000000", "list(range(60000000))",
		"x = [0]\nwhile True: x = x + x", "grid(100, 100, 100)",
	} {
		command := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -v 3000000 && exec "$0" -test.run "^$1$"`, os.Args[0], t.Name())
		command.Env = append(os.Environ(), variable+"="+script)
		output, _ := command.CombinedOutput()
		text := string(output)
		if command.ProcessState.ExitCode() != exitRefused || !strings.Contains(text, "memory") || strings.Contains(text, "Starlark failed") {
			t.Errorf("%s: %v: %.300s", script, command.ProcessState, text)
		}
	}
}
