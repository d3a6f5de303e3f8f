package acceptance

// A reader of .net files, with its own arithmetic. It compares two networks by their
// fluxes and observables in one arbitrary state, so that it sees through any way to write a rate.

import (
	"fmt"
	"hash/fnv"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type netFile struct {
	definitions map[string]string // of parameters and functions
	values      map[string]float64
	species     map[string]string // canonical forms, by index
	reactions   int               // that change something
	// facts has each initial amount, flux and weight in an observable, by a description in
	// canonical forms. spelt has that description as the file writes it.
	facts map[string]float64
	spelt map[string]string
}

// arbitraryAmount gives a species an amount from 0.5 to 1.5 that depends only on its form.
func arbitraryAmount(form string) float64 {
	hash := fnv.New32a()
	hash.Write([]byte(form))
	return 0.5 + float64(hash.Sum32()%1000)/1000
}

// netLine is a statement of a .net file.
type netLine struct {
	fields  []string
	comment string
}

// readNetBlocks returns the statements of each block, by its name.
func readNetBlocks(text string) map[string][]netLine {
	blocks := map[string][]netLine{}
	block := ""
	for line := range strings.Lines(text) {
		line, comment, _ := strings.Cut(line, "#")
		switch fields := strings.Fields(line); {
		case len(fields) < 2:
		case fields[0] == "begin":
			block = fields[1]
		case fields[0] == "end":
			block = ""
		default:
			blocks[block] = append(blocks[block], netLine{fields: fields, comment: comment})
		}
	}
	return blocks
}

func readNetFile(text string) *netFile {
	blocks := readNetBlocks(text)
	f := &netFile{
		definitions: map[string]string{}, values: map[string]float64{}, species: map[string]string{},
		facts: map[string]float64{}, spelt: map[string]string{},
	}
	for _, line := range slices.Concat(blocks["parameters"], blocks["functions"]) {
		fields := line.fields
		f.definitions[strings.TrimSuffix(fields[1], "()")] = strings.Join(fields[2:], "")
	}
	spellings := map[string]string{"0": "0"}
	for _, line := range blocks["species"] {
		fields := line.fields
		f.species[fields[0]], spellings[fields[0]] = canonicalSpecies(fields[1]), fields[1]
		f.note("amount "+f.species[fields[0]], "amount of "+fields[1], f.evaluate(fields[2]))
	}
	for _, line := range blocks["groups"] {
		fields := line.fields
		f.readGroup(fields[1], strings.Join(fields[2:], ""), spellings)
	}
	for _, line := range blocks["reactions"] {
		fields := line.fields
		from, to := sideOf(fields[1], f.species), sideOf(fields[2], f.species)
		if from != to {
			f.reactions++
			spelt := "flux of " + sideOf(fields[1], spellings) + " -> " + sideOf(fields[2], spellings)
			f.note("flux "+from+" -> "+to, spelt, f.flux(fields[1], fields[3:]))
		}
	}
	return f
}

func (f *netFile) note(key, spelt string, value float64) {
	f.facts[key] += value
	f.spelt[key] = spelt
}

func sideOf(indices string, names map[string]string) string {
	var side []string
	for index := range strings.SplitSeq(indices, ",") {
		side = append(side, names[index])
	}
	slices.Sort(side)
	return strings.Join(side, " + ")
}

// helperGroup matches the groups that catalog adds for its own rates.
var helperGroup = regexp.MustCompile(`^(amount|matches)_\d+$`)

func (f *netFile) readGroup(name, terms string, spellings map[string]string) {
	f.values[name] = 0
	for term := range strings.FieldsFuncSeq(terms, func(r rune) bool { return r == ',' }) {
		weight, index := 1.0, term
		if factor, rest, found := strings.Cut(term, "*"); found {
			weight, index = f.evaluate(factor), rest
		}
		f.values[name] += weight * arbitraryAmount(f.species[index])
		if !helperGroup.MatchString(name) {
			f.note(name+" "+f.species[index], name+" of "+spellings[index], weight)
		}
	}
}

func (f *netFile) flux(reactants string, law []string) float64 {
	var x, constants []float64
	massAction := 1.0
	for index := range strings.SplitSeq(reactants, ",") {
		if index != "0" {
			x = append(x, arbitraryAmount(f.species[index]))
			massAction *= x[len(x)-1]
		}
	}
	if len(law) == 1 {
		return f.evaluate(law[0]) * massAction
	}
	for _, name := range law[1:] {
		constants = append(constants, f.evaluate(name))
	}
	kind := law[0]
	if factor, rest, found := strings.Cut(kind, "*"); found {
		kind, constants[0] = rest, constants[0]*f.evaluate(factor)
	}
	switch kind {
	case "Sat":
		for i, k := range constants[1:] {
			massAction /= k + x[i]
		}
		return constants[0] * massAction
	case "MM":
		b := x[0] - constants[1] - x[1]
		free := (b + math.Sqrt(b*b+4*x[0]*constants[1])) / 2
		return constants[0] * x[1] * free / (constants[1] + free)
	}
	raised := math.Pow(x[0], constants[2])
	return constants[0] * raised / (math.Pow(constants[1], constants[2]) + raised) * massAction / x[0]
}

// differences lists the facts in which got is not f, within one part in a million.
func (f *netFile) differences(got *netFile) []string {
	var found []string
	for key, want := range f.facts {
		value, present := got.facts[key]
		alike := value == want || math.IsNaN(value) && math.IsNaN(want) || math.Abs(value-want) <= 1e-6*math.Abs(want)
		if !present {
			found = append(found, "missing: "+f.spelt[key])
		} else if !alike {
			found = append(found, fmt.Sprintf("%.7g times too large: %s", value/want, f.spelt[key]))
		}
	}
	for key := range got.facts {
		if _, present := f.facts[key]; !present {
			found = append(found, "extra: "+got.spelt[key])
		}
	}
	slices.SortFunc(found, func(a, b string) int { return len(a) - len(b) })
	return found
}

var netToken = regexp.MustCompile(`[0-9.]+(?:[eE][-+]?\d+)?|\w+|[<>=!]=|&&|\|\||\S`)

// arithmetic evaluates an expression as the solvers do.
type arithmetic struct {
	file   *netFile
	tokens []string
}

func (f *netFile) evaluate(text string) float64 {
	a := &arithmetic{file: f, tokens: append(netToken.FindAllString(text, -1), "")}
	value := a.level(0)
	if len(a.tokens) != 1 {
		panic("cannot read " + text)
	}
	return value
}

func (a *arithmetic) take(choices ...string) string {
	token := a.tokens[0]
	if !slices.Contains(choices, token) {
		return ""
	}
	a.tokens = a.tokens[1:]
	return token
}

var netOperators = [][]string{{"||"}, {"&&"}, {"<", "<=", ">", ">=", "==", "!="}, {"+", "-"}, {"*", "/"}, {"^"}}

func (a *arithmetic) level(i int) float64 {
	if i >= len(netOperators)-1 && a.take("-") != "" {
		return -a.level(i)
	}
	if i == len(netOperators) {
		return a.primary()
	}
	x := a.level(i + 1)
	for op := a.take(netOperators[i]...); op != ""; op = a.take(netOperators[i]...) {
		y := a.level(i + 1)
		holds := map[string]bool{
			"||": x != 0 || y != 0, "&&": x != 0 && y != 0,
			"<": x < y, "<=": x <= y, ">": x > y, ">=": x >= y, "==": x == y, "!=": x != y,
		}[op]
		x = map[string]float64{"+": x + y, "-": x - y, "*": x * y, "/": x / y, "^": math.Pow(x, y)}[op]
		if holds {
			x = 1
		}
	}
	return x
}

var netFunctions = map[string]func(float64) float64{
	"": func(x float64) float64 { return x }, "exp": math.Exp, "ln": math.Log, "log10": math.Log10, "log2": math.Log2,
	"sqrt": math.Sqrt, "abs": math.Abs, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "tanh": math.Tanh,
	"asin": math.Asin, "acos": math.Acos, "atan": math.Atan, "sinh": math.Sinh, "cosh": math.Cosh,
	"rint": func(x float64) float64 { return math.Floor(x + 0.5) },
}

func (a *arithmetic) primary() float64 {
	a.take("+")
	name := ""
	if a.tokens[0] != "(" {
		name = a.take(a.tokens[0])
	}
	var args []float64
	if a.take("(") != "" {
		for a.take(")") == "" {
			args = append(args, a.level(0))
			a.take(",")
		}
	}
	switch {
	case args == nil:
		return a.file.value(name)
	case name == "if" && args[0] != 0:
		return args[1]
	case name == "if":
		return args[2]
	case name == "min":
		return slices.Min(args)
	case name == "max":
		return slices.Max(args)
	case name == "mratio": // any function that tells its arguments apart will do
		return args[0] + 2*args[1] + 3*args[2]
	}
	return netFunctions[name](args[0])
}

func (f *netFile) value(name string) float64 {
	if value, known := f.values[name]; known {
		return value
	}
	if definition, defined := f.definitions[name]; defined {
		f.values[name] = f.evaluate(definition)
		return f.values[name]
	}
	if value, found := map[string]float64{"time": 0.7, "_pi": math.Pi, "_e": math.E}[name]; found {
		return value
	}
	value, err := strconv.ParseFloat(name, 64)
	if err != nil {
		panic(err)
	}
	return value
}
