// Checks for the string options that have a grammar of their own.
import { isValidCharacterSet } from '../../regex/character-set.ts';
import type { ByteString } from '../../text/bytes.ts';
import { charactersOf } from '../../text/characters.ts';
import { parseKeys, splitKeys } from '../../text/keys.ts';
import { findEvent, isWindowEvent } from '../autocommands/events.ts';
import type { Context } from '../context.ts';
import { VimError } from '../errors.ts';
import { compilePattern } from '../patterns/patterns.ts';
import { borderStyleCells } from '../windows/borders.ts';
import { canonicalEncodingName } from './encoding-names.ts';
import { illegalCharacter, invalid, itemsOf, requireThat } from './items.ts';
import type { OptionName } from './registry.ts';
import {
  checkCursorShapes,
  checkFillCharacters,
  checkListCharacters,
  checkShowBreak,
  checkStatusFormat,
} from './screen-formats.ts';

type FormatCheck = (value: ByteString, ctx: Context) => void;

const matching =
  (pattern: RegExp): FormatCheck =>
  (value) =>
    requireThat(pattern.test(value));
const listOf =
  (item: RegExp) =>
  (value: ByteString): void =>
    requireThat(itemsOf(value).every((text) => item.test(text)));

function checkComments(value: ByteString): void {
  for (const item of itemsOf(value.replace(/, +/g, ','))) {
    const [flags] = item.split(':');
    const illegal = /[^nbsmexflrO\d-]/.exec(flags);
    if (illegal) throw illegalCharacter(illegal[0]);
    if (flags === item) throw new VimError('E524: Missing colon');
    if (item.length === flags.length + 1) throw new VimError('E525: Zero length string');
  }
}

function checkCompletionSources(value: ByteString): void {
  for (const item of itemsOf(value.replace(/, +/g, ',')).filter(Boolean)) {
    if (!'.wbuksid]tUfFo'.includes(item[0])) throw illegalCharacter(item[0]);
    const [source, ...limit] = item.split('^');
    const isSourceValid = source.length === 1 || 'ksF'.includes(item[0]);
    if (isSourceValid && (limit.length === 0 || /^\d+$/.test(limit.join('^')))) continue;
    throw new VimError(`E535: Illegal character after <${isSourceValid ? '^' : item[0]}>`);
  }
}

function checkRemembered(value: ByteString): void {
  const items = itemsOf(value);
  for (const item of items) {
    if (!'!"%\'/:<@cfhnrs'.includes(item[0] ?? ',')) throw illegalCharacter(item[0] ?? ',');
    if (item[0] === 'n') break;
    if (/^["'/:<@fs](?!\d)/.test(item)) throw new VimError(`E526: Missing number after <${item[0]}>`);
    if (!/^(r.*|[!ch]|[^!ch]\d*)$/.test(item)) throw new VimError('E527: Missing comma');
  }
  if (value !== '' && !items.some((item) => item.startsWith("'"))) throw new VimError("E528: Must specify a ' value");
}

function checkTabStops(value: ByteString): void {
  if (value === '' || value === '0') return;
  for (const item of value.split(',')) {
    if (/^(-\d+|0+)$/.test(item)) throw new VimError('E487: Argument must be positive');
    requireThat(/^\d+$/.test(item));
    if (Number(item) > 9999) throw new VimError(`E475: Invalid argument: ${value}`);
  }
}

function checkFoldMarkers(value: ByteString): void {
  const comma = value.indexOf(',');
  if (comma < 0) throw new VimError('E536: Comma required');
  requireThat(comma > 0 && comma < value.length - 1);
}

function checkMatchPairs(value: ByteString): void {
  const characters = charactersOf(value);
  for (let index = 0; index < characters.length; index += 4) {
    const [, colon, close, comma = ','] = characters.slice(index, index + 4);
    requireThat(colon === ':' && close !== undefined && comma === ',');
  }
}

function checkEvents(value: ByteString, isForWindow: boolean): void {
  for (const item of itemsOf(value)) {
    const event = findEvent(item.replace(/^-/, ''));
    requireThat(item.toLowerCase() === 'all' || (event !== undefined && (!isForWindow || isWindowEvent(event))));
  }
}

function checkMouseScroll(value: ByteString): void {
  const items = value.split(',');
  for (const item of items) {
    requireThat(/^(ver|hor):./.test(item));
    if (!/^\w+:\d+$/.test(item)) throw new VimError('E5080: Digit expected');
    requireThat(Number(item.slice(4)) <= 0x7fffffff);
  }
  requireThat(new Set(items.map((item) => item[0])).size === items.length);
}

function checkMessages(value: ByteString): void {
  listOf(/^(hit-enter|(wait|history):(\d{1,4}|10000)|progress:c?)$/)(value);
  requireThat(/hit-enter|wait:/.test(value) && value.includes('history:'));
}

function checkSpellMemory(value: ByteString): void {
  const [start, increment, added] = /^(\d+),(\d+),(\d+)$/.exec(value)?.slice(1).map(Number) ?? [];
  requireThat(start > 0 && increment > 0 && added > 0 && increment <= start);
}

function checkBorder(value: ByteString): void {
  requireThat(value === '' || value === 'none' || borderStyleCells(value) !== undefined);
}

function requireDifferentEndings(backup: ByteString, patch: ByteString): void {
  if (backup.replace(/^\./, '') === patch.replace(/^\./, ''))
    throw new VimError("E589: 'backupext' and 'patchmode' are equal");
}

const checkFileList = matching(/^[^*?[|;&<>\r\n]*$/);
const checkCharacterSet: FormatCheck = (value) => requireThat(isValidCharacterSet(value));

export const formatChecks: Partial<Record<OptionName, FormatCheck>> = {
  backupcopy: (value) => requireThat(itemsOf(value).filter((item) => !item.startsWith('break')).length === 1),
  backupext: (value, ctx) => requireDifferentEndings(value, ctx.options.patchmode),
  breakindentopt: listOf(/^(sbr|(min|column):\d+|(shift|list):-?\d+)$/),
  buftype: (value, ctx) => requireThat((value === 'terminal') === (ctx.buffer.options.buftype === 'terminal')),
  cedit: (value) => requireThat(value === '' || /^\^.$/.test(value) || /^[^ -~]/.test(splitKeys(parseKeys(value))[0])),
  colorcolumn: matching(/^([+-]?\d+(,[+-]?\d+)*)?$/),
  comments: checkComments,
  commentstring: (value) => {
    if (value !== '' && !value.includes('%s')) throw new VimError("E537: 'commentstring' must be empty or contain %s");
  },
  complete: checkCompletionSources,
  completeitemalign: (value) => requireThat(itemsOf(value).length === 3 && new Set(itemsOf(value)).size === 3),
  cursorlineopt: (value) =>
    requireThat(value !== '' && !(/\b(line|both)\b/.test(value) && value.includes('screenline'))),
  dictionary: checkFileList,
  diffopt: (value) => {
    const item =
      /^(filler|anchor|iblank|icase|iwhite(all|eol)?|horizontal|vertical|closeoff|hiddenoff|followwrap|internal|indent-heuristic|(context|foldcolumn|linematch):\d+|algorithm:(myers|minimal|patience|histogram)|inline:(none|simple|char|word))$/;
    requireThat(
      itemsOf(value).every((text) => text === '' || item.test(text)) &&
        !(value.includes('horizontal') && value.includes('vertical')),
    );
  },
  encoding: (value) => {
    if (canonicalEncodingName(value) !== 'utf-8') throw new VimError('E519: Option not supported');
  },
  eventignore: (value) => checkEvents(value, false),
  eventignorewin: (value) => checkEvents(value, true),
  fileencoding: matching(/^[^,]*$/),
  fillchars: checkFillCharacters,
  foldcolumn: matching(/^(\d|auto(:[1-9])?)$/),
  foldmarker: checkFoldMarkers,
  guicursor: checkCursorShapes,
  helplang: matching(/^(..(,..)*)?$/),
  isfname: checkCharacterSet,
  isident: checkCharacterSet,
  iskeyword: checkCharacterSet,
  isprint: checkCharacterSet,
  listchars: checkListCharacters,
  matchpairs: checkMatchPairs,
  messagesopt: checkMessages,
  mkspellmem: checkSpellMemory,
  mousescroll: checkMouseScroll,
  patchmode: (value, ctx) => requireDifferentEndings(ctx.options.backupext, value),
  pumborder: checkBorder,
  rulerformat: checkStatusFormat,
  sessionoptions: (value) => requireThat(!(value.includes('curdir') && value.includes('sesdir'))),
  shada: checkRemembered,
  showbreak: checkShowBreak,
  signcolumn: (value) => {
    const range = /^auto:([1-8])-([2-9])$/.exec(value);
    requireThat(range ? range[1] < range[2] : /^(no|number|(yes|auto)(:[1-9])?)$/.test(value));
  },
  spellcapcheck: (value, ctx) => void compilePattern(ctx, value, { magic: true }),
  spellfile: listOf(/^[^*?<>|"';&]+\.add$/),
  termwinkey: (value) => requireThat(splitKeys(parseKeys(value.replace(/^\^(.)$/, '<C-$1>'))).length <= 1),
  termwinsize: matching(/^(\d+[xX*]\d+)?$/),
  spelllang: matching(/^[\w.,@/-]*$/),
  spellsuggest: (value) => {
    const items = itemsOf(value);
    requireThat(items.every((item) => /^(best|fast|double|\d+|timeout:-?\d+|(expr|file):.*)$/.test(item)));
    if (items.filter((item) => /^(best|fast|double)$/.test(item)).length > 1) throw invalid();
  },
  statuscolumn: checkStatusFormat,
  statusline: checkStatusFormat,
  tabline: checkStatusFormat,
  thesaurus: checkFileList,
  varsofttabstop: checkTabStops,
  vartabstop: checkTabStops,
  wildmode: (value) => {
    const stages = value.split(',');
    requireThat(
      stages.length <= 4 && stages.every((stage) => /^((full|longest|list|lastused|noselect)(:|$))*$/.test(stage)),
    );
  },
  winbar: checkStatusFormat,
  winborder: checkBorder,
  winhighlight: listOf(/^[\w.@-]+:[\w.@-]*$/),
};
