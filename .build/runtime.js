// Builds dist/runtime from server/runtime and the grammars' packages, and dist/tree-sitter from the library's.
import { readdirSync, statSync } from 'node:fs';
import { read, write } from './files.js';

const collection = '@cursorless/tree-sitter-wasms';

/** By language: its package, and the queries in that package that colour it. */
const grammars = {
  bash: ['tree-sitter-bash', 'highlights'],
  c: ['tree-sitter-c', 'highlights'],
  cpp: ['tree-sitter-cpp', 'highlights'],
  css: ['tree-sitter-css', 'highlights'],
  go: ['tree-sitter-go', 'highlights'],
  html: ['tree-sitter-html', 'highlights'],
  javascript: ['tree-sitter-javascript', 'highlights', 'highlights-params', 'highlights-jsx'],
  json: ['tree-sitter-json', 'highlights'],
  lua: ['@tree-sitter-grammars/tree-sitter-lua', 'highlights'],
  markdown: [collection],
  markdown_inline: [collection],
  python: ['tree-sitter-python', 'highlights'],
  query: [collection],
  rust: ['tree-sitter-rust', 'highlights'],
  tsx: ['tree-sitter-typescript', '../../tree-sitter-javascript/queries/highlights-jsx'],
  typescript: ['tree-sitter-typescript', '../../tree-sitter-javascript/queries/highlights', 'highlights'],
  yaml: ['@tree-sitter-grammars/tree-sitter-yaml', 'highlights'],
};
const baseLanguages = { cpp: 'c', tsx: 'typescript' };

/** The grammars' names for captures that colour schemes know by another. */
const captureNames = {
  __proto__: null,
  conditional: 'keyword.conditional',
  delimiter: 'punctuation.delimiter',
  embedded: 'variable',
  escape: 'string.escape',
  field: 'variable.member',
  method: 'function.method',
  parameter: 'variable.parameter',
  preproc: 'keyword.directive',
  repeat: 'keyword.repeat',
};

function adaptQuery(text) {
  return text
    .replaceAll('(#is-not? local)', '')
    .replace(/\[([^\]\n]*)\\\\d/g, '[$10-9')
    .replace(/(?<!")@(\w+)/g, (_, name) => `@${captureNames[name] ?? name}`);
}

/** For large files, which change only with their package. */
function copy(from, to) {
  if (statSync(to, { throwIfNoEntry: false })?.size !== statSync(from).size) write(to, read(from));
}

function copyLicence(name) {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
  copy(`node_modules/${name}/${file}`, `dist/licences/${name.split('/').at(-1)}.txt`);
}

/** The editor's core cannot await, and judges the predicates of queries itself. */
function buildLibrary() {
  const changes = [
    [/\b(?:async|await) (?=[\w(])/g, ''],
    [
      'WebAssembly.instantiate(binary2, imports)',
      '((module) => ({ module, instance: new WebAssembly.Instance(module, imports) }))(new WebAssembly.Module(binary2))',
    ],
    ['switch (operator) {', 'switch (undefined) {'],
  ];
  let source = read('node_modules/web-tree-sitter/web-tree-sitter.cjs');
  for (const [from, to] of changes) {
    const before = source;
    source = source.replace(from, to);
    if (source === before) throw new Error(`web-tree-sitter no longer holds ${from}`);
  }
  write('dist/tree-sitter/library.cjs', source);
  copy('node_modules/web-tree-sitter/web-tree-sitter.wasm', 'dist/tree-sitter/library.wasm');
  copyLicence('web-tree-sitter');
}

/** The `ftplugin`, `indent` and `syntax` scripts of one entry of filetypes.json. */
function scriptsFor({ comment, comments, options = '', indent, indentKeys }) {
  const settings = [`commentstring=${comment}`, ...(comments ? [`comments=${comments}`] : [])].map((each) =>
    each.replace(/[ "|]/g, '\\$&'),
  );
  const script = (guard, undo, words) =>
    `if exists('b:${guard}') | finish | endif\n${indent ? `let b:${guard} = 1\n` : ''}setlocal ${words.join(' ')}\n` +
    `let b:${undo} = 'setlocal ${words.map((word) => `${/^(?:no)?(\w+)/.exec(word)[1]}<`).join(' ')}'\n`;
  const ftplugin = script('did_ftplugin', 'undo_ftplugin', [...settings, ...options.split(' ').filter(Boolean)]);
  if (!indent) return { ftplugin };
  const byRules = [
    `indentexpr=v:lua.require'vimd.indent'.get('${indent}')`,
    `indentkeys=0},0),0],!^F,o,O${indentKeys ?? ''}`,
  ];
  return {
    ftplugin,
    indent: script('did_indent', 'undo_indent', /indent$/.test(indent) ? [indent] : ['autoindent', ...byRules]),
    syntax:
      "if !exists('b:current_syntax') | call v:lua.vim.treesitter.highlighter._start_as_syntax(expand('<sfile>:t:r')) | endif\n",
  };
}

export function buildRuntime() {
  const files = new Map();
  for (const name of readdirSync('server/runtime/files', { recursive: true })) {
    if (statSync(`server/runtime/files/${name}`).isFile()) files.set(name, read(`server/runtime/files/${name}`));
  }
  for (const [language, [name, ...queries]] of Object.entries(grammars)) {
    copy(
      `node_modules/${name}/${name === collection ? 'out/' : ''}tree-sitter-${language}.wasm`,
      `dist/runtime/parser/${language}.wasm`,
    );
    copyLicence(name);
    const path = `queries/${language}/highlights.scm`;
    const base = baseLanguages[language] ? [`; inherits: ${baseLanguages[language]}`] : [];
    const theirs = queries.map((query) => adaptQuery(read(`node_modules/${name}/queries/${query}.scm`)));
    files.set(path, [...base, ...theirs, files.get(path) ?? ''].join('\n'));
  }
  for (const [names, entry] of Object.entries(JSON.parse(read('server/runtime/filetypes.json')))) {
    for (const [folder, text] of Object.entries(scriptsFor(entry))) {
      for (const filetype of names.split(' ')) files.set(`${folder}/${filetype}.vim`, text);
    }
  }
  for (const [name, text] of files) write(`dist/runtime/${name}`, text);
  buildLibrary();
}
