// For packages that translate another language into a model.
export { atLeast, atMost } from "./cardinality.js";
