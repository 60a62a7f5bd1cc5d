package solver

import (
	"maps"
	"slices"
	"strings"

	"github.com/twopath/twopath/internal/base/suggest"
	"github.com/twopath/twopath/internal/base/textio"
)

// Method is a registered algorithm.
type Method struct {
	Name, Summary string
	build         func(*Params) Algorithm
}

var methods = map[string]Method{}

// Register makes a method available by name to the command line and to configs.
// build reads the method's parameters from p, all of them on every call.
// Call Register from init or main; it panics if the name is taken.
func Register(name, summary string, build func(p *Params) Algorithm) {
	if _, taken := methods[name]; taken {
		panic("solver: algorithm " + name + " is registered twice")
	}
	methods[name] = Method{name, summary, build}
}

// Methods lists the registered methods by name.
func Methods() []Method {
	var list []Method
	for _, name := range slices.Sorted(maps.Keys(methods)) {
		list = append(list, methods[name])
	}
	return list
}

// Lookup finds a registered method, whose name may be written in any case.
func Lookup(name string) (Method, error) {
	if method, isExact := methods[name]; isExact {
		return method, nil
	}
	for _, method := range Methods() {
		if strings.EqualFold(method.Name, name) {
			return method, nil
		}
	}
	return Method{}, suggest.Unknown("algorithm", name, slices.Sorted(maps.Keys(methods)))
}

// Params lists the method's parameters with their defaults.
func (m Method) Params() []Param {
	var p Params
	m.build(&p)
	return p.declared
}

// New returns the method with the given settings, and every parameter's resulting value.
// A bad setting gives a [*ParamError].
func (m Method) New(settings map[string]string) (Algorithm, []Param, error) {
	p := Params{settings: map[string]string{}, spellings: map[string]string{}}
	for key, value := range settings {
		p.settings[textio.Key(key)] = value
	}
	algorithm := m.build(&p)
	var names []string
	for _, param := range p.declared {
		names = append(names, param.Name)
	}
	for _, key := range slices.Sorted(maps.Keys(p.settings)) {
		if !slices.Contains(names, key) {
			return nil, nil, &ParamError{key, suggest.Unknown("parameter of "+m.Name, key, names)}
		}
	}
	if p.err != nil {
		return nil, nil, p.err
	}
	return algorithm, p.declared, nil
}
