//go:build cgo && !nowindow

package widget

import "brin/internal/catalogue"

// KeyNames returns keys such as "Ctrl+Shift+S" as they are printed on the user's keyboard. Delete
// and Home are commands too, so the catalogue has those keys as "Delete key" and "Home key".
func KeyNames(keys string) string {
	if entry := keys + " key"; (keys == "Delete" || keys == "Home") && Shown(entry) != entry {
		return catalogue.Verbatim(Shown(entry))
	}
	return keys
}
