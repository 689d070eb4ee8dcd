module github.com/pellbench/pellbench

go 1.26.8

require (
	github.com/remyoudompheng/bigfft v0.0.0-20230129092748-24d4a6f8daec
	golang.org/x/sys v0.50.0
)
