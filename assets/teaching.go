package assets

import (
	"embed"
	"iter"
)

//go:embed exercises lessons
var teaching embed.FS

// Exercises yields the name and the content of each built-in exercise, in order.
func Exercises() iter.Seq2[string, []byte] { return teachingFiles("exercises") }

// Lessons yields the name and the content of each lesson, in order.
func Lessons() iter.Seq2[string, []byte] { return teachingFiles("lessons") }

func teachingFiles(folder string) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		entries, _ := teaching.ReadDir(folder) // files in the program can always be read
		for _, entry := range entries {
			data, _ := teaching.ReadFile(folder + "/" + entry.Name())
			if !yield(entry.Name(), data) {
				return
			}
		}
	}
}
