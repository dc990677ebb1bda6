// Package shaders holds the GLSL of the viewport. Each stage is compiled after
// common.glsl.
package shaders

import "embed"

// Files has one file for each stage of each program.
//
//go:embed *.glsl *.vert *.geom *.frag
var Files embed.FS
