import { execFileSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const repoDir = fileURLToPath(new URL("../..", import.meta.url));
export const siteDir = path.join(repoDir, "build", "site");

/** Brings the site in siteDir up to date. */
export default function build() {
  execFileSync("go", ["run", "./internal/tools/cmd/build"], { cwd: repoDir, stdio: "inherit" });
}
