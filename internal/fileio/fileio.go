// Package fileio is another import path for brin/kernel/fileio, which new code uses.
package fileio

import "brin/kernel/fileio"

// The functions of brin/kernel/fileio.
var (
	Read    = fileio.Read
	Text    = fileio.Text
	Replace = fileio.Replace
)
