// Package canonical writes values in a form that depends on their mathematics alone, and makes fingerprints.
//
// Teachers publish fingerprints, so the form of a value may never change; a kind of value that has none
// may gain one. Nothing here uses the printed text of a value, but for the digits of an integer.
// docs/teaching.md describes the forms. Functions panic with an error if a computation fails or is stopped.
package canonical

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/bezout-cas/bezout/algebra/integer"
)

// A Form is the canonical text of a value.
type Form string

// FingerprintLength is the number of hexadecimal digits in a fingerprint.
const FingerprintLength = 16

// Fingerprint returns the start of a hash of the form.
func (f Form) Fingerprint() string {
	hash := sha256.Sum256([]byte("bezout fingerprint\n" + f))
	return hex.EncodeToString(hash[:])[:FingerprintLength]
}

// Ordered returns tag(a,b,…).
func Ordered(tag string, parts ...Form) Form {
	var text strings.Builder
	text.WriteString(tag + "(")
	for i, part := range parts {
		if i > 0 {
			text.WriteByte(',')
		}
		text.WriteString(string(part))
	}
	return Form(text.String() + ")")
}

// Unordered is [Ordered] with the parts sorted as bytes.
func Unordered(tag string, parts ...Form) Form {
	return Ordered(tag, slices.Sorted(slices.Values(parts))...)
}

// Text returns the length of s in bytes, a colon, and s.
func Text(s string) Form { return Int(len(s)) + ":" + Form(s) }

// Int returns n in decimal.
func Int(n int) Form { return Form(strconv.Itoa(n)) }

// Rational returns n, or n/d in lowest terms.
func Rational(q integer.Rat) Form {
	form := q.Num().Big().Text(10)
	if !q.IsInt() {
		form += "/" + q.Den().Big().Text(10)
	}
	return Form(form)
}

// Each returns the form of each item.
func Each[T any](items []T, form func(T) Form) []Form {
	forms := make([]Form, len(items))
	for i, item := range items {
		forms[i] = form(item)
	}
	return forms
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
