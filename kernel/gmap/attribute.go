package gmap

import (
	"cmp"
	"slices"
)

// An Attribute names a text that any orbit of one type may carry, such as the sharpness
// of an edge or the name of an object. It needs no declaration: two attributes are the
// same if their names and their orbit types are.
//
// Its values behave as points and materials do. Both parts of an orbit that splits keep
// the value, and orbits that merge take one of theirs: see [Tx.Settle] and [Tx.Sew].
// Copies of darts have the values of their originals, and undo brings values back.
type Attribute struct {
	Name  string
	Orbit OrbitType
}

// An attributeLayer is made when its attribute is first set. It stays, empty, if that
// edit is undone, since the record of the edit refers to its columns.
type attributeLayer struct {
	Attribute
	layer[string]
}

// Attribute returns the value that a has on d's orbit, or "" if it has none.
func (m *Map) Attribute(a Attribute, d Dart) string {
	if l := m.layerOf(a); l != nil {
		value, _ := l.get(d)
		return value
	}
	return ""
}

// SetAttribute gives a a value on d's orbit, as it is linked now. "" takes the value away.
func (tx *Tx) SetAttribute(a Attribute, d Dart, value string) {
	tx.mustHave(d)
	switch {
	case a.Name == "":
		abortOn(Refuse(nil, "an attribute needs a name"))
	case a.Orbit&^Component != 0:
		abortOn(Refuse(nil, "the attribute %q is on %v, but the involutions are α0 to α%d", a.Name, a.Orbit, MaxDimension))
	}
	if l := tx.layerOf(a); value != "" || l != nil && len(l.slots.cells) > 0 {
		l = tx.writableLayer(a)
		tx.spread(&l.slotted, d, l.slotFor(value))
	}
}

// Attributes lists, in the order of their names, the attributes that have been set in
// this map. The orbits that carried one may all be gone or cleared.
func (m *Map) Attributes() []Attribute {
	var inUse []Attribute
	for _, l := range m.attributes {
		if len(l.slots.cells) > 0 {
			inUse = append(inUse, l.Attribute)
		}
	}
	slices.SortFunc(inUse, func(a, b Attribute) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Orbit, b.Orbit))
	})
	return inUse
}

func (m *Map) layerOf(a Attribute) *attributeLayer {
	for _, l := range m.attributes {
		if l.Attribute == a {
			return l
		}
	}
	return nil
}

func (m *Map) addAttributeLayer(a Attribute) *attributeLayer {
	l := &attributeLayer{Attribute: a}
	l.init(a.Orbit)
	m.attributes, m.layers = append(m.attributes, l), append(m.layers, &l.slotted)
	return l
}

// writableLayer returns the layer of a. One that it has to make joins the transaction.
func (tx *Tx) writableLayer(a Attribute) *attributeLayer {
	l := tx.layerOf(a)
	if l == nil {
		l = tx.addAttributeLayer(a)
		l.slots.begin(tx.before.end)
		l.pool.begin(tx.before.end)
	}
	return l
}

// keepAttributeLayers drops all but the first count layers of attributes. No record of
// an edit may refer to those that go.
func (m *Map) keepAttributeLayers(count int) {
	m.layers = m.layers[:len(m.layers)-len(m.attributes)+count]
	m.attributes = m.attributes[:count]
}

// sameAttributesAt reports whether other has at d the value of each attribute of m.
func (m *Map) sameAttributesAt(other *Map, d Dart) bool {
	for _, l := range m.attributes {
		if value, _ := l.get(d); value != other.Attribute(l.Attribute, d) {
			return false
		}
	}
	return true
}
