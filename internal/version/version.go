// Package version holds the release number.
package version

// Number is the version of Bezout. A release build sets it from the Git tag.
var Number = "0.1.0"

// Banner returns the line that greets the user of a console.
func Banner() string {
	return "Bezout " + Number + ": algebraic geometry and elliptic curves. Type a name and ? for help."
}
