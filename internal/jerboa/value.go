package jerboa

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A kind is the type of a Java expression, as far as the translation needs it.
type kind int

const (
	integer kind = iota // or a truth value
	fraction
	vector
	color
	dart
	darts    // an orbit
	values   // of an embedding on an orbit
	list     // of vectors that the code has added one by one
	gathered // a list that a loop has filled; its text is "d in orbit: item"
)

// kindOfClass goes by the last part of a class's name, such as Vec3 or Point3.
func kindOfClass(class string) (k kind, known bool) {
	name := strings.ToLower(class[strings.LastIndexAny(class, ".:")+1:])
	switch name {
	case "int", "integer", "long", "short", "boolean", "bool":
		return integer, true
	case "float", "double":
		return fraction, true
	case "vec3", "vector", "vector3", "vector3d", "point", "point3", "point3d", "normal3":
		return vector, true
	case "color", "color3", "colorv":
		return color, true
	}
	return 0, false
}

// A value is an expression, translated.
type value struct {
	kind kind
	text string
	// isOperation is true if the text needs parentheses as an operand.
	isOperation bool
	// The values of an embedding are read by function on the orbit in text, and are of the kind element.
	function string
	element  kind
	items    []value // of a list
}

func (v value) isNumber() bool { return v.kind == integer || v.kind == fraction }

func (v value) isArithmetic() bool { return v.isNumber() || v.kind == vector || v.kind == color }

func (v value) fits(k kind) bool {
	return v.kind == k || v.isNumber() && (k == integer || k == fraction)
}

func (v value) operand() string {
	if v.isOperation {
		return "(" + v.text + ")"
	}
	return v.text
}

func texts(all []value) []string {
	each := make([]string, len(all))
	for k, v := range all {
		each[k] = v.text
	}
	return each
}

// call writes a function of brin's; with no name, it writes a vector.
func call(gives kind, function string, arguments ...value) value {
	return value{kind: gives, text: function + "(" + strings.Join(texts(arguments), ", ") + ")"}
}

func operation(a value, sign string, b value) value {
	return value{kind: max(a.kind, b.kind), text: a.operand() + " " + sign + " " + b.operand(), isOperation: true}
}

// are reports whether the values are of those kinds.
func are(all []value, kinds ...kind) bool {
	if len(all) != len(kinds) {
		return false
	}
	for k, v := range all {
		if !v.fits(kinds[k]) {
			return false
		}
	}
	return true
}

// construct translates "new Class(arguments)".
func construct(class string, arguments []value) (value, bool) {
	kind, known := kindOfClass(class)
	switch {
	case isListClass(class) && len(arguments) == 0:
		return value{kind: list}, true
	case !known:
		return value{}, false
	case are(arguments, kind):
		return arguments[0], true
	case kind == vector && len(arguments) == 0:
		return value{kind: vector, text: "(0, 0, 0)"}, true
	case kind == vector && are(arguments, fraction, fraction, fraction):
		return call(vector, "", arguments...), true
	case kind == color && are(arguments, fraction, fraction, fraction):
		return colorOf(class, arguments), true
	}
	return value{}, false
}

func isListClass(class string) bool { return strings.HasSuffix(class, "List") }

// colorOf follows Java's own Color, which takes integers up to 255 and fractions up to 1.
func colorOf(class string, levels []value) value {
	if !strings.HasSuffix(class, "Color") || max(levels[0].kind, levels[1].kind, levels[2].kind) != integer {
		return call(color, "", levels...)
	}
	var digits []byte
	for _, level := range levels {
		n, err := strconv.ParseUint(level.text, 10, 8)
		if err != nil {
			return operation(call(color, "", levels...), "/", value{text: strconv.Itoa(math.MaxUint8)})
		}
		digits = fmt.Appendf(digits, "%02x", n)
	}
	return value{kind: color, text: `"#` + string(digits) + `"`}
}

// mean translates the barycentre of a list, or of the values on an orbit.
func mean(of value) (value, bool) {
	switch {
	case of.kind == values && of.function == "point":
		return call(vector, "center", of), true
	case of.kind == values:
		return value{kind: of.element, text: fmt.Sprintf("mean(each_ in %s: %s(each_))", of.text, of.function)}, true
	case of.kind == gathered:
		return call(of.element, "mean", of), true
	case of.kind == list && len(of.items) > 0:
		total := value{kind: of.items[0].kind, text: strings.Join(texts(of.items), "\n  + "), isOperation: true}
		return operation(total, "/", value{text: strconv.Itoa(len(of.items))}), true
	}
	return value{}, false
}

// staticMethod translates "Class.method(arguments)".
func staticMethod(class, method string, arguments []value) (value, bool) {
	if class == "Math" {
		switch {
		case (method == "min" || method == "max") && are(arguments, fraction, fraction):
			return call(max(arguments[0].kind, arguments[1].kind), method, arguments...), true
		case method == "abs" && are(arguments, fraction):
			return call(arguments[0].kind, method, arguments...), true
		case method == "sqrt" && are(arguments, fraction):
			return call(fraction, method, arguments...), true
		}
		return value{}, false
	}
	isMean := method == "mid" || method == "middle" || method == "barycenter"
	switch {
	case isMean && len(arguments) == 1:
		return mean(arguments[0])
	case isMean && (are(arguments, vector, vector) || are(arguments, color, color)):
		return call(arguments[0].kind, "lerp", arguments[0], arguments[1], value{text: "0.5"}), true
	case method == "segmentABByWeight" && are(arguments, vector, vector, fraction):
		return call(vector, "lerp", arguments...), true
	case (method == "dist" || method == "distance") && are(arguments, vector, vector):
		return call(fraction, "length", operation(arguments[0], "-", arguments[1])), true
	}
	return value{}, false
}

var axes = map[string]string{"x": "(1, 0, 0)", "y": "(0, 1, 0)", "z": "(0, 0, 1)"}

// method translates "v.name(arguments)", for methods that leave v as it is.
func (v value) method(name string, arguments []value) (value, bool) {
	if name == "size" && len(arguments) == 0 && (v.kind == darts || v.kind == values) {
		return call(integer, "count", v), true
	}
	if v.kind != vector {
		return value{}, false
	}
	if are(arguments, fraction, fraction, fraction) {
		arguments = []value{call(vector, "", arguments...)}
	}
	axis := axes[strings.ToLower(strings.TrimPrefix(name, "get"))]
	switch {
	case axis != "" && len(arguments) == 0:
		return call(fraction, "dot", v, value{text: axis}), true
	case name == "addn" && are(arguments, vector):
		return operation(v, "+", arguments[0]), true
	case name == "subn" && are(arguments, vector):
		return operation(v, "-", arguments[0]), true
	case name == "mul" && are(arguments, fraction):
		return operation(v, "*", arguments[0]), true
	case name == "div" && are(arguments, fraction):
		return operation(v, "/", arguments[0]), true
	case name == "dot" && are(arguments, vector):
		return call(fraction, name, v, arguments[0]), true
	case name == "cross" && are(arguments, vector):
		return call(vector, name, v, arguments[0]), true
	}
	return value{}, false
}
