// Internal. A forest, split into monotone chains so that a monotone path meets O(log n) of them.
#pragma once

#include "Core/Trees/Forest.h"

namespace lst::internal {

/// The chain from which to look for a place whose path ends at an extremum. Most places lie beyond all the small
/// branches that lead from there, and start further on.
struct Approach {
  Index below;
  Index above;
  /// The highest rank that starts from `below`.
  Index limit;

  static Approach from(Index chain) { return {chain, chain, 0}; }
  Index chainFor(Index rank) const { return below ^ ((below ^ above) & -Index(rank > limit)); }
};

struct Chains {
  struct Link {
    /// The node at which the chain's last arc ends, and that node's chain. Both are noIndex for a root's chain.
    Index attachment;
    Index parent;
  };

  /// A place on the way from a node on chain `low` up to one on chain `high`. The way must pass its rank exactly once.
  struct Query {
    Index low;
    Index high;
    /// The number of nodes below it.
    Index rank;
  };
  static constexpr std::size_t mostQueries = 1 << 10;

  /// A chain's number is higher than its parent's.
  Buffer<Link> links;
  Buffer<Index> ofNode;
  /// The nodes, by chain and then by height.
  Buffer<Index> members;

  void listMembers(const Monitor& monitor);
  /// The forest of the listed members, without an order. Each root is the top of its chain.
  Forest link(const Monitor& monitor) const;

  /// The chain of each of up to mostQueries places, which are nodes or else lie between nodes. This beats asking one by
  /// one, as all wait for memory together, and none for a branch.
  void find(std::span<const Query> queries, bool areNodes, Index* chains) const;
};

/// Each chain goes on into its largest subtree. The members are not listed.
Chains findChains(const Forest& forest, const Monitor& monitor);

} // namespace lst::internal
