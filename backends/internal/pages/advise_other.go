//go:build !linux

package pages

// adviseHuge does nothing: only Linux takes such advice for existing memory.
func adviseHuge([]byte) {}
