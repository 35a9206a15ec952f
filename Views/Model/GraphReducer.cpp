#include "Model/GraphReducer.h"

#include "Model/Anchors.h"
#include "Model/LastingShapes.h"
#include "Model/MainFeatures.h"
#include "lst/frontend/Jobs.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <set>

namespace lst::view {
namespace {

/// Hidden branches tell where noise ends, but one who draws only the trunk still wants to see its shapes.
constexpr double mostAssumedNoise = 0.02;

void sortDistinct(std::vector<ArcId>& arcs) {
  std::erase(arcs, -1);
  std::sort(arcs.begin(), arcs.end());
  arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());
}

} // namespace

GraphReducer::GraphReducer(SimplifiedGraph whole, std::string fieldName, GraphOrigin origin)
    : whole_(std::move(whole)), origin_(std::move(origin)), index_(whole_) {
  reduced_.fieldName = std::move(fieldName);
}

void GraphReducer::survey() {
  const Graph& graph = whole_.graph;
  reduced_.loops = countLoops(graph);
  if (!graph.nodes.empty())
    reduced_.identity = frontend::graphIdentity(origin_.fingerprint, graph);
  degrees_.assign(graph.nodes.size(), {});
  for (const Arc& arc : graph.arcs) {
    degrees_[arc.lower][0] = std::uint8_t(std::min(degrees_[arc.lower][0] + 1, 2));
    degrees_[arc.upper][1] = std::uint8_t(std::min(degrees_[arc.upper][1] + 1, 2));
  }
}

void GraphReducer::keep(int branchCount, Measure measure, std::span<const BranchKey> revealed, NoiseLevel noise) {
  if (wanted_ != measure) {
    wanted_.reset();
    frontend::runAll({[&] { ranked_.emplace(whole_, measure); }, [&] { survey(); }}, whole_.graph.arcs.size(), {});
    wanted_ = measure;
    reduced_.measure = ranked_->measure;
    reduced_.curve = ranked_->curve();
  }
  const BranchDecomposition& branches = ranked_->decomposition;
  isDrawn_ = survivingBranches(whole_.graph, branches, {.keepBranches = branchCount});
  for (BranchId id = 0; !revealed.empty() && id < ranked_->branchCount(); ++id)
    if (ranked_->isWorthDrawing[id] && std::ranges::count(revealed, ranked_->keyOf(id)) > 0)
      ranked_->keepWithParents(id, isDrawn_);
  reduced_.shownBranches = std::count(isDrawn_.begin(), isDrawn_.end(), true);
  const std::vector<bool>& worthDrawing = ranked_->isWorthDrawing;
  reduced_.hiddenBranches =
      std::max<Id>(std::count(worthDrawing.begin(), worthDrawing.end(), true) - reduced_.shownBranches, 0);
  if (whole_.graph.shapes.empty()) {
    drawn_ = simplifyTo(whole_.graph, branches, isDrawn_);
  } else {
    const double range = whole_.graph.nodes.back().value - whole_.graph.nodes.front().value;
    reduced_.shapeThreshold = std::max({std::min(heightOfHidden(*ranked_, isDrawn_), mostAssumedNoise * range),
                                        noise.height, noise.shareOfRange * range});
    drawn_ = simplifyTo(withLastingShapes(*ranked_, isDrawn_, reduced_.shapeThreshold), branches, isDrawn_);
  }
  reduced_.graph = drawn_.graph;
  describeArcs();
  if (whole_.graph.kind != GraphKind::Tracks)
    describeTips();
  describeNodes();
  dropSurplusNodes(branchCount);
}

void GraphReducer::describeArcs() {
  const double wholeSize = std::accumulate(ranked_->sizes.begin(), ranked_->sizes.end(), 0.);
  std::vector<BranchId> drawnBranches;
  reduced_.branches.clear();
  for (BranchId id = 0; id < ranked_->branchCount(); ++id) {
    if (isDrawn_[id]) {
      drawnBranches.push_back(id);
      const NodeId tip = ranked_->tipOf(id);
      const BranchKind kind = ranked_->branch(id).kind == BranchKind::Loop ? BranchKind::Loop
                              : tip == ranked_->branch(id).lower           ? BranchKind::Falling
                                                                           : BranchKind::Rising;
      reduced_.branches.push_back(
          {ranked_->keyOf(id), ranked_->hasSizes && wholeSize > 0 ? ranked_->branchSizes[id] / wholeSize : -1, kind,
           whole_.graph.nodes[tip].value, origin_.placeOfNode ? origin_.placeOfNode(tip) : Place()});
    }
  }
  reduced_.facts.clear();
  for (ArcId arc = 0; arc < ArcId(drawn_.ids.size()); ++arc) {
    const ArcId tallest = drawn_.ids[arc];
    reduced_.facts.push_back(
        {.id = whole_.idOf(tallest),
         .parts = int(chainOf(arc).size()),
         .branch = int(std::ranges::lower_bound(drawnBranches, drawn_.branchIds[arc]) - drawnBranches.begin()),
         .persistence = whole_.persistence.empty() ? drawn_.persistence[arc] : whole_.persistence[tallest],
         .volume = whole_.volumes.empty() ? -1. : 0.});
  }
  for (std::size_t position = 0; position < whole_.volumes.size(); ++position)
    if (const ArcId heir = drawn_.heirs[position]; heir >= 0)
      reduced_.facts[heir].volume += whole_.volumes[position];
}

void GraphReducer::describeTips() {
  const Outliner outliner(*ranked_, isDrawn_);
  for (BranchId id = 0; id < ranked_->branchCount(); ++id) {
    if (!isDrawn_[id])
      continue;
    const auto pointOf = [&](bool asPeak) {
      const Outline outline = outliner.outlinesOf(id, asPeak).front();
      return ArcPoint{drawnArcOf(outline.position), outline.value};
    };
    const std::span<const ArcId> arcs = ranked_->decomposition.arcsOf(id);
    if (ranked_->mainArcUp[ranked_->branch(id).upper] < 0 && whole_.graph.kind != GraphKind::Join)
      reduced_.facts[drawn_.heirs[arcs.back()]].peak = pointOf(true);
    if (ranked_->mainArcDown[ranked_->branch(id).lower] < 0 && whole_.graph.kind != GraphKind::Split)
      reduced_.facts[drawn_.heirs[arcs.front()]].pit = pointOf(false);
  }
}

void GraphReducer::describeNodes() {
  const Graph& graph = whole_.graph;
  std::vector<bool> survives(graph.nodes.size());
  for (ArcId arc = 0; arc < ArcId(drawn_.ids.size()); ++arc)
    survives[graph.arcs[chainOf(arc).front().id].lower] = survives[graph.arcs[chainOf(arc).back().id].upper] = true;
  reduced_.onlyShapeChanges.clear();
  reduced_.places.clear();
  for (NodeId node = 0; node < NodeId(graph.nodes.size()); ++node) {
    const auto [up, down] = degrees_[node];
    if (!survives[node] && up + down > 0)
      continue;
    reduced_.onlyShapeChanges.push_back(std::uint8_t(up == 1 && down == 1));
    if (origin_.placeOfNode)
      reduced_.places.push_back(origin_.placeOfNode(node));
  }
}

/// Simplification keeps every node without arcs, and a point cloud has millions. Here each counts as a branch.
void GraphReducer::dropSurplusNodes(int branchCount) {
  Graph& graph = reduced_.graph;
  std::vector<NodeId> newIds(graph.nodes.size(), -1);
  for (const Arc& arc : graph.arcs)
    newIds[arc.lower] = newIds[arc.upper] = 0;
  NodeId count = 0;
  for (std::size_t node = 0; node < newIds.size(); ++node) {
    if (newIds[node] < 0) {
      const bool fits = reduced_.shownBranches < branchCount;
      ++(fits ? reduced_.shownBranches : reduced_.hiddenBranches);
      if (!fits)
        continue;
    }
    graph.nodes[count] = graph.nodes[node];
    reduced_.onlyShapeChanges[count] = reduced_.onlyShapeChanges[node];
    if (origin_.placeOfNode)
      reduced_.places[count] = reduced_.places[node];
    newIds[node] = count++;
  }
  graph.nodes.resize(count);
  reduced_.onlyShapeChanges.resize(count);
  reduced_.places.resize(origin_.placeOfNode ? count : 0);
  for (Arc& arc : graph.arcs)
    arc = {newIds[arc.lower], newIds[arc.upper], arc.seed};
}

std::span<const OriginalArc> GraphReducer::chainOf(ArcId drawnArc) const {
  const OriginalArc* chains = drawn_.chains.data();
  return {chains + drawn_.chainStarts[drawnArc], chains + drawn_.chainStarts[drawnArc + 1]};
}

ArcId GraphReducer::positionOf(const Pick& pick) const {
  const bool isId =
      pick.arc >= 0 && pick.arc <= std::numeric_limits<ArcId>::max() && pick.arc == double(ArcId(pick.arc));
  return isId ? index_.find(Id(pick.arc)) : -1;
}

ArcId GraphReducer::drawnArcOf(ArcId position) const {
  return position >= 0 && isDrawn_[ranked_->decomposition.branchOfArc[position]] ? drawn_.heirs[position] : -1;
}

Pick GraphReducer::pickAt(ArcId position, double value) const {
  return {double(originalArcAt(whole_, position, value).id), value};
}

LocatedContour GraphReducer::locate(ArcId position, double value) const {
  const BranchId branch = ranked_->decomposition.branchOfArc[position];
  return {.id = whole_.idOf(position),
          .branch = branch,
          .point = {drawnArcOf(position), value},
          .key = ranked_->keyOf(branch)};
}

LocatedContour GraphReducer::find(const Pick& sought) const {
  ArcId position = positionOf(sought);
  while (position >= 0 && !ranked_->isWorthDrawing[ranked_->decomposition.branchOfArc[position]])
    position = ranked_->branch(ranked_->decomposition.branchOfArc[position]).host;
  if (position < 0)
    return {};
  const double lower = ranked_->lowerValue(position);
  const double upper = ranked_->upperValue(position);
  return locate(position, lower <= sought.value && sought.value <= upper ? sought.value : lower / 2 + upper / 2);
}

void GraphReducer::locateRequest(const Question& question, Answer& answer) const {
  const ContourRequest& request = question.request;
  for (int i = 0; i < int(request.picks.size()); ++i) {
    const double value = request.picks[i].value;
    const ArcId position = positionOf(request.picks[i]);
    if (position >= 0 && whole_.graph.kind == GraphKind::Tracks) {
      // A feature is there at both ends of its arc.
      const double time = std::clamp(value, ranked_->lowerValue(position), ranked_->upperValue(position));
      answer.contours.emplace_back(locate(position, time)).pick = i;
    } else if (position >= 0 && ranked_->holds(position, value)) {
      LocatedContour& contour = answer.contours.emplace_back(locate(position, value));
      contour.pick = i;
      contour.anchor = anchorOf(*ranked_, position, value);
      const ContourSeed seed = contourSeed(whole_, position, value);
      contour.seed = {seed.vertex, seed.neighbour};
    }
  }
  for (int i = 0; i < int(request.levels.size()); ++i)
    for (const ArcId position : index_.arcsAt(request.levels[i]))
      if (ranked_->decomposition.branchOfArc[position] < question.locatedBranches || drawnArcOf(position) >= 0)
        answer.contours.emplace_back(locate(position, request.levels[i])).level = i;
  for (const BranchId id : request.branches)
    if (const auto* outline = outlines().find(id); outline && outline->position >= 0)
      answer.contours.push_back(locate(outline->position, outline->value));
  for (const ArcId id : request.regions)
    answer.regionArcs.push_back(drawnArcOf(index_.find(id)));
  sortDistinct(answer.regionArcs);
}

void GraphReducer::makePicks(const Question& question, Answer& answer) const {
  for (const auto [arc, value] : question.points)
    if (0 <= arc && arc < ArcId(drawn_.ids.size()))
      answer.picks.push_back(pickAt(originalArcAt(drawn_, arc, value).id, value));
  for (const Anchor& anchor : question.anchors)
    if (const ArcId position = arcOf(*ranked_, anchor);
        position >= 0 && std::ranges::count(answer.picks, pickAt(position, anchor.value)) == 0)
      answer.picks.push_back(pickAt(position, anchor.value));
  if (question.wantsFeatures)
    for (const Outline& outline : mainFeatures(*ranked_, isDrawn_, origin_.isCoordinate))
      answer.picks.push_back(pickAt(outline.position, outline.value));
}

const frontend::BranchOutlines& GraphReducer::outlines() const {
  if (!outlines_)
    outlines_ = frontend::outlineBranches(whole_);
  return *outlines_;
}

void GraphReducer::relateToFeatures(const Question& question, Answer& answer) const {
  const auto& [featureOfArc, features] = outlines();
  for (const auto& feature : features)
    if (question.wantsOutlines && feature.position >= 0 &&
        (!whole_.chains.empty() || drawnArcOf(feature.position) >= 0))
      answer.outlined.push_back(feature.branch);

  const std::set<BranchId> selected(question.selectedFeatures.begin(), question.selectedFeatures.end());
  for (ArcId position = 0; !selected.empty() && position < ArcId(featureOfArc.size()); ++position)
    if (selected.contains(featureOfArc[position]))
      answer.selectedArcs.push_back(drawn_.heirs[position]);
  for (LocatedContour& contour : answer.contours)
    contour.isSelected = selected.contains(featureOfArc[index_.find(contour.id)]);

  std::vector<ArcId> ids = question.selected;
  if (answer.found.id >= 0)
    ids.push_back(answer.found.id);
  if (ids.empty() && answer.contours.size() == 1)
    ids.push_back(answer.contours[0].id);
  std::set<Id> rows;
  for (const ArcId id : ids)
    if (const ArcId position = index_.find(id); position >= 0)
      rows.insert(outlines().find(featureOfArc[position]) - features.data());
  answer.rows.assign(rows.begin(), rows.end());
}

Answer GraphReducer::answer(const Question& question) const {
  Answer answer;
  locateRequest(question, answer);
  makePicks(question, answer);
  for (const ArcId id : question.selected)
    if (const ArcId position = index_.find(id); position >= 0)
      answer.selectedArcs.push_back(drawn_.heirs[position]);
  answer.found = find(question.sought);
  if (question.hasTable || question.wantsOutlines)
    relateToFeatures(question, answer);
  sortDistinct(answer.selectedArcs);
  for (const auto [arc, value] : question.regionPoints)
    if (0 <= arc && arc < ArcId(drawn_.ids.size()))
      for (const OriginalArc& part : chainOf(arc))
        if (reduced_.facts[arc].parts <= mostSweptParts || part == originalArcAt(drawn_, arc, value))
          answer.regions.push_back(whole_.idOf(part.id));
  return answer;
}

} // namespace lst::view
