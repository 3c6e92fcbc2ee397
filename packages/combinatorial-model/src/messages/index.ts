// For packages that read models or run them, so that their messages are worded like ours.
export { showValue } from "./show.js";
export { didYouMean } from "./suggestion.js";
