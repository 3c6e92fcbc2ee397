// Loading these takes longer than generating most suites, and a PICT model with a TSV suite needs none of them.
// Our readers are synchronous, so `import()` cannot put it off. `require` can, and bundlers follow it.
exports.loadJsonc = () => require("jsonc-parser");
exports.loadPapa = () => require("papaparse");
exports.loadXml = () => require("@rgrove/parse-xml");
exports.loadZod = () => require("zod");
