// Package edit holds the operations that change the cells of a map: splitting,
// inserting, removing and contracting them, and taking the dual or the boundary.
//
// They work in any dimension, and on maps without points unless they say
// otherwise. All but [Delete] need a valid map, and all leave it valid. The
// darts that they make have their points at once; other values follow with the
// next [gmap.Tx.Settle].
package edit
