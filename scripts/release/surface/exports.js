import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { workspacePackages } from '../../workspace.js';

/** The packages whose classes are pinned down to their members. */
const SDK = /^@saywire\/(client|desktop-client)\b/;

/** The source files behind one entry of `exports`, by the conditions that choose them. */
function sourcesOf(name, target) {
  if (typeof target === 'string') return [[name, target]];
  const { browser, 'saywire-source': source = target.default } = target;
  return [[name, source], ...(browser ? sourcesOf(`${name} in a browser`, browser) : [])];
}

function entryPoints(checkout) {
  return workspacePackages(checkout).flatMap(({ folder, manifest }) =>
    Object.entries(manifest.exports ?? {})
      .flatMap(([path, target]) => sourcesOf(manifest.name + path.slice(1), target))
      .flatMap(([name, file]) => {
        if (!name.endsWith('*')) return [[name, join(folder, file)]];
        return readdirSync(join(folder, dirname(file)))
          .filter((each) => /(?<!\.test)\.ts$/.test(each))
          .map((each) => each.slice(0, -'.ts'.length))
          .map((stem) => [name.replace('*', stem), join(folder, file.replace('*', stem))]);
      })
      .filter(([, file]) => existsSync(file)),
  );
}

/** Of other people's types only zod's shape ours, and reading the rest would take most of the time. */
function createProgram(files) {
  const options = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    customConditions: ['saywire-source'],
    jsx: ts.JsxEmit.ReactJSX,
    lib: ['lib.es2023.d.ts'],
    types: [],
    allowJs: true,
    strict: true,
  };
  const host = ts.createCompilerHost(options);
  const cache = ts.createModuleResolutionCache(host.getCurrentDirectory(), (name) => name, options);
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) =>
      /^(\.|@saywire\/|zod$)/.test(text)
        ? ts.resolveModuleName(text, from, options, host, cache, undefined, ts.ModuleKind.ESNext)
        : { resolvedModule: undefined },
    );
  return ts.createProgram(files, options, host);
}

const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/');
const isHidden = (node) =>
  ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
  (node.name && ts.isPrivateIdentifier(node.name));

/** A class's public members, and the methods of what they give, such as `notes().list()`. */
function memberFacts(checker, type, prefix, depth = 0) {
  return checker
    .getPropertiesOfType(type)
    .filter(
      ({ name, declarations = [] }) =>
        !name.startsWith('__') &&
        name !== 'prototype' &&
        declarations.every((node) => isOurs(node) && !isHidden(node)),
    )
    .flatMap((member) => {
      const own = checker.getNonNullableType(checker.getTypeOfSymbol(member));
      const path = `${prefix}.${member.name}`;
      const [call] = own.getCallSignatures();
      const [name, given] = call ? [`${path}()`, checker.getAwaitedType(call.getReturnType())] : [path, own];
      const inner = depth < 2 && given && given !== type ? memberFacts(checker, given, name, depth + 1) : [];
      return [name, ...inner.filter((fact) => fact.endsWith('()'))];
    });
}

/** The names that each entry point exports. A type is written `type Name`, and a class is both. */
export function exportFacts(checkout) {
  const entries = entryPoints(checkout);
  const program = createProgram(
    entries.map(([, file]) => file).filter((file) => /(?<!dist\/main)\.(tsx?|js)$/.test(file)),
  );
  const checker = program.getTypeChecker();

  function factsOf(symbol, withMembers) {
    const { name, declarations = [] } = symbol;
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const isTypeOnly = declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
    const isValue = !isTypeOnly && target.flags & ts.SymbolFlags.Value;
    const isType = isTypeOnly || target.flags & ts.SymbolFlags.Type;
    const facts = [...(isValue ? [name] : []), ...(isType ? [`type ${name}`] : [])];
    if (!withMembers || !(target.flags & ts.SymbolFlags.Value)) return facts;
    // By its constructor, since the old name of a renamed class is a constant.
    const type = checker.getTypeOfSymbol(target);
    const [constructor] = type.getConstructSignatures();
    if (!constructor) return facts;
    return [
      ...facts,
      ...memberFacts(checker, type, `static ${name}`),
      ...memberFacts(checker, constructor.getReturnType(), name),
    ];
  }

  return Object.fromEntries(
    entries.map(([name, file]) => {
      const source = program.getSourceFile(file);
      const module = source && checker.getSymbolAtLocation(source);
      const symbols = module ? checker.getExportsOfModule(module) : [];
      return [name, symbols.flatMap((symbol) => factsOf(symbol, SDK.test(name))).sort()];
    }),
  );
}
