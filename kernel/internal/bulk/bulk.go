// Package bulk allocates arrays that may have an entry for each dart or face of a large map.
package bulk

// Make returns a slice of zeros, as make does. A large one is quicker to fill.
func Make[T any](length int) []T { return Room[T](length)[:length] }

// Room returns an empty slice with some capacity.
func Room[T any](capacity int) []T {
	room := make([]T, 0, capacity)
	preferHugePages(room)
	return room
}

// Grow is slices.Grow. It at least doubles the capacity of a slice that is too short.
func Grow[T any](s []T, more int) []T {
	if cap(s)-len(s) >= more {
		return s
	}
	return append(Room[T](max(len(s)+more, 2*cap(s))), s...)
}
