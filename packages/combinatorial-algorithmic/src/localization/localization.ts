import { checkMapCapacity } from "../coverage/coverage-map.js";
import { Evidence, type Failure } from "../evidence/evidence.js";
import type { TestInputGroup } from "../generation/generate.js";
import type { GenerationOptions } from "../generation/options.js";
import { problemOf } from "../generation/problem.js";
import { OfotStrategy } from "../interleaving/ofot-strategy.js";
import { TupleRelationshipStrategy } from "../interleaving/tuple-relationship-strategy.js";
import type { CompleteTestModel } from "../model/complete-test-model.js";
import { groupRules } from "../model/group-rules.js";
import { TestResult } from "../model/test-result.js";
import { Random } from "../random.js";
import { ben } from "../sequential/ben.js";
import { improvedDeltaDebugging } from "../sequential/delta-debugging.js";
import { mixtgte } from "../sequential/mixtgte.js";
import { checkChoice } from "../values/invariants.js";
import { NO_VALUE, type Tuple } from "../values/tuple.js";
import { bisection } from "./bisection.js";
import { CLASSIFIERS, type ClassificationName } from "./classification.js";
import { causesOf, type Finding, type Inquiring, type Inquiry, type Strategy } from "./inquiry.js";
import { interleaved, sequential } from "./managed-strategies.js";
import { replan } from "./replan.js";

/** The ways to find causes. */
export type StrategyName = "bisection" | "ofot" | "tuple-relationship" | "ben" | "delta-debugging" | "mixtgte";

const STRATEGIES: Readonly<Record<StrategyName, () => Strategy>> = {
  bisection: () => bisection,
  ofot: () => interleaved((context) => new OfotStrategy(context)),
  "tuple-relationship": () => interleaved((context) => new TupleRelationshipStrategy(context)),
  ben: () => sequential(ben),
  "delta-debugging": () => sequential(improvedDeltaDebugging),
  mixtgte: () => sequential(mixtgte),
};

/** These keep a map of all tuples. */
const MAPPING: readonly StrategyName[] = ["ofot", "tuple-relationship"];

/** How to find causes. `seed`, `effort` and `algorithm` also serve to plan rows anew. */
export interface LocalizationOptions extends Pick<GenerationOptions, "seed" | "effort" | "algorithm"> {
  /** Default: "bisection". */
  readonly strategy?: StrategyName | undefined;
  /** Whether to stop once the first failure has been looked into. Default: false. */
  readonly failFast?: boolean | undefined;
  /** How to label the causes of exceptional successes. Default: "isolating". */
  readonly classification?: ClassificationName | undefined;
}

/** Values with which no row has passed. */
export interface LocalizedCause extends Finding {
  /** The first row that failed with it, and if there is one, with no other cause. */
  readonly example: Failure;
  /** How many different rows with it have failed. */
  readonly failingRows: number;
  /** Whether for each of its values some row has passed that lacks only that one. */
  readonly isMinimal: boolean;
  /** For a cause of exceptional successes: the class of the exception, once it is classified. */
  readonly label: string | undefined;
}

/** What is known about a group's failures. */
export interface LocalizationOutcome {
  readonly causes: readonly LocalizedCause[];
  /** The rows that have both failed and passed. */
  readonly flaky: readonly Failure[];
  /** The other failures that contain none of the causes. */
  readonly unresolved: readonly Failure[];
  /** Whether the work was carried to its end, and not stopped by fail-fast, by too many failures or by the caller. */
  readonly isComplete: boolean;
}

/** Runs one group's suite, and finds the causes of its failures. It executes nothing: it asks for each row. */
export class Localization {
  readonly #inquiry: Inquiry;
  readonly #work: Inquiring;
  readonly #labels = new Map<Tuple, string | undefined>();
  #isComplete = false;

  /**
   * Says at once, and not after the suite has been generated, if a strategy cannot work on a model.
   * @throws ModelTooLargeError
   */
  static checkCapacity(model: CompleteTestModel, strategy: StrategyName = "bisection"): void {
    if (MAPPING.includes(strategy)) checkMapCapacity(model);
  }

  /** @param group One of those that were generated for `model`. */
  constructor(
    model: CompleteTestModel,
    group: Pick<TestInputGroup, "model" | "rows">,
    options: LocalizationOptions = {},
  ) {
    const { strategy = "bisection", classification = "isolating", failFast = false, seed, effort, algorithm } = options;
    checkChoice("the strategy", strategy, Object.keys(STRATEGIES));
    checkChoice("the classification", classification, Object.keys(CLASSIFIERS));
    const evidence = new Evidence();
    const problem = problemOf(group.model, groupRules(model, group.model.id), algorithm);
    this.#inquiry = {
      model: group.model,
      plan: group.rows,
      failFast,
      random: new Random(seed),
      evidence,
      findings: [],
      replan: (avoided, unrun) =>
        replan(problem, { passingRows: evidence.passingRows, avoided, unrun }, { seed, effort }),
    };
    this.#work = this.#run(STRATEGIES[strategy](), classification);
  }

  /** Yields each row to execute, and takes its result through `next(result)`. The caller may stop at any row. */
  *requests(): Inquiring {
    for (let step = this.#work.next(); !step.done; ) {
      const result = yield { ...step.value, row: [...step.value.row] };
      if (!(result instanceof TestResult)) throw new TypeError("each row must be answered with a TestResult");
      this.#inquiry.evidence.record(step.value.row, result);
      step = this.#work.next(result);
    }
  }

  /** The combinations that are held responsible at the moment. This is cheap, unlike `outcome`. */
  get findings(): readonly Finding[] {
    return this.#inquiry.findings;
  }

  /** It can be read at any time. */
  get outcome(): LocalizationOutcome {
    const { evidence } = this.#inquiry;
    const findings = this.findings.filter(({ combination }) => !evidence.clears(combination));
    const combinations = findings.map(({ combination }) => combination);
    const causes = findings.flatMap(({ combination, isConfirmed }): LocalizedCause[] => {
      const example = evidence.exampleOf(combination, combinations);
      const failingRows = evidence.supportOf(combination, []).length;
      const isMinimal = combination.every(
        (value, p) => value === NO_VALUE || evidence.clears(combination.with(p, NO_VALUE)),
      );
      const label = this.#labels.get(combination);
      return example ? [{ combination, isConfirmed, example, failingRows, isMinimal, label }] : [];
    });
    return {
      causes,
      flaky: evidence.flaky,
      unresolved: evidence.unexplainedBy(combinations),
      isComplete: this.#isComplete,
    };
  }

  *#run(strategy: Strategy, classification: ClassificationName): Inquiring {
    const inquiry = this.#inquiry;
    const isComplete = yield* strategy(inquiry);
    for (const combination of causesOf(inquiry)) {
      if (!inquiry.evidence.exampleOf(combination, causesOf(inquiry))?.result.isExceptionalSuccessful) continue;
      this.#labels.set(combination, yield* CLASSIFIERS[classification](inquiry, combination));
    }
    this.#isComplete = isComplete;
  }
}
