// Package version holds the release number.
package version

// Number is the version of Bezout. A release build sets it from the Git tag.
var Number = "0.1.0"
