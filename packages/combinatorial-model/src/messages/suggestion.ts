/** Names longer than this are not compared, because the cost grows with the square of their length. */
const MAX_LENGTH = 200;

/** The end of a message about an unknown name: `; did you mean "Plan"?`, or nothing if no known name is close. */
export function didYouMean(unknown: string, known: Iterable<string>): string {
  if (unknown.length > MAX_LENGTH) return "";
  let nearest: string | undefined;
  let least = Math.floor(unknown.length / 3) + (unknown.length > 1 ? 2 : 1);
  for (const name of known) {
    if (Math.abs(name.length - unknown.length) >= least) continue;
    const distance = editDistance(unknown.toLowerCase(), name.toLowerCase());
    if (distance >= Math.min(least, Math.max(name.length, unknown.length))) continue;
    nearest = name;
    least = distance;
  }
  return nearest === undefined ? "" : `; did you mean ${JSON.stringify(nearest)}?`;
}

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      current[j] = Math.min(last[j] + 1, current[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (isSwap) current[j] = Math.min(current[j], beforeLast[j - 2] + 1);
    }
    beforeLast = last;
    last = current;
  }
  return last[b.length];
}
