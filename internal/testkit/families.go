package testkit

import (
	"fmt"
	"strings"
)

const arrhenius = "@ Arrhenius(0.5, 0)\n"

// Scaffold is one agent with n sites, and a pattern for each pair of its ligands.
// It has n·2ⁿ⁻¹ mature extensions.
func Scaffold(n int) string {
	var b strings.Builder
	sites := make([]string, n)
	for i := range n {
		sites[i] = fmt.Sprint("s", i)
	}
	fmt.Fprintf(&b, "%%agent: S(%s)\n", strings.Join(sites, ", "))
	for i := range n {
		fmt.Fprintf(&b, "%%agent: L%d(s)\n", i)
	}
	for i := range n {
		for j := range i {
			// The costs are arbitrary: they vary from pair to pair, and none is zero.
			cost := float64((i*7+j*11)%20*10-95) / 100
			fmt.Fprintf(&b, "%%energy: 'e%[1]d_%[2]d' S(s%[1]d[1], s%[2]d[2]), L%[1]d(s[1]), L%[2]d(s[2]) @ %[3]g\n",
				i, j, cost)
		}
	}
	for i := range n {
		fmt.Fprintf(&b, "'b%[1]d' S(s%[1]d[.]), L%[1]d(s[.]) <-> S(s%[1]d[1]), L%[1]d(s[1]) "+arrhenius, i)
	}
	b.WriteString("%init: 10 S()\n")
	for i := range n {
		fmt.Fprintf(&b, "%%init: 10 L%d()\n", i)
	}
	return b.String()
}

// Chain is a homopolymer with one pattern n agents long, for n of at least 2.
func Chain(n int) string {
	var b strings.Builder
	b.WriteString("%agent: X(l, r)\n%energy: 'run' X(r[1])")
	for i := 1; i < n-1; i++ {
		fmt.Fprintf(&b, ", X(l[%d], r[%d])", i, i+1)
	}
	fmt.Fprintf(&b, ", X(l[%d]) @ -1\n", n-1)
	b.WriteString("'b' X(r[.]), X(l[.]) <-> X(r[1]), X(l[1]) " + arrhenius + "%init: 50 X()\n")
	return b.String()
}

// Cascade is n proteins in a row, each with a conformation and a drug. It has
// 3n − 1 generators.
func Cascade(n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, "%%agent: P%[1]d(u, d, i, c{off, on})\n%%agent: D%[1]d(t)\n", i)
	}
	for i := range n {
		fmt.Fprintf(&b, "%%init: 10 P%[1]d()\n%%init: 10 D%[1]d()\n"+
			"%%energy: 'on%[1]d' P%[1]d(c{on}) @ 1\n"+
			"%%energy: 'drug%[1]d' P%[1]d(c{off}, i[1]), D%[1]d(t[1]) @ -2\n"+
			"'flip%[1]d' P%[1]d(c{off}) <-> P%[1]d(c{on}) "+arrhenius+
			"'dose%[1]d' P%[1]d(i[.]), D%[1]d(t[.]) <-> P%[1]d(i[1]), D%[1]d(t[1]) "+arrhenius, i)
		if i+1 < n {
			fmt.Fprintf(&b, "%%energy: 'relay%[1]d' P%[1]d(c{on}, d[1]), P%[2]d(c{on}, u[1]) @ -1.5\n"+
				"%%energy: 'block%[1]d' P%[1]d(i[2], d[1]), P%[2]d(u[1]), D%[1]d(t[2]) @ 0.7\n"+
				"'bind%[1]d' P%[1]d(d[.]), P%[2]d(u[.]) <-> P%[1]d(d[1]), P%[2]d(u[1]) "+arrhenius, i, i+1)
		}
	}
	return b.String()
}

// Kinases is a BNGL cascade of n kinases, with ordinary rates. It has 3n − 3 rules.
func Kinases(n int) string {
	var types, seeds, observables, rules []string
	for i := range n {
		types = append(types, fmt.Sprintf("K%d(u,d,s~0~1)", i))
		observables = append(observables, fmt.Sprintf("Molecules on%[1]d K%[1]d(s~1)", i))
		if i == 0 {
			seeds = append(seeds, "K0(u,d,s~1) 100")
			continue
		}
		enzyme := fmt.Sprintf("K%d(u,d,s~1)", i-1)
		off, on := fmt.Sprintf("K%d(u,d,s~0)", i), fmt.Sprintf("K%d(u,d,s~1)", i)
		pair := fmt.Sprintf("K%d(u,d!1,s~1).K%d(u!1,d,s~0)", i-1, i)
		seeds = append(seeds, off+" 100")
		rules = append(rules,
			enzyme+" + "+off+" <-> "+pair+" 0.01, 1",
			pair+" -> "+enzyme+" + "+on+" 1",
			on+" -> "+off+" 0.1")
	}
	return Block("molecule types", types...) + Block("seed species", seeds...) +
		Block("observables", observables...) + Block("reaction rules", rules...)
}

// Targets is a BNGL energy model of one drug, and n targets with two conformations each.
func Targets(n int) string {
	types, seeds := []string{"I(k)"}, []string{"I(k) 100"}
	var observables, energies, rules []string
	for i := range n {
		k := fmt.Sprint("K", i)
		types = append(types, k+"(i,c~0~1)")
		seeds = append(seeds, k+"(i,c~0) 100")
		observables = append(observables, fmt.Sprintf("Molecules on%d %s(c~1)", i, k))
		energies = append(energies, k+"(c~1) 1", k+"(i!1).I(k!1) 3", k+"(c~1,i!1).I(k!1) -1")
		rules = append(rules,
			k+"(c~0) <-> "+k+"(c~1) Arrhenius(0.5,0)",
			k+"(i) + I(k) <-> "+k+"(i!1).I(k!1) Arrhenius(0.5,0)")
	}
	return Block("molecule types", types...) + Block("seed species", seeds...) + Block("observables", observables...) +
		Block("energy patterns", energies...) + Block("reaction rules", rules...)
}

// MWC is Monod, Wyman and Changeux's model with n identical sites, in BNGL. It needs n + 3 rules.
func MWC(n int) string {
	sites := strings.Repeat(",s", n)
	return Block("molecule types", "A(c~T~R"+sites+")", "L(a)") +
		Block("seed species", "A(c~T"+sites+") 10", "L(a) 100") +
		Block("observables", "Molecules bound L(a!+)") +
		Block("energy patterns", "A(c~R) 3", "A(s!1).L(a!1) 4", "A(c~R,s!1).L(a!1) -1") +
		Block("reaction rules", "A(c~T) <-> A(c~R) Arrhenius(0.5,0)", "A(s) + L(a) <-> A(s!1).L(a!1) Arrhenius(0.5,0)")
}

// Multisite is a BNGL model of n independent sites, with 2ⁿ species and rates over four decades.
func Multisite(n int) string {
	var sites, unmarked, observables, rules []string
	for i := range n {
		sites = append(sites, fmt.Sprintf("s%d~0~1", i))
		unmarked = append(unmarked, fmt.Sprintf("s%d~0", i))
		observables = append(observables, fmt.Sprintf("Molecules on%[1]d A(s%[1]d~1)", i))
		rules = append(rules, fmt.Sprintf("A(s%[1]d~0) <-> A(s%[1]d~1) 1e%[2]d, 2e%[2]d", i, i%5-2))
	}
	return Block("molecule types", "A("+strings.Join(sites, ",")+")") +
		Block("seed species", "A("+strings.Join(unmarked, ",")+") 100") +
		Block("observables", observables...) + Block("reaction rules", rules...)
}

// Functions is a BNGL model whose rate ends a chain of n functions, each of which uses the last twice.
func Functions(n int) string {
	functions := []string{"f0() = free/100"}
	for i := range n {
		functions = append(functions, fmt.Sprintf("f%d() = f%[2]d()/(0.5 + f%[2]d())", i+1, i))
	}
	return Block("molecule types", "A(b)", "B(a)") + Block("seed species", "A(b) 100", "B(a) 100") +
		Block("observables", "Molecules free A(b)") + Block("functions", functions...) +
		Block("reaction rules", fmt.Sprintf("A(b) + B(a) <-> A(b!1).B(a!1) f%d(), 1", n))
}
