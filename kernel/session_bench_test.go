package kernel

import (
	"fmt"
	"strings"
	"testing"
)

func BenchmarkExecute(b *testing.B) {
	var long strings.Builder
	long.WriteString("R = QQ[x, y]\nf = 1")
	for i := range 100_000 {
		fmt.Fprintf(&long, " + %d*x^%d*y^%d", i+1, i/300, i%300)
	}
	for _, c := range []struct{ name, code string }{
		{"trivial", "1 + 1"},
		{"loop", "s = 0\nfor i in range(10^6): s += i*i % 7"},
		{"calls", "def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)\nfib(27)"},
		{"sieve", "N = 10^6; s = [True]*N\nfor i in range(2, N):\n if s[i]:\n  for j in range(i*i, N, i): s[j] = False"},
		{"append", "L = []\nfor i in range(10^6): L.append(i + len(L))"},
		{"dict", "d = {}\nfor i in range(10^6): d[i % 50000] = d.get(i % 50000, 0) + 1"},
		{"generator", "sum(x*x for x in range(10^6))"},
		{"builtins", "for i in range(3*10^5): min(i, 5) + max(1, abs(i - 9))"},
		{"sort", "L = sorted((i*7919 % 100003, i) for i in range(10^5))"},
		{"modular", "a = 1; p = 10^30 + 57\nfor i in range(10^6): a = (a*a + 1) % p"},
		{"polynomial", long.String()},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for s := NewSession(); b.Loop(); {
				if _, err := s.Execute(b.Context(), c.code, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
