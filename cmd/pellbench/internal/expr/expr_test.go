package expr

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
)

var readable = map[string]string{
	"61": "61", " +61 ": "61", "-5": "-5", "−5": "-5", "007": "7", "６１": "61", "\ufeff61\u200e": "61", "61.": "61",
	"10^15+159": "1000000000000159", "10 ^ 15 + 159": "1000000000000159", "10¹⁵ + 159": "1000000000000159", "1e15+159": "1000000000000159",
	"1E+15+159": "1000000000000159", "2**64-59": "18446744073709551557", "0x3D": "61", "0b11": "3", "0x1e+1": "31", "1_000_003": "1000003",
	"2^3^2": "512", "-2^2": "-4", "(-2)^3": "-8", "2*-3": "-6", "6×7": "42", "(2^4-1)/3": "5", "1/2+1/2": "1", "1^(10^100)": "1", "0^0": "1", "(-1)^(10^9+1)": "-1",
	"1021.0": "1021", "1021.000": "1021", "1021,00": "1021", "2.5e9": "2500000000", "1.021E+03": "1021", "1e3": "1000", "10e-1": "1",
	"1,021": "1021", "1 021": "1021", "1\u00a0021": "1021", "1\u202f021": "1021", "1'021": "1021", "1.000.003": "1000003",
	"4,729,494.00": "4729494", "1.021,00": "1021", "1 021,0": "1021",
}

var unreadable = map[string]string{
	"": "empty", "sixty": "not a number", "6l": "letter", "61+": "ends", "(61": "not closed", "61)": "out of place", "0x": "letter", "0xg": "digits of that base",
	"61.5": "not a whole", "7/2": "not a whole", "2^-1": "not a whole", "1e-3": "not a whole", "4^(1/2)": "exponent", "1/0": "zero", "0^-1": "zero",
	"1.021": "ambiguous", "1.000": "ambiguous", "2,3": "comma", "61 13": "threes", "1,02,1": "threes", "1,021 003": "comma", "2 + 3 4": "threes",
	"1.00E+15": "spreadsheet", "1E+15": "spreadsheet", "1,00E+15": "spreadsheet", "1.23457e+15": "spreadsheet", "1.5E15": "spreadsheet",
	"9^9^9": "too large", "1e999999999999": "too large", "10^1000001": "too large", "10^600000*10^600000": "too large", "2^-(10^9)": "too large",
	strings.Repeat("(", 5000) + "1":                 "nests",
	strings.Repeat("-", 5000) + "1":                 "nests",
	strings.Repeat("2^3000000+", 100) + "1":         "more arithmetic",
	strings.Repeat("1", MaxLength+1):                "longer",
	strings.Repeat("7", MaxDigits+2):                "too large",
	"0." + strings.Repeat("3", maxFractionDigits+1): "too large",
}

func TestInteger(t *testing.T) {
	for text, want := range readable {
		if got, err := Integer(text); err != nil || got.String() != want {
			t.Errorf("%q: %v, %v; want %s", text, got, err, want)
		}
	}
	for text, cause := range unreadable {
		if _, err := Integer(text); err == nil || !strings.Contains(err.Error(), cause) || len(err.Error()) > 250 {
			t.Errorf("%.30q: %.250v; want %q", text, err, cause)
		}
	}
	long := strings.Repeat("1234567", 3000)
	if got, err := Integer(long); err != nil || got.String() != long {
		t.Errorf("21,000 digits are misread: %v", err)
	}
}

var equations = map[string]string{
	"2x^2+3x+5 = k^2":    "{[2 0 -1 3 0 5] x k}",
	"x² − 61y² = 1":      "{[1 0 -61 0 0 -1] x y}",
	"y**2 == 2*x*x + 1":  "{[-2 0 1 0 0 -1] x y}",
	"n(n+1)/2 = m^2":     "{[-2 0 1 0 1 0] m n}",
	"(x+y)^2 - 3xy":      "{[1 -1 1 0 0 0] x y}",
	"0x^2 + 2e + 3x = 1": "{[0 0 0 3 2 -1] x e}",
	"y = 4":              "{[0 0 0 0 1 -4] x y}",
	"0 = 0":              "{[0 0 0 0 0 0] x y}",
	"x^2 - 1,021y^2 = 1": "{[1 0 -1021 0 0 -1] x y}",
	"1, 0,-10^2,0,0,+5":  "{[1 0 -100 0 0 5] x y}",
	"(1,2,3,4,5,6)":      "{[1 2 3 4 5 6] x y}",
	"(1),2,3,4,5,(6)":    "{[1 2 3 4 5 6] x y}",
	"x^3 = y":            "degree",
	"x^(10^9) = y":       "degree",
	"x + y = z":          "third unknown",
	"1/x = y":            "divides by an unknown",
	"2^x = y":            "exponent",
	"x = y = 1":          "out of place",
	"x2 + y2 = 5":        "out of place",
	"1,2,3,4,5":          "6 numbers",
	"61":                 "neither",
}

func TestQuadratic(t *testing.T) {
	for text, want := range equations {
		got, err := Quadratic(text)
		if err == nil && fmt.Sprint(got) != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, %v; want %s", text, got, err, want)
		}
	}
}

func FuzzInteger(f *testing.F) {
	for _, seeds := range []map[string]string{readable, unreadable} {
		for text := range seeds {
			f.Add(text[:min(len(text), 40)])
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := Integer(text)
		if plain, ok := new(big.Int).SetString(text, 10); ok && (err != nil || n.Cmp(plain) != 0) {
			t.Errorf("%q is read as %v: %v", text, n, err)
		}
		if err != nil && strings.ContainsAny(err.Error(), "\r\n") {
			t.Errorf("%q gives more than one line: %v", text, err)
		}
	})
}

func FuzzQuadratic(f *testing.F) {
	for text := range equations {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		q, err := Quadratic(text)
		if err != nil {
			return
		}
		c := q.Coefficients
		again, err := Quadratic(fmt.Sprintf("(%v)x^2 + (%v)xy + (%v)y^2 + (%v)x + (%v)y + (%v) = 0", c[0], c[1], c[2], c[3], c[4], c[5]))
		if err == nil && fmt.Sprint(again.Coefficients) != fmt.Sprint(c) || q.X == q.Y {
			t.Errorf("%q is read as %v, and that as %v", text, q, again)
		}
	})
}
