// Where the real data is, for tests, benchmarks and experiments. tests/support/real_data.h has the
// same rule for C++.

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const checkout = fileURLToPath(new URL("..", import.meta.url));

/** @param {string} name A file or folder within the data; by default the whole. */
export const realData = (name = "") => resolve(checkout, process.env.LOHMM_DATA || "../shared/data", name);

/**
 * The reason to skip what needs this file, or false if it is there.
 * @param {string} file
 */
export const whyAbsent = (file) => !existsSync(file) && `there is no ${file}; set LOHMM_DATA`;
