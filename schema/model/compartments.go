// This file is the geometry of compartments, and how their sizes enter a rate. It follows
// Harris, Hogg and Faeder, "Compartmental rule-based modeling of biochemical systems" (2009),
// as BioNetGen 2.9.3 applies it.
//
// Volumes and surfaces alternate in a tree. Each molecule lies in one compartment. A complex
// lies in one volume, or on one surface with molecules in the volumes beside it.
//
// Package verify has a geometry of its own on purpose, so that it can check this one.

package model

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
)

// Compartment is a volume or a surface of a BNGL model.
type Compartment struct {
	Name       string
	Dimensions int // 3 for a volume, 2 for a surface
	Size       *Expr
	Outside    string // the compartment around it, or ""
}

// IsSurface reports whether c is a surface, such as a membrane, and not a volume.
func (c *Compartment) IsSurface() bool { return c.Dimensions == 2 }

// faces reports whether c is a surface, and the other a volume beside it.
func (c *Compartment) faces(other *Compartment) bool {
	return c.IsSurface() && !other.IsSurface() && (c.Outside == other.Name || other.Outside == c.Name)
}

// Compartments returns the model's compartments, each after the one around it.
func (m *Model) Compartments() []*Compartment {
	var compartments []*Compartment
	for _, directive := range m.Directives {
		if directive.Compartment != nil {
			compartments = append(compartments, directive.Compartment)
		}
	}
	return compartments
}

// UnitOption is the BNGL option that gives the number of molecules in one unit of amount.
const UnitOption = "NumberPerQuantityUnit"

// Geometry says how the compartments of a model lie. Its methods take and return the names
// of declared compartments.
type Geometry struct {
	// Names lists the compartments as they are declared. It is nil if there are none.
	Names []string

	declared map[string]*Compartment
	unit     *Expr // the value of UnitOption
}

// CheckCompartments refuses a pattern that names a compartment which m lacks. The error is a [Diagnostics].
func (m *Model) CheckCompartments(pattern Pattern) error {
	names := slices.Clone(pattern.Compartments)
	for _, whole := range pattern.Complexes {
		names = append(names, whole.Compartment)
	}
	declared := m.Geometry().Names
	for _, name := range names {
		if name != "" && !slices.Contains(declared, name) {
			return Diagnostics{{
				Cause:  fmt.Sprintf("there is no compartment %q", name),
				Remedy: Suggest(name, declared, "Name one that the model declares."),
			}}
		}
	}
	return nil
}

// Geometry returns that of the model's compartments.
func (m *Model) Geometry() *Geometry {
	g := &Geometry{declared: map[string]*Compartment{}, unit: Num(1)}
	for _, c := range m.Compartments() {
		g.Names = append(g.Names, c.Name)
		g.declared[c.Name] = c
	}
	if unit, err := strconv.ParseFloat(m.Option(UnitOption), 64); err == nil {
		g.unit = Num(unit)
	} else if name := m.Option(UnitOption); m.IsConstant(name) {
		g.unit = Var(name)
	}
	return g
}

// IsSurface reports whether c is a surface. It is false for an undeclared name.
func (g *Geometry) IsSurface(c string) bool { return g.declared[c] != nil && g.declared[c].IsSurface() }

// IsVolume reports whether c is a volume. It is false for an undeclared name.
func (g *Geometry) IsVolume(c string) bool { return g.declared[c] != nil && !g.declared[c].IsSurface() }

func (g *Geometry) faces(surface, volume string) bool {
	return g.declared[surface].faces(g.declared[volume])
}

// Touch reports whether a and b are the same, or are a surface and a volume beside it. Only
// then can a bond join molecules that lie in them.
func (g *Geometry) Touch(a, b string) bool {
	if a == b {
		return true
	}
	first, second := g.declared[a], g.declared[b]
	return first.faces(second) || second.faces(first)
}

// Holds reports whether a complex that lies in one compartment can have a molecule in another.
func (g *Geometry) Holds(ofComplex, ofMolecule string) bool {
	return ofComplex == ofMolecule || g.faces(ofComplex, ofMolecule)
}

// Locate returns the compartment of a complex, given those of its molecules: the first surface
// among them, or else the first volume. It ignores "", and reports whether the result holds them all.
func (g *Geometry) Locate(molecules []string) (compartment string, fits bool) {
	var buffer [4]*Compartment // spares an allocation for each product of a network
	given := buffer[:0]
	for _, name := range molecules {
		if name != "" {
			given = append(given, g.declared[name])
		}
	}
	if len(given) == 0 {
		return "", false
	}
	found := given[max(0, slices.IndexFunc(given, (*Compartment).IsSurface))]
	isAstray := func(c *Compartment) bool { return c != found && !found.faces(c) }
	return found.Name, !slices.ContainsFunc(given, isAstray)
}

// CanReact reports whether complexes in these compartments can react together: they lie on at
// most one surface and in at most one volume, and those two touch.
func (g *Geometry) CanReact(reactants []string) bool {
	for i, a := range reactants {
		for _, b := range reactants[:i] {
			if !g.Touch(a, b) {
				return false
			}
		}
	}
	return true
}

// Transport returns, by compartment, where the molecules of a reactant go if the rule moves it
// whole, as in @In:A() -> @Out:A(). It returns nil if the rule does not, with a diagnostic if
// the rule asks for a move that no complex can make.
//
// A complex can move between any two volumes, and between two surfaces that face one volume.
// Its molecules in that volume stay there, and those on the far side of one surface go to the
// far side of the other, as when a vesicle buds or fuses. If no volume is declared there, they
// go to the surface itself.
func (g *Geometry) Transport(rule *Rule, reactant Complex) (map[string]string, *Diagnostic) {
	from, to := reactant.Compartment, rule.Destination(reactant)
	if to == "" {
		return nil, nil
	}
	if g.IsVolume(from) && g.IsVolume(to) {
		return map[string]string{from: to}, nil
	}
	for _, between := range g.Names {
		if !g.faces(from, between) || !g.faces(to, between) {
			continue
		}
		destinations := map[string]string{from: to, between: between}
		if beyond := g.farSide(from, between); beyond != "" {
			destinations[beyond] = cmp.Or(g.farSide(to, between), to)
		}
		return destinations, nil
	}
	return nil, &Diagnostic{
		Pos:   rule.Pos,
		Cause: fmt.Sprintf("no complex can move whole from %s to %s", from, to),
		Remedy: "Move it between two volumes, or between two surfaces with one volume between them; " +
			"or move a molecule, as in A()@In -> A()@Wall.",
	}
}

// farSide returns the volume across a surface from the given one, or "".
func (g *Geometry) farSide(surface, near string) string {
	for _, c := range g.Names {
		if c != near && g.faces(surface, c) {
			return c
		}
	}
	return ""
}

// ScaleRate is where the sizes of compartments enter a rate. It turns a rate constant for
// concentrations into one for amounts, given the compartments of a reaction's reactants and
// products. With S a surface, V a volume and N the value of [UnitOption]:
//
//	Reactants     Rate
//	none          k·V or k·S, of the products; k if they lie apart
//	V, or S       k
//	V + V         k/(N·V)
//	S + V         k/(N·V)
//	S + S         k/(N·S)
//	S + S + V     k/(N·S)/(N·V), and so on
func (g *Geometry) ScaleRate(rate *Expr, reactants, products []string) *Expr {
	if g.Names == nil {
		return rate
	}
	if len(reactants) == 0 {
		if slices.ContainsFunc(products, func(c string) bool { return c != products[0] }) {
			return rate
		}
		return Product(rate, g.declared[products[0]].Size)
	}
	// One reactant, on a surface if any is, meets the concentrations of the others.
	anchor := max(0, slices.IndexFunc(reactants, g.IsSurface))
	for i, c := range reactants {
		size := Product(g.unit, g.declared[c].Size)
		if i != anchor && !size.Is(1) {
			rate = Apply(Div, rate, size)
		}
	}
	return rate
}
