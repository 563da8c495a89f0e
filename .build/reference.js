// Writes docs/reference/ from the declarations of the built core. With --check, it fails if a page is out of date.
import { Buffer } from 'node:buffer';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const { tables, allOptions } = createRequire(import.meta.url)('../dist/core.cjs');

const byKey = (key) => (left, right) => (key(left) < key(right) ? -1 : 1);
const code = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
/** Outside code spans, Markdown would take `<CR>` for a tag. */
const prose = (text) => text.replace(/`[^`]*`|[<*]/g, (part) => (part.length > 1 ? part : `\\${part}`));
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
const table = (heads, rows) => [heads, heads.map(() => '---'), ...rows].map(row).join('');

function describeMethod({ name, doc, params, returnType, deprecatedSince, callers }) {
  const parameters = Object.entries(params);
  const keyLines = parameters.flatMap(([parameter, { keys = {} }]) => {
    const items = Object.entries(keys).map(([key, type]) => `${code(key)} (${type.name})`);
    return items.length > 0 ? `Keys of ${code(parameter)}: ${items.join(', ')}.` : [];
  });
  const signature = `(${parameters.map(([parameter, type]) => `${parameter}: ${type.name}`).join(', ')}) -> ${returnType}`;
  const notes = [doc, deprecatedSince !== undefined && 'Deprecated.', callers && `Callers: ${callers.join(', ')}.`];
  return [`### ${name}`, code(signature), prose(notes.filter(Boolean).join(' ')), ...keyLines].join('\n\n');
}

function apiPage() {
  const methods = tables.methods.toSorted(byKey(({ name }) => name));
  const section = (title, pattern) =>
    [`## ${title}`, ...methods.filter(({ name, aliasOf }) => !aliasOf && pattern.test(name)).map(describeMethod)].join(
      '\n\n',
    );
  const oldNames = methods.filter(({ aliasOf }) => aliasOf).map(({ name, aliasOf }) => [code(name), code(aliasOf)]);
  return [
    section("vimd's own methods", /^vimd_/),
    section("Neovim's methods", /^(?!vimd_|nvim__)/),
    `## Old names\n\n${table(['Old name', 'Today'], oldNames)}`,
  ].join('\n\n');
}

function optionsPage() {
  const options = allOptions();
  const names = (chosen) => chosen.map(({ name }) => code(name)).join(', ');
  const idle = options.filter(({ inert }) => inert).map(({ name, inert }) => [code(name), prose(inert)]);
  const rows = options.map(({ name, short, owner, globalLocal, initial, doc }) => [
    [name, short].filter(Boolean).map(code).join(', '),
    globalLocal ? `global or ${owner}` : owner,
    initial === '' ? '' : code(JSON.stringify(initial).replace(/^"|"$/g, '')),
    prose(doc),
  ]);
  return [
    '## Options without effect',
    `These can be read, but keep their default, as in Neovim: ${names(options.filter(({ unsupported }) => unsupported))}.`,
    'These are checked and stored, but change nothing:',
    table(['Option', 'Why'], idle),
    '## All options',
    'Defaults that hold a path depend on the machine, and are set at start-up.',
    table(['Option', 'Scope', 'Default', 'Meaning'], rows),
  ].join('\n\n');
}

function commandsPage() {
  const commands = tables.commands.toSorted(byKey(({ name }) => name.replace('[', '')));
  const rows = commands.map(({ name, range, accepts, doc }) => [
    code(`:${range ? '[range]' : ''}${name}${accepts?.includes('bang') ? '[!]' : ''}`),
    prose(doc),
  ]);
  return table(['Command', 'What it does'], rows);
}

function functionsPage() {
  const builtins = tables.builtins.toSorted(byKey(({ signature }) => signature));
  const rows = builtins.map(({ signature, doc }) => [code(signature), prose(doc)]);
  return `Every \`nvim_*\` [method](api.md) is a function too.\n\n${table(['Function', 'What it does'], rows)}`;
}

const pages = [
  ['api', 'API methods', apiPage],
  ['options', 'Options', optionsPage],
  ['commands', 'Ex commands', commandsPage],
  ['functions', 'Vimscript functions', functionsPage],
];
mkdirSync('docs/reference', { recursive: true });
for (const [name, title, body] of pages) {
  const path = `docs/reference/${name}.md`;
  const text = Buffer.from(`# ${title}\n\nGenerated from the declarations by \`npm run docs\`.\n\n${body()}`, 'latin1');
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (!existsSync(path) || !readFileSync(path).equals(text)) {
    console.error(`${path} is out of date: run npm run docs`);
    process.exitCode = 1;
  }
}
