package gmap

import "fmt"

// A Refusal is the error of an operation that does not apply. It names the
// darts at fault so that they can be shown.
type Refusal struct {
	Reason string
	Darts  []Dart
}

// Refuse returns a [Refusal] with a formatted reason. Write a dart in it by its
// [Map.Label], and blame only darts that were there before the edit.
func Refuse(darts []Dart, format string, args ...any) error {
	return &Refusal{Reason: fmt.Sprintf(format, args...), Darts: darts}
}

func (r *Refusal) Error() string { return r.Reason }
