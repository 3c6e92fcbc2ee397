export { generateAsync } from "./generate-async.js";
