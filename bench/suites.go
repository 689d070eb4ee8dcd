package bench

import (
	"math"
	"math/big"
	"time"
)

// suite is a named set of workloads.
type suite struct {
	name        string
	ds          int // how many of suiteDs
	maxWordsLog int // products go from 2⁶ words to this, in steps of 4
	budget      time.Duration
}

var suites = []suite{
	{"quick", 3, 14, 20 * time.Second},
	{"standard", 5, 18, time.Minute},
	{"large", 6, 20, 15 * time.Minute},
	{"huge", 7, 22, 2 * time.Hour},
}

// suiteDs have solutions of about 10³, 6·10³, 6·10⁴, 6·10⁵, 3·10⁶, 4·10⁷ and 1.5·10⁸ digits.
var suiteDs = []int64{1e6 + 99, 1e9 + 7, 1e10 + 19, 1e12 + 91, 1e14 + 31, 1e15 + 159, 1e18 + 3}

// Suites lists the names that [Plan].Suite takes, from the smallest up.
func Suites() []string {
	names := make([]string, len(suites))
	for i, s := range suites {
		names[i] = s.name
	}
	return names
}

func (s suite) values() []*big.Int {
	ds := make([]*big.Int, s.ds)
	for i := range ds {
		ds[i] = big.NewInt(suiteDs[i])
	}
	return ds
}

func (s suite) words() (lengths []int) {
	for log := 6; log <= s.maxWordsLog; log += 2 {
		lengths = append(lengths, 1<<log)
	}
	return lengths
}

// sweepDs are three values of D in each decade, with nothing special about them,
// whose steps every suite counts.
func sweepDs() (ds []*big.Int) {
	for k := 3; k <= 36; k++ {
		ds = append(ds, big.NewInt(int64(math.Pi*math.Pow(10, float64(k)/3))))
	}
	return ds
}
