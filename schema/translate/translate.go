package translate

import "github.com/catalog/catalog/schema/model"

// To returns the plain model m in the convention of target.
func To(m *model.Model, target model.Notation) (*model.Model, error) {
	if m.Notation == target {
		return m, nil
	}
	return nil, model.Diagnostics{{Cause: "translation between notations is not supported"}}
}
