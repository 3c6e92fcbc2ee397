/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
// The script of the HTML page. It is put into the page as built, so it may import only types.
// Everything from the results goes in as text nodes. A template's rows are made when it is opened, a page at a time.
import type { PageCase, PageData, PageRun } from "./page-data.js";

const ROWS_PER_PAGE = 100;
const WORST_FIRST = [
  "TEST_SUITE_ERROR",
  "FULLY_FAILED",
  "PARTIALLY_FAILED",
  "CONCEPTUALLY_SUCCEEDED",
  "STRICTLY_SUCCEEDED",
  "DISABLED",
] as const;

const MEANINGS: Readonly<Record<PageRun["result"], string>> = {
  TEST_SUITE_ERROR: "The suite itself has gone wrong, so there is no verdict on the system.",
  FULLY_FAILED: "The system broke the requirement in every case.",
  PARTIALLY_FAILED: "It broke the requirement in some cases. The values that cause that are named.",
  CONCEPTUALLY_SUCCEEDED: "It did what matters, but not exactly as the specification says.",
  STRICTLY_SUCCEEDED: "It did exactly what the specification says.",
  DISABLED: "The template does not apply to this system, or the case was skipped. It does not count.",
};
const SEVERITIES = [
  [100, "critical"],
  [80, "high"],
  [60, "medium"],
  [40, "low"],
  [1, "informational"],
] as const;

const data: PageData = JSON.parse(document.getElementById("data")?.textContent ?? "");

type Child = Node | string | false | null | undefined;

function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), className ? { className } : {});
  made.append(...children.filter((child): child is Node | string => Boolean(child)));
  return made;
}

function badge(result: PageRun["result"]): HTMLElement {
  return element("span", `badge ${result}`, data.labels[result]);
}

function worstFirst<Item extends { readonly result: PageRun["result"] }>(items: readonly Item[]): Item[] {
  return [...items].sort((a, b) => WORST_FIRST.indexOf(a.result) - WORST_FIRST.indexOf(b.result));
}

/** A `details` whose content is made when it is first opened. */
function lazily(className: string, summary: HTMLElement, content: () => Child[]): HTMLDetailsElement {
  const details = element("details", className, summary);
  details.addEventListener("toggle", () => details.append(element("div", "content", ...content())), { once: true });
  return details;
}

function heading(): HTMLElement {
  const { config, date, elapsedMs } = data.header;
  const cases = data.runs.reduce((sum, run) => sum + run.cases.length, 0);
  const options = Object.entries(config.options).map(([name, value]) => `${name} ${value}`);
  const facts = [
    ...options,
    `${data.runs.length} templates`,
    `${cases.toLocaleString("en")} cases`,
    `strength ${config.strength}`,
    `${(elapsedMs / 1000).toFixed(1)} s`,
    `${date.slice(0, 16).replace("T", " ")} UTC`,
  ];
  return element("header", "", element("h1", "", config.suite), element("p", "muted", facts.join(" · ")));
}

function scores(): HTMLElement {
  const tiles = Object.entries(data.scores).map(([category, score]) => {
    const bar = element(
      "div",
      score === 100 ? "STRICTLY_SUCCEEDED" : score >= 80 ? "CONCEPTUALLY_SUCCEEDED" : "FULLY_FAILED",
    );
    bar.style.width = `${score}%`;
    return element(
      "div",
      "score",
      element("span", "muted", category),
      element("strong", "", `${score}%`),
      element("div", "bar", bar),
    );
  });
  return element("section", "scores", ...tiles);
}

function failures(): HTMLElement {
  const counts = SEVERITIES.flatMap(([, name]) => {
    const count = data.runs.filter((run) => severityOf(run) === name).length;
    return count > 0 ? `${count} ${name}` : [];
  });
  return element("p", "", counts.length > 0 && element("strong", "", "Failures by severity: "), counts.join(", "));
}

function scan(): HTMLElement[] {
  const { notes = [], warnings = [] } = data.header.scan ?? {};
  const table = (): Child[] => [definitions(notes)];
  return [
    ...warnings.map((warning) => element("p", "fault", element("strong", "", "Warning: "), `${warning}.`)),
    ...(notes.length > 0
      ? [lazily("panel", element("summary", "", element("span", "title", "What the scan found")), table)]
      : []),
  ];
}

function legend(): HTMLElement {
  return lazily("panel", element("summary", "", element("span", "title", "Legend")), () => [
    definitions([
      ...WORST_FIRST.map((result): [Child, string] => [badge(result), MEANINGS[result]]),
      ["Severity", "The highest of a template's levels. Failures are listed by it, the most severe first."],
      [
        "Score",
        "The share of a category's levels that is reached: strict counts 100%, conceptual 80%, and partly failed 20%.",
      ],
    ]),
  ]);
}

function definitions(pairs: readonly (readonly [Child, string])[]): HTMLElement {
  return element("dl", "", ...pairs.flatMap(([term, text]) => [element("dt", "", term), element("dd", "", text)]));
}

function link(href: string, text: string): HTMLElement {
  return Object.assign(element("a", "", text), { href });
}

function levelOf({ metadata }: PageRun): number {
  return Math.max(0, ...Object.values(metadata.severityLevels ?? {}));
}

/** Only a failure has one. */
function severityOf(run: PageRun): string | undefined {
  return run.result.endsWith("FAILED") ? SEVERITIES.find(([least]) => levelOf(run) >= least)?.[1] : undefined;
}

/** Why it has its result, or else what most of its cases have noted. */
function outcomeOf(run: PageRun): string | undefined {
  const counts = new Map<string, number>();
  for (const { result, notes } of run.cases)
    if (result === run.result && notes.length > 0) counts.set(notes[0], 1 + (counts.get(notes[0]) ?? 0));
  return run.reason ?? [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function linksOf({ id, metadata: { rfc } }: PageRun): Child[] {
  const section = rfc && `${/^\d/.test(rfc.section) ? "section" : "appendix"}-${encodeURIComponent(rfc.section)}`;
  return [
    rfc && " · ",
    rfc && link(`https://www.rfc-editor.org/rfc/rfc${Number(rfc.number)}#${section}`, "Read the RFC's section"),
    " · ",
    link(`#template-${id}`, "Link to this template"),
  ];
}

function requirementOf({ metadata: { rfc } }: PageRun): string {
  return rfc ? `RFC ${rfc.number} §${rfc.section}` : "";
}

function caseRow(run: PageRun, one: PageCase): HTMLElement[] {
  const has = ([name, values]: [string, readonly unknown[]]): boolean =>
    values.includes(one.values[run.columns.indexOf(name)]);
  const guilty = run.faults.flatMap(({ When }) => (Object.entries(When).every(has) ? Object.keys(When) : []));
  const cells = one.values.map((value, i) =>
    element("td", "", guilty.includes(run.columns[i]) ? element("mark", "", String(value)) : String(value)),
  );
  const button = element("button", "", badge(one.result));
  const row = element("tr", "case", element("td", "", button), ...cells, element("td", "note", one.notes[0]));
  const cell = Object.assign(element("td", ""), { colSpan: cells.length + 2 });
  const more = Object.assign(element("tr", "more", cell), { hidden: true });
  button.ariaExpanded = "false";
  row.addEventListener("click", () => {
    const texts = Object.entries({
      Replay: `--replay ${one.id}`,
      ...(one.notes.length > 0 && { Notes: one.notes.join("\n") }),
      ...one.texts,
    });
    cell.replaceChildren(
      element("div", "", ...texts.flatMap(([name, text]) => [element("h3", "", name), element("pre", "", text)])),
    );
    more.hidden = !more.hidden;
    button.ariaExpanded = String(!more.hidden);
  });
  return [row, more];
}

function caseTable(run: PageRun): Child[] {
  const isExample = ({ result, texts }: PageCase): boolean =>
    result === "STRICTLY_SUCCEEDED" && Object.keys(texts).length > 0;
  const waiting = worstFirst(run.cases.toSorted((a, b) => Number(isExample(b)) - Number(isExample(a))));
  const body = element("tbody", "");
  const button = element("button", "show-more");
  const showPage = (): void => {
    body.append(...waiting.splice(0, ROWS_PER_PAGE).flatMap((one) => caseRow(run, one)));
    button.textContent = `Show more (${waiting.length} left)`;
    button.hidden = waiting.length === 0;
  };
  button.addEventListener("click", showPage);
  showPage();
  const titles = ["Result", ...run.columns, ""].map((title) =>
    element("th", "", ...title.split(/(?<=[_:])/).flatMap((part) => [part, element("wbr", "")])),
  );
  return [
    element("div", "scroll", element("table", "", element("thead", "", element("tr", "", ...titles)), body)),
    button,
  ];
}

function templateItem(run: PageRun): HTMLDetailsElement {
  const { description, tags = [], severityLevels = {} } = run.metadata;
  const title = element(
    "span",
    "title",
    element("code", "", run.id),
    element("span", "", description),
    element("span", "muted outcome", outcomeOf(run)),
  );
  const aside = [severityOf(run), run.warnings.length > 0 && "warning", requirementOf(run)].filter(Boolean).join(" · ");
  const summary = element("summary", "", badge(run.result), title, element("span", "muted aside", aside));
  const facts = [
    `${run.cases.length} cases`,
    ...Object.entries(severityLevels).map(([category, level]) => `${category} ${level}`),
    ...tags.map((tag) => `#${tag}`),
  ];
  const item = lazily("template", summary, () => [
    element("p", "muted", facts.join(" · "), ...linksOf(run)),
    ...run.faults.map(({ Headline, Message, size }) =>
      element(
        "div",
        "fault",
        element("strong", "", Headline),
        size && element("span", "muted", ` · ${size}`),
        element("pre", "", Message),
      ),
    ),
    run.faults.length === 0 && run.reason && element("pre", "", run.reason),
    ...run.warnings.map((warning) => element("p", "", element("strong", "", "Warning: "), `${warning}.`)),
    ...(run.cases.length > 0 ? caseTable(run) : []),
  ]);
  return Object.assign(item, { id: `template-${run.id}`, open: location.hash === `#template-${run.id}` });
}

function templates(): HTMLElement {
  const urgencyOf = (run: PageRun): number =>
    run.result === "TEST_SUITE_ERROR" ? Number.MAX_SAFE_INTEGER : severityOf(run) ? levelOf(run) : 0;
  const ordered = worstFirst(data.runs).sort((a, b) => urgencyOf(b) - urgencyOf(a));
  const items = ordered.map((run) => {
    const { description, tags = [], severityLevels = {} } = run.metadata;
    const words = [run.id, description, requirementOf(run), severityOf(run), ...tags, ...Object.keys(severityLevels)]
      .join(" ")
      .toLowerCase();
    return { result: run.result, words, node: templateItem(run) };
  });
  const chosen = new Set<string>();
  const search = Object.assign(element("input", ""), {
    type: "search",
    placeholder: "Filter by id, text, RFC, tag or category",
    ariaLabel: "Filter",
  });
  const none = Object.assign(element("p", "muted", "No template fits."), { hidden: true });
  const filter = (): void => {
    const terms = search.value.toLowerCase().split(/\s+/);
    for (const { result, words, node } of items)
      node.hidden = (chosen.size > 0 && !chosen.has(result)) || !terms.every((term) => words.includes(term));
    none.hidden = items.some(({ node }) => !node.hidden);
  };
  search.addEventListener("input", filter);
  const chips = WORST_FIRST.flatMap((result) => {
    const count = items.filter((item) => item.result === result).length;
    const chip = Object.assign(element("button", `chip ${result}`, `${count} ${data.labels[result]}`), {
      ariaPressed: "false",
    });
    chip.addEventListener("click", () => {
      if (!chosen.delete(result)) chosen.add(result);
      chip.ariaPressed = String(chosen.has(result));
      filter();
    });
    return count > 0 ? chip : [];
  });
  return element(
    "section",
    "",
    element("div", "filters", search, ...chips),
    element("div", "list", ...items.map(({ node }) => node)),
    none,
  );
}

document.querySelector("main")?.append(heading(), ...scan(), legend(), scores(), failures(), templates());
