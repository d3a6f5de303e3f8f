// Package testkit gives tests and benchmarks their models. Any error fails the test.
//
// [Read], [Refine] and [Plain] take a model from its text to its plain rules. [Scaffold],
// [Chain] and [Cascade] write energy Kappa models of any size, and [Kinases], [Targets],
// [MWC], [Multisite] and [Functions] write BNGL ones. [Polymer] parses small site graphs of one contact graph.
//
// [Random] is the one generator of random models, in both notations. A test says in
// [RandomOptions] which constructs it can judge, and puts a model together from what is drawn:
//
//	r := testkit.NewRandom(seed, testkit.RandomOptions{Notation: model.BNGL})
//	r.AddGenerators(r.Rule(2, 0.25))
//	r.AddEnergy(r.Pattern(3, 0.4))
//	m, text := r.Model, r.BNGL()
package testkit
