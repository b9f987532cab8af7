// Assembles the npm package in build/npm, and packs it into build/packages.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { assemblePackage } from "./assemble.mjs";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
const folder = "build/npm";
await assemblePackage(folder);
mkdirSync("build/packages", { recursive: true });
execFileSync("npm", ["pack", "--silent", "--pack-destination", "../packages"], { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
