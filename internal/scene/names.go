package scene

// ViewpointNames returns the names of [Viewpoints], in their order.
func ViewpointNames() (names []string) {
	for _, viewpoint := range Viewpoints() {
		names = append(names, viewpoint.Name)
	}
	return names
}

// OverlayNames returns the names of [Overlays], in their order.
func OverlayNames() (names []string) {
	for _, overlay := range Overlays() {
		names = append(names, overlay.Name)
	}
	return names
}

// ShadingNames returns the name of each [Shading], indexed by its value.
func ShadingNames() []string {
	return []string{Shaded.String(), SeeThrough.String(), Wire.String()}
}
