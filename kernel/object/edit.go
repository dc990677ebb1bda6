package object

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"brin/kernel/gmap"
	"brin/kernel/internal/identity"
)

// SetName names the whole object of d, and returns the name that it got: if another
// object has the name, a number is added. An empty name takes the name away. It refuses
// a name that is not one line of text.
func SetName(tx *gmap.Tx, d gmap.Dart, name string) (string, error) {
	if err := tx.Check(d); err != nil {
		return "", err
	}
	if !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl) {
		return "", gmap.Refuse(nil, "the name of an object must be one line of text, not %q", name)
	}
	return makeObject(tx, Whole(tx.Map, []gmap.Dart{d}), strings.TrimSpace(name)), nil
}

// Group makes one object of the whole objects of some darts. It has the first name that
// any of them had.
func Group(tx *gmap.Tx, darts []gmap.Dart) {
	tx.Require(darts...)
	whole, name := Whole(tx.Map, darts), ""
	if k := slices.IndexFunc(whole, func(d gmap.Dart) bool { return Name(tx.Map, d) != "" }); k >= 0 {
		name = Name(tx.Map, whole[k])
	}
	makeObject(tx, whole, name)
}

// Separate makes an object of each part of the objects of some darts, with the cavities
// that lie in it. It returns a dart of each. Names are numbered.
func Separate(tx *gmap.Tx, darts []gmap.Dart) (parts []gmap.Dart) {
	tx.Require(darts...)
	for _, o := range Of(tx.Map, darts) {
		shells := make(map[gmap.Dart][]gmap.Dart)
		for k, holder := range o.holders(tx.Map) {
			if holder != gmap.NoDart {
				part := tx.Lowest(holder, gmap.Component)
				shells[part] = append(shells[part], o.Cavities[k])
			}
		}
		identity.Set(tx, o.Components(), identity.None)
		register := identity.NewRegister(tx.Map, tx.End())
		for _, part := range o.Parts {
			if o.Name != "" || len(shells[part]) > 0 {
				identity.Set(tx, append(shells[part], part), register.New(o.Name))
			}
		}
		parts = append(parts, o.Parts...)
	}
	return parts
}

// makeObject makes one object of exactly the given components, and returns its name.
func makeObject(tx *gmap.Tx, components []gmap.Dart, name string) string {
	identity.Set(tx, components, identity.None)
	if name == "" && len(components) < 2 {
		return ""
	}
	id := identity.NewRegister(tx.Map, tx.End()).New(name)
	identity.Set(tx, components, id)
	return id.Name()
}

// Replace runs an operation that replaces the components of some darts, and maybe others,
// by a result. The operation returns at least a dart of each component of that result,
// which becomes one object. It takes the place, and the name, of the first of the replaced
// objects that had a name, or else of the first.
func Replace(tx *gmap.Tx, darts []gmap.Dart, operation func() ([]gmap.Dart, error)) error {
	if err := tx.Check(darts...); err != nil {
		return err
	}
	if operation == nil {
		return gmap.Refuse(nil, "the operation is nil")
	}
	id := identity.None
	for k, d := range darts {
		if own := identity.Of(tx.Map, d); k == 0 || id.Name() == "" && own.Name() != "" {
			id = own
		}
	}
	result, err := operation()
	if err != nil {
		return err
	}
	if id == identity.None && len(result) > 1 && len(tx.Distinct(result, gmap.Component)) > 1 {
		id = identity.NewRegister(tx.Map, tx.End()).New("")
	}
	identity.Set(tx, result, id)
	return nil
}

// Add is [gmap.Tx.Add], and keeps the objects of the other map apart from those of this one.
func Add(tx *gmap.Tx, other *gmap.Map) (offset gmap.Dart) {
	tx.Require()
	hadObjects := identity.InUse(tx.Map)
	offset = tx.Add(other)
	if hadObjects && identity.InUse(other) {
		identity.Renew(tx, offset)
	}
	return offset
}
