package work

import "sync/atomic"

// Cache holds a value that is computed on first use. It takes no lock: an abandoned computation must
// not block the next one, and two that race give the same value anyway. One that unwinds stores nothing.
type Cache[T any] struct{ value atomic.Pointer[T] }

// Get returns the stored value, computing it if there is none.
func (c *Cache[T]) Get(compute func() T) T {
	if v, ok := c.Peek(); ok {
		return v
	}
	c.Set(compute())
	return *c.value.Load()
}

// Peek returns the stored value, if there is one.
func (c *Cache[T]) Peek() (v T, ok bool) {
	if p := c.value.Load(); p != nil {
		return *p, true
	}
	return v, false
}

// Set stores v unless there is a value already.
func (c *Cache[T]) Set(v T) { c.value.CompareAndSwap(nil, &v) }

// Held and Hold let a saved session keep the value.
func (c *Cache[T]) Held() any { return c.value.Load() }

// Hold is the inverse of [Cache.Held].
func (c *Cache[T]) Hold(v any) { c.value.Store(v.(*T)) }
