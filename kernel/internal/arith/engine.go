// Package arith is signed arithmetic on big numbers, done by a backend on a
// given number of threads.
package arith

import (
	"math/big"
	"runtime"
	"sync"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/backends/fft"
	"github.com/pellbench/pellbench/backends/ntt"
)

// Engine is a backend with a share of the threads. It is passed by value, and
// parallel work hands each part a smaller share.
type Engine struct {
	Backend backends.Backend
	Threads int
}

// parallelWords is the length from which a product outlasts the start of a goroutine.
const parallelWords = 256

// Mul sets z = x·y, in z's storage if that is large enough, and returns z.
// z must be neither x nor y.
func (e Engine) Mul(z, x, y *big.Int) *big.Int {
	a, b := x.Bits(), y.Bits()
	words := room(z, len(a)+len(b))
	if parallel, ok := e.parallel(len(words)); ok {
		parallel.MulParallel(words, a, b, e.Threads)
	} else if x == y {
		e.Backend.Sqr(words, a)
	} else {
		e.Backend.Mul(words, a, b)
	}
	return setSigned(z, words, x.Sign()*y.Sign())
}

func (e Engine) parallel(words int) (backends.Parallel, bool) {
	if e.Threads == 1 || words < parallelWords {
		return nil, false
	}
	parallel, ok := e.Backend.(backends.Parallel)
	return parallel, ok
}

// SqrMul returns x² and x·y.
func (e Engine) SqrMul(x, y *big.Int) (xx, xy *big.Int) {
	parallel, ok := e.Backend.(backends.Parallel)
	if !ok {
		p := e.Products([2]*big.Int{x, x}, [2]*big.Int{x, y})
		return p[0], p[1]
	}
	xx, xy = new(big.Int), new(big.Int)
	a, b := x.Bits(), y.Bits()
	square, product := room(xx, 2*len(a)), room(xy, len(a)+len(b))
	parallel.SqrMul(square, product, a, b, e.Threads)
	return xx.SetBits(square), setSigned(xy, product, x.Sign()*y.Sign())
}

// Products multiplies each pair. A backend with threads of its own takes the
// pairs in turn; any other takes them side by side.
func (e Engine) Products(pairs ...[2]*big.Int) []*big.Int {
	products := make([]*big.Int, len(pairs))
	_, threaded := e.Backend.(backends.Parallel)
	if threaded || len(pairs[0][0].Bits()) < parallelWords {
		for i, pair := range pairs {
			products[i] = e.Mul(new(big.Int), pair[0], pair[1])
		}
		return products
	}
	Each(len(pairs), e.Threads, func(i int) {
		products[i] = e.Mul(new(big.Int), pairs[i][0], pairs[i][1])
	})
	return products
}

// Both runs f and g, side by side with half the threads each if there are two.
func (e Engine) Both(f, g func(Engine)) {
	if e.Threads < 2 {
		f(e)
		g(e)
		return
	}
	var group sync.WaitGroup
	group.Go(func() { f(Engine{e.Backend, e.Threads / 2}) })
	g(Engine{e.Backend, e.Threads - e.Threads/2})
	group.Wait()
}

// room returns n words for a result that will become z. New storage has a
// little to spare, so that a sum or a small multiple fits in place.
func room(z *big.Int, n int) []big.Word {
	if words := z.Bits(); cap(words) >= n {
		return words[:n]
	}
	return backends.NewWords(n + min(n/8, 64) + 4)[:n]
}

func setSigned(z *big.Int, words []big.Word, sign int) *big.Int {
	z.SetBits(words)
	if sign < 0 {
		z.Neg(z)
	}
	return z
}

// Fastest returns an engine for work that takes no options.
func Fastest() Engine {
	if b, err := ntt.Open(); err == nil {
		return Engine{Backend: b, Threads: runtime.GOMAXPROCS(0)}
	}
	return Engine{Backend: fft.Backend{}, Threads: runtime.GOMAXPROCS(0)}
}
