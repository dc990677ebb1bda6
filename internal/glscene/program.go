//go:build cgo && !nowindow

package glscene

import (
	"fmt"
	"math"
	"strings"

	"github.com/go-gl/gl/v3.3-core/gl"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/shaders"
)

// A program is linked shaders with the places of their uniforms.
type program struct {
	id     uint32
	places map[string]int32
}

var stageKinds = map[string]uint32{"vert": gl.VERTEX_SHADER, "geom": gl.GEOMETRY_SHADER, "frag": gl.FRAGMENT_SHADER}

func newProgram(name string, stages ...string) (*program, error) {
	p := &program{id: gl.CreateProgram(), places: make(map[string]int32)}
	for _, stage := range stages {
		shader, err := compile(name+"."+stage, stageKinds[stage])
		if err != nil {
			return nil, err
		}
		gl.AttachShader(p.id, shader)
		gl.DeleteShader(shader)
	}
	gl.LinkProgram(p.id)
	return p, status(name, p.id, gl.LINK_STATUS, gl.GetProgramiv, gl.GetProgramInfoLog)
}

func compile(file string, kind uint32) (uint32, error) {
	var source strings.Builder
	for _, part := range []string{"common.glsl", file} {
		text, err := shaders.Files.ReadFile(part)
		if err != nil {
			return 0, err
		}
		source.Write(text)
	}
	shader := gl.CreateShader(kind)
	texts, free := gl.Strs(source.String() + "\x00")
	defer free()
	gl.ShaderSource(shader, 1, texts, nil)
	gl.CompileShader(shader)
	return shader, status(file, shader, gl.COMPILE_STATUS, gl.GetShaderiv, gl.GetShaderInfoLog)
}

func status(name string, id, question uint32, ask func(uint32, uint32, *int32), log func(uint32, int32, *int32, *uint8)) error {
	var ok, length int32
	ask(id, question, &ok)
	if ok == gl.TRUE {
		return nil
	}
	var text [2048]uint8
	log(id, int32(len(text)), &length, &text[0])
	return fmt.Errorf("the graphics driver refused the shader %s: %s", name, text[:length])
}

func (p *program) place(name string) int32 {
	place, ok := p.places[name]
	if !ok {
		place = gl.GetUniformLocation(p.id, gl.Str(name+"\x00"))
		p.places[name] = place
	}
	return place
}

// set writes a uniform of one to four floats.
func (p *program) set(name string, values ...float64) {
	var v [4]float32
	for k, value := range values {
		v[k] = float32(value)
	}
	switch place := p.place(name); len(values) {
	case 1:
		gl.Uniform1fv(place, 1, &v[0])
	case 2:
		gl.Uniform2fv(place, 1, &v[0])
	case 3:
		gl.Uniform3fv(place, 1, &v[0])
	case 4:
		gl.Uniform4fv(place, 1, &v[0])
	}
}

func (p *program) setVector(name string, v r3.Vec) { p.set(name, v.X, v.Y, v.Z) }

func (p *program) setColor(name string, c gmap.Color) {
	levels := channels(c)
	gl.Uniform4fv(p.place(name), 1, &levels[0])
}

func channels(c gmap.Color) [4]float32 {
	const full = math.MaxUint8
	return [4]float32{float32(c.R) / full, float32(c.G) / full, float32(c.B) / full, float32(c.A) / full}
}
