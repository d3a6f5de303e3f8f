// Package simulate runs a model's network, by ODEs or by Gillespie's method, under any number of settings
// of its parameters.
//
// [New] compiles the network once. [Simulator.Run] then gives the [Course] of one [Setting], and [Sweep]
// runs many on all cores, handing each over as it is finished. [Cross] makes the settings, one variable at
// a time, from lists or from a [Scan].
//
// What cannot be computed to the tolerance is an error, a [model.Diagnostics] that names the species or
// the rule, and the time.
package simulate
