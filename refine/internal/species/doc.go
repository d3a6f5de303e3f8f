// Package species holds complexes in which every link and state is known, as the
// species of a reaction network are. It matches patterns against them, and gives each
// a canonical code.
//
// Repeated sites are interchangeable throughout, as they are in BioNetGen. Compartments
// are numbers from 1, and 0 stands for none.
package species
