// Package scene turns a map into a picture. A [Scene] holds the triangles and
// strokes, kept up to date from the journal; picking, labels and image files
// are derived from it without a display. Package glscene draws it in the window.
package scene

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// halfField is the tangent of half the vertical field of view, about 35°.
const halfField = 0.315

// A Camera turns around a target.
type Camera struct {
	Target   r3.Vec
	Distance float64
	// Yaw and Pitch are in degrees. At zero the camera looks along +y.
	Yaw, Pitch   float64
	Orthographic bool
	// YUp stands y upright in the place of z, as many meshes expect.
	YUp bool
}

// A Viewpoint is a named direction to look from.
type Viewpoint struct {
	Name       string
	Yaw, Pitch float64
}

// The viewpoints off the axes and along them.
var (
	Corner = Viewpoint{"corner", 32, 26}
	Front  = Viewpoint{"front", 0, 0}
	Back   = Viewpoint{"back", 180, 0}
	Right  = Viewpoint{"right", 90, 0}
	Left   = Viewpoint{"left", -90, 0}
	Top    = Viewpoint{"top", 0, 90}
	Bottom = Viewpoint{"bottom", 0, -90}
)

// Viewpoints lists them all.
func Viewpoints() []Viewpoint { return []Viewpoint{Corner, Front, Back, Right, Left, Top, Bottom} }

// NewCamera returns a camera that looks at the origin from the corner.
func NewCamera() Camera { return Camera{Distance: 6, Yaw: Corner.Yaw, Pitch: Corner.Pitch} }

// LookFrom turns the camera. Along an axis it is orthographic, as plans are.
func (c *Camera) LookFrom(v Viewpoint) {
	c.Yaw, c.Pitch, c.Orthographic = v.Yaw, v.Pitch, math.Mod(v.Pitch, 90) == 0
}

// Looks reports whether the camera is turned to a viewpoint.
func (c *Camera) Looks(from Viewpoint) bool { return c.Yaw == from.Yaw && c.Pitch == from.Pitch }

// FoldingViewpoint returns where a diagram that is folded so far is best seen from.
func FoldingViewpoint(amount float64) Viewpoint {
	const yaw, pitch = 20, 52
	turned := min(1, 2*amount)
	return Viewpoint{"folding", turned * yaw, Top.Pitch + turned*(pitch-Top.Pitch)}
}

// Orbit turns the camera by some degrees, and stops at the poles.
func (c *Camera) Orbit(yaw, pitch float64) {
	c.Yaw, c.Pitch = math.Remainder(c.Yaw+yaw, 360), min(90, max(-90, c.Pitch+pitch))
}

// The camera's distance stays where its squares and the size of a pixel still fit
// the float32 of the shaders.
const nearestZoom, farthestZoom = 1e-9, 1e12

// Zoom multiplies the distance by factor, while pivot keeps its place on screen.
func (c *Camera) Zoom(factor float64, pivot r3.Vec) {
	if distance := c.Distance * factor; nearestZoom < distance && distance < farthestZoom {
		c.Distance, c.Target = distance, geom.Lerp(pivot, c.Target, factor)
	}
}

// Frame moves the camera so that a box fills a picture of the given size.
func (c *Camera) Frame(box geom.Box, size r2.Vec) {
	if box.IsEmpty() {
		c.Target, c.Distance = r3.Vec{}, NewCamera().Distance
		return
	}
	c.Target = box.Center()
	if box.Diagonal() == 0 {
		return
	}
	const margin = 1.18
	v := c.View(size)
	c.Distance = 0
	for _, corner := range (r3.Box{Min: box.Min, Max: box.Max}).Vertices() {
		p := r3.Sub(corner, c.Target)
		distance := margin * max(math.Abs(r3.Dot(p, v.Up)), math.Abs(r3.Dot(p, v.Right))*size.Y/size.X) / halfField
		if !c.Orthographic {
			distance -= r3.Dot(p, v.Forward)
		}
		c.Distance = max(c.Distance, distance, box.Diagonal()/4)
	}
}

// A View is a camera with the size of its picture, whose y runs downwards.
type View struct {
	Camera
	Size               r2.Vec
	Eye                r3.Vec
	Right, Up, Forward r3.Vec
}

// View returns the view for a picture of the given size in pixels.
func (c Camera) View(size r2.Vec) View {
	sinYaw, cosYaw := math.Sincos(c.Yaw * math.Pi / 180)
	sinPitch, cosPitch := math.Sincos(c.Pitch * math.Pi / 180)
	v := View{Camera: c, Size: size, Right: r3.Vec{X: cosYaw, Y: sinYaw}}
	v.Forward = r3.Vec{X: -sinYaw * cosPitch, Y: cosYaw * cosPitch, Z: -sinPitch}
	v.Right, v.Forward = c.ToWorld(v.Right), c.ToWorld(v.Forward)
	v.Up = r3.Cross(v.Right, v.Forward)
	v.Eye = r3.Sub(c.Target, r3.Scale(c.Distance, v.Forward))
	return v
}

// ToWorld takes a direction from the frame of the viewpoints, in which z is up.
func (c Camera) ToWorld(direction r3.Vec) r3.Vec {
	if c.YUp {
		direction.Y, direction.Z = direction.Z, -direction.Y
	}
	return direction
}

// Depth returns how far p lies in front of the eye.
func (v *View) Depth(p r3.Vec) float64 { return r3.Dot(r3.Sub(p, v.Eye), v.Forward) }

// Near returns the least depth that is drawn.
func (v *View) Near() float64 {
	if v.Orthographic {
		return math.Inf(-1)
	}
	return v.Distance / 100
}

// PixelSize returns the length that one pixel covers at a depth.
func (v *View) PixelSize(depth float64) float64 {
	if v.Orthographic {
		depth = v.Distance
	}
	return 2 * halfField * depth / v.Size.Y
}

// Project returns the pixel of p and its depth. The pixel means nothing if the
// depth is below [View.Near].
func (v *View) Project(p r3.Vec) (pixel r2.Vec, depth float64) {
	p = r3.Sub(p, v.Eye)
	depth = r3.Dot(p, v.Forward)
	size := v.PixelSize(depth)
	return r2.Vec{X: v.Size.X/2 + r3.Dot(p, v.Right)/size, Y: v.Size.Y/2 - r3.Dot(p, v.Up)/size}, depth
}

// Unproject returns the point at a depth behind a pixel.
func (v *View) Unproject(pixel r2.Vec, depth float64) r3.Vec {
	size := v.PixelSize(depth)
	across := r3.Add(r3.Scale((pixel.X-v.Size.X/2)*size, v.Right), r3.Scale((v.Size.Y/2-pixel.Y)*size, v.Up))
	return r3.Add(r3.Add(v.Eye, across), r3.Scale(depth, v.Forward))
}

// seesFront reports whether a triangle runs anticlockwise on screen.
func (v *View) seesFront(triangle [3]r3.Vec) bool {
	pixel, _ := v.Project(triangle[0])
	return r3.Dot(geom.VectorArea(triangle[:]), v.Ray(pixel).Direction) < 0
}

// A Ray is the line behind a pixel. Its parameter is the depth.
type Ray struct{ Origin, Direction r3.Vec }

// Ray returns the ray behind a pixel.
func (v *View) Ray(pixel r2.Vec) Ray {
	origin := v.Unproject(pixel, 0)
	return Ray{origin, r3.Scale(1/v.Distance, r3.Sub(v.Unproject(pixel, v.Distance), origin))}
}

// At returns the point at a depth.
func (r Ray) At(depth float64) r3.Vec { return r3.Add(r.Origin, r3.Scale(depth, r.Direction)) }

// Meet returns where the ray meets a plane, unless it runs along it.
func (r Ray) Meet(plane geom.Plane) (p r3.Vec, ok bool) {
	slope := r3.Dot(r.Direction, geom.Unit(plane.Normal))
	// At a flatter angle, one pixel would move the point by a thousand pixels' length.
	const leastSlope = 1e-3
	if math.Abs(slope) < leastSlope {
		return r3.Vec{}, false
	}
	return r.At(r3.Dot(r3.Sub(plane.Point, r.Origin), geom.Unit(plane.Normal)) / slope), true
}

// A Grid is the ruled plane through the origin that one draws on.
type Grid struct {
	U, V r3.Vec
	Step float64 // a power of ten
}

// Grid returns the floor, or in a level view along an axis the wall that faces it.
func (v *View) Grid() Grid {
	const leastPixels = 12
	step := math.Pow10(int(math.Ceil(math.Log10(leastPixels * v.PixelSize(v.Distance)))))
	x, y, z := r3.Vec{X: 1}, r3.Vec{Y: 1}, r3.Vec{Z: 1}
	const alignedCosine = 0.999 // within 2.6° of an axis, the planes along it are seen edge on
	along := func(axis r3.Vec) bool { return v.Orthographic && math.Abs(r3.Dot(v.Forward, axis)) > alignedCosine }
	switch {
	case along(x):
		return Grid{y, z, step}
	case along(y) || v.YUp && !along(z):
		return Grid{x, z, step}
	}
	return Grid{x, y, step}
}

// shows reports whether any of a ball can be in the picture, and the size of a
// pixel at its nearest point.
func (v *View) shows(center r3.Vec, radius float64) (pixelSize float64, visible bool) {
	p := r3.Sub(center, v.Eye)
	depth := r3.Dot(p, v.Forward)
	farSize := v.PixelSize(depth + radius)
	visible = depth+radius > v.Near() &&
		math.Abs(r3.Dot(p, v.Right))-radius < farSize*v.Size.X/2 && math.Abs(r3.Dot(p, v.Up))-radius < farSize*v.Size.Y/2
	return v.PixelSize(max(depth-radius, v.Near())), visible
}
