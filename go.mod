module github.com/bezout-cas/bezout

go 1.26.0

require github.com/remyoudompheng/bigfft v0.0.0-20230129092748-24d4a6f8daec

require golang.org/x/text v0.45.0
