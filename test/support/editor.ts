// The built core in the test's own process: no thread, no socket, and every call is synchronous.
import { createRequire } from 'node:module';
import { readMessage } from '../../protocol/messages.ts';
import { WireReader } from '../../protocol/reader.ts';
import { encode } from '../../protocol/writer.ts';
import { isolatedEnvironment, temporaryFolder } from './folder.ts';
import { fromWire, toWire } from './values.ts';

export const core = createRequire(import.meta.url)('../../dist/core.cjs');

const stream = 1;

/** Stands in for the host thread, with one channel. An internal error that the core logs fails the test. */
class TestEditor {
  /** What the editor has sent, oldest first, as `{ method, values }`. */
  notifications = [];
  /** What it has written to its standard output and error. */
  printed = '';
  /** Answers the editor's own requests. */
  onRequest = (method, _values) => {
    throw new Error(`Unexpected request: ${method}`);
  };

  #inbox = [];
  #responses = new Map();
  #lastId = 0;
  #fault;
  #loop;

  constructor(folder, flags) {
    this.folder = folder;
    const words = ['vimd', '--embed', '--headless', '-u', 'NONE', '-i', 'NONE', '-n', ...flags];
    const environment = new Map(Object.entries(isolatedEnvironment(folder)));
    environment.set('XDG_RUNTIME_DIR', folder);
    const launch = { arguments: words, environment, directory: folder, options: core.readArguments(words) };
    const connection = {
      post: (command) => this.#obey(command),
      call: ({ name }) => (name === 'openStandardStreams' ? { result: stream } : { error: 'there is no host thread' }),
      receive: (timeoutMs) => this.#inbox.shift() ?? sleep(timeoutMs),
    };
    this.ctx = core.openEditor(connection, new core.Interrupt(), launch, (_stream, text) => (this.printed += text));
    this.#loop = new core.MainLoop(this.ctx);
    core.startUp(this.ctx, launch.options);
    this.#loop.settle();
  }

  /** Throws an Error with the API's message if the call fails. */
  call(method, ...values) {
    const id = ++this.#lastId;
    this.#send([0, id, method, toWire(values)]);
    while (!this.#responses.has(id)) this.#loop.step(Infinity);
    if (this.#fault) throw this.#fault;
    const { error, result } = this.#responses.get(id);
    this.#responses.delete(id);
    if (error !== null) throw new Error(fromWire(error)[1]);
    return fromWire(result);
  }

  command = (text) => void this.call('nvim_exec2', text, {});
  output = (text) => this.call('nvim_exec2', text, { output: true }).output;
  eval = (expression) => this.call('nvim_eval', expression);
  lua = (code, ...values) => this.call('nvim_exec_lua', code, values);
  keys = (keys) => void this.call('nvim_input', keys);
  lines = () => this.call('nvim_buf_get_lines', 0, 0, -1, true);
  setLines = (lines) => void this.call('nvim_buf_set_lines', 0, 0, -1, true, lines);

  /** Lets timers run for a while. */
  wait(ms) {
    for (const end = performance.now() + ms; performance.now() < end;) this.#loop.step(end - performance.now());
  }

  #send(message) {
    this.#inbox.push({ kind: 'data', resource: stream, bytes: encode(message) });
  }

  #obey(command) {
    if (command.kind === 'log' && command.level === 'error')
      this.#fault ??= new Error(`${command.message}\n${command.stack}`);
    if (command.kind !== 'write') return;
    for (const reader = new WireReader(command.bytes); !reader.isAtEnd;) {
      const message = readMessage(reader);
      if (message.kind === 'response') this.#responses.set(message.id, message);
      else if (message.id === undefined)
        this.notifications.push({ method: message.method, values: fromWire(message.values) });
      else this.#send([1, message.id, null, toWire(this.onRequest(message.method, fromWire(message.values)))]);
    }
  }
}

function sleep(ms) {
  if (ms === Infinity) throw new Error('The editor is waiting for input that the test has not given');
  if (ms > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/** Call it inside a test. `flags` are added to the command line. */
export function startEditor(...flags) {
  return new TestEditor(temporaryFolder(), flags);
}
