// Every constant that steers the portfolio: what it means, and why it has that value. None affects whether a suite or
// a bound is right. The small numbers that code adds to its count of work are not here: they say what a line of it
// costs, and stand beside that line.
#pragma once

#include <algorithm>
#include <array>

#include "solvers/strategy/work.hpp"

namespace covsat::internal::tuning {

// ---- Efforts ----

/// Work that grows with the number of tuples, between two limits.
struct WorkByTuples {
  double per_tuple;
  double least;
  double most;

  [[nodiscard]] Work for_tuples(double tuples) const { return as_work(std::clamp(per_tuple * tuples, least, most)); }
};
/// `--quick`: about what PICT takes for its one suite, and never more than a moment.
inline constexpr WorkByTuples kQuickWork{150, 8e6, 3e8};
/// No options: a second or so, which someone at a terminal waits for, and a few where one greedy pass takes as long.
inline constexpr WorkByTuples kDefaultWork{200, 1.5e9, 8e9};
/// No options: work without a gain after which the run ends. Small models settle sooner than large ones. Half of
/// any work above the least is added.
inline constexpr WorkByTuples kDefaultPatience{2.5e4, 3e8, 7e8};
/// `--target-size`: about a minute, so that a target out of reach does not mean waiting for ever.
inline constexpr Work kWorkForTarget = 60'000'000'000;
/// The part of the default effort for checking an external solver's claim. Most false claims fall at once.
inline constexpr Work kDivisorForSecondOpinion = 8;
/// The rows of each negative value get 1 / (this * parts) of the effort: their strength is one lower.
inline constexpr int kDivisorOfNegativeParts = 3;
/// The share of a time limit after which builders of the first suite hurry. The rest is for verifying it.
inline constexpr double kShareForFirstSuite = 0.5;
/// An effort that takes less than this share of the time left will not meet the deadline, and needs no time kept back.
inline constexpr double kShareWithoutRehearsal = 0.05;
/// For judging whether a piece of work fits before the deadline. On the low side, so that slow machines finish it.
inline constexpr double kWorkPerSecond = 8e8;

// ---- The scheduler ----

/// A round gives every strategy a turn. It is this part of the work so far, so news is never long delayed.
inline constexpr Work kRoundsInWorkSoFar = 16;
/// Half a millisecond: long against the cost of a turn, and short enough for easy models.
inline constexpr Work kShortestRound = 500'000;
/// Longer rounds save nothing more, and threads would search longer from an outdated suite.
inline constexpr Work kLongestRound = 50'000'000;
/// The most credit or debt with which a strategy goes on, in rounds, and the turns over which that is made up.
/// Less would make threads wait for one another.
inline constexpr double kRoundsOfCredit = 1;
inline constexpr double kTurnsToSettleCredit = 4;
/// What the scheduler's own work on a turn costs. It also makes sure that idle strategies use up the effort.
inline constexpr Work kWorkPerTurn = 2'000;
/// One thread does this much alone. Starting others costs a tenth of it.
inline constexpr Work kWorkBeforeThreads = 1'000'000;
/// Copies of each search when the result may not depend on the threads. Each repeats the others' easy gains, so more
/// would slow one core down.
inline constexpr int kCopiesWhenReproducible = 2;
/// What each gain leaves of the memory of earlier ones, so that about the last four count.
inline constexpr double kFadingOfGains = 0.75;
/// Gains that every strategy is credited with, so that the last to gain does not keep its lead for ever.
inline constexpr double kGainsTakenOnTrust = 0.3;
/// The part of its weight that a strategy keeps without any gain. The last gains are rare, and may come from anyone.
inline constexpr double kLeastMerit = 0.3;

// ---- Weights of strategies, where that of local search is 1 ----

/// Search on the whole model, while the skeleton is as large as the suite and so is what holds it back.
inline constexpr double kWeightOfSearchBesideSkeleton = 0.1;
/// Search on a skeleton that is already smaller than the suite. Its gains are of use only later.
inline constexpr double kWeightOfSkeletonAhead = 0.2;
/// The planner's first choice, before there is a suite: searches for arrays get a little work first, since one that
/// succeeds spares a long greedy pass. And its other choices later, which are soon done with.
inline constexpr double kWeightOfFirstPlan = 12;
inline constexpr double kWeightOfOtherPlans = 0.5;
/// Searches for arrays, on a model of equal columns and no rules. Hash families hold most of the records there.
inline constexpr double kWeightOfHashFamilies = 3;
inline constexpr double kWeightOfStarters = 2;
inline constexpr double kWeightOfCyclotomy = 2;
inline constexpr double kWeightOfDoubling = 0.4;
/// Factors on those if the model has rules, and if it has smaller columns too. Local search mostly wins on such models.
inline constexpr double kWeightOfArraysWithRules = 0.3;
inline constexpr double kWeightOfArraysWhenMixed = 0.15;
/// Rebuilding with SAT. It gains most where rows are many and each covers little alone, seldom on small suites under
/// many rules, and under few so seldom that it runs only under a time limit.
inline constexpr double kWeightOfRebuildingLargeSuite = 0.5;
inline constexpr double kWeightOfRebuilding = 0.1;
inline constexpr double kWeightOfRebuildingWithFewRules = 0.03;
inline constexpr int kRowsOfLargeSuite = 128;
/// Cliques, where rows are packed: they are the bound there, and seed the rows.
inline constexpr double kWeightOfCliqueForPacking = 0.5;
/// Each lower bound, when it is close to the suite and when it is not. Far from it, a proof is out of reach.
inline constexpr double kWeightOfCloseBound = 0.35;
inline constexpr double kWeightOfFarBound = 0.04;
/// A bound is close within this many rows, or within 1 / kCloseDivisor of the suite: the gaps that refutation closes.
inline constexpr int kCloseRows = 3;
inline constexpr int kCloseDivisor = 20;

// ---- Greedy suites ----

/// Work for choosing values, over all columns. Past it only the largest columns count, which costs few rows.
inline constexpr Work kWorkForChoices = 6'000'000'000;
/// The share of the time left that choosing values may take. Covering what it leaves takes the rest.
inline constexpr double kShareOfTimeForChoices = 0.25;
/// For each try to fit a tuple into a row by SAT, and for all of them. A failure only costs a row.
inline constexpr int kConflictsToFitTuple = 100;
inline constexpr Work kWorkToFitTuples = 200'000'000;
/// With more parameters, making each new row random would take most of the time.
inline constexpr int kMostParametersForRandomRows = 200;
/// The search on the skeleton before the first suite is built around it: about as long as building that takes.
inline constexpr WorkByTuples kWorkOnFirstSkeleton{30, 1e6, 1e11};
/// The same as a share of the time for the first suite, which must not be late.
inline constexpr double kShareOfTimeOnFirstSkeleton = 0.2;
/// Tuples times words of rows, up to which a suite is built by propagation: some hundredths of a second.
inline constexpr double kMostWorkByPropagation = 2e6;
/// The same for the words alone, at strength 2 with rules. Feature models need propagation, however many their tuples.
inline constexpr double kMostWordsForPairwisePropagation = 64;

// ---- In-parameter-order generation ----

/// At very high strengths its tables have a word for a bit or two. Past this size propagation is used, which has none.
inline constexpr double kMostBytesOfOpenTuples = 8e9;
/// Rows of one batch choose without regard to each other. With so many batches that costs under 1% in size, and past
/// the largest batch nothing gets faster.
inline constexpr int kBatchesPerColumn = 256;
inline constexpr int kLargestBatch = 512;
/// A tuple weighs e to the minus this times the chances that the remaining rows give it. Weights are whole numbers up
/// to the given one, so the likeliest tuples are not counted at all, and change too slowly to set at every batch.
inline constexpr double kCareForLikelyTuples = 0.5;
inline constexpr int kWeightOfHardestHead = 32;
inline constexpr int kBatchesPerWeighing = 8;
/// Past the deadline only so many sets of columns steer the choice, which about halves the time.
inline constexpr int kHeadsCountedInHurry = 64;
/// Visits of a row to a table that are worth waking a thread for.
inline constexpr std::int64_t kVisitsPerThread = 2000;
/// Rows with room for a tuple among which the fittest is taken, and how many are tried if rules refuse it.
inline constexpr std::size_t kRowsComparedForTuple = 16;
inline constexpr int kRowsTriedForTuple = 256;
/// A column is searched if horizontal growth leaves a tuple for every so many rows. Fewer mostly fit into free cells.
inline constexpr int kRowsPerTupleWorthSearch = 200;
/// The work on such searches in the first pass, as a multiple of the pass's own, and the part of what is left of it
/// that one column may take. The largest columns come first and decide the size.
inline constexpr double kFirstCare = 3;
inline constexpr Work kDivisorOfSearchPerColumn = 2;
/// A pass counts for at most this much there, so that on the largest jobs the searches add seconds and not minutes.
inline constexpr Work kLongestPassForCare = 1'500'000'000;
/// A set of columns with so many rows for each tuple is covered by chance, and left out of the search.
inline constexpr int kRowsPerTupleOfEasySet = 8;
/// Its counts are read at random, so past this size it is too slow, besides the memory.
inline constexpr std::int64_t kMostBytesOfCounts = 400'000'000;
/// Sweeps over the rows: fewer do not repay the set-up, and more no longer gain.
inline constexpr Work kFewestSweeps = 4;
inline constexpr Work kMostSweeps = 2000;
/// It ends after so many sweeps running at a pace at which all would close less than this share of what is open.
inline constexpr int kSlowSweeps = 3;
inline constexpr double kLeastGainOfAllSweeps = 0.5;

// ---- The planner ----

/// Columns are even if the first past the t largest has this share of the largest's values. Below it, too many cells of
/// an array with equal columns are spare.
inline constexpr double kEvenSizes = 0.7;
/// A greedy suite has about base + slope * ln(sets of columns with one) times the tuples of a set, as fitted to our own
/// on uniform models.
inline constexpr double kGreedyRowsBase = 0.45;
inline constexpr double kGreedyRowsPerLogSets = 0.65;
/// That estimate is rough, so an array of up to this many times its rows is still planned.
inline constexpr double kMostRowsOverGreedy = 1.5;
/// For the same reason a start is tried if it is expected to give up to this many times the best size.
inline constexpr double kMostExpectedOverBest = 1.25;
/// Rules are light if the largest block keeps this share of the tuples of the largest columns.
inline constexpr double kShareLeftByLightRules = 0.7;
/// If rules forbid more than this share of a sample of rows on the largest columns, a greedy suite beats a repaired
/// array.
inline constexpr double kMostRowsToRepair = 0.25;
inline constexpr int kRowsSampledForRules = 64;
/// A plan that came within this share of the best is tried again, each time with so many times the care.
inline constexpr double kNearlyBestPlan = 1.03;
inline constexpr double kGrowthOfCare = 4;
inline constexpr double kMostCare = 1000;
/// A column that needs less than this share of the rows is left out of an array, and added greedily.
inline constexpr double kRowsOfEasyColumn = 0.5;

// ---- Hash families ----

/// Sets of columns; each takes about 40 bytes in each copy of the search.
inline constexpr double kMostSetsOfHashFamily = 3e6;
/// Hardness is the sets that a random family misses, for each unit of freedom in its cells. Below the first value the
/// search ends at once; above the second it does not even come near.
inline constexpr double kEasyHashFamily = 0.1;
inline constexpr double kHardestHashFamily = 2.5;
/// A form that would save less than this share of the rows gets less of the search.
inline constexpr double kWorthwhileSaving = 0.05;
/// The first try at a form, for each column of each set: enough to change every cell a few times.
inline constexpr double kWorkPerSetOfFirstTry = 100;
/// A suite is made of a family only after this part of the work that takes has brought no smaller one.
inline constexpr Work kDivisorOfWaitForSmallerFamily = 4;
/// Rows for what a family misses: the first factor times the tuples missing on one set, and the second for each
/// factor e in the number of such sets.
inline constexpr double kRowsForMissedSet = 0.9;
inline constexpr double kRowsPerLogMissedSets = 0.5;
/// Columns of an uncovered set that a step looks at, unless one gains.
inline constexpr int kColumnsTriedPerHashStep = 2;
/// Vectors scored for a cell. In larger fields only some coordinates vary at a time.
inline constexpr std::size_t kMostVectorsScored = 700;
/// Weights grow at one in so many steps without a gain, and are halved at one in so many of those.
inline constexpr int kPaceOfHashWeights = 1;
inline constexpr int kRaisesPerHalving = 1000;

// ---- Group starters ----

/// The search has a table of all tuples, which should fit the cache.
inline constexpr double kMostTuplesForStarters = 3e6;
/// Columns beyond the model's that a group may act on, above strength 2. Some lengths have far better groups.
inline constexpr int kMostSpareColumns = 3;
/// With more starters the group is too small to help; and an array below this share of the best is out of reach.
inline constexpr int kMostStarters = 12;
inline constexpr double kMostSavedByStarters = 0.6;
/// About how many rows the pairs of 0, 1, 2, ... fixed values need, at the lengths where so many pay.
inline constexpr std::array kRowsForFixedValues{0, 1, 7, 18, 33, 50};
/// The first try at a group, for each starter and each set with one column: a few dozen steps. A step costs at least
/// as much as so many sets.
inline constexpr double kWorkPerSetOfStarterTry = 700;
inline constexpr double kLeastSetsOfStarterStep = 300;
/// Changes that a step compares, since each costs a pass over the sets; and one step in how many raises weights. Of
/// 1, 10, 30 and 1,000 that did best on uniform shapes, and with no cell ever tabu.
inline constexpr std::size_t kChangesTriedPerStarterStep = 8;
inline constexpr int kPaceOfStarterWeights = 10;
/// One step in so many is random.
inline constexpr int kStarterStepsPerKick = 100;
/// Rows for a missing tuple, in units of the share of a row that it fills. On the low side, since search follows.
inline constexpr double kRowsPerMissingTuple = 0.7;

// ---- Cyclotomy and doubling ----

/// The arrays that beat others come from small fields. Counting what one misses cannot be split, so it is
/// given up after a moment.
inline constexpr int kLargestCyclotomicField = 2000;
inline constexpr Work kMostWorkOnColumnChoice = 500'000'000;
/// Spare columns of an array among which the next is chosen. It pays most for two values, where fields are small.
inline constexpr std::size_t kColumnsCompared = 48;
/// Rows of a factor from which a set of constant rows is sought. Each try reads the whole array.
inline constexpr int kTriesForConstantRows = 64;
/// The work on each smaller array of a product, and its growth from one try to the next.
inline constexpr Work kFirstWorkOnIngredient = 4'000'000;
inline constexpr Work kGrowthOfIngredientWork = 8;
inline constexpr Work kIngredientsPerTry = 2;

// ---- Local search ----

/// Steps for which a changed cell stays as it is. Weights do most of the escaping, so it is short.
inline constexpr int kTabuSteps = 3;
/// Weights grow at one step in so many, by epoch. Large domains do best with almost none, tight rules with a lot.
inline constexpr std::array kPaces{300, 1, 1, 20, 20};
/// An epoch is at least this long, this many loads of the suite (forgetting weights costs one), and this part of the
/// work so far (late gains take long).
inline constexpr Work kShortestEpoch = 1'000'000;
inline constexpr Work kLoadsPerEpoch = 12;
inline constexpr Work kEpochsInWorkSoFar = 4;
/// A search takes up a new suite only with an allowance of so many loads, so that it has time to gain from it.
inline constexpr Work kLoadsPerStart = 2;
/// Rows on which the work of a load is measured. They differ by less than the margin above.
inline constexpr int kRowsSampledForLoad = 3;
/// Moves of many cells are tried at one step in so many, even if one of a single cell exists. They cost ten times more.
inline constexpr int kStepsPerForcing = 16;
/// Rows into which a tuple is forced: of those that lose least, and of those where a rule blocks the single cell.
/// Each costs a repair, and the best move is nearly always among the first.
inline constexpr int kCheapestRowsForced = 4;
inline constexpr int kBlockedRowsForced = 2;
/// A losing change of many cells uncovers too much to mend, so it is made once in so many. Weights soon make it a gain.
inline constexpr int kOddsOfWideLoss = 200;
/// The same two on feature models, where moves of many cells are the rule, and those that lose are very wide.
inline constexpr int kStepsPerForcingUnderManyRules = 2;
inline constexpr int kOddsOfWideLossUnderManyRules = 2000;
/// Moves by SAT get so many conflicts, and at most this part of the work. They are for rows that repair cannot mend.
inline constexpr int kConflictsPerMove = 200;
inline constexpr Work kDivisorForSatMoves = 4;
/// Tuples that have a weight, past which all are forgotten. It keeps their table within about 200 MB.
inline constexpr std::size_t kMostWeights = 4 << 20;
/// A fifth of a millisecond, so that looking costs nothing and a deadline is kept.
inline constexpr Work kWorkBetweenLooksAtClock = 200'000;
/// Above index 1, the rows among which the cheapest to drop is sought. Judging one takes a pass over all sets.
inline constexpr int kRowsComparedForDrop = 50;

// ---- Extending a skeleton ----

/// Each extension walks through all tuples, which past this many takes longer than the skeleton's search saves.
inline constexpr double kMostTuplesForExtension = 5e7;
/// An extension may take so many times its set-up, doubled at each failure up to a limit. Most succeed within a few.
inline constexpr Work kLoadsPerExtension = 12;
inline constexpr int kMostDoublingsOfExtension = 5;
/// Steps for which the skeleton's cells are frozen. By then the small columns have covered what they can alone.
inline constexpr int kFrozenStepsPerTuple = 4;
inline constexpr int kLeastFrozenSteps = 400;

// ---- Packing and rebuilding ----

/// With fewer columns to eliminate, making a smaller model costs more than it saves.
inline constexpr int kLeastColumnsEliminated = 24;
/// With fewer columns under rules, a greedy suite takes no time and local search does the rest.
inline constexpr int kLeastRuledColumnsToPack = 100;
/// Conflicts after which a row is left to CaDiCaL, and literals of learnt clauses that are kept beyond the rules' own.
inline constexpr int kConflictsPerPackedRow = 2000;
inline constexpr std::size_t kLiteralsOfLessons = 200'000;
/// A symbol's urgency is multiplied by the first plus a random number below the second, so that tries differ.
inline constexpr int kUrgencyWithoutChance = 64;
inline constexpr int kChanceInUrgency = 32;
/// A row that holds a tuple of the clique counts as this much further away, where the choice heeds that.
inline constexpr int kDistanceOfSettledRow = 8;
/// Rows rebuilt at first, and the step by which their number follows refutations and timeouts.
inline constexpr double kFirstRowsRebuilt = 4;
inline constexpr double kStepOfRowsRebuilt = 1.2;
/// A larger formula takes a second to load, and a longer list of tuples as long to sort out.
inline constexpr std::int64_t kMostClausesToRebuild = 1'500'000;
inline constexpr int kMostTuplesToRebuild = 50'000;
/// A try gets at least this much work, and this part of all so far: late gains take long.
inline constexpr Work kLeastWorkOnRebuild = 30'000'000;
inline constexpr Work kRebuildsInWorkSoFar = 8;
/// After each solution, so many tuples join the formula, and this part of those in it.
inline constexpr int kTuplesAddedToRebuild = 30;
inline constexpr int kDivisorOfTuplesToRebuild = 4;

// ---- Partial coverage ----

/// Annealing must know how long it has, so it runs in rounds that double from this.
inline constexpr Work kFirstAnnealingRound = 2'000'000;
/// It starts at this share of the typical loss, a mean over so many moves, or at the least. Hotter undoes the start.
inline constexpr double kTemperatureOfTypicalLoss = 0.1;
inline constexpr double kMovesInTypicalLoss = 256;
inline constexpr double kLeastTemperature = 0.3;

// ---- Lower bounds ----

/// Tuples counted in the search for the largest block: a tenth of a second. The first blocks are nearly always the
/// best.
inline constexpr std::int64_t kMostTuplesTriedForBlock = 300'000;
/// A larger block is not listed, since no strategy could pin it.
inline constexpr std::int64_t kLargestListedClique = 20'000;
/// Bounds and rebuilding walk through all tuples, at this cost, and are not tried past that many. Refutation and the
/// theorems ask the oracle on the way, and stop sooner.
inline constexpr double kWorkPerTupleOfBounds = 20;
inline constexpr double kMostTuplesForBounds = 1.5e8;
inline constexpr double kMostTuplesToRefute = 2e7;
/// Checking a theorem's columns grows with the square, and more would add a row or two at most.
inline constexpr int kMostColumnsInTheorem = 2000;
/// Rare tuples among which a clique is sought: for each row, at least, and at most. Their exclusions grow with the
/// square. They are chosen from so many times more, since most follow from others.
inline constexpr int kCandidatesPerRow = 4;
inline constexpr int kLeastCliqueCandidates = 1500;
inline constexpr int kMostCliqueCandidates = 12'000;
inline constexpr int kTuplesRankedPerCandidate = 8;
/// A row that holds no member gives at least so many times the candidates; together such rows give half.
inline constexpr int kShareOfRowWithoutMember = 4;
/// A member of the clique that a candidate fits counts as so many rows that hold it.
inline constexpr int kWeightOfFittingMember = 2;
/// Rounds without a larger clique on one suite, where rules name most columns. Elsewhere the first round says all.
inline constexpr int kFruitlessCliqueRounds = 12;
/// The work on the search in a round, and again on asking the oracle: at least this, which does for small models, and
/// this share of what the candidates took.
inline constexpr Work kLeastWorkOnClique = 8'000'000;
inline constexpr double kShareOfCliqueSearch = 1;
/// The tuple that is forced in is the best of 1, 2, 4, ... random ones, so that steps of all sizes occur.
inline constexpr int kDoublingsOfOutsiders = 6;
/// A step that loses is kept at one in so many, unless it ends more than this below the best.
inline constexpr int kOddsOfSmallerClique = 8;
inline constexpr int kCliqueSlack = 2;
/// Clauses for the rows of a refutation. A larger formula takes seconds just to load.
inline constexpr std::int64_t kMostClausesToRefute = 500'000;
/// Tuples ranked for a refutation. A selection has a few hundred.
inline constexpr int kMostRankedTuples = 20'000;
/// After each solution, so many tuples join the formula, and this part of those in it. Few keep the selection small.
inline constexpr std::size_t kTuplesAddedAtOnce = 2;
inline constexpr std::size_t kDivisorOfTuplesAdded = 16;
/// The least conflicts of one call, since each call restarts the solver.
inline constexpr Work kLeastConflictsOfCall = 100;
/// For proving a refutation again from the checker's formula: some minutes, and a proof of some hundred megabytes.
inline constexpr int kMostConflictsOfProof = 3'000'000;
/// Smaller problems: the largest columns to lift through, and the most columns beside a block's, in doubling steps.
inline constexpr int kColumnsLiftedThrough = 3;
inline constexpr int kMostColumnsBeyondBlock = 8;
/// The work on each at first, which settles most, its growth from one try to the next, and the cost of setting one up.
inline constexpr Work kFirstWorkOnSmallerProblem = 10'000'000;
inline constexpr Work kGrowthOfSmallerProblemWork = 4;
inline constexpr Work kWorkToSetUpProblem = 2'000'000;

// ---- The order of rows ----

/// Work for putting the rows that cover most first. Past it only the largest columns count, or no order is made.
/// It is about half the default search; and next to nothing for `--quick` and under short time limits.
inline constexpr double kWorkForRowOrder = 6e8;
inline constexpr double kWorkForHastyRowOrder = 3e7;
/// The same where the first rows are the answer, as for an allowance of tests, so that the order is worth seconds.
inline constexpr double kWorkForPartialOrder = 3e9;

}  // namespace covsat::internal::tuning
