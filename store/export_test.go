package store

// SetStageSize lets a small model take many stages.
func (c *Catalogue) SetStageSize(size int) { c.stageSize = size }
