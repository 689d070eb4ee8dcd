package ntt

// shape lays a transform out as a matrix, row after row. Its first levels pair
// words of one column, and its last levels words of one row, so that it takes
// three passes over memory, whatever its length:
//
//  1. The columns are transformed a strip at a time, straight from the limbs.
//  2. Each row is transformed, multiplied pointwise, and transformed back.
//  3. The columns are transformed back, and go straight into the limbs of the result.
//
// Only as many rows are kept as the product has, and the columns' transforms are
// truncated to match. So time and memory grow by a row at a time, not by doubling.
type shape struct {
	height  int // rows in the full transform: a power of two
	rows    int // rows in use
	columns int // words in a row: a power of two, and at least a leaf
	width   int // columns in a strip
}

// Halving or doubling any of these changes the time of a long product by under 5%.
const (
	stripWords   = 1 << 15 // a strip fits the second-level cache
	rowLog       = 15      // and so do two rows, until the height is at its limit
	maxHeightLog = 8       // which keeps a strip 128 words wide: runs that memory serves well
	minStrips    = 8       // so that threads have something to share
)

// newShape returns the shape for a product of that many limbs.
func newShape(limbs int) shape {
	log := max(log2(limbs), leafLog)
	// At least 32 rows make the steps small, and share well among threads.
	columnsLog := max(leafLog, min(log-5, rowLog), log-maxHeightLog)
	s := shape{height: 1 << (log - columnsLog), columns: 1 << columnsLog}
	s.rows = (limbs + s.columns - 1) / s.columns
	s.width = min(stripWords/s.height, s.columns/minStrips)
	return s
}

func (s shape) strips() int { return s.columns / s.width }
func (s shape) limbs() int  { return s.rows * s.columns }
