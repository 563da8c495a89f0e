// `:map`, `:abbreviate` and all their relatives.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { showMessage } from '../../editor/messages.ts';
import type { Key } from '../../editor/mode.ts';
import { defineEx, type ExCommand, type ExDeclaration } from '../../ex/declaration.ts';
import { type ByteString, skipBlanks } from '../../text/bytes.ts';
import { simplifyKey } from '../../text/keys.ts';
import { addMapping, type MappingPlace, readLeftSide, readRightSide, removeMapping } from './definition.ts';
import { listingOf } from './description.ts';
import { type Mapping, modesForLetter } from './mapping.ts';
import { type MappingKind, startsWithKeys, tableOf, visibleMappings } from './table.ts';

type Verb = 'map' | 'noremap' | 'unmap' | 'clear';

/** For each letter of `:help map-listing`, the commands in the order of `verbs`. */
const verbs: readonly Verb[] = ['map', 'noremap', 'unmap', 'clear'];
const commandNames: Readonly<Record<MappingKind, Readonly<Record<string, string>>>> = {
  mappings: {
    ' ': 'map no[remap] unm[ap] mapc[lear]',
    n: 'nm[ap] nn[oremap] nun[map] nmapc[lear]',
    v: 'vm[ap] vn[oremap] vu[nmap] vmapc[lear]',
    x: 'xm[ap] xn[oremap] xu[nmap] xmapc[lear]',
    s: 'smap snor[emap] sunm[ap] smapc[lear]',
    o: 'om[ap] ono[remap] ou[nmap] omapc[lear]',
    i: 'im[ap] ino[remap] iu[nmap] imapc[lear]',
    l: 'lm[ap] ln[oremap] lu[nmap] lmapc[lear]',
    c: 'cm[ap] cno[remap] cu[nmap] cmapc[lear]',
    t: 'tma[p] tno[remap] tunma[p] tmapc[lear]',
  },
  abbreviations: {
    '!': 'ab[breviate] norea[bbrev] una[bbreviate] abc[lear]',
    i: 'ia[bbrev] inorea[bbrev] iuna[bbrev] iabc[lear]',
    c: 'ca[bbrev] cnorea[bbrev] cuna[bbrev] cabc[lear]',
  },
};

const modeNames: Readonly<Record<string, string>> = {
  ' ': 'Normal, Visual, Select and Operator-pending mode, or with `!` Insert mode and the command line',
  '!': 'Insert mode and the command line',
  n: 'Normal mode',
  v: 'Visual and Select mode',
  x: 'Visual mode',
  s: 'Select mode',
  o: 'Operator-pending mode',
  i: 'Insert mode',
  l: 'typed text',
  c: 'the command line',
  t: 'Terminal mode',
};

export const mapFlagPattern = /^(?:<(?:buffer|nowait|silent|special|script|expr|unique)>[ \t]*)*/;

interface MapArguments {
  readonly flags: ByteString;
  readonly lhs: ByteString;
  readonly rhs: ByteString;
}

function splitArguments(ctx: Context, argument: ByteString, hasRightSide: boolean): MapArguments {
  const flags = mapFlagPattern.exec(argument)?.[0] ?? '';
  const rest = argument.slice(flags.length);
  if (!hasRightSide) return { flags, lhs: rest, rhs: '' };
  const word = ctx.options.cpoptions.includes('B') ? /^(?:\x16.|[^ \t])*/s : /^(?:[\x16\\].|[^ \t])*/s;
  const lhs = word.exec(rest)?.[0] ?? '';
  return { flags, lhs, rhs: rest.slice(skipBlanks(rest, lhs.length)) };
}

function list(ctx: Context, place: MappingPlace, start: readonly Key[]): void {
  const simplified = start.map(simplifyKey);
  const overlaps = ({ lhs }: Mapping): boolean => {
    const keys = lhs.map(simplifyKey);
    return startsWithKeys(keys, simplified) || startsWithKeys(simplified, keys);
  };
  const candidates = place.buffer ? tableOf(ctx, place.kind, place.buffer).all() : visibleMappings(ctx, place.kind);
  const shown = candidates.filter((mapping) => mapping.modes & place.modes && !mapping.isShadow && overlaps(mapping));
  // Captured output has an empty first line, which scripts count on.
  if (ctx.execution.silence > 0) showMessage(ctx, '');
  if (shown.length === 0) showMessage(ctx, `No ${place.kind.slice(0, -1)} found`, { kind: 'list_cmd', history: true });
  for (const line of shown.flatMap((mapping) => listingOf(ctx, mapping))) showMessage(ctx, line, { kind: 'list_cmd' });
}

function run(ctx: Context, kind: MappingKind, verb: Verb, modes: number, command: ExCommand): void {
  const { flags, lhs, rhs } = splitArguments(ctx, command.argument, verb !== 'unmap');
  const place = { kind, modes, buffer: flags.includes('<buffer>') ? ctx.buffer : undefined };
  if (verb === 'clear') {
    if (command.argument !== '' && command.argument !== '<buffer>') throw new VimError('E474: Invalid argument');
    return tableOf(ctx, kind, place.buffer).clear(modes);
  }
  const keys = readLeftSide(ctx, lhs);
  if (verb === 'unmap') {
    if (keys.length === 0) throw new VimError('E474: Invalid argument');
    return removeMapping(ctx, place, keys, true);
  }
  if (keys.length === 0 || rhs === '') return list(ctx, place, keys);
  const action = {
    rhs: readRightSide(ctx, rhs),
    source: rhs,
    remap: flags.includes('<script>') ? 'script' : verb === 'noremap' ? 'none' : 'all',
    isSilent: flags.includes('<silent>'),
    isNoWait: flags.includes('<nowait>'),
    isExpression: flags.includes('<expr>'),
    replacesKeyCodes: false,
    origin: ctx.ports.script.currentOrigin(ctx),
  } as const;
  addMapping(ctx, place, keys, action, flags.includes('<unique>') ? lhs : undefined);
}

function declare(kind: MappingKind, letter: string, verb: Verb, name: string): ExDeclaration {
  const purpose = {
    map: `Define or list ${kind}`,
    noremap: `Define or list ${kind} whose result is not mapped again,`,
    unmap: `Remove one of the ${kind}`,
    clear: `Remove all ${kind}`,
  }[verb];
  return defineEx({
    name,
    doc: `${purpose} for ${modeNames[letter]}.`,
    accepts: [
      'argument',
      'bar',
      ...(verb === 'clear' ? [] : (['noComment', 'keepCtrlV'] as const)),
      ...(letter === ' ' ? (['bang'] as const) : []),
    ],
    allowedIn: ['locked'],
    complete: verb === 'clear' ? 'mapclear' : 'mapping',
    run: (ctx, command) => run(ctx, kind, verb, modesForLetter(command.bang ? '!' : letter), command),
  });
}

/** The kind and the modes of a mapping command, by its full name. */
export function mappingCommandPlace(name: string, bang: boolean): MappingPlace | undefined {
  for (const kind of ['mappings', 'abbreviations'] as const) {
    for (const [letter, names] of Object.entries(commandNames[kind])) {
      if (names.replace(/[[\]]/g, '').split(' ').includes(name))
        return { kind, modes: modesForLetter(bang ? '!' : letter) };
    }
  }
  return undefined;
}

export const mappingCommands: readonly ExDeclaration[] = (['mappings', 'abbreviations'] as const).flatMap((kind) =>
  Object.entries(commandNames[kind]).flatMap(([letter, names]) =>
    names.split(' ').map((name, index) => declare(kind, letter, verbs[index], name)),
  ),
);
