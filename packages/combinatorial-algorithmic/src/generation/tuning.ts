// Every number that steers the search for a small suite. None bears on whether a suite is valid and complete.
// Work is counted as in `WORK_PER_MS`. A *recount* is the work of counting the tuples of the whole suite anew.
//
// Each comment ends with how its number was chosen:
// - Time, or Memory: for what a user will spend, as it says.
// - Trial: a round number that works. `npm run bench tuning` halves and doubles each by itself, and none of that moves
//   the rows by as much as 1% (see docs/performance.md). So look for gains in the methods, and not here.
//
// Any change gives other rows for the same seed.

// The default budget --------------------------------------------------------------------------------------------------

/** The least work that any group gets. Time: too little to notice. */
export const MIN_BUDGET = 5e4;
/**
 * Work for the cube of the number of parameter sets. Time: milliseconds for a hand-
 * written model. Such budgets are spent before the code is compiled, where work costs up to twenty times as much.
 */
export const WORK_PER_CUBED_SET = 0.5;
/** Where that growth ends. Time: about 0.1 s in a fresh process. */
export const MAX_WIDTH_BUDGET = 1.8e6;
/**
 * For a larger pairwise model: work for each tuple and row, since there is more to gain with both. Time: a pairwise
 * suite is expected at once, and twice the work buys under 1% of the rows.
 */
export const WORK_PER_PAIR_AND_ROW = 0.6;
/** The same at higher strengths. Time: here a user expects to wait for seconds. */
export const WORK_PER_TUPLE_AND_ROW = 1.8;
/** Where that growth ends. Time: several seconds. */
export const MAX_BUDGET = 2.4e8;
/**
 * A suite that is dear to count gets one recount, and as much again to search with, up to this. Time: a third of
 * `MAX_BUDGET`.
 */
export const MAX_WORK_AFTER_COUNTING = 8e7;
/** A suite that is scanned gets this many recounts instead. Time: about as long as it took to build. */
export const SCANS_AFTER_COUNTING = 6;
/** Where that ends. Time: under half a minute. */
export const MAX_WORK_AFTER_SCANNING = 1.5e9;
/**
 * The budgets of all groups together. Past it, they are scaled down alike. Time: hundreds of negative groups must not
 * add up to minutes.
 */
export const MAX_TOTAL_BUDGET = 1e9;
/** The most memory for the counters of one search. Past it, the rows are scanned. Memory: two threads fit in 2 GB. */
export const MAX_OPTIMIZATION_BYTES = 8e8;
/** Up to this, counters are always used. Time: while they fit a processor's cache, no scan was measured quicker. */
export const MAX_CACHED_BYTES = 1e7;
/** The most work on the lower bound, at which the search can stop. Time: about 0.1 s. */
export const MAX_BOUND_WORK = 1e7;
/**
 * Without weights, the values of the final suite are evened out only if that takes less work than this. Time: it is a
 * nicety, and worth a few milliseconds.
 */
export const MAX_EVENING_WORK = 3e5;
/**
 * With weights it may take this much. Time: seconds. A suite that needs more keeps nearly all its built cells anyway.
 */
export const MAX_WEIGHTING_WORK = 3e8;

// Starts: the built suite, and those that are constructed -------------------------------------------------------------

/** The share of the budget for making all starts. Trial. */
export const STARTS_SHARE = 0.45;
/** The share for one construction that has to search. Trial. */
export const CONSTRUCTION_SHARE = 0.2;
/**
 * An array may have this many times the built suite's rows. One with symbols to spare loses many in local search.
 * Trial.
 */
export const MAX_ARRAY_RATIO = 1.2;
/**
 * Local search alone gets to about this part of the built suite's rows. An array without spare symbols must do better.
 * Trial.
 */
export const LOCAL_SEARCH_RATIO = 0.93;
/** An array that lacks columns is completed only if it has at least this share of the built suite's rows. Trial. */
export const MIN_ARRAY_SHARE = 0.5;
/** And it must have this share of the columns of the large parameters. Trial. */
export const MIN_COLUMN_SHARE = 0.55;
/** No array is searched for if the largest set has more than this many times the tuples of one of its sets. Trial. */
export const MAX_TUPLE_EXCESS = 3;
/** The large parameters get a search of their own if by themselves they take this share of the rows. Trial. */
export const MIN_CORE_SHARE = 0.8;
/** In cyclotomy, a prime above this many times the columns is not tested. Trial. */
export const MAX_PRIME_PER_COLUMN = 8;
/** In doubling, the share of the construction's budget for the part of strength 2. Trial. */
export const DOUBLING_PAIRWISE_SHARE = 0.3;
/** An array is given up if the constraints rule out more than this part of its rows. Trial. */
export const MAX_INVALID_RATIO = 0.8;
/** How many of the smallest starts get a short trial of local search. Trial. */
export const MAX_TRIALS = 4;
/** A start with more than this many times the rows of the smallest gets none. Trial. */
export const MAX_START_RATIO = 1.3;
/** The share of the budget for each trial. Trial. */
export const TRIAL_SHARE = 0.06;
/** There are no trials unless each lasts this many recounts, since it begins with one. Trial. */
export const MIN_TRIAL_RECOUNTS = 4;

// Rounds of local search ----------------------------------------------------------------------------------------------

/**
 * One fruitless step in so many raises a tuple's weight. The rounds take these in turn, from restless to steady. Trial.
 */
export const WEIGHT_PERIODS: readonly number[] = [1, 16, 256];
/** A constrained suite with fewer rows begins with the first period, and any other with the second. Trial. */
export const FEW_ROWS = 200;
/** A round ends when it has found no smaller suite for this share of the budget. Trial. */
export const PATIENCE_SHARE = 0.04;
/** It waits at least this many recounts, since the next round begins with one. Trial. */
export const MIN_PATIENCE_RECOUNTS = 10;
/** After this many rounds without gain, the search goes back to one of its starts. Trial. */
export const IDLE_ROUNDS = 3;
/** Without a time limit, local search ends if it has not gained one row in this share of the budget. Trial. */
export const FRUITLESS_SHARE = 0.25;
/** It has at least this much work for that. Time: less is not worth saving. */
export const MIN_FRUITLESS_WORK = 2e7;
/** The work between two pauses, at which the search may be stopped. Trial. */
export const WORK_PER_PAUSE = 5000;

// One step of local search --------------------------------------------------------------------------------------------

/** A changed cell is free again this many steps later. Trial. */
export const TABU_STEPS = 2;
/** Under constraints, how many of the most promising rows a step asks the solver about. Trial. */
export const MAX_REPAIRS = 8;
/** When no row near a tuple can take it, one step in this many tries all rows. Trial. */
export const WIDEN_ONE_IN = 8;

// The search for a hash family ----------------------------------------------------------------------------------------

/** The first search has layers enough that random ones leave this many dependent sets for each column. Trial. */
export const EASY_DEPENDENT_SETS = 6;
/** The share of the construction's budget for testing shift registers. Trial. */
export const REGISTER_SHARE = 0.15;
/** The budget is spent in this many turns. Trial. */
export const FAMILY_TURNS = 8;
/** A changed point is free again this many steps later. Trial. */
export const FAMILY_TABU_STEPS = 3;
/** A move that loses is made one time in this many. Trial. */
export const FAMILY_UPHILL_ONE_IN = 1000;

// The search for an array with symmetry -------------------------------------------------------------------------------

/** The shortest rotation. Trial. */
export const MIN_PERIOD = 3;
/** The most `difficulty` of a symmetry that is searched. Trial. */
export const MAX_DIFFICULTY = 4.5;
/** Up to this, one is sure to be found, and so more starters are not tried. Trial. */
export const EASY_DIFFICULTY = 0.3;
/** Arrays that are wider by up to this are tried too, because another rotation may fit better. Trial. */
export const MAX_SPARE_COLUMNS = 8;
/** Or by this share, if that is more. Trial. */
export const MAX_SPARE_SHARE = 0.15;
/** The most symbols that a group leaves in place. Trial. */
export const MAX_FIXED_SYMBOLS = 4;
/**
 * The array for those symbols is taken to have this many times the rows of an orthogonal one, until it is made. Trial.
 */
export const FIXED_ARRAY_RATIO = 1.8;
/** The share of the construction's budget for making it. Trial. */
export const FIXED_ARRAY_SHARE = 0.125;
/** The most symmetries that are searched side by side. Trial. */
export const MAX_SYMMETRIES = 24;
/** The share of the work that goes to symmetries that have not been tried. Trial. */
export const NEW_SYMMETRY_SHARE = 0.5;
/** A search's first turn ends at this many times the work of filling in its starters. Trial. */
export const FIRST_TURN_SET_UPS = 12;
/** Each further turn multiplies its work by this. Trial. */
export const TURN_RATIO = 1.3;
/** How many of the uncovered goals count towards the gain of a move. Trial. */
export const MAX_GOALS_WEIGHED = 30;
/** One fruitless step in this many raises a goal's weight. Trial. */
export const STARTER_WEIGHT_PERIOD = 6;

// Worker threads, under a time limit ----------------------------------------------------------------------------------

/** A search first has this long alone. Time: a small model reaches its lower bound sooner than a thread starts. */
export const SOLO_MS = 25;
/** Workers are started only with this much time left. Time: several times what a thread takes to start. */
export const MIN_WORKER_MS = 200;
/**
 * The least time between two exchanges of suites. Time: a large suite can lose a row more often than it is worth
 * copying.
 */
export const EXCHANGE_EVERY_MS = 10;
/**
 * When a worker has a smaller suite, a round waits only this share of its patience. An estimate, which no benchmark
 * varies.
 */
export const OVERTAKEN_PATIENCE_SHARE = 0.125;
/** It still waits this many recounts, since taking that suite over costs one. An estimate, likewise. */
export const MIN_OVERTAKEN_RECOUNTS = 2;

// Sampling ------------------------------------------------------------------------------------------------------------
// `npm run bench tuning` does not reach these. Here, Trial only says that a number works on public feature models.

/** A model is sampled if at least this many of its parameters are in rules. Trial. */
export const MIN_SAMPLED_CONSTRAINED = 100;
/**
 * And if it has this many rules for each value. Trial: on looser models, building by columns is as good and far
 * quicker.
 */
export const MIN_SAMPLED_RULES_PER_VALUE = 0.4;
/** And if it has no more values to cover than this. Memory: four bits for each two of them are 450 MB. */
export const MAX_SAMPLED_LITERALS = 30_000;
/** The default budget, for each literal and row. Time: seconds for a thousand options. */
export const WORK_PER_LITERAL_AND_ROW = 4000;
/** Where that growth ends. Time: about half a minute. */
export const MAX_SAMPLING_BUDGET = 2.5e9;
/** The part of the work that goes to the lower bound. Trial. */
export const BOUND_SHARE = 0.25;
/** The part of the default budget that statistics spend on a bound which the search has not looked for. Time. */
export const STATS_BUDGET_SHARE = 0.25;
/** How many partners of one literal may fail to fit a row before the builder goes on to the next. Trial. */
export const MAX_MISFITS = 16;
/** How many of the uncovered pairs count towards the gain of a move. Trial. */
export const MAX_PAIRS_WEIGHED = 200;
/** In how many of the most promising rows a move is worked out in full. Trial. */
export const MAX_ROWS_REPAIRED = 6;
/** For how many steps a row that has changed is left alone. Trial. */
export const ROW_TENURE = 3;
/** How many pairs are candidates for the lower bound, unless more are in one row alone. Trial. */
export const MAX_CANDIDATES = 100_000;
/** A candidate that shares a row with a member can only replace it. One in this many of those is tried. Trial. */
export const SWAP_ODDS = 16;
/** How many groups of alternatives are combined for a first lower bound. Trial. */
export const MAX_ALTERNATIVE_GROUPS = 300;

// Fewer rows than a complete suite has --------------------------------------------------------------------------------
// These bear on coverage under a limit on the rows, which `npm run bench tuning` does not measure.

/** How often the default effort tries each move. Trial. */
export const ANNEALING_SWEEPS = 200;
/** Where that budget ends. Time: about a second. */
export const MAX_ANNEALING_BUDGET = 1e8;
/** The part of that budget that the effort `fast` gets. Time. */
export const FAST_ANNEALING_SHARE = 0.05;
/** The chance, at the start, of taking a move that loses one tuple. Trial. */
export const ANNEALING_CHANCE = 0.2;
/** The part of a time limit that goes to the complete suite, from which the annealing starts. Trial. */
export const COMPLETE_SUITE_SHARE = 0.4;

// Reducing a given suite ----------------------------------------------------------------------------------------------

/** How many rows, over all tuples, are listed in one round. Memory: about 100 MB. */
export const MAX_NEED_ENTRIES = 8e6;
/** The budget for each of those. Time: milliseconds for a suite that was written by hand. */
export const REDUCTION_WORK_PER_ENTRY = 2000;
/** Where that growth ends, for all rounds together. Time: a few seconds. */
export const MAX_REDUCTION_BUDGET = 8e8;
