// Bundles the parts of Lit that the card uses into one file, which is committed.
// With --check it writes nothing, and fails if that file is out of date.

import { readFileSync, writeFileSync } from "node:fs";

import { build } from "esbuild";

const VENDOR = "custom_components/spi_led_strip/frontend/vendor";
/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

const { version } = JSON.parse(read("node_modules/lit/package.json"));
const license = read("node_modules/lit/LICENSE").trim();
const { outputFiles } = await build({
  // The file that gives tsc the bundle's types also says what goes into it.
  stdin: { contents: read(`${VENDOR}/lit.d.ts`), resolveDir: "." },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  legalComments: "none",
  banner: { js: `/* Lit ${version}, bundled by \`npm run vendor\`.\n\n${license}\n*/` },
  write: false,
});
const [{ text }] = outputFiles;

if (!process.argv.includes("--check")) {
  writeFileSync(`${VENDOR}/lit.js`, text);
} else if (read(`${VENDOR}/lit.js`) !== text) {
  console.error(`${VENDOR}/lit.js is out of date. Run \`npm run vendor\`.`);
  process.exitCode = 1;
}
