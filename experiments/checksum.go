package experiments

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"sync"
	"time"
)

// checksums saves reading a large file again after each run.
var checksums = struct {
	sync.Mutex
	byPath map[string]knownFile
}{byPath: map[string]knownFile{}}

type knownFile struct {
	info     os.FileInfo
	checksum string
}

func (k knownFile) isStill(now os.FileInfo) bool {
	sameFile := k.info != nil && os.SameFile(k.info, now)
	return sameFile && k.info.Size() == now.Size() && k.info.ModTime().Equal(now.ModTime())
}

// checksumOf is the SHA-256 of a regular file, and empty for anything else.
func checksumOf(path string) string {
	// A file that was changed more recently could change again within its time's resolution.
	const settled = 3 * time.Second
	info, err := os.Stat(path)
	if err != nil {
		return ""
	}
	checksums.Lock()
	defer checksums.Unlock()
	if known := checksums.byPath[path]; known.isStill(info) {
		return known.checksum
	}
	hash := sha256.New()
	hashed := copyRegularFile(hash, path)
	if !hashed {
		return ""
	}
	checksum := hex.EncodeToString(hash.Sum(nil))
	if time.Since(info.ModTime()) > settled {
		checksums.byPath[path] = knownFile{info, checksum}
	}
	return checksum
}

func copyRegularFile(to io.Writer, path string) (ok bool) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	_, _ = io.Copy(to, file)
	return true
}
