package acceptance

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/audit"
)

var auditSeeds = flag.Int("audit.seeds", 8, "the number of random models to audit")

// denseImbalance generates a network in BioNetGen, and returns how far it is from Wegscheider's
// condition: what is left of the logarithms of the ratios of its fluxes, in any one state, once
// Gram-Schmidt has projected out the stoichiometry of each species.
func denseImbalance(t *testing.T, text string) float64 {
	t.Helper()
	facts := bioNetGensNetwork(t, text).facts
	var logs []float64
	columns := map[string][]float64{}
	for key, forward := range facts {
		reaction, isFlux := strings.CutPrefix(key, "flux ")
		from, to, _ := strings.Cut(reaction, " -> ")
		reverse := facts["flux "+to+" -> "+from]
		if !isFlux || from > to || reverse == 0 {
			continue
		}
		for side, list := range []string{from, to} {
			for species := range strings.SplitSeq(list, " + ") {
				if columns[species] == nil {
					columns[species] = make([]float64, len(facts))
				}
				columns[species][len(logs)] += float64(2*side - 1)
			}
		}
		logs = append(logs, math.Log(forward/reverse))
	}
	var basis [][]float64
	for _, column := range columns {
		column = column[:len(logs)]
		if length := projectOut(column, basis); length > 1e-8 {
			floats.Scale(1/length, column)
			basis = append(basis, column)
		}
	}
	return projectOut(logs, basis)
}

// projectOut takes from v its parts along an orthonormal basis, and returns the length of the rest.
func projectOut(v []float64, basis [][]float64) float64 {
	for _, unit := range basis {
		floats.AddScaled(v, -floats.Dot(v, unit), unit)
	}
	return floats.Norm(v, 2)
}

// withRateTripled changes the forward rate of one of the plain rules.
func withRateTripled(t *testing.T, plain string, pick int) string {
	t.Helper()
	rules := testkit.Read(t, plain).Rules
	lines := strings.Split(plain, "\n")
	line := &lines[rules[pick%len(rules)].Pos.Line-1]
	fields := strings.Fields(*line)
	rate := len(fields) - 1
	if i := slices.IndexFunc(fields, func(f string) bool { return strings.HasSuffix(f, ",") }); i >= 0 {
		rate = i
	}
	fields[rate] = "3*" + fields[rate]
	*line = strings.Join(fields, " ")
	return strings.Join(lines, "\n")
}

// requireAuditAgrees audits some refined rules, and then those with one rate changed. The former
// must hold, unless BioNetGen's network shows that symmetry factors or sizes break balance. No
// proof reaches beyond the bound for a rule that makes or deletes complexes.
func requireAuditAgrees(t *testing.T, plain string, pick int) {
	t.Helper()
	for i, text := range []string{plain, withRateTripled(t, plain, pick)} {
		report, err := audit.Audit(t.Context(), testkit.Read(t, text), audit.Options{})
		if err != nil {
			t.Fatal(err)
		}
		t.Logf("%s by %s, with %d cycles", report.Verdict, report.Basis, report.Cycles)
		if i == 0 && report.Verdict == audit.Holds && !longRun() {
			continue
		}
		imbalance := denseImbalance(t, text)
		provable := i == 0 && !strings.Contains(fmt.Sprint(report.Doubts), "makes or deletes complexes")
		if (report.Verdict == audit.Violated) != (imbalance > 1e-3) || provable && report.Verdict == audit.Unknown {
			t.Errorf("the verdict is %s, and the imbalance %g\n%v\n%s", report.Verdict, imbalance, report.Doubts, text)
		}
	}
}

func TestAuditAgreesWithBioNetGenOnRandomModels(t *testing.T) {
	forEachSeed(t, *auditSeeds, func(t *testing.T, _ int, c chemistry, random *rand.Rand) bool {
		text, _ := c.energyModel(random, false)
		plain, _, err := plainBNGL(t, text, refine.Options{MaxExtensions: 100})
		if err != nil || strings.Count(plain, "<->") > 30 {
			return false
		}
		requireAuditAgrees(t, plain+c.bounded(), random.IntN(1000))
		return true
	})
}

func TestAuditAgreesWithBioNetGenAcrossCompartments(t *testing.T) {
	forEachSeed(t, *auditSeeds/2, func(t *testing.T, seed int, _ chemistry, random *rand.Rand) bool {
		plain, _, err := plainBNGL(t, locatedModel(random.Int()), refine.Options{MaxExtensions: 100})
		if err != nil {
			return false
		}
		report, err := audit.Audit(t.Context(), testkit.Read(t, plain), audit.Options{MaxSpecies: 120})
		if err != nil || report.Basis != audit.WholeNetwork || report.Cycles <= 2 {
			return false
		}
		requireAuditAgrees(t, plain+"generate_network()\n", seed)
		return true
	})
}
