package autosave

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

const (
	documentEnding = ".brin"
	nameEnding     = ".json"
	lockEnding     = ".lock"
)

// A Draft is unsaved work, kept in three files with one stem: the document, what
// it is called, and a lock. The system frees the lock when its window dies.
type Draft struct {
	Title string    `json:"title"`
	Path  string    `json:"path"`
	Time  time.Time `json:"time"`

	stem string
	lock *flock.Flock
}

// File returns the path of the draft's document.
func (d *Draft) File() string { return d.stem + documentEnding }

// Discard deletes the draft.
func (d *Draft) Discard() {
	// What cannot be removed is only offered once more.
	_ = os.Remove(d.stem + documentEnding)
	_ = os.Remove(d.stem + nameEnding)
	_ = d.lock.Close() // Windows removes no file that is open
	_ = os.Remove(d.stem + lockEnding)
}

// Abandoned returns the drafts that windows left in a folder when they died, newest first.
func Abandoned(folder string) (left []*Draft) {
	entries, _ := os.ReadDir(folder) // there is none before the first edit
	for _, entry := range entries {
		name, isLock := strings.CutSuffix(entry.Name(), lockEnding)
		if !isLock {
			continue
		}
		d := &Draft{Title: "Untitled", stem: filepath.Join(folder, name), lock: flock.New(filepath.Join(folder, entry.Name()))}
		if free, _ := d.lock.TryLock(); !free {
			continue
		}
		if _, err := os.Stat(d.File()); err != nil {
			d.Discard()
			continue
		}
		data, _ := os.ReadFile(d.stem + nameEnding)
		_ = json.Unmarshal(data, d) // the work is worth having without its name
		left = append(left, d)
	}
	slices.SortFunc(left, func(a, b *Draft) int { return b.Time.Compare(a.Time) })
	return left
}
