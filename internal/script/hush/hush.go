// Package hush keeps a note of Starlark's from users. Where addresses are limited,
// Starlark logs as it is initialised that it could not reserve 4 GB of them for small
// integers. It works all the same.
//
// The language initialises packages in the order of their paths, each as soon as its
// imports are ready. This one comes before go.starlark.net as long as it imports only
// what Starlark does too.
package hush

import (
	"io"
	"log"
)

var usual = log.Writer()

func init() { log.SetOutput(io.Discard) }

// End lets the log speak again. It is for a package that imports Starlark.
func End() { log.SetOutput(usual) }
