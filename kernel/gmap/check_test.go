package gmap_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

const deleted gmap.Dart = 48

// cubeWithGap returns a cube, whose darts are followed by a deleted one.
func cubeWithGap(t *testing.T) *gmap.Map {
	t.Helper()
	m := cubes(t, 1, 1, 1)
	maptest.Edit(t, m, func(tx *gmap.Tx) error { tx.Delete(tx.NewDarts(1)); return nil })
	return m
}

func refusedUnchanged(t *testing.T, reason string, call func(tx *gmap.Tx)) {
	t.Helper()
	m := cubeWithGap(t)
	maptest.Refused(t, m, reason, func(tx *gmap.Tx) error { call(tx); return nil })
	if !m.Equal(cubeWithGap(t)) || m.End() != deleted+1 {
		t.Error("the map has changed")
	}
}

func panicOf(call func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	call()
	return ""
}

var writesOfOneDart = map[string]func(tx *gmap.Tx, d gmap.Dart){
	"Link from":     func(tx *gmap.Tx, d gmap.Dart) { tx.Link(0, d, 0) },
	"Link to":       func(tx *gmap.Tx, d gmap.Dart) { tx.Link(3, 0, d) },
	"SetAlpha from": func(tx *gmap.Tx, d gmap.Dart) { tx.SetAlpha(0, d, 0) },
	"SetAlpha to":   func(tx *gmap.Tx, d gmap.Dart) { tx.SetAlpha(0, 0, d) },
	"Unlink":        func(tx *gmap.Tx, d gmap.Dart) { tx.Unlink(0, d) },
	"SetPoint":      func(tx *gmap.Tx, d gmap.Dart) { tx.SetPoint(d, r3.Vec{}) },
	"ClearPoint":    func(tx *gmap.Tx, d gmap.Dart) { tx.ClearPoint(d) },
	"Place":         func(tx *gmap.Tx, d gmap.Dart) { tx.Place(d, gmap.PointRef{}) },
	"SetHandle":     func(tx *gmap.Tx, d gmap.Dart) { tx.SetHandle(d, gmap.Handle{Weight: 1}) },
	"SetMaterial":   func(tx *gmap.Tx, d gmap.Dart) { tx.SetMaterial(2, d, gmap.Material{}) },
	"SetForward":    func(tx *gmap.Tx, d gmap.Dart) { tx.SetForward(d, true) },
	"SetLabels":     func(tx *gmap.Tx, d gmap.Dart) { tx.SetLabels(d, "b") },
	"Oppose":        func(tx *gmap.Tx, d gmap.Dart) { tx.Oppose(0, d) },
	"Inherit":       func(tx *gmap.Tx, d gmap.Dart) { tx.Inherit(d, 0) },
	"Cone":          func(tx *gmap.Tx, d gmap.Dart) { tx.Cone(1, []gmap.Dart{d}) },
	"Repeat":        func(tx *gmap.Tx, d gmap.Dart) { tx.Repeat(d, 1) },
}

func TestWrongDartsAreRefusedByName(t *testing.T) {
	for reason, d := range map[string]gmap.Dart{"dart 49 has been deleted": deleted, "NoDart": gmap.NoDart, "no dart 1000": 999} {
		for name, write := range writesOfOneDart {
			t.Run(name, func(t *testing.T) { refusedUnchanged(t, reason, func(tx *gmap.Tx) { write(tx, d) }) })
		}
		refusedUnchanged(t, reason, func(tx *gmap.Tx) { tx.Lowest(d, gmap.Face) })
		refusedUnchanged(t, reason, func(tx *gmap.Tx) { tx.SameOrbit(d, 0, gmap.Face) })
		refusedUnchanged(t, reason, func(tx *gmap.Tx) { tx.Orientable(d, gmap.Face) })
		maptest.Refused(t, cubeWithGap(t), reason, func(tx *gmap.Tx) error { return tx.Sew(3, 0, d) })
		maptest.Refused(t, cubeWithGap(t), reason, func(tx *gmap.Tx) error { return tx.Unsew(0, d) })
	}
}

func TestOtherWrongArgumentsAreRefusedByName(t *testing.T) {
	foreignPoint := cubes(t, 2, 2, 2).PointRef(8*48 - 1)
	var withDeleted gmap.Set
	withDeleted.Add(deleted)
	for reason, call := range map[string]func(tx *gmap.Tx){
		"added to itself":    func(tx *gmap.Tx) { tx.Add(tx.Map) },
		"is nil":             func(tx *gmap.Tx) { tx.Add(nil) },
		"no α-1":             func(tx *gmap.Tx) { tx.Link(-1, 0, 1) },
		"no α10":             func(tx *gmap.Tx) { tx.SetAlpha(10, 0, 1) },
		"no α11":             func(tx *gmap.Tx) { tx.ReserveLinks(11, 1) },
		"no dart 100":        func(tx *gmap.Tx) { tx.Alpha(0, 99) },
		"dimension 4":        func(tx *gmap.Tx) { tx.SetMaterial(4, 0, gmap.Material{Name: "m"}) },
		"1 or more":          func(tx *gmap.Tx) { tx.Cone(0, []gmap.Dart{0}) },
		"one edge or more":   func(tx *gmap.Tx) { tx.NewLoop(0) },
		"negative":           func(tx *gmap.Tx) { tx.Skip(-1) },
		"not stored":         func(tx *gmap.Tx) { tx.Place(0, foreignPoint) },
		"has been deleted":   func(tx *gmap.Tx) { tx.DeleteSet(&withDeleted) },
		"cannot be repeated": func(tx *gmap.Tx) { tx.Repeat(tx.NewLoop(3)+1, 1) },
		"still leads to it":  func(tx *gmap.Tx) { tx.SetAlpha(1, 0, 20); tx.Delete(20) },
	} {
		t.Run(reason, func(t *testing.T) { refusedUnchanged(t, reason, call) })
	}
}

func TestATransactionEndsWithItsEdit(t *testing.T) {
	m := cubeWithGap(t)
	var ended *gmap.Tx
	maptest.Edit(t, m, func(tx *gmap.Tx) error { ended = tx; return nil })
	const reason = "outside its edit"
	for name, write := range writesOfOneDart {
		if message := panicOf(func() { write(ended, 0) }); !strings.Contains(message, reason) {
			t.Errorf("%s: %s", name, message)
		}
	}
	maptest.Refused(t, m, reason, func(*gmap.Tx) error { ended.NewDarts(1); return nil })
	maptest.Refused(t, m, reason, func(*gmap.Tx) error { return ended.Unsew(2, 0) })
	if !m.Equal(cubeWithGap(t)) {
		t.Error("the map has changed")
	}
}

func TestEditsDoNotNest(t *testing.T) {
	m := cubeWithGap(t)
	maptest.Refused(t, m, "do not nest", func(*gmap.Tx) error {
		return maptest.ErrorOf(m.Edit(t.Context(), func(*gmap.Tx) error { return nil }))
	})
}

func TestAnEditCancelledAtItsEndIsRolledBack(t *testing.T) {
	m := cubeWithGap(t)
	ctx, cancel := context.WithCancel(t.Context())
	_, err := m.Edit(ctx, func(tx *gmap.Tx) error {
		tx.NewLoop(3)
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) || !m.Equal(cubeWithGap(t)) {
		t.Errorf("error %v, %d darts", err, m.Len())
	}
}

func addLoop(t *testing.T, m *gmap.Map, degree int) *gmap.Change {
	t.Helper()
	change, err := m.Edit(t.Context(), func(tx *gmap.Tx) error { tx.NewLoop(degree); return nil })
	if err != nil {
		t.Fatal(err)
	}
	return change
}

func TestOnlyAMapsOwnChangesAreTakenAndOnlyInOrder(t *testing.T) {
	a, b := gmap.New(2), gmap.New(2)
	ofA, first := addLoop(t, a, 3), addLoop(t, b, 4)
	lastOfA, last := addLoop(t, a, 3), addLoop(t, b, 4)
	wantA, wantB := a.Clone(), b.Clone()
	for _, c := range []struct {
		reason string
		change *gmap.Change
	}{{"another map", ofA}, {"another map", lastOfA}, {"another map", new(gmap.Change)}, {"is nil", nil}, {"out of order", first}} {
		for name, call := range map[string]func(){
			"Undo":        func() { b.Undo(c.change) },
			"Redo":        func() { b.Redo(c.change) },
			"Before":      func() { b.Before(c.change) },
			"CloneBefore": func() { b.CloneBefore(c.change) },
		} {
			if message := panicOf(call); !strings.Contains(message, c.reason) {
				t.Errorf("%s: %q, want %q", name, message, c.reason)
			}
		}
	}
	maptest.Refused(t, b, "during an edit", func(tx *gmap.Tx) error { tx.Undo(last); return nil })
	if !a.Equal(wantA) || !b.Equal(wantB) {
		t.Error("a map has changed")
	}
}

func TestUndoingAnEditFreesTheNumbersOfItsDarts(t *testing.T) {
	m := gmap.New(2)
	m.Undo(addLoop(t, m, 3))
	if first, _ := addLoop(t, m, 4).Created(); first != 0 {
		t.Errorf("the next edit begins at dart %d", first)
	}
}
