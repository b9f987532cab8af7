import fs from "node:fs";
import path from "node:path";

const MOST_UNITS = 24;

/**
 * A unit is a .cpp file with its header, or any other file.
 * @param {string} folder
 */
function unitsIn(folder) {
  const files = fs.readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return new Set(files.map(({ name }) => name.replace(/\.cpp$/, ".h"))).size;
}

/**
 * An error for each folder of these files that holds too much.
 * @param {string[]} files
 */
export function crowdedFolders(files) {
  return [...new Set(files.map((file) => path.dirname(file)))]
    .map((folder) => ({ folder, units: unitsIn(folder) }))
    .filter(({ units }) => units > MOST_UNITS)
    .map(({ folder, units }) => `${folder}: error: ${units} units are more than ${MOST_UNITS}; group them in folders`);
}
