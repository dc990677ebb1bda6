// Package autosave keeps a draft of unsaved work on disk, and finds the drafts of
// windows that died.
package autosave

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"brin/kernel/fileio"
	"brin/ui/internal/job"
	"brin/ui/internal/model"
)

// A draft is written minDelay after an edit. A large model waits delayFactor times as
// long as its last draft took, so that saving takes a small share of the time.
const (
	minDelay    = time.Second
	delayFactor = 20
)

// Work is the open document, as a draft needs it.
type Work struct {
	Title, Path string
	Version     model.Version
	// Write only reads the document, since it runs beside the window.
	Write func(path string) error
}

// A Keeper keeps the draft of the open document. The zero value keeps none.
type Keeper struct {
	folder  string
	readers job.Readers
	wake    func()

	draft *Draft
	saved model.Version
	due   time.Time // zero unless a save is waiting
	delay time.Duration
	// outcome is there once the save that runs beside the window has ended.
	outcome chan saveOutcome
	warned  bool
}

type saveOutcome struct {
	took time.Duration
	err  error
}

// NewKeeper writes drafts into a folder, and calls wake when one is due.
func NewKeeper(folder string, readers job.Readers, wake func()) Keeper {
	return Keeper{folder: folder, readers: readers, wake: wake, delay: minDelay, outcome: make(chan saveOutcome, 1)}
}

// Keep is called in each frame in which there is unsaved work, during a loan of the
// model. Of the saves that fail, it returns the error of the first.
func (k *Keeper) Keep(work Work) error {
	var err error
	select {
	case outcome := <-k.outcome:
		k.delay, err = max(minDelay, delayFactor*outcome.took), outcome.err
	default:
	}
	switch {
	case k.folder == "" || k.saved == work.Version:
	case k.due.IsZero():
		k.due = time.Now().Add(k.delay)
		time.AfterFunc(k.delay, k.wake)
	case !time.Now().Before(k.due):
		err = errors.Join(err, k.WriteNow(work))
	}
	if err == nil || k.warned {
		return nil
	}
	k.warned = true
	return err
}

// WriteNow begins to write the draft, beside the window.
func (k *Keeper) WriteNow(work Work) error {
	if k.folder == "" {
		return nil
	}
	k.due, k.saved = time.Time{}, work.Version
	if k.draft == nil {
		stem := filepath.Join(k.folder, rand.Text())
		lock := flock.New(stem + lockEnding)
		if err := os.MkdirAll(k.folder, 0o700); err != nil {
			return err
		}
		if err := lock.Lock(); err != nil {
			return err
		}
		k.draft = &Draft{stem: stem, lock: lock}
	}
	draft, outcome := Draft{Title: work.Title, Path: work.Path, Time: time.Now(), stem: k.draft.stem}, k.outcome
	k.readers.Read(func() {
		named := fileio.Replace(draft.stem+nameEnding, func(to io.Writer) error { return json.NewEncoder(to).Encode(draft) })
		written := work.Write(draft.File())
		select {
		case outcome <- saveOutcome{time.Since(draft.Time), errors.Join(written, named)}:
		default:
		}
	})
	return nil
}

// Drop deletes the draft of the open document, whose work is saved or given up.
func (k *Keeper) Drop() {
	k.due = time.Time{}
	if k.draft != nil {
		k.readers.AwaitReaders()
		k.draft.Discard()
		k.draft, k.saved = nil, model.Version{}
	}
}

// Adopt makes a recovered draft that of the open document, which is at some version.
func (k *Keeper) Adopt(draft *Draft, version model.Version) {
	k.Drop()
	k.draft, k.saved = draft, version
}

// Outdate asks for a new draft although the map is the same, as after an edit of the history.
func (k *Keeper) Outdate() { k.saved = model.Version{} }
