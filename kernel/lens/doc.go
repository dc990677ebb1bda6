// Package lens reads a G-map as each of the classical boundary structures would
// hold it. Nothing is copied: a half-edge, a quad-edge or a cusp is a dart, and
// each of its steps is a word of involutions.
//
// The structures and the equation numbers are those of Bardis and Patrikalakis,
// "Topological structures for generalized boundary representations" (MIT Sea
// Grant report 94-22, 1994). The edits of each structure are in the packages below.
//
// The typed views take for granted that their [Structure] can hold the map.
// [Structure.Open] tells whether it can.
package lens
