package child

import (
	"strings"
	"sync"
)

// capture keeps both ends of a stream, however much a program prints.
type capture struct {
	mutex sync.Mutex
	kept  []byte
}

func (c *capture) Write(p []byte) (int, error) {
	const (
		head = 4 << 10
		tail = 32 << 10
	)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.kept = append(c.kept, p...)
	if len(c.kept) > head+2*tail {
		end := c.kept[len(c.kept)-tail:]
		c.kept = append(c.kept[:head], "\n[...]\n"...)
		c.kept = append(c.kept, end...)
	}
	return len(p), nil
}

func (c *capture) String() string {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return string(c.kept)
}

// mostWords is the room for a program's output in a message, in bytes.
const mostWords = 2000

// LastWords is the end of what a program printed, for a message.
func LastWords(output string) string {
	output = strings.TrimSpace(output)
	if len(output) > mostWords {
		output = "[...] " + output[len(output)-mostWords:]
	}
	return strings.ToValidUTF8(output, "?")
}

// lastWordsOfGo ends with the start of a Go program's report of its crash, if there is one. The
// cause stands there, and the stacks that follow can be very long.
func lastWordsOfGo(output string) string {
	crash := max(strings.LastIndex(output, "panic: "), strings.LastIndex(output, "fatal error: "))
	if crash >= 0 {
		output = output[:min(len(output), crash+mostWords/2)]
	}
	return LastWords(output)
}
