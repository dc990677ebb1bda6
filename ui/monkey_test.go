//go:build cgo && !nowindow

package ui

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r2"
)

var (
	monkeyEvents = flag.Int("monkey", 200, "the number of random clicks and keys")
	monkeySeed   = flag.Uint64("monkey-seed", 1, "their seed")
)

var monkeyKeys = strings.Fields(`a b c d e f g h i j k l m n r s t u v w x z 0 1 2 3 5 period minus Tab space Home Delete BackSpace
	Return Return Return Return Escape Escape Down F1 F2 ctrl+z ctrl+z ctrl+y ctrl+Up ctrl+h ctrl+c ctrl+v
	shift+r shift+a shift+b shift+d shift+h shift+i shift+j shift+k shift+m shift+t shift+x shift+1 shift+6`)

// randomInput returns xdotool's commands for one click, drag or key.
func randomInput(random *rand.Rand, controls []control) []string {
	anywhere := func(box r2.Box) []string {
		return moveTo(r2.Add(box.Min, r2.Vec{X: random.Float64() * box.Size().X, Y: random.Float64() * box.Size().Y}))
	}
	middle, button := r2.NewBox(400, 180, 840, 540), string(rune('1'+random.IntN(3)))
	switch n := random.IntN(20); {
	case n < 7:
		return []string{"key", monkeyKeys[random.IntN(len(monkeyKeys))]}
	case n < 12:
		return append(moveTo(controls[random.IntN(len(controls))].Box.Center()), "click", "1")
	case n < 16:
		return append(anywhere(middle), "click", "1")
	case n < 18:
		return append(anywhere(r2.NewBox(0, 0, 1280, 720)), "click", string(rune('1'+random.IntN(5))))
	}
	return slices.Concat(anywhere(middle), []string{"mousedown", button}, anywhere(middle), []string{"mouseup", button})
}

func TestRandomInputLeavesTheWindowAliveAndTheMapValid(t *testing.T) {
	t.Parallel()
	const burst = 4
	d := newDriver(t, "1280x720")
	// A burst is too short to climb out of this folder in the file dialog.
	d.home = filepath.Join(d.home, strings.Repeat("deep/", 2*burst))
	if err := os.MkdirAll(d.home, 0o755); err != nil {
		t.Fatal(err)
	}
	options := Options{Files: []string{writeFile(t, "block.off", block)}}
	d.start(options)
	random, longest := rand.New(rand.NewPCG(*monkeySeed, 0)), 0
	for range *monkeyEvents / burst {
		var input []string
		for range burst {
			input = append(input, randomInput(random, d.Controls)...)
		}
		d.xdotool(input...)
		impatience := time.AfterFunc(10*time.Second, func() { _ = d.command("xdotool", "key", "Escape", "Escape").Run() })
		alive := d.answersTo(wantPixels) // painting must survive each state too
		impatience.Stop()
		// Only writing in the table can break a map.
		if alive && !d.Status.Valid && d.Tool != "set_alpha" && !slices.Contains(d.Steps, "Set α") && !strings.Contains(d.text(), "| entry |") && d.fromFile() {
			t.Fatalf("the map is not valid after %v", d.Steps)
		}
		if strings.Contains(d.text(), "internal error") {
			t.Fatalf("after %v:\n%s", d.Steps, d.text())
		}
		switch longest = max(longest, len(d.Steps)); {
		case !alive || d.Status.Darts > 50_000:
			d.kill()
			d.start(options)
		case strings.Contains(d.text(), "File name"):
			d.press("Escape", "Escape")
		}
	}
	if t.Logf("the longest history had %d steps", longest); longest == 0 {
		t.Error("no edit was made")
	}
}

// fromFile tells the model that was opened from an exercise, which may begin invalid.
func (d *driver) fromFile() bool { return strings.Contains(d.Title, "block.off") }
