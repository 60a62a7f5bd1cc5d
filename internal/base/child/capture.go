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

func (c *capture) start() (err error) {
	c.read, c.write, err = os.Pipe()
	if err != nil {
		return err
	}
	c.done = make(chan struct{})
	go func() {
		_, _ = io.Copy(c, c.read)
		close(c.done)
	}()
	return nil
}

func (c *capture) Write(p []byte) (int, error) {
	const (
		head = 4 << 10
		tail = 32 << 10
	)
	c.kept = append(c.kept, p...)
	if len(c.kept) > head+2*tail {
		end := c.kept[len(c.kept)-tail:]
		c.kept = append(c.kept[:head], "\n[...]\n"...)
		c.kept = append(c.kept, end...)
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
