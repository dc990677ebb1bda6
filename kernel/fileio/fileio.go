// Package fileio lets a program handle its own files as the kernel handles
// models: text is read however it was saved, and a file is never left half written.
package fileio

import (
	"io"

	"brin/kernel/internal/fileio"
)

// Read returns the content of a file of up to 4 GiB. Its errors begin with the path.
func Read(path string) ([]byte, error) { return fileio.Read(path) }

// Text returns data as UTF-8 whose lines end in LF. What is neither recognized as
// UTF-16 or UTF-32 nor valid UTF-8 is taken as Windows-1252.
func Text(data []byte) []byte { return fileio.Text(data) }

// Replace gives the file at path the content that write produces, or leaves it
// as it was. It follows symbolic links, keeps the file's permissions, and
// refuses a file that is read-only. Its errors begin with the path.
func Replace(path string, write func(io.Writer) error) error { return fileio.Replace(path, write) }
