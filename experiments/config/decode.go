package config

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/experiments/config/budget"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/seeds"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/records"
)

// decode fills a Config from a document. A field that a flag sets is taken from the flag, and the
// document's own key is then not looked at.
func (r *reader) decode(doc *document, flags Flags) (*Config, error) {
	_, folder, err := doc.identity()
	if err != nil {
		return nil, err
	}
	c := &Config{Origin: doc.Origin, Folder: folder, IsList: doc.isList()}
	c.ReportFolder, err = doc.folderOr("report_folder", "", "figures/local")
	if err != nil {
		return nil, err
	}
	parts := []*document{doc}
	if c.IsList {
		c.sets = settingsOf(doc.sets)
		parts, err = r.listed(doc)
		if err != nil {
			return nil, err
		}
	}
	for _, part := range parts {
		d := decoder{document: part, flags: flags, inList: c.IsList}
		e, err := d.experiment()
		if err != nil {
			return nil, err
		}
		c.Experiments = append(c.Experiments, e)
		c.Warnings = append(c.Warnings, d.unusedKeys(e)...)
	}
	c.Warnings = slices.Concat(r.warnings, c.Warnings, c.unusedFlags(flags))
	c.Snapshot = r.snapshot
	return c, nil
}

// identity returns the experiment's name, and its default folder below results/local.
func (d *document) identity() (name, folder string, err error) {
	file := strings.TrimPrefix(filepath.Base(d.File), embeddedPrefix)
	name, err = d.valueOr("name", strings.TrimSuffix(file, filepath.Ext(file)))
	if err != nil {
		return "", "", err
	}
	folder, err = d.folderOr("folder", safe.FileName(name), "results/local")
	return name, folder, err
}

func (d *document) folderOr(key, otherwise, inside string) (string, error) {
	folder, err := d.valueOr(key, otherwise)
	if err == nil && folder != "" && !filepath.IsLocal(folder) {
		err = d.keys[key].Errorf("%s must stay inside %s; use --out for any other place", key, inside)
	}
	return folder, err
}

func (d *document) valueOr(key, otherwise string) (string, error) {
	if node, set := d.keys[key]; set {
		return node.Value()
	}
	return otherwise, nil
}

// decoder makes one Experiment. It has a method for each field or group of fields.
type decoder struct {
	*document
	flags  Flags
	inList bool
}

func (d decoder) experiment() (*Experiment, error) {
	if len(d.document.variants) == 0 {
		return nil, d.Errorf("the config has no variants")
	}
	e := &Experiment{Origin: d.Origin, sets: settingsOf(d.sets)}
	for _, fill := range []func(*Experiment) error{
		d.variants, d.name, d.clock, d.referenceClock, d.slurm, d.seedsBaselineAndReport,
		d.instances, d.targets, d.furtherIterations, d.tuning,
	} {
		if err := fill(e); err != nil {
			return nil, err
		}
	}
	return e, nil
}

func (d decoder) name(e *Experiment) (err error) {
	e.Name, _, err = d.identity()
	return err
}

func (d decoder) variants(e *Experiment) error {
	for _, node := range d.document.variants {
		v, err := decodeVariant(node)
		if err != nil {
			return err
		}
		e.Variants = append(e.Variants, v)
	}
	return nil
}

// flagOrKey is a flag's value if it has one, and otherwise the key's.
func (d decoder) flagOrKey(flag, value, key string) (text Text, isGiven bool) {
	if value != "" {
		return Text{Origin: Flag(flag), Value: value}, true
	}
	node, isGiven := d.keys[key]
	return textOf(node), isGiven
}

func (d decoder) clock(e *Experiment) (err error) {
	name, isGiven := d.flagOrKey("clock", d.flags.Clock, "clock")
	if !isGiven {
		return nil
	}
	e.Clock.IsBuiltIn = name.isEmbedded()
	e.Clock.Clock, err = budget.ParseClock(name.Value)
	if err != nil {
		return name.Errorf("%w", err)
	}
	return nil
}

func (d decoder) referenceClock(e *Experiment) (err error) {
	if node, set := d.keys["reference_clock"]; set {
		e.ReferenceClock, err = textOf(node).Bool(node.Key)
	}
	return err
}

// seedsBaselineAndReport reports the faults of all three at once.
func (d decoder) seedsBaselineAndReport(e *Experiment) error {
	return errors.Join(d.seeds(e), d.baseline(e), d.report(e))
}

func (d decoder) seeds(e *Experiment) (err error) {
	list := Text{Value: "1-10"}
	if d.flags.Seeds != "" {
		list = Text{Origin: Flag("seeds"), Value: cmp.Or(strings.TrimSpace(d.flags.Seeds), "?")}
	} else if node, set := d.keys["seeds"]; set {
		var items []string
		for _, item := range textsOf(node) {
			// An empty item must not vanish among the separators.
			items = append(items, cmp.Or(item.Value, "?"))
		}
		list = Text{Origin: originOf(node), Value: strings.Join(items, ",")}
	}
	e.Seeds, err = seeds.Parse(list.Value)
	if err != nil {
		return list.Errorf("seeds: %w", err)
	}
	return nil
}

func (d decoder) baseline(e *Experiment) error {
	node, set := d.keys["baseline"]
	if !set {
		return nil
	}
	e.Baseline = textOf(node)
	return e.Baseline.Require(node.Key)
}

func (d decoder) report(e *Experiment) error {
	node, set := d.keys["report"]
	if !set {
		e.Report = []string{"comparison"}
		return nil
	}
	for _, item := range textsOf(node) {
		name := strings.ToLower(item.Value)
		if !slices.Contains(records.ReportItems, name) {
			return item.Errorf("%w", suggest.Unknown("report", item.Value, records.ReportItems))
		}
		e.Report = append(e.Report, name)
	}
	return nil
}
