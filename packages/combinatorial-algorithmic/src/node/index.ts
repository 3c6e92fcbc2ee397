export { generateTestInputGroupsAsync } from "./generate-async.js";
