module github.com/bezout-cas/bezout

go 1.26
