// Package testkit gives tests and benchmarks their models. Any error fails the test.
//
// [Read], [Refine] and [Plain] take a model from its text to its plain rules. [Scaffold],
// [Chain] and [Cascade] write energy Kappa models of any size, and [Polymer] parses small
// site graphs of one contact graph.
package testkit
