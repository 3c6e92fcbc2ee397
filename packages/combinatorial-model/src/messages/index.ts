// For packages that read models or run them, so that their messages are worded like ours.
export { isFailedAssertion } from "./assertion.js";
export { type Caption, captionAt } from "./captions.js";
export { describeShare } from "./conditions.js";
export { cutMessage, describeIllegalRow, showValue } from "./show.js";
export { didYouMean } from "./suggestion.js";
