// Package bngl reads and writes BNGL, the language of BioNetGen, with its energy
// patterns and Arrhenius rates.
//
// [Read] turns source files into a [model.Model], and [Write] turns a model into a
// file that BioNetGen runs. [ReadPattern] reads a single pattern. [FormatPattern],
// [FormatRule] and [FormatExpr] give pieces of a model for display.
//
// BNGL's molecules and components are the agents and sites of package sitegraph. BNGL
// and Kappa count symmetric patterns and rules differently. Read gives a model in
// BNGL's convention, and Write expects one; package translate converts between the two.
//
// # Reading
//
// Blocks may come in any order, and molecule types need not be declared, so a model is
// read in four passes:
//
//  1. Lines are joined into statements and sorted into blocks (blocks.go).
//  2. Each statement is parsed by recursive descent (scanner.go, parse_*.go). The actions
//     become typed values there too (parse_action.go).
//  3. Names are resolved (variables.go), and the contact graph is made from the molecule
//     types, declared or inferred (molecule_types.go).
//  4. Patterns become site graphs (graph.go), and the products of each rule are paired
//     with its reactants as BioNetGen pairs them (pairing.go).
//
// One call reports many errors, each with its place and a remedy. The limits in
// scanner.go bound the time and memory that a file can take.
//
// Nothing is dropped silently. A statement keeps its text, and lists in TextOnly each
// construct that the model's fields cannot hold, such as a quantifier or a local
// function. Code that works from the fields must refuse such a statement.
//
// # Writing
//
// A statement that has its text is written from that, and any other from its fields.
// What BNGL cannot express, such as a binding type, is an error, and then nothing is
// written. The output keeps to forms that BioNetGen and its simulators read alike.
package bngl
