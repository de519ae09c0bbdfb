//===- Limits.h - The thresholds of the middle end ------------------------===//
//
// Each limit says what it bounds, and why it has its value. None of them can
// change a program's result. Sizes count statements of Core, as sizeOf() does,
// unless they say otherwise.
//
// Most values were chosen to admit what people write by hand, with room to
// spare, and to stop generated programs from taking quadratic time. Those that
// were tuned on the benchmark say so.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_PIPELINE_LIMITS_H
#define L1C_PIPELINE_LIMITS_H

#include "l1c/Runtime/Layout.h"

namespace l1c::limits {

//===----------------------------------------------------------------------===//
// How often passes are repeated. These bound compile time.
//===----------------------------------------------------------------------===//

/// Rounds of the passes that use the whole program. Each round peels one layer
/// of higher-order functions, and programs seldom have more than three.
constexpr unsigned WholeProgramRounds = 4;
/// Runs of `defunctionalize` in one round: two for layers of data, and one for
/// the rest.
constexpr unsigned DefunctionalizeRounds = 3;
/// Rounds of tidying after another pass. Most programs settle in three.
constexpr unsigned TidyRounds = 8;
/// Runs of `fuse` in one round. Each merges one more stage of a pipeline.
constexpr unsigned LongestPipeline = 8;
/// A program of more statements gets only so many rounds of each of the three
/// above. Some part of it always has a little more to gain, and each round
/// walks all of it. This is about 400 lines.
constexpr unsigned LargestThoroughProgram = 3000;
constexpr unsigned RoundsInHaste = 2;
/// Walks over one `rec` before its strictness is given up. Each walk but the
/// last takes something from a function's summary, so few are needed.
constexpr unsigned StrictnessRounds = 16;

//===----------------------------------------------------------------------===//
// The flow analysis. These bound compile time.
//===----------------------------------------------------------------------===//

/// The most values of one kind that a variable has before it is widened. It
/// must be well above MostCallees, since copies of one lambda count apart.
constexpr unsigned MostFlowValues = 48;
/// The same, once the solver has taken more steps than the next two allow.
constexpr unsigned MostFlowValuesInHaste = 4;
/// How many handovers in a row are followed for one call. Each multiplies the
/// work. Two go from a function of a list, through a cell, to its handler.
constexpr unsigned DeepestContext = 2;
/// A program written by hand takes about ten steps for each statement. The
/// least allowance is a few hundredths of a second.
constexpr size_t FlowStepsPerStmt = 40;
constexpr size_t LeastFlowSteps = 400'000;

//===----------------------------------------------------------------------===//
// Inlining. These bound the size of the code.
//===----------------------------------------------------------------------===//

/// A body that is no larger than its call, and so is always inlined.
constexpr unsigned TinyFunction = 4;
/// A body that is inlined with no other reason. It is a test and two short
/// arms, where the call would cost about as much as the work.
constexpr unsigned SmallFunction = 24;
/// The same for a function with just two calls. This admits a loop of
/// arithmetic, whose copies keep their floats in registers.
constexpr unsigned LargestCalledTwice = 80;
/// How much larger a body may be for each argument that is a known function.
/// The copy has known calls, so this admits `map`, `filter` and `merge`.
constexpr unsigned BonusForFunction = 120;
/// The same for a new object or thunk, which the copy may never build.
constexpr unsigned BonusForData = 15;
/// The same for a constant, which may settle one test.
constexpr unsigned BonusForConstant = 10;
/// No function is grown past this by moving others into it, since LLVM's time
/// on one function is worse than linear.
constexpr unsigned LargeFunction = 1000;
/// A call of this generation is left alone, which stops `(\x. x x) (\x. x x)`.
/// It allows three copies within copies, or nine of tiny bodies.
constexpr unsigned LastGeneration = 9;
constexpr unsigned GenerationsPerCopy = 3;
/// The budget of the whole program. It may grow to this many times the
/// statements that it came with, and this many more. Only small bodies may use
/// the second half, since their copies mostly shrink again. So specialising
/// leaves a large program at most two and a half times its size.
constexpr unsigned MostGrowthFactor = 5;
constexpr unsigned LeastGrowth = 2000;
/// What inlining may add after `share-copies`, when loops are no longer
/// recursive and would all be copied. Tuned: more makes no program faster.
constexpr unsigned LateGrowth = 300;
/// The most lambdas in a `rec` for which loop breakers are chosen with care,
/// since that takes quadratic time. In a larger one, none is inlined.
constexpr unsigned LargestGroupToInline = 64;

//===----------------------------------------------------------------------===//
// The passes that tidy. These run most often, and must stay linear.
//===----------------------------------------------------------------------===//

/// How deeply blocks may nest before the rest of a block is no longer moved
/// into a branch. Every walk recurses on nesting, so this bounds the stack.
constexpr unsigned DeepestMove = 200;
/// How many allocations may lie between two calls that are merged into one.
/// There is one for each argument, and calls have few.
constexpr unsigned FurthestMergedCall = 8;
/// The largest thunk that is searched for fields to read before it is built.
constexpr unsigned LargestHoistingThunk = 100;
/// The most fields of one object that a thunk captures in its place. More would
/// make the thunk larger than a list cell is.
constexpr unsigned MostHoistedFields = 2;
/// How many earlier arms of a `case` tell what its value is not. A wide one has
/// only constants, which say enough by themselves.
constexpr unsigned MostEarlierArms = 16;
/// The largest join whose result is remembered, like that of a primitive. This
/// admits a test and a field in each arm, as in the height of a tree.
constexpr unsigned LargestSharedJoin = 8;
/// The longest integer that is folded, in limbs of 64 bits. Longer ones are
/// left to run time, which may never ask for them.
constexpr unsigned MostFoldedLimbs = 8;
/// How deeply nested a statement is searched for its effects. Each level is
/// searched again for the level around it.
constexpr unsigned DeepestEffects = 16;
/// The most bindings that `float-in` carries down a block at once. Each is
/// tested against every statement that it passes.
constexpr unsigned MostFloating = 32;
/// The largest thunk that `float-in` copies into the arms of a `case`, and the
/// most arms, into which `push-consumers` copies a call too. This bounds
/// growth, and admits an expression in an `if`.
constexpr unsigned LargestCopiedThunk = 12;
constexpr unsigned MostArmsToCopyInto = 3;
/// How many statements may lie between a join and the test of its result. They
/// are copied to each jump. Four is a force, a check, a field and a comparison.
constexpr unsigned LongestThreadedTest = 4;
/// The largest join that `thread-jumps` moves into the next one, and the
/// largest join or test that it threads. Both are walked, which down a long
/// chain of tests would be quadratic.
constexpr unsigned LargestNestedJoin = 500;
constexpr unsigned LargestThreadedJoin = 600;
/// The most arms in all the copies of one threaded test. This bounds the work
/// of the simplifier, which then drops all but one arm of each copy.
constexpr unsigned MostThreadedArms = 200;
/// The largest arm that `if-convert` compares with the other, which down a long
/// chain of tests would be quadratic.
constexpr unsigned LargestConvertedArm = 100;
/// The most values that it chooses between, and fields that it reads early.
/// Each is an instruction, and a branch that is wrongly predicted costs about
/// twenty.
constexpr unsigned MostChoices = 6;

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

/// The largest program that is copied whole, which doubles its compile time.
/// This admits about a thousand lines.
constexpr unsigned LargestSpecializedProgram = 5000;
/// The largest function whose static arguments are taken out. A larger one
/// would not be inlined afterwards, so nothing would be gained.
constexpr unsigned LargestStaticLoop = 150;
/// The most functions that one defunctionalized call may choose between. Past
/// this the test costs as much as the unknown call did.
constexpr unsigned MostCallees = 12;
/// The most arms in all the calls of one set of defunctionalized functions.
/// This bounds growth, which is calls times callees.
constexpr unsigned MostDispatchArms = 400;

//===----------------------------------------------------------------------===//
// Laziness
//===----------------------------------------------------------------------===//

/// The most statements that are run in place of building a thunk. Building,
/// entering and updating one costs about as much.
constexpr unsigned MostCheapStatements = 12;
/// The most variables that strictness analysis follows at one point. Its lists
/// are searched at each statement, and functions have fewer parameters.
constexpr unsigned MostNeeds = 24;
/// The most statements and arms that are tried to see if a thunk is a selector.
/// Trying arms in turn can be exponential, and a pattern has a few of each.
constexpr unsigned LongestSelectorSearch = 128;
/// The most thunks and closures that are searched for a shared list, or for a
/// way back to a call. A longer search is taken to have found one.
constexpr unsigned LongestHeapSearch = 200;
/// The largest thunk that `try-eagerly` attempts. It bounds the work that is
/// wasted when the value is never needed.
constexpr unsigned LargestAttempt = 80;
/// The most turns of a loop in such an attempt. A look-up in a short
/// environment is worth trying, and a long walk is not.
constexpr unsigned MostAttemptedTurns = 12;
/// The most statements, and the most thunks, of one program that are attempted,
/// since each is copied.
constexpr unsigned AttemptBudget = 800;
constexpr unsigned MostAttempts = 300;
/// How many cells of a stream are built before they are asked for. This bounds
/// the waste when they never are. Tuned: more gain next to nothing.
constexpr unsigned MostCellsAhead = 15;
/// The largest producer that runs ahead, and the most places where it may build
/// a cell, since it is copied for each. This admits `merge`.
constexpr unsigned LargestRunningAhead = 80;
constexpr unsigned MostPlacesAhead = 2;
/// About how many statements of one program are copied for that.
constexpr unsigned RunAheadBudget = 1200;

//===----------------------------------------------------------------------===//
// Data
//===----------------------------------------------------------------------===//

/// The largest function that `split-guards` splits. It must still be small
/// enough to fuse when its guard has been copied into it.
constexpr unsigned LargestGuardedFunction = 100;
/// The largest guard. With its call, it must be a SmallFunction.
constexpr unsigned LargestGuard = 18;
/// The largest producer or consumer that is fused. The consumer is copied to
/// each of the producer's returns, so this bounds growth.
constexpr unsigned LargestFusedPart = 150;
/// The most producers that call one another in one fusion. Two are enough for
/// an outer and an inner loop, and a third for a guard.
constexpr unsigned MostFusedProducers = 3;
/// The most parameters of a producer and a consumer together. The list and, as
/// a rule, the depth are dropped, and the rest should fit the registers.
constexpr unsigned MostFusedParameters = rt::RegisterArgs + 2;
/// How many statements and branches are searched for a list's consumer.
constexpr unsigned FurthestConsumer = 48;
/// Rounds of tidying on a fused function, before it is judged.
constexpr unsigned FusionTidyRounds = 4;
/// The most attempts in one run of `fuse`. Each simplifies a few hundred
/// statements, and a generated program may offer thousands.
constexpr unsigned MostFusionAttempts = 200;
/// The most fields that are returned in place of an object. Those after the
/// second go through the root stack, which soon costs as much as the heap.
constexpr unsigned MostReturnedFields = 6;

//===----------------------------------------------------------------------===//
// Loops. These bound the size of the code.
//===----------------------------------------------------------------------===//

/// The largest function that `tail-modulo-cons` copies.
constexpr unsigned LargestFillingFunction = 200;
/// The most statements in all the turns that `peel` writes out for one call.
/// This admits the eighth element of a list, or a sum over a dozen.
constexpr unsigned LargestPeeled = 160;
/// How large `unroll` may make a function, and how many times it may unroll it.
/// Tuned: two rounds halve the time of `fib`, and a third gains nothing.
constexpr unsigned LargestUnrolled = 100;
constexpr unsigned UnrollRounds = 2;
/// How much `unroll` may add to one program: twenty functions' worth.
constexpr unsigned UnrollBudget = 2000;
/// The largest arm that `inline-base-cases` copies, and how much that pass may
/// add to one program. The first admits a look-up in an environment.
constexpr unsigned LargestBaseCase = 14;
constexpr unsigned BaseCaseBudget = 400;

//===----------------------------------------------------------------------===//
// Supercombinators and G-code
//===----------------------------------------------------------------------===//

/// The most free variables of a function that is lifted although a closure
/// calls it. That closure must then hold them all, in place of one pointer.
constexpr unsigned MostLiftedIntoClosure = 2;
/// The most statements in one supercombinator, since LLVM's time on a function
/// is worse than linear. A part that is split off passes at most half as many
/// variables, and has more than the least, which is about what its call costs.
constexpr unsigned LargestCombinator = 400;
constexpr unsigned LeastOutlined = 8;
/// The largest closure that has code of its own for partial applications. Its
/// body is copied into that code.
constexpr unsigned LargestWithOwnPartials = 12;
/// How often `fold-identical` splits its classes before it gives up. Each round
/// sees one reference further, and walks the whole program.
constexpr unsigned FoldingRounds = 64;
/// The most values that one slow path saves. This bounds the size of the code,
/// and is about as many as a processor can keep in registers.
constexpr unsigned MostUnsavedValues = 16;
/// The most statements of code that runs only once that are still compiled for
/// speed. This bounds compile time, and is more than a program written by hand
/// has, unless it holds a table.
constexpr unsigned MostSpeedyOneOffStmts = 600;
/// The fewest arms for which a `case` jumps through a table. Tuned: up to here
/// a tree of comparisons is quicker, as the processor predicts those better.
constexpr unsigned LeastArmsForTable = 16;
/// The most instructions in a stream's thunk, with its producer inlined. This
/// admits `map`, `filter` and `merge`, where the call is much of the work.
constexpr unsigned LargestThunkWithProducer = 150;
/// How many instructions that may add to one program. It makes a stream a few
/// hundredths faster, and would make a large program a tenth slower to compile.
constexpr unsigned ProducerBudget = 500;
/// The most instructions in a program for which LLVM selects machine code with
/// care, below -O3. Its quick way saves a third of the time, for code that is
/// about two hundredths slower.
constexpr unsigned MostCarefulInstrs = 2000;
/// The most instructions in a program that LLVM optimises below -O3, which
/// takes it a few seconds. Each function costs it about twenty more.
constexpr size_t MostOptimizedInstrs = 60'000;
constexpr size_t InstrsPerFunction = 20;

} // namespace l1c::limits

#endif // L1C_PIPELINE_LIMITS_H
