// Package kernel solves Pell's equation x² − Dy² = N.
//
// For the least solution of x² − Dy² = 1 as two integers, call [Solve]. To send
// its digits to a file, which is faster, call [Write].
//
// A solution may have more digits than any memory holds, so the other entry
// points return a [PowerProduct]: the number found but not yet built. [Least]
// gives one for N = 1, [Solutions] one for each solution for any N, and [Unit] one
// for the fundamental unit of a discriminant. Raise it to a power, then expand it,
// write it, or reduce it modulo a number.
//
// The zero [Options] ask for the fastest way. Every answer is checked against
// its equation before it is returned.
//
// All functions and types are safe for concurrent use, change none of their
// arguments, and have stopped every goroutine they started when they return.
// After cancellation they return the context's error, as soon as the big
// product in hand is done.
package kernel
