// Finds imports as the TypeScript compiler does, so those of types count too, even in JSDoc.
import path from "node:path";
import ts from "typescript";

/** @typedef {{ file: string, line: number, target: string }} Import Both paths are from the checkout's root. */

/** @type {ts.CompilerOptions} */
const options = {
  allowJs: true,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  noLib: true,
  types: [],
};

/**
 * The imports within the project, of these files and of all that they reach.
 * @param {string[]} files
 * @returns {Import[]}
 */
export function readImports(files) {
  /** @type {Import[]} */
  const imports = [];
  const host = ts.createCompilerHost(options);
  host.resolveModuleNameLiterals = (literals, file, _reference, _options, source) =>
    literals.map((literal) => {
      const isPackage = !ts.isExternalModuleNameRelative(literal.text);
      const resolvedModule = isPackage ? undefined : ts.resolveModuleName(literal.text, file, options, host).resolvedModule;
      if (resolvedModule) {
        imports.push({
          file: path.relative(".", file),
          line: source.getLineAndCharacterOfPosition(literal.end).line + 1,
          target: path.relative(".", resolvedModule.resolvedFileName),
        });
      }
      return { resolvedModule };
    });
  ts.createProgram(files, options, host);
  return imports;
}
