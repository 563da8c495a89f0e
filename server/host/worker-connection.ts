import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { HostCall, HostCommand, HostConnection, HostEvent, HostReply } from './exchange.ts';
import { Shortcut } from './shortcut.ts';

/** What the host hands to the core's thread. */
export interface CoreWiring {
  /** Events one way, commands and calls the other. */
  readonly events: MessagePort;
  readonly replies: MessagePort;
  /** One counter, which the host raises after each message. The core sleeps on it. */
  readonly doorbell: SharedArrayBuffer;
  readonly interrupt: SharedArrayBuffer;
  readonly shortcut: SharedArrayBuffer;
}

/** The connection of a core that runs in a worker. It never returns to the worker's event loop to wait. */
export class WorkerConnection implements HostConnection {
  private readonly doorbell: Int32Array;
  private readonly shortcut: Shortcut;

  constructor(private readonly wiring: CoreWiring) {
    this.doorbell = new Int32Array(wiring.doorbell);
    this.shortcut = new Shortcut(wiring.shortcut);
  }

  post(command: HostCommand): void {
    const rest = this.shortcut.take(command);
    if (rest) this.wiring.events.postMessage(rest);
  }

  call(call: HostCall): HostReply {
    this.wiring.events.postMessage(call);
    for (;;) {
      const reply = this.take<HostReply>(this.wiring.replies, Infinity);
      if (reply) return reply;
    }
  }

  receive(timeoutMs: number): HostEvent | undefined {
    return this.take<HostEvent>(this.wiring.events, timeoutMs);
  }

  private take<Message>(port: MessagePort, timeoutMs: number): Message | undefined {
    // Read before looking, so that a message which arrives in between makes the wait return at once.
    const rings = Atomics.load(this.doorbell, 0);
    let received = receiveMessageOnPort(port);
    if (!received && timeoutMs > 0 && Atomics.wait(this.doorbell, 0, rings, timeoutMs) !== 'timed-out') {
      received = receiveMessageOnPort(port);
    }
    return received?.message as Message | undefined;
  }
}
