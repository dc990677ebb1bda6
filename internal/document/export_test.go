package document

// LimitUndo lowers the bound, which tests could not reach otherwise.
func (d *Document) LimitUndo(bytes int) { d.undo.limit = bytes }

// UndoBytes counts the journals that the document can reach.
func (d *Document) UndoBytes() (bytes int) {
	for _, change := range d.workspace.changes {
		bytes += change.Size()
	}
	return bytes
}
