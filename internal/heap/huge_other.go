//go:build !linux

package heap

// UseHugePages does nothing: only Linux takes advice about huge pages.
func UseHugePages() {}
