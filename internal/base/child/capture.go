package child

import (
	"io"
	"os"
	"time"
)

// capture keeps both ends of a stream, however much a program prints.
type capture struct {
	read, write *os.File
	kept        []byte
	done        chan struct{}
}

func (c *capture) start() (_ *os.File, err error) {
	if c.read, c.write, err = os.Pipe(); err != nil {
		return nil, err
	}
	c.done = make(chan struct{})
	go func() {
		_, _ = io.Copy(c, c.read)
		close(c.done)
	}()
	return c.write, nil
}

func (c *capture) Write(p []byte) (int, error) {
	const head, tail = 4 << 10, 32 << 10
	if c.kept = append(c.kept, p...); len(c.kept) > head+2*tail {
		c.kept = append(append(c.kept[:head], "\n[...]\n"...), c.kept[len(c.kept)-tail:]...)
	}
	return len(p), nil
}

func (c *capture) finish() string {
	if c.done == nil {
		return ""
	}
	c.write.Close()
	// A process that left the group may hold the pipe open for ever.
	_ = c.read.SetReadDeadline(time.Now().Add(patience))
	<-c.done
	c.read.Close()
	return string(c.kept)
}
