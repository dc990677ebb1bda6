package script

import (
	"encoding/hex"
	"fmt"
	"math"
	"strings"

	"go.starlark.net/starlark"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// An argument unpacks a script's value into a tool's parameter.
type argument struct {
	m      *gmap.Map
	target tool.Value
}

func (a argument) Unpack(value starlark.Value) (err error) {
	switch target := a.target.(type) {
	case *tool.Number:
		target.V, err = toNumber(value)
	case *tool.Integer:
		err = starlark.AsInt(value, &target.V)
	case *tool.Flag:
		target.V = bool(value.Truth())
	case *tool.Text:
		target.V, err = toText(value)
	case *tool.Vector:
		if factor, isNumber := starlark.AsFloat(value); isNumber && target.Role == tool.Factors {
			target.V = r3.Vec{X: factor, Y: factor, Z: factor}
		} else {
			target.V, err = toVector(value)
		}
	case *tool.Points:
		target.V, err = toList(value, toVector)
	case *tool.Outlines:
		target.V, err = toList(value, toOutline)
	case *tool.Color:
		target.V, err = toColor(value)
	case *tool.Cells:
		target.V, err = toList(flattened(value), func(item starlark.Value) (gmap.Dart, error) { return toDart(a.m, item) })
		target.Set(target.V)
	}
	return err
}

func toNumber(value starlark.Value) (float64, error) {
	number, ok := starlark.AsFloat(value)
	if !ok {
		return 0, fmt.Errorf("got %s, want a number", value.Type())
	}
	return number, nil
}

func toText(value starlark.Value) (string, error) {
	text, ok := starlark.AsString(value)
	if !ok {
		return "", fmt.Errorf("got %s, want a string", value.Type())
	}
	return text, nil
}

func toList[T any](value starlark.Value, convert func(starlark.Value) (T, error)) ([]T, error) {
	iterable, ok := value.(starlark.Iterable)
	if !ok {
		return nil, fmt.Errorf("got %s, want a list", value.Type())
	}
	var list []T
	for item := range starlark.Elements(iterable) {
		converted, err := convert(item)
		if err != nil {
			return nil, err
		}
		list = append(list, converted)
	}
	return list, nil
}

// toVector also takes (x, y), which lies in the plane z = 0.
func toVector(value starlark.Value) (r3.Vec, error) {
	numbers, err := toList(value, toNumber)
	if err != nil || len(numbers) < 2 || len(numbers) > 3 {
		return r3.Vec{}, fmt.Errorf("got %s, want (x, y, z)", value)
	}
	numbers = append(numbers, 0)
	p := r3.Vec{X: numbers[0], Y: numbers[1], Z: numbers[2]}
	if !geom.IsFinite(p) {
		return p, fmt.Errorf("%s is not finite", value)
	}
	return p, nil
}

func toOutline(value starlark.Value) (tool.Points, error) {
	points, err := toList(value, toVector)
	if err != nil {
		return tool.Points{}, fmt.Errorf("each outline is a list of points: %w", err)
	}
	return tool.Points{V: points}, nil
}

func fromVector(p r3.Vec) starlark.Value {
	return starlark.Tuple{starlark.Float(p.X), starlark.Float(p.Y), starlark.Float(p.Z)}
}

func toColor(value starlark.Value) (gmap.Color, error) {
	var channels []byte
	var err error
	if text, ok := starlark.AsString(value); ok {
		channels, err = hex.DecodeString(strings.TrimPrefix(text, "#"))
	} else {
		channels, err = toList(value, func(item starlark.Value) (byte, error) {
			level, err := toNumber(item)
			if err == nil && !(0 <= level && level <= 1) {
				err = fmt.Errorf("%g is out of range", level)
			}
			return byte(math.Round(level * math.MaxUint8)), err
		})
	}
	if err != nil || len(channels) < 3 || len(channels) > 4 {
		return gmap.Color{}, fmt.Errorf(`got %s, want a colour: "#rrggbb", or (r, g, b) from 0 to 1`, value)
	}
	channels = append(channels, math.MaxUint8)
	return gmap.Color{R: channels[0], G: channels[1], B: channels[2], A: channels[3]}, nil
}
