package experiments

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twopath/twopath/configs"
	"github.com/twopath/twopath/internal/base/safe"
	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/textio"
	"github.com/twopath/twopath/internal/config/yamltree"
)

var configKeys = []string{
	"name", "folder", "extends", "instances", "seeds", "baseline", "variants", "set", "targets",
	"reference_clock", "report", "slurm", "experiments",
}

// config is a file's keys on top of those of the config that it extends, not yet interpreted.
type config struct {
	root     yamltree.Node
	keys     map[string]yamltree.Node
	variants []yamltree.Node
	sets     []yamltree.Node
}

const embeddedPrefix = "(built-in) "

// resolvePath makes a path in a config relative to that config's file.
func resolvePath(at yamltree.Node, path string) string {
	if filepath.IsAbs(path) || strings.HasPrefix(at.File, embeddedPrefix) {
		return path
	}
	return filepath.Join(filepath.Dir(at.File), path)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// reader counts the files behind one config, which ends a circle of them.
type reader struct{ files int }

// read takes a file, relative to the config at from, or else an embedded config's name.
func (r *reader) read(name string, from yamltree.Node) (*config, error) {
	const mostFiles = 100
	if r.files++; r.files > mostFiles {
		return nil, from.Errorf("over %d configs are included; do they include each other?", mostFiles)
	}
	var text textio.Text
	data, err := configs.Read(name)
	switch path := resolvePath(from, name); {
	case err == nil && (!isFile(path) || strings.HasPrefix(from.File, embeddedPrefix)):
		text = textio.Text{File: embeddedPrefix + name + ".yaml", Content: string(data)}
	default:
		text, err = textio.ReadFile(path, yamltree.MaxBytes)
		if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(name, "./") {
			err = suggest.Unknown("config", name, configs.Names())
		}
	}
	if err != nil && from.File != "" {
		err = from.Errorf("%w", err)
	}
	if err != nil {
		return nil, err
	}
	root, err := yamltree.Parse(text)
	if err != nil {
		return nil, err
	}
	return r.parse(root)
}

func (r *reader) parse(root yamltree.Node) (*config, error) {
	fields, err := root.Fields()
	if err != nil {
		return nil, err
	}
	c := &config{keys: map[string]yamltree.Node{}}
	if at := slices.IndexFunc(fields, func(f yamltree.Node) bool { return f.Key == "extends" }); at >= 0 {
		base, err := fields[at].Value()
		if err != nil {
			return nil, err
		}
		if c, err = r.read(base, fields[at]); err != nil {
			return nil, err
		}
		// Another experiment must not land in its base's folder by accident.
		delete(c.keys, "name")
		delete(c.keys, "folder")
	}
	c.root = root
	for _, field := range fields {
		switch {
		case field.Key == "variants" && field.Kind == yamltree.Map:
			c.addVariants(field.Items)
		case field.Key == "variants":
			return nil, field.Errorf("variants needs one entry for each, such as `mine: {algorithm: grasp, iterations: 100}`")
		case field.Key == "set" && field.Kind == yamltree.Map:
			c.sets = append(c.sets, field.Items...)
		case field.Key == "set":
			return nil, field.Errorf("set needs `key: value` pairs")
		case slices.Contains(configKeys, field.Key):
			c.keys[field.Key] = field
		case !strings.HasPrefix(field.Key, "x_"):
			return nil, field.Errorf("%w", suggest.Unknown("key", field.Key, configKeys))
		}
	}
	return c, nil
}

func (c *config) addVariants(variants []yamltree.Node) {
	inherited := c.variants
	for _, v := range variants {
		if at := slices.IndexFunc(inherited, func(old yamltree.Node) bool { return old.Key == v.Key }); at >= 0 {
			c.variants[at] = v
		} else {
			c.variants = append(c.variants, v)
		}
	}
}

func (c *config) text(key, otherwise string) (string, error) {
	if node, set := c.keys[key]; set {
		return node.Value()
	}
	return otherwise, nil
}

// identity returns the experiment's name, and its default folder below results/local.
func (c *config) identity() (name, folder string, err error) {
	file := strings.TrimPrefix(filepath.Base(c.root.File), embeddedPrefix)
	if name, err = c.text("name", strings.TrimSuffix(file, filepath.Ext(file))); err != nil {
		return "", "", err
	}
	if folder, err = c.text("folder", safe.FileName(name)); err == nil && !filepath.IsLocal(folder) {
		err = c.keys["folder"].Errorf("folder must stay inside results/local; use --out for any other place")
	}
	return name, folder, err
}

// parts returns the configs of a bundle, or nil if this is one experiment.
func (r *reader) parts(c *config) (parts []*config, err error) {
	list, isBundle := c.keys["experiments"]
	if !isBundle {
		return nil, nil
	}
	for _, key := range configKeys {
		if node, set := c.keys[key]; set && !slices.Contains([]string{"name", "folder", "extends", "experiments"}, key) {
			return nil, node.Errorf("%s cannot stand beside experiments; move it into one of them", key)
		}
	}
	if len(c.variants) > 0 || len(list.Elements()) == 0 {
		return nil, list.Errorf("experiments needs a list of configs, and no variants beside it")
	}
	for _, item := range list.Elements() {
		var part *config
		if item.Kind == yamltree.Map {
			part, err = r.parse(item)
		} else {
			part, err = r.read(item.Text, item)
		}
		if err != nil {
			return nil, err
		}
		if _, nested := part.keys["experiments"]; nested {
			return nil, item.Errorf("a list of experiments cannot hold another")
		}
		parts = append(parts, part)
	}
	return parts, nil
}

func parseBool(n yamltree.Node) (bool, error) {
	switch strings.ToLower(n.Text) {
	case "true", "yes", "on":
		return true, nil
	case "false", "no", "off":
		return false, nil
	}
	return false, n.Errorf("%s is true or false, not %.40q", n.Key, n.Text)
}
