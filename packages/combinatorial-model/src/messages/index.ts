// For packages that read models or run them, so that their messages are worded like ours.
export { isFailedAssertion } from "./assertion.js";
export { describeIllegalRow, showValue } from "./show.js";
export { didYouMean } from "./suggestion.js";
