// What the host thread and the core say to each other. Text and data are byte strings.
import type { Address } from '../../protocol/address.ts';
import type { ByteString } from '../text/bytes.ts';

import type { JournalAction, JournalRequest } from './journal-file.ts';

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

/** The methods of Node's UDP socket that change how it behaves. */
export type DatagramSetting =
  | `set${'Broadcast' | 'TTL' | 'MulticastTTL' | 'MulticastLoopback' | 'MulticastInterface'}`
  | `${'add' | 'drop'}${'' | 'SourceSpecific'}Membership`;

export type DatagramAction =
  | { readonly bytes: ByteString; readonly to: Endpoint }
  | { readonly setting: DatagramSetting; readonly values: readonly (string | number | boolean | undefined)[] };

/** Something that happened to a resource of the host: a listener, a stream or a child process. */
export type ResourceEvent =
  | { readonly kind: 'connected'; readonly stream: number }
  /** On an RPC stream, `bytes` holds whole messages. */
  | { readonly kind: 'data'; readonly bytes: ByteString }
  | { readonly kind: 'datagram'; readonly bytes: ByteString; readonly sender: Endpoint }
  /** The peer has fallen behind in reading, or has caught up. */
  | { readonly kind: 'congestion'; readonly isCongested: boolean }
  /** Nothing more will be read. `reason` is set if the host gave up on the peer. */
  | { readonly kind: 'closed'; readonly reason?: ByteString }
  /** A process on a pty was stopped by a signal, or goes on. */
  | { readonly kind: 'suspension'; readonly isSuspended: boolean }
  | { readonly kind: 'exited'; readonly code: number; readonly signal: number }
  /** `isRename` if the entry `name` of a watched path came or went. */
  | { readonly kind: 'changed'; readonly name: ByteString; readonly isRename: boolean }
  | { readonly kind: 'signal'; readonly name: string };

/** The process itself, as the resource that signals arrive at. */
export const processResource = 0;

/**
 * Two kinds are marks in the stream of events. At `paused`, the host has stopped reading until the core gets there. At
 * `interruptKey` comes a message with CTRL-C, and the host interrupts the core if that does not get there soon.
 */
export type HostEvent = (ResourceEvent | { readonly kind: 'paused' } | { readonly kind: 'interruptKey' }) & {
  readonly resource: number;
};

/** What the core asks without waiting. */
export type HostCommand =
  | { readonly kind: 'write'; readonly resource: number; readonly bytes: ByteString }
  | { readonly kind: 'resume' | 'close' | 'reachedInterruptKey'; readonly resource: number }
  /** `end` closes the writing half of a stream. `stop` ends a process, by force if it must. */
  | { readonly kind: 'end' | 'stop'; readonly resource: number }
  | { readonly kind: 'signal'; readonly resource: number; readonly signal: string | number }
  | { readonly kind: 'resize'; readonly resource: number; readonly width: number; readonly height: number }
  | {
      readonly kind: 'log';
      readonly level: 'error' | 'warn' | 'info';
      readonly message: string;
      readonly stack?: string;
    }
  | { readonly kind: 'exit'; readonly code: number };

export interface SpawnRequest {
  readonly program: ByteString;
  /** The program's name as it sees it, and its arguments. */
  readonly words: readonly ByteString[];
  readonly directory: ByteString;
  readonly environment: ReadonlyMap<ByteString, ByteString>;
  /** Which of standard input, output and error get a pipe, or a descriptor of ours. The others get nothing. */
  readonly pipes: readonly (boolean | number)[];
  /** With a size, a pseudo-terminal takes the place of the pipes. */
  readonly terminal?: { readonly width: number; readonly height: number };
  readonly isRpc?: boolean;
  /** It is left running when its resource is closed. */
  readonly isDetached?: boolean;
}

/** Four resources. `exited` comes at the process's own, after all of its output. */
export interface SpawnedProcess {
  readonly resource: number;
  readonly pid: number;
  readonly input: number;
  readonly output: number;
  /** A terminal has no such stream, but a name. */
  readonly errors?: number;
  readonly terminalName?: ByteString;
}

export type LookupRequest =
  { readonly name: string; readonly family?: 4 | 6 } | { readonly address: string; readonly port: number };

/** What the core asks and waits for. */
export interface HostCalls {
  /** Connections are RPC streams, unless `isRaw`. The address that comes back has the real port. */
  listen(address: Address & { readonly isRaw?: boolean }): { readonly resource: number; readonly address: Address };
  connect(request: { readonly address: Address; readonly isRpc: boolean }): number;
  spawn(request: SpawnRequest): SpawnedProcess;
  /** Reports the changes of a file, or of the entries of a directory. */
  watchPath(request: { readonly path: ByteString; readonly isRecursive: boolean }): number;
  watchSignal(name: NodeJS.Signals): number;
  /** The resource gets the answer as JSON `data`, or is `closed` with the code of the error. */
  lookUp(request: LookupRequest): number;
  bindDatagrams(request: Endpoint & { readonly isShared: boolean }): {
    readonly resource: number;
    readonly address: Endpoint;
  };
  controlDatagrams(request: { readonly resource: number; readonly action: DatagramAction }): null;
  openDescriptor(request: { readonly descriptor: number; readonly direction: 'read' | 'write' }): number;
  /** What is written to the resource becomes frames. It is `closed` if the disk fails. */
  openJournal(request: JournalRequest): number;
  controlJournal(request: { readonly resource: number; readonly action: JournalAction }): null;
  openStandardStreams(request: { readonly isRpc: boolean }): number;
}

export type HostCall = {
  [Name in keyof HostCalls]: {
    readonly kind: 'call';
    readonly name: Name;
    readonly value: Parameters<HostCalls[Name]>[0];
  };
}[keyof HostCalls];

export type HostReply = { readonly result: unknown } | { readonly error: ByteString };

/** The core's end of the line to the host. */
export interface HostConnection {
  post(command: HostCommand): void;
  call(call: HostCall): HostReply;
  /** Blocks for at most `timeoutMs`. CTRL-C may end the wait early. */
  receive(timeoutMs: number): HostEvent | undefined;
}
