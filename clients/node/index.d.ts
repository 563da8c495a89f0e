// What `import … from 'vimd'` gives. These types need neither Node's nor the DOM's.
import type { Methods } from './methods.js';

export type { Methods };

/** What the editor sends. Buffers, windows and tab pages are their numbers; a `bigint` is beyond the safe range. */
export type Value = null | boolean | number | bigint | string | Value[] | { [key: string]: Value };

/** What can be sent. A whole number is an Integer, a `Uint8Array` is a string of those bytes, and `undefined` keys are left out. */
export type Argument =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | readonly Argument[]
  | { readonly [key: string]: Argument | undefined };

export interface Client {
  /** Every API method, by its name. A call that the editor refuses rejects with its message. */
  readonly api: Methods;
  /** Settles when the connection has ended, for whatever reason. */
  readonly closed: Promise<void>;
  request(method: string, ...values: Argument[]): Promise<Value>;
  /** Calls a method without waiting. If it fails, the notification `nvim_error_event` follows. */
  notify(method: string, ...values: Argument[]): void;
  /** Listens for a notification, such as `redraw` or one sent by `rpcnotify()`. Returns a function that stops listening. */
  on(method: string, listener: (...values: Value[]) => void): () => void;
  /** Answers `rpcrequest()`. What the handler throws becomes the error of that call. */
  handle(method: string, handler: (...values: Value[]) => Argument | void | Promise<Argument | void>): void;
  /** Ends the connection, once the calls made so far have been sent. */
  close(): Promise<void>;
}

export interface StartedClient extends Client {
  /** The editor's exit code. `close()` ends the editor, and waits for this. */
  readonly exited: Promise<number>;
}

export interface StartOptions {
  /** Flags and files, as on the command line. By default `['--clean']`, which skips the user's configuration. */
  readonly args?: readonly string[];
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Hold back the configuration and the files until `nvim_ui_attach`, as `--embed` without `--headless` does. */
  readonly waitForUi?: boolean;
}

export interface ConnectOptions {
  /** For a WebSocket address. In Node, `$VIMD_TOKEN` by default. */
  readonly token?: string;
}

/** Runs an editor in a worker thread of this process. Not in browsers. */
export function start(options?: StartOptions): Promise<StartedClient>;

/** `address` is a socket path, `host:port`, `ws://host:port` or `wss://host:port`. Browsers take only the last two. */
export function connect(address: string, options?: ConnectOptions): Promise<Client>;
