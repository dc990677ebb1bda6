package format

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/transform"
)

// An UpAxis is the axis that points up in a file. In a map it is always z, and so it is in
// a .brin file, whatever the options say.
type UpAxis string

// The axes. UsualUp is y in glTF, which prescribes it, and z in all other formats.
const (
	UsualUp UpAxis = ""
	YUp     UpAxis = "y"
	ZUp     UpAxis = "z"
)

func (up UpAxis) is(other UpAxis) bool { return strings.EqualFold(string(up), string(other)) }

func (up UpAxis) check() error {
	if !slices.ContainsFunc([]UpAxis{UsualUp, YUp, ZUp}, up.is) {
		return fmt.Errorf("the up axis is %q, but must be y or z", up)
	}
	return nil
}

// turnFrom returns the angle about x, in degrees, that stands a map upright once it has been
// read from a file with the given up axis. glTF's own code has turned y into z already.
func (f definition) turnFrom(up UpAxis) float64 {
	const yToZ = 90
	switch isGLTF := strings.Contains(f.endings, ".gl"); {
	case f.holds.features == everything:
	case isGLTF && up.is(ZUp):
		return -yToZ
	case !isGLTF && up.is(YUp):
		return yToZ
	}
	return 0
}

func turnUp(ctx context.Context, m *gmap.Map, degrees float64) {
	if degrees == 0 {
		return
	}
	_, err := m.Edit(ctx, func(tx *gmap.Tx) error {
		return transform.Components(tx, slices.Collect(tx.Representatives(gmap.Component)), transform.Rotation(r3.Vec{X: 1}, degrees, r3.Vec{}))
	})
	codec.Check(err)
}
