/* A cover that gives every set at least what it averts, for the bound.
 *
 * A target is saved only if the set meets every live path to it. So take any
 * one path, and credit the target's value to each vertex on it, or else to
 * every set. A set then gets at least the Z that it averts in a world. Its Z^2
 * is at most that times the world's whole value. Any choice of paths is valid,
 * even one made on the sample.
 *
 * The best choice is the dual of a linear programme, which immunizes a share of
 * each vertex. Stochastic mirror ascent moves those shares, a batch of
 * outbreaks at a time. Each target takes its shortest path by the shares, and
 * is credited to every set if that has a length of 1. */
#ifndef TS_PATHS_H
#define TS_PATHS_H

#include "outbreaks.h"

/* On the sample's own vertices, each of which is a hyperedge. It takes about
 * `work`, and at least two passes over the outbreaks. */
ts_cover ts_path_cover(ts_host *host, const ts_outbreaks *sample,
                       ts_nodes incumbent, double work);

#endif
