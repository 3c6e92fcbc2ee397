import { type TestContext, type TestOptions, test } from "vitest";

/** Declares a test with the arguments that Vitest's `test` takes. */
export interface Declare<Body> {
  (name: string, body: Body, timeout?: number): void;
  (name: string, options: TestOptions, body: Body): void;
}

/** A way to declare tests, with Vitest's modifiers. */
export type WithModifiers<Form> = Form & {
  readonly skip: Form;
  readonly only: Form;
  readonly concurrent: Form;
  readonly skipIf: (condition: unknown) => Form;
};

/** Hands one test to Vitest. */
export type Register = (name: string, body: (context: TestContext) => Promise<void>) => void;

export function withModifiers<Form extends object>(formWith: (modifiers: TestOptions) => Form): WithModifiers<Form> {
  return Object.assign(formWith({}), {
    skip: formWith({ skip: true }),
    only: formWith({ only: true }),
    concurrent: formWith({ concurrent: true }),
    skipIf: (condition: unknown) => formWith(condition ? { skip: true } : {}),
  });
}

/** Reads either order of arguments, and leaves it to `declare` which tests there are. */
export function declaration<Body>(
  modifiers: TestOptions,
  declare: (name: string, body: Body, register: Register) => void,
): Declare<Body> {
  return (name: string, second: Body | TestOptions, third?: Body | number): void => {
    const isBodyFirst = typeof second === "function";
    const body = isBodyFirst ? second : third;
    if (typeof body !== "function") throw new TypeError(`the test "${name}" needs a function`);
    const options = isBodyFirst
      ? { ...(third !== undefined && { timeout: third as number }) }
      : (second as TestOptions);
    declare(name, body as Body, (title, run) => test(title, { ...options, ...modifiers }, run));
  };
}

/** What cannot be tested, or is in doubt, must not pass in silence. The function that this gives says each thing once. */
export function warnerFor(name: string): (warnings: readonly string[]) => void {
  const said = new Set<string>();
  return (warnings) => {
    for (const warning of warnings.filter((text) => !said.has(text))) {
      said.add(warning);
      console.warn(`${name}: ${warning}`);
    }
  };
}
