package web

import (
	"strings"
)

type sourceFile struct {
	Name  string
	Lines []sourceLine
}

type sourceLine struct{ Anchor, Text string }

func (req *request) source() error {
	var files []sourceFile
	for i, source := range req.in.sources() {
		file := sourceFile{Name: source.Name}
		for text := range strings.Lines(source.Text) {
			line := sourceLine{Anchor: lineAnchor(i, len(file.Lines)+1), Text: strings.TrimSuffix(text, "\n")}
			file.Lines = append(file.Lines, line)
		}
		files = append(files, file)
	}
	return show(req, "source-page", frame{Title: "Source", Tab: "source"}, files)
}
