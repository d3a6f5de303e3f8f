package netfree

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/nfsim"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

// run rewrites a plain model for NFsim and runs it, or refuses it before anything starts.
func (b bioNetGen) run(
	ctx context.Context, folder string, m *model.Model, options simulate.Options, progress simulate.Progress,
) (*trace, error) {
	prepared, err := nfsim.Prepare(ctx, m)
	if err != nil {
		return nil, err
	}
	prepared.Directives = append(prepared.Directives, nfsimAction(prepared, options))
	j, err := b.script(ctx, folder, prepared, progress)
	if failure, isFailure := errors.AsType[*FailedError](err); isFailure {
		return nil, nfsimFailure(failure)
	}
	if err != nil {
		return nil, err
	}
	course, err := readGDAT(j.table)
	if err != nil {
		return nil, nfsimFailure(failed(j.name, j.tail, err.Error()))
	}
	// NFsim can stop with the status of success, and leave a part of the table.
	if len(course.Times) < options.Points {
		return nil, nfsimFailure(failed(j.name, j.tail, "It stopped at time "+simulate.FormatNumber(course.End())+"."))
	}
	last := map[string]float64{}
	for i, name := range course.Names {
		last[name] = course.Last(i)
	}
	if err := nfsim.CheckEnd(m, last); err != nil {
		return nil, err
	}
	// NFsim also prints the functions that BioNetGen makes for rates.
	isVariable := func(name string) bool {
		return slices.ContainsFunc(m.Variables, func(v *model.Variable) bool { return v.Name == name })
	}
	return course.filter(isVariable), nil
}

// nfsimAction has NFsim track complexes, lifts its limit on molecules, and skips the final
// state, which BioNetGen cannot read back if a molecule binds itself.
func nfsimAction(m *model.Model, options simulate.Options) *model.Directive {
	text := fmt.Sprintf(
		`simulate({method=>"nf",prefix=>"data",t_end=>%s,n_steps=>%d,seed=>%d,print_functions=>1,`+
			`complex=>1,gml=>2000000000,get_final_state=>0,param=>"%s"})`,
		simulate.FormatNumber(options.Time), options.Points, options.Seed, nfsim.Flags(m))
	return &model.Directive{Statement: model.Statement{Text: text}, Kind: model.ActionKind}
}

// nfsimComplaints gives the cause behind each phrase that NFsim prints when it stops.
var nfsimComplaints = []struct{ phrase, cause string }{
	{phrase: "negative", cause: "A rate became negative."},
	{phrase: "already occupied", cause: "A rule bound a site that had a bond."},
	{phrase: "bad_alloc", cause: "It ran out of memory."},
	{phrase: "undefined token", cause: "A function uses a name that it does not know."},
	{phrase: "failed at parsing your reaction rules", cause: "It could not read the rules."},
	{phrase: "failed at parsing your observables", cause: "It could not read the observables."},
	{phrase: "couldn't create a system", cause: "It could not read the model."},
}

// nfsimFailure names NFsim and its cause, if it was NFsim that stopped and not BioNetGen before it.
func nfsimFailure(failure *FailedError) *FailedError {
	log := strings.ToLower(failure.Log)
	if !strings.Contains(log, "nfsim") {
		return failure
	}
	cause := "It stopped before the end."
	for _, complaint := range nfsimComplaints {
		if strings.Contains(log, complaint.phrase) {
			cause = complaint.cause
			break
		}
	}
	return &FailedError{Program: "NFsim", Output: "    " + cause + "\n    Try --method ode or ssa.", Log: failure.Log}
}
