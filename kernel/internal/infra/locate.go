package infra

import (
	"context"
	"math"

	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Locator finds ideals on the principal cycle, in about √R operations each.
type Locator struct {
	table     *table
	search    *search // nil when the table holds the whole cycle
	sigma     int64
	regulator float64
}

// giantCost is the time of a giant step, in baby steps.
const giantCost = 8

// NewLocator prepares for about that many searches in an order that is in reach.
func NewLocator(ctx context.Context, o ring.Order, regulator float64, searches, threads int) (*Locator, error) {
	t, err := newTable(ctx, newField(o), int(math.Sqrt(giantCost*regulator*float64(searches)/float64(2*threads))))
	if err != nil {
		return nil, err
	}
	l := &Locator{table: t, sigma: o.Sigma, regulator: regulator}
	if t.period == 0 {
		l.search = newSearch(t, threads)
	}
	return l, nil
}

// Locate returns a distance of the reduced invertible ideal i, or false, which
// proves that i is not principal. An ideal near the origin gets its small
// distance, of either sign. progress may be nil.
func (l *Locator) Locate(ctx context.Context, i ring.Ideal, progress func(float64)) (float64, bool, error) {
	target := l.table.ideal(i.Q.Int64()/l.sigma, 2*i.P.Int64()/l.sigma)
	if distance, ok := l.table.lookUp(target); ok || l.search == nil {
		return distance, ok, nil
	}
	// Moving the mirror image on by i's distance brings it to the origin.
	distance, ok := l.search.scanFar(ctx, l.table.ideal(target.a, -target.b), 0, l.regulator, progress)
	return distance, ok && ctx.Err() == nil, ctx.Err()
}
