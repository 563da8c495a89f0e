// The built core in the test's own process: no thread, no socket, and every call is synchronous.
import { createRequire } from 'node:module';
import { readMessage } from '../../protocol/messages.ts';
import { WireReader } from '../../protocol/reader.ts';
import { encode } from '../../protocol/writer.ts';
import { JournalFile } from '../../server/host/journal-file.ts';
import { isolatedEnvironment, temporaryFolder } from './folder.ts';
import { fromWire, toWire } from '../../clients/node/values.ts';

export const core = createRequire(import.meta.url)('../../dist/core.cjs');

const [standardStreams, listener, firstJournal] = [1, 2, 1000];

/** Stands in for the host thread. An internal error that the core logs fails the test. */
class TestHost {
  inbox = [];
  channels = new Map();
  printed = '';
  isListening = false;
  fault;
  /** Called when the editor waits and nothing has been sent to it. */
  sleep = sleep;
  #journals = [];

  constructor(folder, flags) {
    const words = ['vimd', '--embed', '--headless', '-u', 'NONE', '-i', 'NONE', '-n', ...flags];
    const environment = new Map(Object.entries(isolatedEnvironment(folder)));
    environment.set('XDG_RUNTIME_DIR', folder);
    this.launch = { arguments: words, environment, directory: folder, options: core.readArguments(words) };
    const connection = {
      post: (command) => this.#obey(command),
      call: (call) => this.#serve(call),
      receive: (timeoutMs) => this.inbox.shift() ?? this.sleep(timeoutMs),
    };
    const print = (_stream, text) => (this.printed += text);
    this.ctx = core.openEditor(connection, new core.Interrupt(), this.launch, print);
    this.loop = new core.MainLoop(this.ctx);
  }

  #serve({ name, value }) {
    if (name === 'openStandardStreams') return { result: standardStreams };
    if (name === 'listen' && this.isListening) return { result: { resource: listener, address: value } };

    if (name === 'controlJournal') return { result: this.#journals[value.resource].control(value.action) };
    if (name !== 'openJournal') return { error: 'there is no host thread' };
    const resource = Math.max(firstJournal, this.#journals.length);
    try {
      this.#journals[resource] = new JournalFile(value, () => this.inbox.push({ kind: 'closed', resource }));
      return { result: resource };
    } catch (error) {
      return { error: error.message };
    }
  }

  #obey(command) {
    const journal = this.#journals[command.resource];
    if (journal) return command.kind === 'write' ? journal.write(command.bytes) : journal.close();
    if (command.kind === 'log' && command.level === 'error')
      this.fault ??= new Error(`${command.message}\n${command.stack}`);
    const channel = this.channels.get(command.resource);
    if (command.kind === 'write') channel.receive(command.bytes);
    if (command.kind === 'close' && channel) channel.isClosed = true;
  }
}

class TestChannel {
  /** What the editor has sent, oldest first, as `{ method, values }`. */
  notifications = [];
  isClosed = false;
  /** Answers the editor's own requests. */
  onRequest = (method, _values) => {
    throw new Error(`Unexpected request: ${method}`);
  };

  #responses = new Map();
  #lastId = 0;

  constructor(host, stream) {
    Object.assign(this, { host, stream });
    host.channels.set(stream, this);
  }

  /** Throws an Error with the API's message if the call fails. */
  call(method, ...values) {
    const id = ++this.#lastId;
    this.#send([0, id, method, toWire(values)]);
    while (!this.#responses.has(id)) this.host.loop.step(Infinity);
    if (this.host.fault) throw this.host.fault;
    const { error, result } = this.#responses.get(id);
    this.#responses.delete(id);
    if (error !== null) throw new Error(fromWire(error)[1]);
    return fromWire(result);
  }

  /** Queues a notification, which the editor gets during the next `call` or `wait`. */
  post = (method, ...values) => this.#send([2, method, toWire(values)]);
  disconnect = () => void this.host.inbox.push({ kind: 'closed', resource: this.stream });
  command = (text) => void this.call('nvim_exec2', text, {});
  output = (text) => this.call('nvim_exec2', text, { output: true }).output;
  eval = (expression) => this.call('nvim_eval', expression);
  lua = (code, ...values) => this.call('nvim_exec_lua', code, values);
  keys = (keys) => void this.call('nvim_input', keys);
  lines = () => this.call('nvim_buf_get_lines', 0, 0, -1, true);
  setLines = (lines) => void this.call('nvim_buf_set_lines', 0, 0, -1, true, lines);

  receive(bytes) {
    for (const reader = new WireReader(bytes); !reader.isAtEnd;) {
      const message = readMessage(reader);
      if (message.kind === 'response') this.#responses.set(message.id, message);
      else if (message.id === undefined)
        this.notifications.push({ method: message.method, values: fromWire(message.values) });
      else this.#send([1, message.id, null, toWire(this.onRequest(message.method, fromWire(message.values)))]);
    }
  }

  #send(message) {
    this.host.inbox.push({ kind: 'data', resource: this.stream, bytes: encode(message) });
  }
}

/** An editor, and the channel of its embedder. */
class TestEditor extends TestChannel {
  constructor(folder, flags) {
    super(new TestHost(folder, flags), standardStreams);
    Object.assign(this, { folder, ctx: this.host.ctx });
    core.startUp(this.ctx, this.host.launch.options);
    this.host.loop.settle();
  }

  /** What it has written to its standard output and error. */
  get printed() {
    return this.host.printed;
  }

  set printed(text) {
    this.host.printed = text;
  }

  /** Lets timers run for a while. */
  wait(ms) {
    for (const end = performance.now() + ms; performance.now() < end;) this.host.loop.step(end - performance.now());
  }

  /** Runs until every seat has been drawn. */
  drawAll() {
    while (this.host.loop.hasStaleSeats) this.wait(2);
  }

  /** Opens one more channel. */
  connect() {
    const { host } = this;
    if (!host.isListening) {
      host.isListening = true;
      this.eval('serverstart()');
    }
    const stream = listener + host.channels.size;
    host.inbox.push({ kind: 'connected', resource: listener, stream });
    return new TestChannel(host, stream);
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
