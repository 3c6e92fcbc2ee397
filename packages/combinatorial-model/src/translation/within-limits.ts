import { ModelTooLargeError, TooManySeedsError } from "@swage/combinatorial-algorithmic";
import { ModelError } from "../messages/model-error.js";

/** Runs `work`, and reports a model that is too large for it like any other faulty model. */
export function withinLimits<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return rethrowAsModelError(error);
  }
}

export function rethrowAsModelError(cause: unknown): never {
  if (cause instanceof TooManySeedsError) throw new ModelError(["options", "maxRows"], cause.message, { cause });
  throw cause instanceof ModelTooLargeError ? new ModelError([], cause.message, { cause }) : cause;
}
