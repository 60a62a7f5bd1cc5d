package internal

import (
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	_ "github.com/twopath/twopath/cmd/twopath/cli"
	"github.com/twopath/twopath/solver"
)

const module = "github.com/twopath/twopath/"

// mayImport keeps data moving one way. A folder stands for all below it that has no
// entry of its own. Each may also import from itself and from internal/base.
var mayImport = map[string][]string{
	"internal/base":    nil,
	"configs":          nil,
	"results":          nil,
	"solver":           {"internal/host"},
	"internal/host":    {"solver"},
	"internal/records": {"solver"},
	"internal/export":  {"solver", "analysis/chart"},

	"experiments":       {"solver", "internal/host", "internal/records", "configs"},
	"experiments/slurm": {"solver", "internal/records", "experiments"},
	"experiments/tune":  {"solver", "internal/records", "experiments", "analysis/stats"},

	"analysis/stats":   nil,
	"analysis/chart":   nil,
	"analysis/study":   {"internal/records", "analysis/stats"},
	"analysis/render":  {"internal/records", "analysis/chart"},
	"analysis/compare": append([]string{"solver"}, reportParts...),
	"analysis/paper":   append([]string{"solver", "analysis/compare"}, reportParts...),
	"analysis":         append([]string{"solver", "analysis/compare", "analysis/paper"}, reportParts...),

	"internal/check": {
		"solver", "results", "internal/records", "experiments",
		"analysis/study", "analysis/stats", "analysis/compare", "analysis/paper",
	},

	"cmd": {
		"solver", "configs", "experiments", "analysis", "internal/check", "internal/host", "internal/records",
		"experiments/tune", "experiments/slurm", "internal/export", "analysis/render", "analysis/chart",
	},
	"examples": {"solver", "cmd", "analysis"},
}

var reportParts = []string{
	"internal/records", "analysis/study", "analysis/stats", "analysis/render",
	"analysis/chart",
}

func layerOf(path string) string {
	for ; path != "."; path = filepath.Dir(path) {
		if _, listed := mayImport[path]; listed {
			return path
		}
	}
	return ""
}

// sourceFiles parses all but the tests and their helpers, by their path from the module's root.
func sourceFiles(t *testing.T) map[string]*ast.File {
	files := map[string]*ast.File{}
	err := filepath.WalkDir("..", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if slices.Contains([]string{"testdata", "testkit", ".tools", ".git"}, entry.Name()) &&
			entry.IsDir() {
			return fs.SkipDir
		}
		if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			fromRoot := strings.TrimPrefix(path, "../")
			files[fromRoot], err = parser.ParseFile(token.NewFileSet(), path, nil, 0)
		}
		return err
	})
	if err != nil || len(files) == 0 {
		t.Fatal("found no sources: ", err)
	}
	return files
}

func TestImportsKeepTheirDirection(t *testing.T) {
	for path, file := range sourceFiles(t) {
		layer := layerOf(path)
		if layer == "" {
			t.Errorf("%s is in no layer; add its folder to mayImport", path)
		}
		allowed := append([]string{layer, "internal/base"}, mayImport[layer]...)
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			own, isOwn := strings.CutPrefix(imported, module)
			if isOwn && !slices.Contains(allowed, layerOf(own)) {
				t.Errorf("%s imports %s", path, own)
			}
			if strings.Contains(imported, "yaml.v3") && layer != "experiments" {
				t.Errorf("%s imports the YAML library", path)
			}
		}
	}
}

func TestTheHarnessKnowsNoMethodByName(t *testing.T) {
	harness := []string{
		"experiments", "experiments/slurm",
		"internal/records", "experiments/tune", "internal/check",
	}
	for path, file := range sourceFiles(t) {
		if !slices.Contains(harness, layerOf(path)) {
			continue
		}
		for node := range ast.Preorder(file) {
			literal, isLiteral := node.(*ast.BasicLit)
			if !isLiteral {
				continue
			}
			text, _ := strconv.Unquote(literal.Value)
			if _, err := solver.Lookup(text); err == nil {
				t.Errorf("%s names the method %s", path, text)
			}
		}
	}
}

// constantsIn has the names that a package gives to plain strings.
func constantsIn(files map[string]*ast.File, dir string) *types.Package {
	known := types.NewPackage(dir, "known")
	for path, file := range files {
		if filepath.Dir(path) != dir {
			continue
		}
		for node := range ast.Preorder(file) {
			spec, isValue := node.(*ast.ValueSpec)
			if !isValue || spec.Values == nil {
				continue
			}
			if literal, ok := spec.Values[0].(*ast.BasicLit); ok && literal.Kind == token.STRING {
				value := constant.MakeFromLiteral(literal.Value, token.STRING, 0)
				known.Scope().Insert(types.NewConst(token.NoPos, known, spec.Names[0].Name, types.Typ[types.String], value))
			}
		}
	}
	return known
}

// A lazy pattern that is flawed would otherwise show only where it is first used.
func TestEveryLazyPatternCompiles(t *testing.T) {
	count := 0
	files := sourceFiles(t)
	for path, file := range files {
		for node := range ast.Preorder(file) {
			call, isCall := node.(*ast.CallExpr)
			if !isCall || types.ExprString(call.Fun) != "lazy.Regexp" {
				continue
			}
			count++
			pattern, err := types.Eval(token.NewFileSet(), constantsIn(files, filepath.Dir(path)),
				token.NoPos, types.ExprString(call.Args[0]))
			if err == nil {
				_, err = regexp.Compile(constant.StringVal(pattern.Value))
			}
			if err != nil {
				t.Error(path, err)
			}
		}
	}
	if count == 0 {
		t.Error("found no pattern")
	}
}
