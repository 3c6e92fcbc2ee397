/** A `ts` block. A plain `text` block that comes next is what it prints. */
export interface Program {
  readonly code: string;
  readonly output: string | undefined;
}

/** A `$ swage ...` line of a `console` block, and the lines that it prints. */
export interface Command {
  readonly args: readonly string[];
  readonly output: string;
}

/** What a Markdown page shows that can be run. */
export interface Examples {
  /** The blocks marked `title="name"`, by that name. The page's programs and commands run beside these files. */
  readonly files: ReadonlyMap<string, string>;
  readonly programs: readonly Program[];
  readonly commands: readonly Command[];
}

export function examplesOf(markdown: string): Examples {
  const blocks = Array.from(markdown.matchAll(/^```(.*)\n([\s\S]*?)^```$/gm), ([, info, body]) => ({ info, body }));
  const files = new Map<string, string>();
  const programs: Program[] = [];
  const commands: Command[] = [];
  blocks.forEach(({ info, body }, i) => {
    const title = /title="(.+)"/.exec(info)?.[1];
    if (title) files.set(title, body);
    else if (info === "ts")
      programs.push({ code: body, output: blocks[i + 1]?.info === "text" ? blocks[i + 1].body : undefined });
    else if (info === "console") commands.push(...body.split(/^\$ /m).slice(1).map(commandOf));
  });
  return { files, programs, commands };
}

function commandOf(transcript: string): Command {
  const [line, ...output] = transcript.split("\n");
  const [program, ...args] = line.split(" ");
  if (program !== "swage") throw new Error(`a console block can only run swage, but has: ${line}`);
  return { args, output: output.join("\n") };
}
