export function loadJsonc(): typeof import("jsonc-parser");
export function loadPapa(): typeof import("papaparse");
export function loadXml(): typeof import("@rgrove/parse-xml");
export function loadZod(): typeof import("zod");
