// Tries the grammar with the engine of VS Code. Run "npm install && npm test" in this folder.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm").buffer);
const { scopeName, path } = JSON.parse(readFileSync("../lexshrink/package.json")).contributes.grammars[0];
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(readFileSync(`../lexshrink/${path}`, "utf8"), path),
});
const grammar = await registry.loadGrammar(scopeName);

// pieces returns all of a spec that is not white space, each part with its innermost scope.
function pieces(spec) {
  const all = [];
  let stack = textmate.INITIAL;
  for (const line of spec.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens) {
      all.push({ text: line.slice(startIndex, endIndex).trim(), scope: scopes.at(-1) });
    }
  }
  assert.equal(stack.depth, 1, "something is left open at the end");
  return all.filter((piece) => piece.text !== "");
}

// In the examples, everything has a scope, and each rule is seen as one.
let files = 0;
for (const name of readdirSync("../../examples", { recursive: true }).filter((name) => name.endsWith(".lex"))) {
  const spec = readFileSync(`../../examples/${name}`, "utf8");
  const all = pieces(spec);
  assert.deepEqual(all.filter(({ scope }) => scope === scopeName || scope.startsWith("invalid")), [], name);
  const definitions = all.filter(({ scope }) => scope.startsWith("keyword.operator.assignment"));
  assert.equal(definitions.length, spec.match(/^[\t\w ]+=/gm).length, name);
  files++;
}

// Each case is a spec, a text in it, and the start of the scope that the text must have.
const cases = [
  ['skip = "a"', "skip", "entity.name.type.rule"],
  ['skip keep A = "a"', "skip keep", "storage.modifier"],
  ['test = "a"', "test", "entity.name.type.rule"],
  ['A = "//" // note', "//", "string.quoted"],
  ["A = `[\\]\"]` // note", "// note", "comment"],
  ["A = `a\\` // note", "// note", "comment"],
  ['A = "open\nB = "b"', "B", "entity.name.type.rule"],
  ['A = "a"i', "i", "storage.modifier.fold"],
  ['A = "a" i', "i", "variable.other.fragment"],
  ['A = "\\q"', "\\q", "invalid"],
  ['A = tag:name ... "x"', "tag", "variable.parameter.group"],
  ["A = `(?P<year>x)`", "year", "variable.parameter.group"],
  ["include Values -> push Inner", "Inner", "entity.name.namespace.mode"],
  ["mode Body(tag) {", "tag", "variable.parameter.group"],
  ['A = "a" -> switch After, // note\n\tpush Body("x")', "Body", "entity.name.namespace.mode"],
  ["else pop, push Line(tag)", "Line", "entity.name.namespace.mode"],
  ["skip else Text", "Text", "entity.name.type.rule"],
  ['else = "a"', "else", "entity.name.type.rule"],
  ["A = whole(x)", "whole", "support.function"],
  ["A = (tag)i", "i", "storage.modifier.fold"],
  ["boundary `\\pL`", "boundary", "keyword.control"],
  ['test "a" -> A, // note\n\tNext "b"', "Next", "entity.name.type.rule"],
  ["test `a\\` -> A `[`", "`[`", "string.quoted.raw"],
  ['test "" -> EOF\nlet x = "a"', "let", "storage.type"],
];
for (const [spec, text, scope] of cases) {
  const found = pieces(spec).find((piece) => piece.text === text);
  assert.ok(found?.scope.startsWith(scope), `${text} in ${spec} has the scope ${found?.scope}; want ${scope}`);
}
console.log(`ok: ${files} specs and ${cases.length} cases`);
