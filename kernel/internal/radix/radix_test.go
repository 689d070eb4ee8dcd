package radix

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

func TestPutDecimal(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var got [limbDigits]byte
	for i := range uint64(100_000) {
		lanes := i % 10_000
		for _, limb := range []uint64{lanes * 1_0001_0001_0001, 1e18 - 1 - i, lanes*1e4 + 9999, i%1000*1e15 + i%999*1e6 + 999_999, rng.Uint64N(1e18)} {
			if putDecimal(got[:], []big.Word{big.Word(limb)}); string(got[:]) != fmt.Sprintf("%018d", limb) {
				t.Fatalf("%d became %s", limb, got)
			}
		}
	}
}

func TestConvert(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, digits := range []int64{1, 18, 19, 36, 1152, 1153, 1233, 1234, 2305, 9000, 150_000} {
		power := new(big.Int).Exp(big.NewInt(10), big.NewInt(digits), nil)
		pairs := [][2]*big.Int{
			{power, new(big.Int).Sub(power, big.NewInt(1))}, {vectors.Random(rng, power.BitLen()), new(big.Int)},
		}
		for _, pair := range pairs {
			want := fmt.Sprint(pair[0], pair[1])
			for _, name := range backends.Names() {
				backend, err := backends.Open(name)
				for threads := 1; err == nil && threads < 9; threads += 7 {
					x, y, err := Convert(t.Context(), arith.Engine{Backend: backend, Threads: threads}, pair[0], pair[1], nil)
					if err != nil || string(Decimal(y).Append(append(Decimal(x).Append(nil), ' '))) != want {
						t.Fatalf("%d digits on %s with %d threads are wrong: %v", digits, name, threads, err)
					}
				}
			}
		}
	}
}

// filling is a writer that has room for so many bytes.
type filling struct{ room int }

var errFull = errors.New("full")

func (f *filling) Write(p []byte) (int, error) {
	n := min(len(p), f.room)
	if f.room -= n; n < len(p) {
		return n, errFull
	}
	return n, nil
}

func TestWriteInPieces(t *testing.T) {
	x := vectors.Random(rand.New(rand.NewPCG(3, 3)), 64*7*pieceLimbs+70)
	for _, threads := range []int{1, 2, 3, 20} {
		var text strings.Builder
		if n, err := Hex(x).Write(&text, threads); err != nil || text.String() != x.Text(16) || n != int64(text.Len()) {
			t.Errorf("%d threads: wrong text, %v", threads, err)
		}
		if n, err := Hex(x).Write(&filling{500_000}, threads); !errors.Is(err, errFull) || n != 500_000 {
			t.Errorf("%d threads on a full disk: %d, %v", threads, n, err)
		}
	}
}
