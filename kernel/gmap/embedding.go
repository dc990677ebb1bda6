package gmap

import "gonum.org/v1/gonum/spatial/r3"

// Point returns the point of d's vertex, or the origin if it has none.
func (m *Map) Point(d Dart) r3.Vec {
	p, _ := m.points.get(d)
	return p
}

// HasPoint reports whether d's vertex has a point.
func (m *Map) HasPoint(d Dart) bool { return m.points.slots.get(d) != noSlot }

// Embedded reports whether every vertex has a point.
func (m *Map) Embedded() bool {
	slots := m.points.slots.cells
	for d, far := range m.Table(0) {
		if (d >= len(slots) || slots[d] == noSlot) && far != NoDart {
			return false
		}
	}
	return true
}

// SetPoint puts the vertex of d, as it is linked now, at p.
func (tx *Tx) SetPoint(d Dart, p r3.Vec) { tx.spread(&tx.points.slotted, d, tx.NewPoint(p).slot) }

// ClearPoint leaves the vertex of d without a point.
func (tx *Tx) ClearPoint(d Dart) { tx.spread(&tx.points.slotted, d, noSlot) }

// A PointRef stands for a point that the map has stored. The zero value stands
// for no point. Placing darts by reference saves [Tx.SetPoint]'s walk.
type PointRef struct{ slot slot }

// Number returns 0 for no point, and for the points that a map has stored, numbers
// from 1 on. It serves as an index into a table.
func (r PointRef) Number() int { return int(r.slot) }

// PointRef returns the reference to the point of d's vertex.
func (m *Map) PointRef(d Dart) PointRef { return PointRef{m.points.slots.get(d)} }

// NewPoint stores a point for [Tx.Place]. If it is not finite the edit is refused.
func (tx *Tx) NewPoint(p r3.Vec) PointRef {
	tx.mustBeOpen()
	// Zero times a finite number is zero, and times any other it is NaN.
	if p.X*0+p.Y*0+p.Z*0 != 0 {
		abortOn(Refuse(nil, "the point (%g, %g, %g) is not finite", p.X, p.Y, p.Z))
	}
	return PointRef{tx.points.add(p)}
}

// Place gives the single dart d a point, and leaves the rest of its vertex to
// [Tx.Settle].
func (tx *Tx) Place(d Dart, p PointRef) {
	tx.mustHave(d)
	if int(p.slot) > len(tx.points.values.cells) {
		panic(foreignPoint{})
	}
	tx.put(&tx.points.slotted, d, p.slot)
	tx.unsettle(d)
}

// A Handle shapes one end of a curved edge. With the handle at the other end it
// makes a rational cubic Bézier curve, which can be an exact arc of a circle.
// The zero value is the end of a straight edge.
type Handle struct {
	Offset r3.Vec  // from the vertex to its control point
	Weight float64 // of that control point; the vertices weigh 1
}

// Handle returns the handle at d's end of its edge.
func (m *Map) Handle(d Dart) Handle {
	h, _ := m.handles.get(d)
	return h
}

// SetHandle sets the handle at d's end of its edge: the orbit ⟨α2, …, αn⟩.
func (tx *Tx) SetHandle(d Dart, h Handle) {
	tx.mustHave(d)
	tx.spread(&tx.handles.slotted, d, tx.handles.slotFor(h))
}

// A Color is sRGB with opacity, not premultiplied. The zero value is no colour.
type Color struct{ R, G, B, A uint8 }

// A Material is the look of a cell. The zero value is none.
type Material struct {
	Name  string // empty for a plain colour
	Color Color
}

// MaxMaterialDimension is the highest dimension of a cell that has a material.
const MaxMaterialDimension = 3

// Material returns the material of d's i-cell. Cells above [MaxMaterialDimension] have none.
func (m *Map) Material(i int, d Dart) Material {
	if uint(i) > MaxMaterialDimension {
		return Material{}
	}
	material, _ := m.materials[i].get(d)
	return material
}

// SetMaterial sets the material of d's i-cell.
func (tx *Tx) SetMaterial(i int, d Dart, material Material) {
	tx.mustHave(d)
	if i < 0 || i > MaxMaterialDimension {
		abortOn(Refuse(nil, "only cells of dimension 0 to %d have a material, not those of dimension %d", MaxMaterialDimension, i))
	}
	l := &tx.materials[i]
	if material != (Material{}) || len(l.slots.cells) > 0 {
		tx.spread(&l.slotted, d, l.slotFor(material))
	}
}
