// For `npm install git+URL`. npm clones the repository, runs this script, and installs what the clone then holds.
// It also runs this script after `npm ci` in a checkout, where there is nothing to do.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const TOOLS = [
  { command: "emcc", name: "Emscripten 3.1.6 or newer", debianPackage: "emscripten" },
  { command: "cmake", name: "CMake 3.25 or newer", debianPackage: "cmake" },
  { command: "ninja", name: "Ninja", debianPackage: "ninja-build" },
];

/** npm clones into its own cache, and deletes the clone afterwards. Nobody's work is there. */
function isNpmsClone() {
  const clones = join(process.env.npm_config_cache ?? "", "_cacache", "tmp");
  return existsSync(clones) && realpathSync(".").startsWith(realpathSync(clones) + sep);
}

function requireTools() {
  const missing = TOOLS.filter(({ command }) => spawnSync(command, ["--version"]).error);
  if (missing.length > 0) {
    console.error(
      "lohmm is compiled as it is installed from git, and these tools are not on PATH:\n" +
        missing.map(({ command, name }) => `  ${name} (${command})\n`).join("") +
        "Install them, and then lohmm again. On Debian or Ubuntu:\n" +
        `  sudo apt-get install --no-install-recommends ${missing.map(({ debianPackage }) => debianPackage).join(" ")}`,
    );
    process.exit(1);
  }
}

function buildEngine() {
  const toolchain = resolve("cmake/EmscriptenToolchain.cmake");
  const configure = ["-S", "wasm", "-B", "build/wasm", "-G", "Ninja", "--toolchain", toolchain];
  execFileSync("cmake", configure, { stdio: "inherit" });
  execFileSync("cmake", ["--build", "build/wasm", "--target", "lohmm_engine"], { stdio: "inherit" });
}

/**
 * npm takes a package from the root of a repository only. The new package.json has no script, so this one runs once.
 * @param {string} folder Within build/.
 */
function replaceCloneWith(folder) {
  for (const name of readdirSync(".").filter((entry) => entry !== "build")) {
    rmSync(name, { recursive: true });
  }
  cpSync(folder, ".", { recursive: true });
  rmSync("build", { recursive: true });
}

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
if (isNpmsClone()) {
  requireTools();
  buildEngine();
  // Imported late, since it takes a second to load.
  const { assemblePackage } = await import("./assemble.mjs");
  await assemblePackage("build/npm");
  replaceCloneWith("build/npm");
}
