console.log("# With another installer, put `pnpm add`, `yarn add` or `bun add` in place of `npm install`.");
