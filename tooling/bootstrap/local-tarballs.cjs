// A hook of pnpm, for `npm run tarballs` alone. Given a tarball, every installer but npm looks for its dependencies in
// the registry, where ours are not. An optional peer is never looked for, and is taken from the project, so these
// tarballs name each other that way.

/**
 * @param {{ dependencies?: Record<string, string>, peerDependencies?: object, peerDependenciesMeta?: object }} manifest
 * @returns {object}
 */
function beforePacking(manifest) {
  const dependencies = Object.entries(manifest.dependencies ?? {});
  const ours = dependencies.filter(([name]) => name.startsWith("@swage/"));
  return {
    ...manifest,
    dependencies: Object.fromEntries(dependencies.filter((entry) => !ours.includes(entry))),
    peerDependencies: { ...manifest.peerDependencies, ...Object.fromEntries(ours) },
    peerDependenciesMeta: {
      ...manifest.peerDependenciesMeta,
      ...Object.fromEntries(ours.map(([name]) => [name, { optional: true }])),
    },
  };
}

module.exports = { hooks: { beforePacking } };
