package table

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxLine is the longest line that is read, in bytes.
const MaxLine = 4 << 20

var errLongLine = fmt.Errorf("the line is longer than the limit of %d bytes", MaxLine)

type line struct {
	number int
	text   string
	err    error
}

// lines reads a text file in any of the usual encodings and line endings, and
// can look ahead.
type lines struct {
	in      *bufio.Reader
	ahead   []line
	count   int
	afterCR bool
	err     error // why reading stopped: io.EOF at the end
}

func newLines(r io.Reader) (*lines, error) {
	in := bufio.NewReaderSize(r, 64<<10)
	_, _ = in.Peek(2) // no more, for a person at a terminal may type only that; an error comes again later
	start, _ := in.Peek(min(in.Buffered(), 4))
	has := func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }
	var coding encoding.Encoding
	switch {
	case has("PK\x03\x04"), has("\xd0\xcf\x11\xe0"):
		return nil, errors.New("this is a workbook or an archive, not text: save the sheet as CSV")
	case has("\x1f\x8b"):
		return nil, errors.New("this file is compressed: unpack it first")
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		coding = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xfe\xff"), has("\x00"):
		coding = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case has("\xff\xfe"), len(start) > 1 && start[1] == 0:
		coding = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	default:
		return &lines{in: in}, nil
	}
	return &lines{in: bufio.NewReader(coding.NewDecoder().Reader(in))}, nil
}

// peek returns the line i places ahead, if there is one.
func (l *lines) peek(i int) (line, bool) {
	for len(l.ahead) <= i && l.err == nil {
		l.read()
	}
	if i >= len(l.ahead) {
		return line{}, false
	}
	return l.ahead[i], true
}

// drop passes n lines that have been peeked at.
func (l *lines) drop(n int) { l.ahead = l.ahead[n:] }

// waiting reports whether the next line has yet to arrive.
func (l *lines) waiting() bool { return len(l.ahead) == 0 && l.in.Buffered() <= 1 }

// read appends a line to ahead, or sets err.
func (l *lines) read() {
	var text []byte
	for {
		c, err := l.in.ReadByte()
		if l.err = err; err != nil {
			if len(text) == 0 || err != io.EOF {
				return
			}
			break
		}
		secondHalf := l.afterCR && c == '\n'
		if l.afterCR = c == '\r'; secondHalf {
			continue
		}
		if c == '\n' || c == '\r' {
			break
		}
		if len(text) <= MaxLine {
			text = append(text, c)
		}
	}
	l.count++
	if len(text) > MaxLine {
		l.ahead = append(l.ahead, line{number: l.count, err: errLongLine})
		return
	}
	if !utf8.Valid(text) {
		// Of a legacy code page only the no-break space matters to a number.
		text, _ = charmap.Windows1252.NewDecoder().Bytes(text)
	}
	// Joined files have byte-order marks inside, and old ones end in a control-Z.
	l.ahead = append(l.ahead, line{number: l.count, text: strings.Trim(string(text), "\ufeff\x1a")})
}
