//go:build cgo && !nowindow

package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"brin/kernel/testdata/maptest"
)

func (d *driver) kill() {
	_ = d.process.Process.Kill()
	_ = d.process.Wait()
}

// await waits for a file to match a pattern under the window's home.
func (d *driver) await(pattern string) {
	d.t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if found, _ := filepath.Glob(filepath.Join(d.home, pattern)); len(found) > 0 {
			return
		}
	}
	d.t.Fatalf("no file %s came", pattern)
}

func TestWorkIsRecoveredAfterAKillDuringEdits(t *testing.T) {
	t.Parallel()
	d := launch(t, writeFile(t, "block.off", block))
	d.clickAt(d.at(1, 1, 1))
	d.press("x", "Return")
	d.await("brin/drafts/[A-Z0-9]*.brin")
	d.press("x") // a preview is not yet work
	d.kill()

	d.start(Options{})
	d.wantText("Recover the unsaved work on block.off?")
	d.click("Recover")
	d.wantCells(12, 20, 10)
	if !strings.HasPrefix(d.Title, "• block.off") {
		t.Errorf("the title is %q", d.Title)
	}
	d.saveAs("block.brin")
	d.kill()
	if d.start(Options{}); strings.Contains(d.text(), "Recover") {
		t.Error("saved work is offered for recovery")
	}
}

func TestAKillDuringASaveLeavesAWholeFileAndADraft(t *testing.T) {
	t.Parallel()
	d := launch(t)
	d.click("New model", "Cube", "Apply")
	d.saveAs("model.brin")
	d.script("grid(24, 24, 24)")
	d.await("brin/drafts/[A-Z0-9]*.brin")
	d.xdotool("key", "ctrl+s")
	d.await(".brin-*")
	d.kill()

	// On a loaded machine the save may just have won the race.
	m := readMap(t, filepath.Join(d.home, "model.brin"))
	if m.Len() > 48 {
		maptest.Volume(t, m, 24*24*24+1)
		return
	}
	maptest.Volume(t, m, 1)
	d.start(Options{})
	if d.click("Recover"); d.Status.Darts != 48*(24*24*24+1) {
		t.Errorf("%d darts were recovered", d.Status.Darts)
	}
}

func TestNeitherABrokenFileNorAFailedSaveLosesTheModel(t *testing.T) {
	t.Parallel()
	d := launch(t, writeFile(t, "block.off", block))
	d.clickAt(d.at(1, 1, 1))
	d.press("x", "Return", "ctrl+o")
	d.typeText(writeFile(t, "broken.off", strings.Replace(block, "2 2 1", "2 two 1", 1)))
	d.press("Return")
	d.wantText("Save the changes to block.off?")
	d.click("Don't save")
	d.wantText(`line 9: expected a finite number, found "two"`)
	d.wantCells(12, 20, 10)

	if err := os.Symlink("/dev/full", filepath.Join(d.home, "full.brin")); err != nil {
		t.Fatal(err)
	}
	d.press("ctrl+q")
	d.click("Save")
	d.typeText(filepath.Join(d.home, "full.brin"))
	d.press("Return")
	d.click("Replace")
	d.wantText("no space left")
	d.wantCells(12, 20, 10)
}

func TestEndlessWorkIsCancelled(t *testing.T) {
	t.Parallel()
	d := launch(t, writeFile(t, "block.off", block))
	d.press("F2")
	d.typeText("[x for x in range(9000000) for y in range(9000000) if False]")
	// The first Escape leaves the field.
	d.do("key", "--delay", "400", "Return", "Escape", "Escape")
	d.wantText("cancelled")
	d.wantCells(8, 12, 6)
}

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	const name = "100%s <b>##x"
	d := launch(t, writeFile(t, name+".csv", "dart,a0,a1\n"+name+",2,"+name+"\n2,"+name+",2\n"))
	d.click("dart " + name)
	d.wantText("Dart " + name)
	if len(d.Labels) != 2 || d.Labels[0].Text != name || !strings.HasPrefix(d.Title, name) {
		t.Errorf("labels %v, title %q", d.Labels, d.Title)
	}
	// What is drawn is as wide as its letters: none was cut off or put in.
	if title, other := d.place("Dart "+name).Size().X, d.place("2 darts").Size().X; title < 2.5*other || title > 4*other {
		t.Errorf("the dart's name is %g pixels wide", title)
	}
	d.click("File menu", "Open recent menu")
	d.wantText(name + ".csv")
}

func TestNoWindowIsOneSentence(t *testing.T) {
	t.Parallel()
	d := newDriver(t, "640x480")
	for setting, says := range map[string]string{"DISPLAY=": "no display", "MESA_GL_VERSION_OVERRIDE=2.1": "OpenGL 3.3"} {
		child := d.child(Options{})
		child.Env = append(child.Env, setting)
		output, err := child.CombinedOutput()
		if err == nil || !strings.Contains(string(output), says) || strings.Count(string(output), "\n") != 1 {
			t.Errorf("with %s: %v: %s", setting, err, output)
		}
	}
}
