// Package notices holds the licences of the work of others that is built into brin.
package notices

import (
	"embed"
	"strings"
)

// texts/modules.txt is generated from the build: go test ./internal/notices -update.
// The build for Windows adds a file for the C runtime that it links in.
//
//go:embed texts
var texts embed.FS

// titleMark begins the line that names a notice.
const titleMark = "==> "

// A Notice is the licence of one bundled work.
type Notice struct{ Title, Text string }

// Text returns all notices as one text.
func Text() string {
	var all strings.Builder
	files, _ := texts.ReadDir("texts") // what is in the program can be read
	for _, file := range files {
		text, _ := texts.ReadFile("texts/" + file.Name())
		all.Write(text)
	}
	return all.String()
}

// All returns the notices one by one.
func All() (all []Notice) {
	for _, section := range strings.Split("\n"+Text(), "\n"+titleMark)[1:] {
		title, text, _ := strings.Cut(section, "\n")
		all = append(all, Notice{title, strings.Trim(text, "\n")})
	}
	return all
}
