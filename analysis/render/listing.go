package render

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/lazy"
)

// listing is what a report's page says of the report, so that the next one can replace exactly
// that, and nothing that a user has put beside it or changed.
type listing struct {
	// checksums has one for each file, as it was written.
	checksums map[string]string
	subject   []string
	isPart    bool
}

func checksum(data []byte) string { return fmt.Sprintf("%.8x", sha256.Sum256(data)) }

// meta is one element in the head of the page.
type meta struct{ Name, Content string }

// metas returns the listing of a report that has some files beside its page.
func (r Report) metas(files contents) []meta {
	metas := []meta{{"twopath-subject", strings.Join(r.Subject, " ")}}
	if r.IsPart {
		metas = append(metas, meta{"twopath-part", "true"})
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		metas = append(metas, meta{"twopath-file", name + " " + checksum(files[name])})
	}
	return metas
}

// signed returns a page with its own checksum at its end.
func signed(page []byte) []byte { return fmt.Appendf(page, "<!-- twopath %s -->\n", checksum(page)) }

var (
	// A name can lead into MoreFolder and nowhere else, whoever has edited the page.
	listedFile = lazy.Regexp(
		`<meta name="twopath-file" content="((?:` + MoreFolder + `/)?\w[\w.-]*) ([0-9a-f]+)">`)
	listedSubject = lazy.Regexp(`<meta name="twopath-subject" content="([0-9a-f ]*)">`)
	signature     = lazy.Regexp(`<!-- twopath [0-9a-f]+ -->\n`)
)

// MoreFolder is the one folder within a report's.
const MoreFolder = "more"

// listingOf reads a page. A file that is no report's page lists nothing, not even itself.
func listingOf(page []byte) listing {
	found := listing{
		checksums: map[string]string{},
		isPart:    bytes.Contains(page, []byte(`<meta name="twopath-part"`)),
	}
	for _, match := range listedFile().FindAllSubmatch(page, -1) {
		found.checksums[string(match[1])] = string(match[2])
	}
	if match := listedSubject().FindSubmatch(page); match != nil {
		found.subject = strings.Fields(string(match[1]))
		found.checksums[pageFile] = checksum(signed(signature().ReplaceAll(page, nil)))
	} else if len(found.checksums) > 0 {
		// A page that names no subject has no signature either.
		found.checksums[pageFile] = checksum(page)
	}
	return found
}

// isOn reports whether the listed report is on the results that have some marks.
func (l listing) isOn(subject []string) bool {
	isShared := func(mark string) bool { return slices.Contains(subject, mark) }
	return slices.ContainsFunc(l.subject, isShared)
}
