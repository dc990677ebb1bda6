package editor

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"brin/internal/document"
	"brin/internal/fileio"
	"brin/kernel/format"
)

// A large model is saved less often, so that saving takes a twentieth of the time.
const (
	autosaveDelay = time.Second
	autosaveShare = 20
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

func (d *Draft) remove() {
	for _, ending := range []string{NativeEnding, ".json", ".lock"} {
		_ = os.Remove(d.stem + ending) // what stays is only offered once more
	}
	_ = d.lock.Close()
}

// autosave keeps the draft of the open document.
type autosave struct {
	folder string
	draft  *Draft
	saved  mapState
	due    time.Time // zero unless a save is waiting
	delay  time.Duration
	// outcome is there once the save that runs beside the window has ended.
	outcome chan saveOutcome
	warned  bool
}

type saveOutcome struct {
	took time.Duration
	err  error
}

// KeepDrafts turns autosave on, and returns the drafts that windows left in the
// folder when they died, newest first.
func (e *Editor) KeepDrafts(folder string) (left []*Draft) {
	e.autosave = autosave{folder: folder, delay: autosaveDelay, outcome: make(chan saveOutcome, 1)}
	entries, _ := os.ReadDir(folder) // there is none before the first edit
	for _, entry := range entries {
		name, isLock := strings.CutSuffix(entry.Name(), ".lock")
		if !isLock {
			continue
		}
		d := &Draft{Title: "Untitled", stem: filepath.Join(folder, name), lock: flock.New(filepath.Join(folder, entry.Name()))}
		if free, _ := d.lock.TryLock(); !free {
			continue
		}
		if _, err := os.Stat(d.stem + NativeEnding); err != nil {
			d.remove()
			continue
		}
		data, _ := os.ReadFile(d.stem + ".json")
		_ = json.Unmarshal(data, d) // the work is worth having without its name
		left = append(left, d)
	}
	slices.SortFunc(left, func(a, b *Draft) int { return b.Time.Compare(a.Time) })
	return left
}

// Recover opens a draft, as unsaved changes to its file.
func (e *Editor) Recover(d *Draft) {
	e.load(file{path: d.Path, title: d.Title}, func(ctx context.Context) (*document.Document, []format.Warning, error) {
		return e.readDocument(ctx, d.stem+NativeEnding)
	}, func(err error) {
		if err == nil {
			e.DropDraft()
			e.file.saved, e.autosave.draft, e.autosave.saved = mapState{}, d, e.state()
			e.refresh()
		}
	})
}

// Discard deletes a draft that was left.
func (d *Draft) Discard() { d.remove() }

// DropDraft deletes the draft of the open document, whose work is saved or given up.
func (e *Editor) DropDraft() {
	if a := &e.autosave; a.draft != nil {
		e.readers.Wait()
		a.draft.remove()
		a.draft, a.saved = nil, mapState{}
	}
}

// keepDraft is called in each frame in which the editor is not busy.
func (e *Editor) keepDraft() {
	a := &e.autosave
	select {
	case outcome := <-a.outcome:
		a.delay = max(autosaveDelay, autosaveShare*outcome.took)
		e.warnOfDraft(outcome.err)
	default:
	}
	switch {
	case a.folder == "" || e.session != nil:
	case !e.file.modified:
		a.due = time.Time{}
		e.DropDraft()
	case a.saved == e.state():
	case a.due.IsZero():
		a.due = time.Now().Add(a.delay)
		time.AfterFunc(a.delay, e.Wake)
	case !time.Now().Before(a.due):
		a.due, a.saved = time.Time{}, e.state()
		e.warnOfDraft(e.writeDraft())
	}
}

func (e *Editor) warnOfDraft(err error) {
	if err != nil && !e.autosave.warned {
		e.autosave.warned = true
		e.Tell(Notice{Level: Warning, Text: fmt.Sprintf("Autosave failed, so save your work yourself: %v", err)})
	}
}

func (e *Editor) writeDraft() error {
	a := &e.autosave
	if a.draft == nil {
		stem := filepath.Join(a.folder, rand.Text())
		lock := flock.New(stem + ".lock")
		if err := os.MkdirAll(a.folder, 0o700); err != nil {
			return err
		}
		if err := lock.Lock(); err != nil {
			return err
		}
		a.draft = &Draft{stem: stem, lock: lock}
	}
	draft := Draft{Title: e.Name(), Path: e.file.path, Time: time.Now(), stem: a.draft.stem}
	document, outcome, wake := e.document, a.outcome, e.Wake
	e.readers.Go(func() {
		named := fileio.Replace(draft.stem+".json", func(to io.Writer) error { return json.NewEncoder(to).Encode(draft) })
		_, written := writeDocument(document, draft.stem+NativeEnding)
		select {
		case outcome <- saveOutcome{time.Since(draft.Time), errors.Join(written, named)}:
			wake()
		default:
		}
	})
	return nil
}
