//go:build cgo && !nowindow

package ui

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format"
	"brin/kernel/gmap"
)

// A driver works the real window with real mouse and key events. After each of
// its actions, the embedded sight is up to date.
type driver struct {
	*screen
	sight
	// home is the window's working folder, and holds its settings.
	home    string
	process *exec.Cmd
	ask     io.Writer
	answers *json.Decoder
	errors  bytes.Buffer
}

// newDriver has a screen of the given size, such as "1280x720", but no window yet.
func newDriver(t testing.TB, size string) *driver {
	t.Helper()
	return &driver{screen: newScreen(t, size), home: t.TempDir()}
}

// launch opens the window on some files, at 1280×720.
func launch(t testing.TB, files ...string) *driver {
	t.Helper()
	d := newDriver(t, "1280x720")
	d.start(Options{Files: files})
	return d
}

func (d *driver) child(options Options) *exec.Cmd {
	encoded, _ := json.Marshal(options)
	program, _ := os.Executable()
	child := d.command(program)
	child.Dir = d.home
	child.Env = append(child.Env, childVariable+"="+string(encoded), "XDG_CONFIG_HOME="+d.home, "HOME="+d.home)
	return child
}

func (d *driver) start(options Options) {
	d.t.Helper()
	process := d.child(options)
	d.process, process.Stderr = process, &d.errors
	d.ask, _ = process.StdinPipe()
	output, _ := process.StdoutPipe()
	d.answers = json.NewDecoder(output)
	if err := process.Start(); err != nil {
		d.t.Fatal(err)
	}
	d.t.Cleanup(func() {
		_ = process.Process.Kill()
		_ = process.Wait()
	})
	d.look()
	// Keys go to the window under the pointer.
	d.do("mousemove", "1000", "8")
}

// look waits until the window has drawn all that it was sent.
func (d *driver) look() {
	d.t.Helper()
	if !d.answersTo("") {
		d.t.Fatal("the window has closed")
	}
}

// pixels has the window painted, and returns the screen.
func (d *driver) pixels() *image.RGBA {
	d.t.Helper()
	if !d.answersTo(wantPixels) {
		d.t.Fatal("the window has closed")
	}
	return d.capture()
}

// screenshot writes the screen as a PNG file.
func (d *driver) screenshot(path string) {
	d.t.Helper()
	file, err := os.Create(path)
	if err == nil {
		err = png.Encode(file, d.pixels())
	}
	if err != nil || file.Close() != nil {
		d.t.Fatalf("%s was not written: %v", path, err)
	}
}

// answersTo renews the sight, and is false if the window has quit.
func (d *driver) answersTo(question string) bool {
	d.t.Helper()
	const hung = 5 * time.Minute
	process := d.process.Process
	defer time.AfterFunc(hung, func() { _ = process.Kill() }).Stop()
	_, _ = fmt.Fprintln(d.ask, question)
	d.sight = sight{}
	if d.answers.Decode(&d.sight) == nil {
		return true
	}
	if err := d.process.Wait(); err != nil {
		d.t.Fatalf("the window has died (%v):\n%s", err, &d.errors)
	}
	return false
}

// do sends xdotool's commands.
func (d *driver) do(commands ...string) {
	d.t.Helper()
	d.xdotool(commands...)
	d.look()
}

// press presses keys such as "ctrl+z" and "Return", one after the other.
func (d *driver) press(keys ...string) {
	d.t.Helper()
	for _, key := range keys {
		d.do("key", key)
	}
}

func (d *driver) typeText(text string) {
	d.t.Helper()
	d.do("type", "--delay", "2", "--", text)
}

// leftClick spares the tenth of a second that xdotool would sleep after it.
var leftClick = []string{"click", "--delay", "1", "1"}

func moveTo(p r2.Vec) []string {
	return []string{"mousemove", strconv.Itoa(int(p.X + 0.5)), strconv.Itoa(int(p.Y + 0.5))}
}

// place returns the box of the last control or text with this name.
func (d *driver) place(name string) r2.Box {
	d.t.Helper()
	for _, c := range slices.Backward(d.Controls) {
		if c.Name == name {
			return c.Box
		}
	}
	d.t.Fatalf("the window shows no %q, only: %s", name, d.text())
	return r2.Box{}
}

// text returns all that the window shows in words.
func (d *driver) text() string {
	var names []string
	for _, c := range d.Controls {
		names = append(names, c.Name)
	}
	return strings.Join(names, " | ")
}

func (d *driver) wantText(text string) {
	d.t.Helper()
	if !strings.Contains(d.text(), text) {
		d.t.Fatalf("the window does not say %q, only: %s", text, d.text())
	}
}

func (d *driver) wantCells(cells ...int) {
	d.t.Helper()
	if !d.Status.Valid || !slices.Equal(d.Status.Cells, cells) {
		d.t.Fatalf("cells %v, valid %t; want %v\n%s", d.Status.Cells, d.Status.Valid, cells, d.text())
	}
}

// click clicks controls by their names, one after the other.
func (d *driver) click(names ...string) {
	d.t.Helper()
	for _, name := range names {
		d.clickAt(d.place(name).Center())
	}
}

func (d *driver) clickAt(p r2.Vec) {
	d.t.Helper()
	d.do(moveTo(p)...)
	d.do(leftClick...)
}

func (d *driver) shiftClickAt(p r2.Vec) {
	d.t.Helper()
	d.do(append(moveTo(p), "keydown", "shift")...)
	d.do(leftClick...)
	d.do("keyup", "shift")
}

func (d *driver) doubleClick(name string) {
	d.t.Helper()
	d.do(moveTo(d.place(name).Center())...)
	d.do("click", "--repeat", "2", "--delay", "10", "1")
}

// drag holds the left button.
func (d *driver) drag(from, to r2.Vec) {
	d.t.Helper()
	d.do(moveTo(from)...)
	d.do("mousedown", "1")
	d.do(moveTo(to)...)
	d.do("mouseup", "1")
}

// fill types into a field, in place of what it holds.
func (d *driver) fill(field, text string) {
	d.t.Helper()
	d.click(field)
	d.press("ctrl+a")
	d.typeText(text)
	d.press("Return")
}

// choose runs a command, a tool or a panel from the palette.
func (d *driver) choose(title string) {
	d.t.Helper()
	d.press("space")
	d.typeText(title)
	d.press("Return")
}

// script runs a line in the console, and closes that again.
func (d *driver) script(line string) {
	d.t.Helper()
	d.press("F2")
	d.typeText(line)
	d.press("Return", "Escape", "F2")
}

// at returns where a point of the model is on the screen.
func (d *driver) at(x, y, z float64) r2.Vec {
	d.t.Helper()
	view := d.Camera.View(d.Size)
	pixel, _ := view.Project(r3.Vec{X: x, Y: y, Z: z})
	return r2.Add(d.place("scene").Min, pixel)
}

func (d *driver) colorAt(p r2.Vec) color.RGBA { return d.pixels().RGBAAt(int(p.X), int(p.Y)) }

// count returns how many pixels of the viewport are about the given colour.
func (d *driver) count(want gmap.Color) (count int) {
	d.t.Helper()
	near := func(a, b uint8) bool { return max(a, b)-min(a, b) < 24 }
	picture, box := d.pixels(), d.place("scene")
	for y := int(box.Min.Y); y < int(box.Max.Y); y++ {
		for x := int(box.Min.X); x < int(box.Max.X); x++ {
			if c := picture.RGBAAt(x, y); near(c.R, want.R) && near(c.G, want.G) && near(c.B, want.B) {
				count++
			}
		}
	}
	return count
}

// saveAs saves through the file dialog, and reads the file back.
func (d *driver) saveAs(name string) *gmap.Map {
	d.t.Helper()
	path := filepath.Join(d.home, name)
	d.press("ctrl+shift+s")
	d.typeText(path)
	d.press("Return")
	return readMap(d.t, path)
}

func readMap(t testing.TB, path string) *gmap.Map {
	t.Helper()
	m, _, err := format.ReadFile(path, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}
