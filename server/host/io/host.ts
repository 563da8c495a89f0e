import { createServer, Socket } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { getSystemErrorMap } from 'node:util';
import { connectTo } from '../../../protocol/connect.ts';
import { decodeUtf8, encodeUtf8 } from '../../text/bytes.ts';
import {
  type HostCall,
  type HostCalls,
  type HostCommand,
  type HostEvent,
  type HostReply,
  processResource,
} from '../exchange.ts';
import { Interrupt } from '../interrupt.ts';
import { Shortcut } from '../shortcut.ts';
import type { CoreWiring } from '../worker-connection.ts';
import { spawnProcess } from './children.ts';
import { bindDatagrams, controlDatagrams } from './datagrams.ts';
import { openDescriptor } from './descriptors.ts';
import { listen, type ListenPolicy } from './listeners.ts';
import { Log } from './log.ts';
import { startLookup } from './lookups.ts';
import { Resources } from './resources.ts';
import { Stream } from './stream.ts';
import { watchPath, watchSignal } from './watchers.ts';

import { JournalFile } from '../journal-file.ts';

export interface HostSettings extends ListenPolicy {
  /** The script that the core's thread runs, and the value that it gets beside its wiring. */
  readonly coreScript: string;
  readonly launch: unknown;
  readonly logPath: string;
  /** What the editor has in place of the process's standard input and output. */
  readonly standardStreams?: { readonly input: Readable; readonly output: Writable };
}

type Services = {
  readonly [Name in keyof HostCalls]: (value: Parameters<HostCalls[Name]>[0]) => Promise<ReturnType<HostCalls[Name]>>;
};

/** Scripts recurse deeply and buffers are large. These are limits: memory is taken only as it is used. */
const resourceLimits = { stackSizeMb: 256, maxOldGenerationSizeMb: 32 * 1024, maxYoungGenerationSizeMb: 96 };

/** Keys that were sent just before a CTRL-C get this long to finish by themselves. */
const interruptDelayMs = 100;

/** The main thread's part: it starts the core in a worker and does all waiting on the system for it. */
export class Host {
  private readonly events = new MessageChannel();
  private readonly replies = new MessageChannel();
  private readonly doorbell = new Int32Array(new SharedArrayBuffer(4));
  private readonly interrupt = new Interrupt();
  private readonly shortcut = new Shortcut();
  private readonly resources = new Resources((event) => this.emit(event));
  /** For each CTRL-C that the core has not reached, the timer that interrupts it. */
  private readonly interruptTimers: NodeJS.Timeout[] = [];
  private readonly log: Log;

  private readonly services: Services = {
    listen: (address) => listen(this.resources, this.settings, address),
    connect: async ({ address, isRpc }) => {
      const socket = await connectTo(address, this.settings.token);
      return this.resources.add((id) => new Stream(this.resources, id, socket, socket, isRpc));
    },
    spawn: (request) => spawnProcess(this.resources, request),
    watchPath: async ({ path, isRecursive }) => watchPath(this.resources, path, isRecursive),
    watchSignal: async (name) => watchSignal(this.resources, name),
    lookUp: async (request) => startLookup(this.resources, request),
    bindDatagrams: (request) => bindDatagrams(this.resources, request),
    controlDatagrams: ({ resource, action }) => controlDatagrams(this.resources, resource, action),
    openDescriptor: async ({ descriptor, direction }) => openDescriptor(this.resources, descriptor, direction),
    openJournal: async (request) =>
      this.resources.add((resource) => new JournalFile(request, () => this.emit({ kind: 'closed', resource }))),
    controlJournal: async ({ resource, action }) => {
      const journal = this.resources.get(resource);
      if (journal instanceof JournalFile) journal.control(action);
      return null;
    },
    openStandardStreams: async ({ isRpc }) => {
      const { input, output } = this.settings.standardStreams ?? { input: process.stdin, output: process.stdout };
      const isOwnPipe = !this.settings.standardStreams && output instanceof Socket && !process.stdout.isTTY;
      return this.resources.add((id) => {
        const stream = new Stream(this.resources, id, input, output, isRpc);
        if (isOwnPipe) stream.onWritten = this.shortcut.open(id);
        return stream;
      });
    },
  };

  constructor(private readonly settings: HostSettings) {
    this.log = new Log(settings.logPath);
  }

  /** Runs the core until it exits, and gives its exit code once all output has left. */
  async run(): Promise<number> {
    const wiring: CoreWiring = {
      events: this.events.port2,
      replies: this.replies.port2,
      doorbell: this.doorbell.buffer as SharedArrayBuffer,
      interrupt: this.interrupt.memory,
      shortcut: this.shortcut.memory,
    };
    const worker = new Worker(this.settings.coreScript, {
      workerData: { wiring, launch: this.settings.launch },
      transferList: [wiring.events, wiring.replies],
      resourceLimits,
      // The core writes to the descriptors itself. Unless these are set, Node would open them on this thread too.
      stdout: true,
      stderr: true,
      trackUnmanagedFds: false,
    });
    // The core's first call is to listen. Node loads its networking now, while the thread is starting anyway.
    createServer();
    const code = await new Promise<number>((resolve) => {
      this.events.port1.on('message', (message: HostCommand | HostCall) => {
        if (message.kind === 'exit') resolve(message.code);
        else this.obey(message);
      });
      worker.on('error', (error) => {
        this.log.write('error', 'The core stopped', error.stack);
        process.stderr.write(`vimd: ${error.message}\nThe details are in ${this.settings.logPath}\n`);
        this.saveJournals();
        resolve(1);
      });
    });
    await this.resources.closeAll();
    this.interruptTimers.forEach(clearInterval);
    for (const { port1 } of [this.events, this.replies]) port1.close();
    return code;
  }

  /** Tells the core of a signal. One that ends the process also stops whatever script is running. */
  passSignal(name: string, interrupts: boolean): void {
    if (interrupts) this.interrupt.raise();
    this.resources.emit({ kind: 'signal', resource: processResource, name });
  }

  /** After the core has died: takes what it still sent, and tells how to get the text back. */
  private saveJournals(): void {
    for (let last; (last = receiveMessageOnPort(this.events.port1));) {
      if ((last.message as HostCommand).kind === 'write') this.obey(last.message as HostCall);
    }
    for (const journal of this.resources.all()) {
      if (!(journal instanceof JournalFile)) continue;
      journal.control(journal.hasText ? 'sync' : 'delete');
      const { file, path } = journal.request;
      if (journal.hasText) process.stderr.write(`To get your changes back: vimd -r '${decodeUtf8(file || path)}'\n`);
    }
  }

  private emit(event: HostEvent): void {
    if (event.kind === 'interruptKey') {
      const raise = (): void => {
        if (!this.interrupt.isKeyMapped) this.interrupt.raise();
        this.ring();
      };
      this.interruptTimers.push(setInterval(raise, interruptDelayMs));
    }
    this.post(this.events, event);
  }

  private obey(message: Exclude<HostCommand, { kind: 'exit' }> | HostCall): void {
    if (message.kind === 'log') return this.log.write(message.level, message.message, message.stack);
    if (message.kind === 'call') return void this.serve(message).then((reply) => this.post(this.replies, reply));
    const resource = this.resources.get(message.resource);
    if (message.kind === 'write') resource?.write?.(message.bytes);
    else if (message.kind === 'signal') resource?.signal?.(message.signal);
    else if (message.kind === 'resize') resource?.resize?.(message.width, message.height);
    else if (message.kind === 'close') this.resources.close(message.resource);
    else if (message.kind === 'reachedInterruptKey') clearInterval(this.interruptTimers.shift());
    else resource?.[message.kind]?.();
  }

  private async serve({ name, value }: HostCall): Promise<HostReply> {
    try {
      return { result: await (this.services[name] as (value: unknown) => Promise<unknown>)(value) };
    } catch (error) {
      const { errno, message } = error as NodeJS.ErrnoException;
      return { error: encodeUtf8(getSystemErrorMap().get(errno ?? 0)?.[1] ?? message) };
    }
  }

  private post(channel: MessageChannel, message: unknown): void {
    channel.port1.postMessage(message);
    this.ring();
  }

  private ring(): void {
    Atomics.add(this.doorbell, 0, 1);
    Atomics.notify(this.doorbell, 0);
  }
}
