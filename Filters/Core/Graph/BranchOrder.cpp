#include "Core/Graph/BranchOrder.h"

#include "Core/Mesh/Order.h"
#include "Core/Support/Parallel.h"
#include "Core/Support/UnionFind.h"
#include "lst/frontend/Jobs.h"
#include "lst/frontend/MainArcs.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace lst::internal {
namespace {

/// How strongly a branch, or anything that it holds in place, asks to stay: one more than the bits of its importance,
/// or one of these.
using Claim = std::uint64_t;
constexpr Claim flatClaim = 0;
constexpr Claim highestClaim = ~Claim(0);
constexpr Claim lowestClaim = highestClaim - 1;

Claim claimOf(double importance) {
  return std::bit_cast<Claim>(importance) + 1;
}

double importanceOf(Claim claim) {
  return claim == flatClaim ? 0 : std::bit_cast<double>(claim - 1);
}

/// On a plateau, ties may give the persistence of the whole to the tip of a flat branch. The branch that climbs to the
/// plateau shows the same feature, so it takes over that claim.
void passOnPlateauClaims(const Graph& graph, std::span<const RemovedBranch> branches, Buffer<Claim>& claims) {
  const auto isLeaf = [](const RemovedBranch& branch) {
    return branch.kind == BranchKind::Rising || branch.kind == BranchKind::Falling;
  };
  const auto hasClaim = [&](const RemovedBranch& branch) {
    return branch.persistence == 0 && branch.importance > 0 && isLeaf(branch);
  };
  if (std::ranges::none_of(branches, hasClaim))
    return;
  UnionFind plateaus(graph.nodes.size());
  for (const Arc& arc : graph.arcs)
    if (graph.nodes[arc.lower].value == graph.nodes[arc.upper].value)
      plateaus.unite(arc.lower, arc.upper);
  Buffer<Claim> ofPlateau(graph.nodes.size(), flatClaim);
  const auto atTip = [&](const RemovedBranch& branch) -> Claim& {
    return ofPlateau[plateaus.find(branch.kind == BranchKind::Rising ? branch.upper : branch.lower)];
  };
  for (const RemovedBranch& branch : branches)
    if (hasClaim(branch))
      atTip(branch) = std::max(atTip(branch), claimOf(branch.importance));
  for (std::size_t id = 0; id < claims.size(); ++id)
    if (isLeaf(branches[id]) && branches[id].persistence > 0)
      claims[id] = std::max(claims[id], atTip(branches[id]));
}

/// Of the branches that reach the highest value, and then the lowest, those that went last need the fewest others.
std::array<std::size_t, 2> findGlobalExtrema(const Graph& graph, std::span<const RemovedBranch> branches) {
  const auto valueOf = [&](NodeId node) { return graph.nodes[node].value; };
  std::size_t highest = branches.size() - 1;
  std::size_t lowest = highest;
  for (std::size_t id = highest; id-- > 0;) {
    if (branches[id].kind == BranchKind::Trunk && valueOf(branches[id].upper) > valueOf(branches[highest].upper))
      highest = id;
    if (branches[id].lower < branches[lowest].lower && valueOf(branches[id].lower) < valueOf(branches[lowest].lower))
      lowest = id;
  }
  return {highest, valueOf(branches[lowest].lower) < valueOf(branches[highest].lower) ? lowest : highest};
}

/// Returns the branches from the least important to the most, and gives each the importance that ranks it.
Buffer<Index> rankByClaims(const Graph& graph, const Removals& removed, Measure measure, Buffer<double>& importances,
                           const Monitor& monitor) {
  const Buffer<RemovedBranch>& branches = removed.branches;
  Buffer<Claim> claims(branches.size());
  // A branch is held by those that were the last to leave its two nodes.
  Buffer<std::int32_t> holders;
  double ofHighest = 0;
  double ofLowest = 0;
  runAll({[&] {
            for (std::size_t id = 0; id < branches.size(); ++id)
              claims[id] = branches[id].persistence > 0 ? claimOf(branches[id].importance) : flatClaim;
            if (measure == Measure::Persistence)
              passOnPlateauClaims(graph, branches, claims);
            const auto [highest, lowest] = findGlobalExtrema(graph, branches);
            ofHighest = importanceOf(claims[highest]);
            ofLowest = importanceOf(claims[lowest]);
            claims[lowest] = lowestClaim;
            claims[highest] = highestClaim;
          },
          [&] {
            holders.assign(graph.nodes.size(), 0);
            for (std::size_t arc = 0; arc < graph.arcs.size(); ++arc)
              for (const NodeId node : {graph.arcs[arc].lower, graph.arcs[arc].upper})
                holders[node] = std::max(holders[node], removed.turns[arc]);
          }},
         graph.arcs.size(), monitor);
  for (std::size_t id = 0; id < branches.size(); ++id)
    for (const NodeId node : {branches[id].lower, branches[id].upper})
      claims[holders[node]] = std::max(claims[holders[node]], claims[id]);

  // Being stable, this leaves each branch before those that hold it.
  Buffer<Index> order = sortByKey(claims.size(), false, monitor, [&](std::size_t id) { return claims[id]; });
  double level = 0;
  for (const Index id : order) {
    const Claim claim = claims[id];
    level = std::max(level, claim == highestClaim ? ofHighest : claim == lowestClaim ? ofLowest : importanceOf(claim));
    importances[id] = level;
  }
  return order;
}

/// Arcs are sorted by their lower nodes, so each branch's come out rising.
void listArcs(BranchDecomposition& decomposition, std::size_t branchCount) {
  std::vector<std::int32_t>& starts = decomposition.starts;
  starts.clear();
  resizeLarge(starts, branchCount + 1);
  for (const BranchId id : decomposition.branchOfArc)
    ++starts[id];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  resizeLarge(decomposition.arcs, decomposition.branchOfArc.size());
  for (auto arc = ArcId(decomposition.arcs.size()); arc-- > 0;)
    decomposition.arcs[--starts[decomposition.branchOfArc[arc]]] = arc;
}

} // namespace

BranchDecomposition orderBranches(const Graph& graph, Removals removed, Measure measure, Ranking ranking,
                                  const Monitor& monitor) {
  const std::size_t count = removed.branches.size();
  const bool byClaims = ranking == Ranking::ExtremaLast && count > 0;
  Buffer<double> importances(byClaims ? count : 0);
  const Buffer<Index> order = byClaims ? rankByClaims(graph, removed, measure, importances, monitor) : Buffer<Index>();
  Buffer<BranchId> ids(count);
  forEachIndex(count, monitor, [&](std::size_t i) { ids[byClaims ? order[i] : i] = BranchId(count - 1 - i); });

  BranchDecomposition result;
  result.measure = measure;
  result.ranking = ranking;
  std::vector<BranchId>& branchOfArc = result.branchOfArc = std::move(removed.turns);
  forEachIndex(branchOfArc.size(), monitor, [&](std::size_t arc) { branchOfArc[arc] = ids[branchOfArc[arc]]; });
  Buffer<ArcId> above;
  Buffer<ArcId> below;
  runAll({[&] { listArcs(result, count); }, [&] { resizeLarge(result.branches, count); },
          [&] { resizeLarge(result.ownImportance, importances.size()); },
          [&] { above = findMainArcs(graph, branchOfArc, &Arc::lower); },
          [&] { below = findMainArcs(graph, branchOfArc, &Arc::upper); }},
         graph.arcs.size(), monitor);

  forEachIndex(count, monitor, [&](std::size_t turn) {
    const auto [kind, stays, lower, upper, persistence, importance] = removed.branches[turn];
    const BranchId id = ids[turn];
    Branch& branch = result.branches[id] = {kind, lower, upper, -1, -1, persistence, importance};
    if (byClaims) {
      branch.importance = importances[turn];
      result.ownImportance[id] = stays ? HUGE_VAL : std::min(importance, std::numeric_limits<double>::max());
    }
    if (kind == BranchKind::Trunk)
      return;
    branch.host = kind == BranchKind::Falling ? below[upper] : above[lower];
    // A swept loop may have been the last arc above its node.
    if (branchOfArc[branch.host] == id)
      branch.host = below[lower];
    branch.parent = branchOfArc[branch.host];
  });
  return result;
}

} // namespace lst::internal
