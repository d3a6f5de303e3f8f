package web

import (
	"context"
	"errors"
	"time"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine/audit"
)

const (
	auditTimeLimit   = 5 * time.Minute
	overviewPatience = 300 * time.Millisecond // how long the overview waits for the audit
	auditPatience    = 2 * time.Second        // and how long the audit's own page does
)

// verdict is how the audit of a version stands.
type verdict struct {
	Found   *view.Findings // nil if it is pending or has a problem
	Pending bool
	Problem string // why there is none
}

// verdict starts the audit of the version if need be, and waits a while for it.
func (req *request) verdict(patience time.Duration) (verdict, error) {
	ref := req.in.Ref
	result, err := req.audits.get(req.ctx, req.in.Version, patience, func(ctx context.Context) (verdict, error) {
		m, err := req.catalogue.Source(ctx, ref)
		if err != nil {
			return verdict{}, err
		}
		ctx, cancel := context.WithTimeout(ctx, auditTimeLimit)
		defer cancel()
		report, err := audit.Audit(ctx, m, audit.Options{})
		switch {
		case errors.Is(err, context.DeadlineExceeded):
			return verdict{Problem: "It takes too long for the explorer. Run catalog audit."}, nil
		case err != nil:
			return verdict{Problem: err.Error()}, nil
		}
		return verdict{Found: view.NewFindings(report)}, nil
	})
	if errors.Is(err, errPending) {
		return verdict{Pending: true}, nil
	}
	return result, err
}

type auditPage struct {
	verdict
	Findings *findings // nil unless there is a verdict
}

// audit draws the cycles that fail.
func (req *request) audit() error {
	result, err := req.verdict(auditPatience)
	if err != nil {
		return err
	}
	if result.Pending {
		req.w.Header().Set("Refresh", "1")
	}
	page := auditPage{verdict: result}
	if result.Found != nil {
		page.Findings = req.in.findings(result.Found, func(c view.Constraint) bool { return !c.Holds && !c.Free })
	}
	return show(req, "audit-page", frame{Title: "Audit", Tab: "audit"}, page)
}
