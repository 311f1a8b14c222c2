// Checks each GitHub workflow with actionlint.
import { readdirSync, readFileSync } from "node:fs";
import { createLinter } from "actionlint";

const FOLDER = ".github/workflows";

for (const name of readdirSync(FOLDER)) {
  const path = `${FOLDER}/${name}`;
  const lint = await createLinter();
  for (const finding of lint(readFileSync(path, "utf8"), path)) {
    console.error(`${path}:${finding.line}:${finding.column}: ${finding.message}`);
    process.exitCode = 1;
  }
}
