// Package kmin shrinks a DFA to the fewest states that treat every word of k or
// more letters the same. It implements "On minimising automata with errors", by
// Paweł Gawrychowski, Artur Jeż and Andreas Maletti.
//
// Everything starts from a [Forest], which holds the distances between states.
// The distance of two states is 0 if they give every word the same kind, and
// otherwise one more than the length of the longest word on which they differ.
//
// Kinds can be put into groups. Two states are infinitely far apart if some word
// takes them to different groups, so no word ever changes its group, and every
// result is the smallest under that condition too.
//
// # Where this differs from the paper
//
//   - Hashing replaces the tries and the spine. Equal hashes are compared for real, so the bounds
//     hold in expectation, and the result is always right.
//   - Kinds and groups replace accepting and rejecting. The algorithm and its proof of minimality
//     carry over.
//   - Several starts share one forest. An in-level is the longest word from any of them.
//   - A size is the number of states, without the dead one. That is what the proofs minimise,
//     though the abstract speaks of transitions.
//
// # Slips in the paper
//
// These would be bugs in code.
//
//   - The distance from p to the dead state is m(p) + 1, as the appendix has it, not m(p).
//   - In value(q), d(q) is the level of the submit node, not its depth. Values reach 2n, so a sweep
//     must go past n.
//   - The lemma on values should end "p and q are not k-similar". Its first half holds for the
//     submit state, not for every label above it.
//   - The dead state has infinite in-level and is never merged away. Any other state, a start too,
//     can be merged into it.
//   - A maximal set of k-dissimilar states can be smaller than the k-minimal DFA. It has that size
//     if its states are taken in order of falling in-level.
package kmin
