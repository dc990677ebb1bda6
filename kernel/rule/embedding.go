package rule

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// An embedding is a value that a rule declares on the orbits of one type. The map
// holds it as an attribute: one number, or three with spaces between them.
type embedding struct {
	gmap.Attribute
	Type
	fallback r3.Vec // of the orbits that have none
}

// reservedEmbeddings are attributes that brin's own tools write and rely on.
var reservedEmbeddings = []string{"object", "owners", "inactive", "feature", "crease"}

// embedding reads "name on <0,1> = default" or "name on edge = default".
func (p *parser) embedding() {
	at := p.peek().at
	declared := &embedding{Attribute: gmap.Attribute{Name: p.newName()}}
	if slices.Contains(reservedEmbeddings, declared.Name) {
		panic(at.fault("", "the name %s is taken", declared.Name))
	}
	p.expect("on")
	declared.Orbit = p.carrier()
	p.expect("=")
	declared.Type, declared.fallback = p.literal()
	if declared.Type == Number {
		declared.fallback = number(declared.fallback.X)
	}
	p.names[declared.Name] = ofDart(min(declared.Type, Vector), declared.read, valueOn(declared.Name, declared.Orbit))
	p.rule.embeddings = append(p.rule.embeddings, declared)
}

// carrier reads the name of a cell, or the type of an orbit.
func (p *parser) carrier() gmap.OrbitType {
	for i := range gmap.MaxMaterialDimension + 1 {
		if p.accept(gmap.CellName(i)) {
			return gmap.CellOrbit(i)
		}
	}
	if p.peek().text != "<" {
		p.expected("vertex, edge, face, volume, or the type of an orbit such as <0,1>")
	}
	return p.orbitType()
}

func (p *parser) declaredEmbedding() *embedding {
	name := p.take(nameToken, "the name of an embedding")
	k := slices.IndexFunc(p.rule.embeddings, func(e *embedding) bool { return e.Name == name.text })
	if k < 0 {
		panic(name.at.fault("", `%s is not an embedding: declare it above, as in "embedding %[1]s on face = 0"`, name.text))
	}
	return p.rule.embeddings[k]
}

// carrier returns the type of the orbits that get a value.
func (a *assignment) carrier() gmap.OrbitType {
	if a.embedding != nil {
		return a.embedding.Orbit
	}
	return gmap.CellOrbit(a.cell)
}

// carrierName returns "vertex", or "⟨α0, α1⟩ orbit" for what is not a cell.
func (a *assignment) carrierName() string {
	for i := range gmap.MaxMaterialDimension + 1 {
		if a.carrier() == gmap.CellOrbit(i) {
			return gmap.CellName(i)
		}
	}
	return fmt.Sprintf("%v orbit", a.carrier())
}

func (b *embedding) read(e *env, d gmap.Dart) r3.Vec {
	text := e.m.Attribute(b.Attribute, d)
	if text == "" {
		return b.fallback
	}
	value, ok := b.decode(text)
	if !ok && e.unreadable == nil {
		e.unreadable = gmap.Refuse([]gmap.Dart{d}, "%s is %q at dart %s, which is not of the type that the rule declares", b.Name, text, e.m.Label(d))
	}
	return value
}

func (b *embedding) decode(text string) (value r3.Vec, ok bool) {
	var numbers []float64
	for field := range strings.FieldsSeq(text) {
		v, err := strconv.ParseFloat(field, 64)
		if err != nil {
			return r3.Vec{}, false
		}
		numbers = append(numbers, v)
	}
	switch {
	case b.Type == Number && len(numbers) == 1:
		value = number(numbers[0])
	case b.Type != Number && len(numbers) == 3:
		value = r3.Vec{X: numbers[0], Y: numbers[1], Z: numbers[2]}
	default:
		return r3.Vec{}, false
	}
	if !geom.IsFinite(value) {
		return r3.Vec{}, false
	}
	return value, true
}

func (b *embedding) encode(v r3.Vec) string {
	if b.Type == Number {
		return fmt.Sprint(v.X)
	}
	return fmt.Sprint(v.X, v.Y, v.Z)
}

// store gives the orbits of a placement their values of a declared embedding.
func (x *Match) store(tx *gmap.Tx, set placement, out *results) {
	for piece, k := range out.firsts {
		if v := out.values[piece]; v.known {
			tx.SetAttribute(set.embedding.Attribute, x.Right(set.node)[k], set.embedding.encode(v.Vec))
		}
	}
}
