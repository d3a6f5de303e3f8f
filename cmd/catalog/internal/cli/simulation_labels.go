package cli

import (
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/simulate"
)

// label returns what a column of the table of --values says of a run.
func (s *simulation) label(column labelColumn, run int) string {
	return column.cells[run*len(column.cells)/len(s.settings)]
}

// labelHeadings returns those of the labels in the output, where none may be that of another column.
func (s *simulation) labelHeadings() []string {
	taken := append([]string{"time"}, s.names...)
	return lists.Map(s.labels, func(column labelColumn) string {
		heading := column.heading
		for slices.Contains(taken, heading) || s.settings[0].Has(heading) {
			heading += "_label"
		}
		taken = append(taken, heading)
		return heading
	})
}

// legend returns a function that names a run in a plot, given the variables that tell the curves apart.
// The words of a table stand for its values, unless two rows have the same.
func (s *simulation) legend(varied []string) func(outcome) string {
	worded := slices.DeleteFunc(slices.Clone(s.labels), func(column labelColumn) bool { return column.numeric })
	words := func(run outcome) []string {
		return lists.Map(worded, func(column labelColumn) string { return s.label(column, run.index) })
	}
	distinct := map[string]bool{}
	for _, run := range s.runs {
		distinct[strings.Join(words(run), "\n")] = true
	}
	if len(worded) > 0 && len(distinct) == len(worded[0].cells) {
		varied = slices.DeleteFunc(slices.Clone(varied), s.tabled.Has)
	}
	return func(run outcome) string {
		names := append(words(run), settingLabel(run.setting, varied))
		return strings.Join(slices.DeleteFunc(names, func(name string) bool { return name == "" }), ", ")
	}
}

// settingLabel returns the values that a setting gives some variables, as short as they are printed.
func settingLabel(setting simulate.Setting, names []string) string {
	shown := setting.Only(names)
	for i, a := range shown {
		shown[i].Value, _ = strconv.ParseFloat(shortNumber(a.Value), 64)
	}
	return shown.String()
}
