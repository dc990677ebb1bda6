//go:build !linux

package gmap

func preferHugePages[T any]([]T) {}
