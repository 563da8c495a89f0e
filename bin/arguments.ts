// The command line (`:help cli-arguments`), read into plain data that can cross to the core's thread.
import type { ByteString } from '../server/text/bytes.ts';

export class UsageError extends Error {
  constructor(
    message: ByteString,
    readonly exitCode = 1,
  ) {
    super(message);
  }
}

export interface RemoteRequest {
  readonly action: 'open' | 'send' | 'expr';
  readonly inTabs: boolean;
  readonly waits: boolean;
  /** Say nothing if there is no server. */
  readonly isSilent: boolean;
  readonly values: readonly ByteString[];
}

export interface Arguments {
  /** Something to print in place of starting an editor. */
  query?: 'help' | 'version' | 'apiInfo' | 'serverList';
  remote?: RemoteRequest;
  /** A warning to show once the editor has started. */
  notice?: ByteString;
  /** `--server` */
  server?: ByteString;
  serverName?: ByteString;
  readonly listen: ByteString[];
  readonly allowedOrigins: ByteString[];
  /** `--tls-cert` and `--tls-key` */
  certificate?: ByteString;
  key?: ByteString;
  readonly files: ByteString[];
  /** `--cmd` */
  readonly earlyCommands: ByteString[];
  /** `-c`, `+` and `-S`. A session is kept apart, so that its name never passes as command text. */
  readonly commands: (ByteString | { readonly source: ByteString })[];
  readonly switches: Set<Switch>;
  /** `-u` */
  config?: ByteString;
  /** `-i` */
  shada?: ByteString;
  tag?: ByteString;
  /** `-q`; '' for 'errorfile'. */
  errorFile?: ByteString;
  /** `-s` */
  keysIn?: ByteString;
  keysOut?: { readonly path: ByteString; readonly appends: boolean };
  timingFile?: ByteString;
  verbose?: { readonly level: number; readonly file: ByteString };
  /** `-w N` */
  windowHeight?: number;
  windows?: { readonly layout: 'horizontal' | 'vertical' | 'tabs'; readonly count: number | undefined };
  /** `-e`, or `-E`, under which standard input is text and not commands. */
  exMode?: 'commands' | 'text';
  lua?: { readonly path: ByteString; readonly values: readonly ByteString[] };
}

const shortSwitches = {
  A: 'arabic',
  b: 'binary',
  C: 'compatible',
  d: 'diff',
  D: 'debug',
  H: 'hebrew',
  L: 'recover',
  r: 'recover',
  m: 'noWrite',
  M: 'noModify',
  n: 'noSwap',
  R: 'readOnly',
  Z: 'restricted',
} as const;

const longSwitches = {
  embed: 'embed',
  headless: 'headless',
  clean: 'clean',
  noplugin: 'noPlugins',
  noplugins: 'noPlugins',
  'allow-remote-tcp': 'remoteTcp',
  'remote-ui': 'remoteUi',
  seats: 'seats',
  web: 'web',
} as const;

export type Switch =
  | (typeof shortSwitches)[keyof typeof shortSwitches]
  | (typeof longSwitches)[keyof typeof longSwitches]
  /** `-es` */
  | 'silent'
  /** `-` */
  | 'readsInput';

/** The flags that a program name stands for. */
const programNames: Readonly<Record<string, string>> = {
  ex: '-e',
  exim: '-E',
  view: '-R',
  vimdiff: '-d',
  vi: '-C',
  rvim: '-Z',
  rview: '-RZ',
};

const queries = { help: 'help', version: 'version', 'api-info': 'apiInfo', serverlist: 'serverList' } as const;
const maxCommands = 10;

function lookUp<Value>(table: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

class ArgumentReader {
  readonly result: Arguments = {
    listen: [],
    allowedOrigins: [],
    files: [],
    earlyCommands: [],
    commands: [],
    switches: new Set(),
  };
  /** The word being read, for error messages. */
  private word = '';

  constructor(private readonly words: ByteString[]) {}

  readAll(): void {
    const { result, words } = this;
    while (words.length > 0 && result.query === undefined) {
      const word = (this.word = words.splice(0, 1)[0]);
      if (word === '--') result.files.push(...words.splice(0));
      else if (word === '-') this.readDash();
      else if (word.startsWith('--')) this.readLong(word.slice(2).toLowerCase());
      else if (word.startsWith('-'))
        for (let rest = word.slice(1); rest !== '';) rest = this.readShort(rest[0], rest.slice(1));
      else if (word.startsWith('+')) result.commands.push(word.slice(1) || '$');
      else result.files.push(word);
      if (Math.max(result.commands.length, result.earlyCommands.length) > maxCommands) {
        throw new UsageError('Too many "+command", "-c command" or "--cmd command" arguments');
      }
    }
  }

  private readDash(): void {
    const { result } = this;
    if (result.exMode) result.switches.add('silent');
    else if (result.tag !== undefined || result.errorFile !== undefined) throw this.error('Too many edit arguments');
    else result.switches.add('readsInput');
  }

  private readLong(name: string): void {
    const { result } = this;
    const flag = lookUp(longSwitches, name);
    const remote = /^remote(?:-(send|expr)|(-tab)?(-wait)?(-silent)?)$/.exec(name);
    if (flag) result.switches.add(flag);
    else if (lookUp(queries, name)) result.query = lookUp(queries, name);
    else if (remote) this.readRemote(remote);
    else if (name === 'cmd') result.earlyCommands.push(this.value());
    else if (name === 'listen') result.listen.push(this.value());
    else if (name === 'allow-origin') result.allowedOrigins.push(this.value());
    else if (name === 'tls-cert') result.certificate = this.value();
    else if (name === 'tls-key') result.key = this.value();
    else if (name === 'server') result.server = this.value();
    else if (name === 'servername') result.serverName = this.value();
    else if (name === 'startuptime') result.timingFile = this.value();
    else if (name.startsWith('remote-')) throw new UsageError(`Unknown remote command: "${this.word}"`, 2);
    else if (/^(?:cmd|listen|startuptime)./.test(name)) throw this.error('Garbage after option argument');
    else if (name !== 'literal' && name !== 'nofork') throw this.error('Unknown option argument');
  }

  /** What follows is for the server, apart from the flags that say which server. */
  private readRemote([, action, tab, wait, silent]: RegExpExecArray): void {
    const values: ByteString[] = [];
    while (this.words.length > 0) {
      const word = this.words.splice(0, 1)[0];
      if (word === '--')
        values.push(...this.words.splice(0).map((name) => (name.startsWith('+') ? `./${name}` : name)));
      else if (word === '--server' || word === '--servername') this.readLong(word.slice(2));
      else values.push(word);
    }
    if (values.length === 0 && action) throw this.error('Argument missing after');
    const kind = (action ?? 'open') as RemoteRequest['action'];
    this.result.remote = {
      action: kind,
      inTabs: Boolean(tab),
      waits: Boolean(wait),
      isSilent: Boolean(silent),
      values,
    };
  }

  /** Reads one letter, and returns the letters that are left. */
  private readShort(letter: string, rest: string): string {
    const { result } = this;
    const flag = lookUp(shortSwitches, letter);
    const [digits] = /^\d*/.exec(rest) ?? [''];
    const layout = lookUp({ o: 'horizontal', O: 'vertical', p: 'tabs' } as const, letter);
    if (flag) result.switches.add(flag);
    else if (letter === 'h' || letter === '?' || letter === 'v') result.query = letter === 'v' ? 'version' : 'help';
    else if (letter === 'e' || letter === 'E') result.exMode = letter === 'e' ? 'commands' : 'text';
    else if (letter === 's' && result.exMode) result.switches.add('silent');
    else if (layout) result.windows = { layout, count: Number(digits) || undefined };
    else if (letter === 'w' && digits !== '') result.windowHeight = Number(digits);
    else if (!'NXf'.includes(letter)) return this.readValued(letter, rest, digits);
    return layout || letter === 'w' ? rest.slice(digits.length) : rest;
  }

  private readValued(letter: string, rest: string, digits: string): '' {
    const { result } = this;
    if ('qt'.includes(letter) && (result.files.length > 0 || (result.tag ?? result.errorFile) !== undefined)) {
      throw this.error('Too many edit arguments');
    }
    if (letter === 'V')
      result.verbose = { level: digits === '' ? 10 : Number(digits), file: rest.slice(digits.length) };
    else if (letter === 'c') result.commands.push(rest || this.value());
    else if (letter === 't') result.tag = rest || this.value();
    else if (letter === 'q') result.errorFile = rest || (this.optionalValue() ?? '');
    else if (!'SiluUswW'.includes(letter)) throw this.error('Unknown option argument');
    else if (rest !== '' && !(letter === 'l' && rest === 'l')) throw this.error('Garbage after option argument');
    else if (letter === 'S') result.commands.push({ source: this.optionalValue() ?? 'Session.vim' });
    else this.takeValue(letter, this.value());
    return '';
  }

  private takeValue(letter: string, value: ByteString): void {
    const { result } = this;
    if (letter === 'i') result.shada = value;
    else if (letter === 'u') result.config = value;
    else if (letter === 'l') result.lua = { path: value, values: this.words.splice(0) };
    else if (letter === 'w' && /^\d/.test(value)) result.windowHeight = parseInt(value);
    else if (letter === 'U') return;
    else if (letter === 's' ? result.keysIn !== undefined : result.keysOut) {
      throw new UsageError(`Attempt to open script file again: "${this.word} ${value}"`, 2);
    } else if (letter === 's') result.keysIn = value;
    else result.keysOut = { path: value, appends: letter === 'w' };
  }

  private value(): ByteString {
    const value = this.words.shift();
    if (value === undefined) throw this.error('Argument missing after');
    return value;
  }

  private optionalValue(): ByteString | undefined {
    return this.words[0]?.startsWith('-') ? undefined : this.words.shift();
  }

  private error(text: string): UsageError {
    return new UsageError(`${text}: "${this.word}"`);
  }
}

/** The name that the program was started under. */
export function programName([program]: readonly ByteString[]): ByteString {
  return program.replace(/.*\/|\.cjs$/g, '');
}

/** `words` starts with the program. Throws a `UsageError`. */
export function readArguments(words: readonly ByteString[]): Arguments {
  const implied = lookUp(programNames, programName(words));
  const reader = new ArgumentReader([...(implied ? [implied] : []), ...words.slice(1)]);
  reader.readAll();
  const { switches, lua } = reader.result;
  if (switches.has('embed') && (lua || switches.has('silent')))
    throw new UsageError('--embed conflicts with -es/-Es/-l');
  if (switches.has('web') && (lua || switches.has('silent') || switches.has('embed')))
    throw new UsageError('--web conflicts with --embed/-es/-Es/-l');
  if (switches.has('web')) switches.add('headless');
  return reader.result;
}
