// Package opengl shows a map in a program's own OpenGL 3.3 context, as brin's
// window does. It needs cgo; without it, the package is empty.
package opengl
