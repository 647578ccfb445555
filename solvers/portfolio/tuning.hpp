// Every constant that steers the portfolio: what it means, and why it has that value. None affects whether a suite or
// a bound is right. The small numbers that code adds to its count of work are not here: they say what a line of it
// costs, and stand beside that line.
#pragma once

#include <array>

#include "work.hpp"

namespace covsat::solvers::tuning {

// ---- Efforts ----

/// Work that grows with the number of tuples, between two limits.
struct WorkByTuples {
  double per_tuple;
  double least;
  double most;
};
/// `--quick`: about what PICT takes for its one suite, and never more than a moment.
inline constexpr WorkByTuples kQuickWork{150, 3e6, 3e8};
/// No options: a second or two, which someone at a terminal waits for.
inline constexpr WorkByTuples kDefaultWork{0, 1.6e9, 1.6e9};
/// No options: work without a gain after which the run ends. Small models settle sooner than large ones.
inline constexpr WorkByTuples kDefaultPatience{4e4, 2.5e8, 1e9};
/// `--target-size`: about a minute, so that a target out of reach does not mean waiting for ever.
inline constexpr Work kWorkForTarget = 60'000'000'000;
/// The part of the default effort for checking an external solver's claim. Most false claims fall at once.
inline constexpr Work kDivisorForSecondOpinion = 8;
/// The rows of each negative value get 1 / (this * parts) of the effort: their strength is one lower.
inline constexpr int kDivisorOfNegativeParts = 3;
/// The share of a time limit after which builders of the first suite hurry. The rest is for verifying it.
inline constexpr double kShareForFirstSuite = 0.5;
/// For judging whether a piece of work fits before the deadline. On the low side, so that slow machines finish it.
inline constexpr double kWorkPerSecond = 8e8;

// ---- The scheduler ----

/// A round gives every strategy a turn. It is this part of the work so far, so news is never long delayed.
inline constexpr Work kRoundsInWorkSoFar = 16;
/// Half a millisecond: long against the cost of a turn, and short enough for easy models.
inline constexpr Work kShortestRound = 500'000;
/// Longer rounds save nothing more, and threads would search longer from an outdated suite.
inline constexpr Work kLongestRound = 50'000'000;
/// What the scheduler's own work on a turn costs. It also makes sure that idle strategies use up the effort.
inline constexpr Work kWorkPerTurn = 2'000;
/// One thread does this much alone. Starting others costs a tenth of it.
inline constexpr Work kWorkBeforeThreads = 1'000'000;
/// Copies of each search when the result may not depend on the threads. Each repeats the others' easy gains, so more
/// would slow one core down.
inline constexpr int kCopiesWhenReproducible = 2;
/// What each gain leaves of the memory of earlier ones, so that about the last four count.
inline constexpr double kFadingOfGains = 0.75;
/// The part of its weight that a strategy keeps without any gain. The last gains are rare, and may come from anyone.
inline constexpr double kLeastMerit = 0.3;

// ---- Weights of strategies, where that of local search is 1 ----

/// Search on the whole model, while the core is as large as the suite and so is what holds it back.
inline constexpr double kWeightOfSearchBesideCore = 0.25;
/// Search on a core that is already smaller than the suite. Its gains are of use only later.
inline constexpr double kWeightOfCoreAhead = 0.2;
/// Each lower bound, when it is close to the suite and when it is not. Far from it, a proof is out of reach.
inline constexpr double kWeightOfCloseBound = 0.35;
inline constexpr double kWeightOfFarBound = 0.08;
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
/// The search on the core before the first suite is built around it: about as long as building that takes.
inline constexpr WorkByTuples kWorkOnFirstCore{30, 1e6, 1e11};
/// The same as a share of the time for the first suite, which must not be late.
inline constexpr double kShareOfTimeOnFirstCore = 0.2;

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
/// A search takes up a new suite only with a budget of so many loads, so that it has time to gain from it.
inline constexpr Work kLoadsPerStart = 2;
/// Moves of many cells are tried at one step in so many, even if one of a single cell exists. They cost ten times more.
inline constexpr int kStepsPerForcing = 16;
/// Rows into which a tuple is forced: of those that lose least, and of those where a rule blocks the single cell.
/// Each costs a repair, and the best move is nearly always among the first.
inline constexpr int kCheapestRowsForced = 4;
inline constexpr int kBlockedRowsForced = 2;
/// A losing change of many cells uncovers too much to mend, so it is made once in so many. Weights soon make it a gain.
inline constexpr int kOddsOfWideLoss = 200;
/// Moves by SAT get so many conflicts, and at most this part of the work. They are for rows that repair cannot mend.
inline constexpr int kConflictsPerMove = 200;
inline constexpr Work kDivisorForSatMoves = 4;
/// Tuples that have a weight, past which all are forgotten. It keeps their table within about 200 MB.
inline constexpr std::size_t kMostWeights = 4 << 20;
/// A fifth of a millisecond, so that looking costs nothing and a deadline is kept.
inline constexpr Work kWorkBetweenLooksAtClock = 200'000;

// ---- Extending a core ----

/// Each extension walks through all tuples, which past this many takes longer than the core's search saves.
inline constexpr double kMostTuplesForExtension = 5e7;
/// An extension may take so many times its set-up, doubled at each failure up to a limit. Most succeed within a few.
inline constexpr Work kLoadsPerExtension = 12;
inline constexpr int kMostDoublingsOfExtension = 5;
/// Steps for which the core's cells are frozen. By then the small columns have covered what they can alone.
inline constexpr int kFrozenStepsPerTuple = 4;
inline constexpr int kLeastFrozenSteps = 400;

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
/// Cliques and refutation walk through all tuples, at this cost, and are not tried past that many.
inline constexpr double kWorkPerTupleOfBounds = 30;
inline constexpr double kMostTuplesForBounds = 2e7;
/// Rare tuples among which a clique is sought. Finding their exclusions grows with the square.
inline constexpr int kCliqueCandidates = 1500;
/// The least work for asking the oracle about those exclusions: enough for all, on small models.
inline constexpr Work kLeastWorkOnExclusions = 10'000'000;
/// Steps of the tabu search for a clique, at most and for each candidate. It rarely gains later.
inline constexpr int kMostCliqueSteps = 3000;
inline constexpr int kCliqueStepsPerCandidate = 4;
/// A random tuple is forced in at one step in so many, and one that leaves is barred for 1 to 3 times the tabu.
inline constexpr int kStepsPerKick = 100;
inline constexpr int kCliqueTabu = 5;
/// Clauses for the rows of a refutation. A larger formula takes seconds just to load.
inline constexpr std::int64_t kMostClausesToRefute = 500'000;
/// Tuples ranked for a refutation. Cores have a few hundred.
inline constexpr int kMostRankedTuples = 20'000;
/// After each solution, so many tuples join the formula, and this part of those in it. Few keep the core small.
inline constexpr std::size_t kTuplesAddedAtOnce = 2;
inline constexpr std::size_t kDivisorOfTuplesAdded = 16;
/// The least conflicts of one call, since each call restarts the solver.
inline constexpr Work kLeastConflictsToRefute = 100;

// ---- The order of rows ----

/// Work for putting the rows that cover most first. Past it only the largest columns count, or no order is made.
inline constexpr double kWorkForRowOrder = 3e7;
/// The same where the first rows are the answer, as for a budget of tests, so that the order is worth seconds.
inline constexpr double kWorkForPartialOrder = 3e9;

}  // namespace covsat::solvers::tuning
