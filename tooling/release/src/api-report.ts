import ts from "typescript";

/** What a package promises. */
export interface ApiReport {
  readonly text: string;
  /** The exports without a doc comment. */
  readonly undocumented: readonly string[];
}

const printer = ts.createPrinter({ removeComments: true });

/** Prints the exports of each entry, by name, and then the package's other types that they mention. */
export function apiReportOf(program: ts.Program, folder: string, entries: ReadonlyMap<string, string>): ApiReport {
  const checker = program.getTypeChecker();
  const resolved = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const ownNodesOf = (symbol: ts.Symbol): ts.Node[] =>
    (symbol.declarations ?? [])
      .map((node): ts.Node => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter(
        (node) => node.getSourceFile().fileName.startsWith(`${folder}/dist/`) && ts.isSourceFile(node.parent ?? node),
      );
  const mentioned = new Set<ts.Symbol>();
  const visit = (node: ts.Node): void => {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol && ownNodesOf(resolved(symbol)).length > 0) mentioned.add(resolved(symbol));
    node.forEachChild(visit);
  };
  const print = (symbol: ts.Symbol): string =>
    ownNodesOf(symbol)
      .map((node) => {
        visit(node);
        return printer
          .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
          .replace(/^(export )?(declare )?/, "");
      })
      .join("\n");

  const exported = new Set<ts.Symbol>();
  const undocumented: string[] = [];
  const sections = Array.from(entries, ([entry, file]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
    const aliases = checker.getExportsOfModule(module).toSorted((a, b) => (a.name < b.name ? -1 : 1));
    const parts = aliases.map((alias) => {
      const symbol = resolved(alias);
      const isNamespace = symbol.flags & ts.SymbolFlags.ValueModule;
      const members = isNamespace ? checker.getExportsOfModule(symbol) : [symbol];
      for (const member of members) {
        exported.add(member);
        if (member.getDocumentationComment(checker).length === 0)
          undocumented.push(`${member.declarations?.[0].getSourceFile().fileName}: ${member.name}`);
      }
      return `// ${alias.name}\n${members.map(print).join("\n") || "(from another package)"}`;
    });
    return [`# ${entry}`, ...parts].join("\n\n");
  });
  // The set grows while it is walked.
  const others: string[] = [];
  for (const symbol of mentioned) if (!exported.has(symbol)) others.push(print(symbol));
  return { text: `${[...sections, "# Mentioned, but not exported", ...others.sort()].join("\n\n")}\n`, undocumented };
}
