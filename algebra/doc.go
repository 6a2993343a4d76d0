// Package algebra holds what the mathematical packages below it share: the kinds of error and the
// reporting of progress. docs/architecture.md maps those packages.
//
// Values are immutable, caches aside, and safe for concurrent use. A function that may take long has a
// context as its first argument and returns the context's error soon after it is cancelled. Results
// never depend on timing or on the number of cores.
package algebra
