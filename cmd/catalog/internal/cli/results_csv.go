package cli

import (
	"encoding/csv"
	"io"

	"github.com/catalog/catalog/cmd/catalog/internal/simulate"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
)

// writeCSV writes one row for each run and time: the run's setting, the time, and each
// observable. A value that is not finite is left empty. There must be at least one run.
func writeCSV(w io.Writer, runs []simulate.Run) error {
	var header []string
	for _, a := range runs[0].Setting {
		header = append(header, a.Name)
	}
	header = append(header, "time")
	header = append(header, runs[0].Names...)
	for i, name := range header {
		header[i] = view.Inert(name)
	}
	out := csv.NewWriter(w)
	if err := out.Write(header); err != nil {
		return err
	}
	cell := func(value float64) string {
		if !finite(value) {
			return ""
		}
		return simulate.FormatNumber(value)
	}
	for _, run := range runs {
		for i, time := range run.Times {
			row := make([]string, 0, len(header))
			for _, a := range run.Setting {
				row = append(row, cell(a.Value))
			}
			row = append(row, cell(time))
			for _, values := range run.Values {
				row = append(row, cell(values[i]))
			}
			if err := out.Write(row); err != nil {
				return err
			}
		}
	}
	out.Flush()
	return out.Error()
}
