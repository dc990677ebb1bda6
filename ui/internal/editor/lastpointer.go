package editor

// Pointer returns the pointer as the viewport last reported it.
func (e *Editor) Pointer() Pointer { return e.pointer.last }
